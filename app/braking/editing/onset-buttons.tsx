import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { useStrings } from './strings.ts';
import type { OnsetEdits } from './use-onset-edits.ts';

export function OnsetButtons({ event, edits }: { event: BrakeEvent; edits: OnsetEdits }): ReactNode {
  const t = useStrings();
  return (
    <>
      <Button variant="default" onClick={() => edits.exclude(event, !event.excluded)}>
        {t(event.excluded ? 'include' : 'exclude')}
      </Button>
      {event.source === 'manual' && (
        <Button variant="default" onClick={() => edits.reset(event)}>
          {t(event.detected ? 'putBack' : 'remove')}
        </Button>
      )}
    </>
  );
}

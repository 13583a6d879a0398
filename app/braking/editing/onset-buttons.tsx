import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import { PlainButton } from '../../components/index.ts';
import { useStrings } from './strings.ts';
import type { OnsetEdits } from './use-onset-edits.ts';

export function OnsetButtons({ event, edits }: { event: BrakeEvent; edits: OnsetEdits }): ReactNode {
  const t = useStrings();
  return (
    <>
      <PlainButton onClick={() => edits.exclude(event, !event.excluded)}>
        {t(event.excluded ? 'include' : 'exclude')}
      </PlainButton>
      {event.source === 'manual' && (
        <PlainButton onClick={() => edits.reset(event)}>{t(event.detected ? 'putBack' : 'remove')}</PlainButton>
      )}
    </>
  );
}

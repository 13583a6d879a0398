import { IconCarCrash, IconExclamationCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Outcome } from '../../electron/contract/brake-event.ts';
import { OUTCOMES } from '../../electron/contract/braking-columns.ts';
import { isIncident } from '../../electron/contract/verdict-counts.ts';
import { useStrings } from './strings.ts';

const ICONS = { contact: IconCarCrash, 'close-call': IconExclamationCircle };

/** Solid, which no verdict's badge is, since timing and outcome are different things. Other outcomes get none. */
export function IncidentBadge({ outcome, children }: { outcome: Outcome; children?: ReactNode }): ReactNode {
  const t = useStrings();
  if (!isIncident(outcome)) return null;
  const Glyph = ICONS[outcome];
  return (
    <span className="tag" data-outcome={outcome}>
      <Glyph size="1.15em" aria-hidden />
      {t(OUTCOMES[outcome])}
      {children}
    </span>
  );
}

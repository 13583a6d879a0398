import { IconCarCrash, IconExclamationCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Outcome } from '../../electron/contract/brake-event.ts';
import type { Halo } from '../charts/types.ts';
import { useStrings } from './strings.ts';

/** The outcomes that must not be missed, the worse first. */
export const INCIDENTS = ['contact', 'close-call'] as const;
type Incident = (typeof INCIDENTS)[number];

export const isIncident = (outcome: Outcome): outcome is Incident => outcome === 'contact' || outcome === 'close-call';

export const INCIDENT_HALOS: Record<Incident, Halo> = {
  contact: { color: 'var(--contact-halo)', shape: 'burst', size: 11 },
  'close-call': { color: 'var(--close-call-halo)', shape: 'circle', size: 8 },
};

/** What marks an outcome on a chart, behind the verdict's marker. */
export const haloOf = (outcome: Outcome): Halo | undefined =>
  isIncident(outcome) ? INCIDENT_HALOS[outcome] : undefined;

const ICONS = { contact: IconCarCrash, 'close-call': IconExclamationCircle };

export function useOutcomeLabel(): (outcome: Outcome) => string {
  return useStrings();
}

/** Solid, which no verdict's badge is, since timing and outcome are different things. Other outcomes get none. */
export function IncidentBadge({ outcome, children }: { outcome: Outcome; children?: ReactNode }): ReactNode {
  const label = useOutcomeLabel();
  if (!isIncident(outcome)) return null;
  const Glyph = ICONS[outcome];
  return (
    <span className="tag" data-outcome={outcome}>
      <Glyph size="1.15em" aria-hidden />
      {label(outcome)}
      {children}
    </span>
  );
}

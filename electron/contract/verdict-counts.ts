import type { BrakeEvent, Outcome } from './brake-event.ts';
import type { Verdict } from './judgment.ts';
import type { Wording } from './wording.ts';

export type Judgment = Pick<BrakeEvent, 'verdict' | 'sure'>;

/** The verdicts of stops that have a φ, and then every verdict that a judged stop can have. */
export const TIMINGS = ['late', 'on-line', 'early'] as const;
export const JUDGED_VERDICTS = [...TIMINGS, 'not-closing'] as const satisfies Verdict[];

/** The outcomes that must not be missed, the worse first. */
export const INCIDENTS = ['contact', 'close-call'] as const;
export type Incident = (typeof INCIDENTS)[number];

export const isIncident = (outcome: Outcome): outcome is Incident => outcome === 'contact' || outcome === 'close-call';

/** A stop that is not judged is not `sure` either, but has no verdict to be unsure of. */
export const isUnsure = ({ verdict, sure }: Judgment): boolean => verdict !== 'not-judged' && !sure;

/** Worth a check before its φ is used. To leave out the merely borderline would bias a fit or a mean. */
export const isDoubtful = (event: BrakeEvent): boolean => isUnsure(event) && !event.borderline;

/** The stops that ended in contact, and then the close calls, judged or not. */
export const incidentsAmong = (events: readonly BrakeEvent[]): BrakeEvent[] =>
  INCIDENTS.flatMap((wanted) => events.filter(({ outcome }) => outcome === wanted));

/** The verdict where the brakes bite, if it is not that of the press. */
export const differingBite = ({ verdict, biteVerdict }: BrakeEvent): Verdict | null =>
  biteVerdict === verdict ? null : biteVerdict;

export function countVerdict(events: readonly BrakeEvent[], verdict: Verdict): { sure: number; unsure: number } {
  const alike = events.filter((event) => event.verdict === verdict);
  return { sure: alike.filter(({ sure }) => sure).length, unsure: alike.filter(isUnsure).length };
}

export const hasSeveralCars = (events: readonly BrakeEvent[]): boolean =>
  events.some(({ follower }) => follower !== events[0].follower);

/** All that must be read with its verdict. */
export const doubtsOf = ({ reason, cautions }: BrakeEvent): Wording[] => [...(reason ? [reason] : []), ...cautions];

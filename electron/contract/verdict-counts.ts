import type { BrakeEvent } from './brake-event.ts';
import type { Verdict } from './judgment.ts';

/** Every verdict that a judged stop can have. */
export const JUDGED_VERDICTS = ['late', 'on-line', 'early', 'not-closing'] as const satisfies Verdict[];

/** A stop that is not judged is not `sure` either, but has no verdict to be unsure of. */
export const isUnsure = ({ verdict, sure }: Pick<BrakeEvent, 'verdict' | 'sure'>): boolean =>
  verdict !== 'not-judged' && !sure;

/** Worth a check before its φ is used. To leave out the merely borderline would bias a fit or a mean. */
export const isDoubtful = (event: BrakeEvent): boolean => isUnsure(event) && !event.borderline;

/** The stops that ended in contact, and then the close calls, judged or not. */
export const incidentsAmong = (events: readonly BrakeEvent[]): BrakeEvent[] =>
  ['contact', 'close-call'].flatMap((wanted) => events.filter(({ outcome }) => outcome === wanted));

/** The verdict where the brakes bite, if it is not that of the press. */
export const differingBite = ({ verdict, biteVerdict }: BrakeEvent): Verdict | null =>
  biteVerdict === verdict ? null : biteVerdict;

export function countVerdict(events: readonly BrakeEvent[], verdict: Verdict): { sure: number; unsure: number } {
  const alike = events.filter((event) => event.verdict === verdict);
  return { sure: alike.filter(({ sure }) => sure).length, unsure: alike.filter(isUnsure).length };
}

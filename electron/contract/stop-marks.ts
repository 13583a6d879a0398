// How a stop is named and marked, wherever it is shown.
import type { BrakeEvent, Outcome } from './brake-event.ts';
import { OUTCOMES, VERDICTS } from './braking-columns.ts';
import { COLORS, type Halo, type Shape } from './figure.ts';
import { formatNumber } from './format-number.ts';
import type { Verdict } from './judgment.ts';
import { TERMS } from './terms.ts';
import { differingBite, isIncident, isUnsure, type Incident, type Judgment } from './verdict-counts.ts';
import type { Translate } from './wording.ts';

/** Late onsets lie above the line, and early ones below. */
const STYLES: Record<Verdict, { color: string; shape: Shape }> = {
  late: { color: COLORS.danger, shape: 'triangle-up' },
  'on-line': { color: COLORS.good, shape: 'circle' },
  early: { color: COLORS.accent, shape: 'triangle-down' },
  'not-closing': { color: COLORS.muted, shape: 'square' },
  'not-judged': { color: COLORS.muted, shape: 'cross' },
};

/** Spread it into a point, a point series or a band. Hollow means unsure, and nothing else. */
export const verdictStyle = (judgment: Judgment): { color: string; shape: Shape; hollow: boolean } => ({
  ...STYLES[judgment.verdict],
  hollow: isUnsure(judgment),
});

export const INCIDENT_HALOS: Record<Incident, Halo> = {
  contact: { color: 'var(--contact-halo)', shape: 'burst', size: 11 },
  'close-call': { color: 'var(--close-call-halo)', shape: 'circle', size: 8 },
};

/** What marks an outcome on a chart, behind the verdict's marker. */
export const haloOf = (outcome: Outcome): Halo | undefined =>
  isIncident(outcome) ? INCIDENT_HALOS[outcome] : undefined;

/** With a question mark for a stop whose verdict is unsure. */
export function verdictLabel(t: Translate, of: Verdict | Judgment): string {
  if (typeof of === 'string') return t(VERDICTS[of]);
  return t(VERDICTS[of.verdict]) + (isUnsure(of) ? t('?', '？') : '');
}

/** As in "12", or "12 + 3?" where three more are unsure. */
export function countVerdicts(judgments: readonly Judgment[]): string {
  const unsure = judgments.filter(isUnsure).length;
  return unsure > 0 ? `${judgments.length - unsure} + ${unsure}?` : String(judgments.length);
}

export const labelOf = ({ runName, time }: BrakeEvent): string => `${runName}, ${formatNumber(time, 1)} s`;

/** As in "Early? · at the bite: Late · Close call". */
export function stopSummary(t: Translate, event: BrakeEvent): string {
  const atBite = differingBite(event);
  const parts = [
    verdictLabel(t, event),
    atBite && `${t('at the bite:', '効き始め:')} ${verdictLabel(t, atBite)}`,
    isIncident(event.outcome) && t(OUTCOMES[event.outcome]),
    event.source === 'assist' && t(TERMS.assist),
  ];
  return parts.filter(Boolean).join(' · ');
}

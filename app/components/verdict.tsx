import { useCallback, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { Verdict } from '../../electron/contract/judgment.ts';
import { markerPath } from '../charts/markers.ts';
import type { Shape } from '../charts/types.ts';
import { COLORS } from '../theme/colors.ts';
import { useStrings } from './strings.ts';

type Judgment = Pick<BrakeEvent, 'verdict' | 'sure'>;

/** Late onsets lie above the line, and early ones below. */
const STYLES: Record<Verdict, { color: string; shape: Shape }> = {
  late: { color: COLORS.danger, shape: 'triangle-up' },
  'on-line': { color: COLORS.good, shape: 'circle' },
  early: { color: COLORS.accent, shape: 'triangle-down' },
  'not-closing': { color: COLORS.muted, shape: 'square' },
  'not-judged': { color: COLORS.muted, shape: 'cross' },
};

/** A stop that is not judged has no verdict to doubt. */
export const isUnsure = ({ verdict, sure }: Judgment): boolean => !sure && verdict !== 'not-judged';

/** Spread it into a point, a point series or a band. Hollow means unsure. */
export const verdictStyle = (judgment: Judgment): { color: string; shape: Shape; hollow: boolean } => ({
  ...STYLES[judgment.verdict],
  hollow: isUnsure(judgment),
});

/** As in "12", or "12 + 3?" where three more are unsure. */
export function countVerdicts(judgments: readonly Judgment[]): string {
  const unsure = judgments.filter(isUnsure).length;
  return unsure > 0 ? `${judgments.length - unsure} + ${unsure}?` : String(judgments.length);
}

/** Gives a verdict's name, and for a stop whose verdict is unsure adds a question mark. */
export function useVerdictLabel(): (of: Verdict | Judgment) => string {
  const t = useStrings();
  return useCallback(
    (of) => {
      if (typeof of === 'string') return t(of);
      return isUnsure(of) ? t('maybe', { verdict: t(of.verdict) }) : t(of.verdict);
    },
    [t],
  );
}

export function VerdictBadge({ of, size = 'sm' }: { of: Verdict | Judgment; size?: 'sm' | 'lg' }): ReactNode {
  const t = useStrings();
  const label = useVerdictLabel();
  const judgment = typeof of === 'string' ? { verdict: of, sure: true } : of;
  const { color, shape, hollow } = verdictStyle(judgment);
  return (
    <span
      className="tag"
      data-size={size}
      data-verdict={judgment.verdict}
      data-unsure={hollow || undefined}
      style={{ color }}
    >
      <svg viewBox="0 0 12 12" width="0.9em" height="0.9em" aria-hidden>
        <path d={markerPath(shape, 6, 6, 4)} fill={hollow ? 'none' : color} stroke={color} />
      </svg>
      {hollow && size === 'lg' ? t('saidUnsure', { verdict: label(judgment.verdict) }) : label(of)}
    </span>
  );
}

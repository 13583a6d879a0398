import type { ReactNode } from 'react';
import type { Verdict } from '../../electron/contract/judgment.ts';
import { markerPath } from '../charts/markers.ts';
import type { Shape } from '../charts/types.ts';
import { COLORS } from '../theme/colors.ts';
import { useStrings } from './strings.ts';

/** Spread one into a point or a point series. Late onsets lie above the line, and early ones below. */
export const VERDICT_STYLES: Record<Verdict, { color: string; shape: Shape; hollow: boolean }> = {
  late: { color: COLORS.danger, shape: 'triangle-up', hollow: false },
  'on-line': { color: COLORS.good, shape: 'circle', hollow: false },
  early: { color: COLORS.accent, shape: 'triangle-down', hollow: false },
  'not-closing': { color: COLORS.muted, shape: 'square', hollow: true },
  'not-judged': { color: COLORS.muted, shape: 'cross', hollow: false },
};

export function useVerdictLabel(): (verdict: Verdict) => string {
  return useStrings();
}

export function VerdictBadge({ verdict, size = 'sm' }: { verdict: Verdict; size?: 'sm' | 'lg' }): ReactNode {
  const label = useVerdictLabel();
  const { color, shape, hollow } = VERDICT_STYLES[verdict];
  return (
    <span className="tag" data-size={size} data-verdict={verdict} style={{ color }}>
      <svg viewBox="0 0 12 12" width="0.9em" height="0.9em" aria-hidden>
        <path d={markerPath(shape, 6, 6, 4)} fill={hollow ? 'none' : color} stroke={color} />
      </svg>
      {label(verdict)}
    </span>
  );
}

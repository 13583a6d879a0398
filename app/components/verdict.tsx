import { type ReactNode } from 'react';
import type { Verdict } from '../../electron/contract/judgment.ts';
import { markerPath } from '../../electron/contract/markers.ts';
import { verdictLabel, verdictStyle } from '../../electron/contract/stop-marks.ts';
import type { Judgment } from '../../electron/contract/verdict-counts.ts';
import { useStrings } from './strings.ts';

export function VerdictBadge({ of, size = 'sm' }: { of: Verdict | Judgment; size?: 'sm' | 'lg' }): ReactNode {
  const t = useStrings();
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
      {hollow && size === 'lg' ? t('saidUnsure', { verdict: verdictLabel(t, judgment.verdict) }) : verdictLabel(t, of)}
    </span>
  );
}

import type { ReactNode } from 'react';
import type { Position, Scales } from '../charts/index.ts';
import { COLORS } from '../theme/index.ts';

/** Drawn apart from the points, so that stepping through an hour's stretches does not redraw them all. */
export function SelectionRing({ at, scales }: { at: Position; scales: Scales }): ReactNode {
  const circle = { cx: scales.x(at.x), cy: scales.y(at.y), r: 9, fill: 'none' };
  return (
    <>
      <circle {...circle} stroke={COLORS.surface} strokeWidth={4.5} />
      <circle {...circle} stroke={COLORS.ink} strokeWidth={1.5} />
    </>
  );
}

import { seriesColor } from '../theme/colors.ts';
import { isDrawable } from './scales.ts';
import type { ColoredSeries, LineSeries, PlotPoint, Position, Scales, Series } from './types.ts';

const REACH_PX = 14;

export interface Hit {
  series: ColoredSeries;
  point: PlotPoint;
}

export function withColors(series: readonly Series[]): ColoredSeries[] {
  return series.map((one, index) => ({ ...one, color: one.color ?? seriesColor(index) }));
}

/** The height of the drawn line where it first crosses `at`; x need not ascend. Null in a hole and beyond the ends. */
export function valueAt({ x, y, step }: Pick<LineSeries, 'x' | 'y' | 'step'>, at: number): number | null {
  for (let i = 0; i < x.length; i++) {
    const x0 = x[i];
    const y0 = y[i];
    if (!isDrawable(x0, {}) || !isDrawable(y0, {})) continue;
    if (x0 === at) return y0;
    const x1 = x[i + 1];
    const y1 = y[i + 1];
    if (!isDrawable(x1, {}) || !isDrawable(y1, {}) || (at - x0) * (at - x1) >= 0) continue;
    return step ? y0 : y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
  }
  return null;
}

/** The marker under the pointer or, failing that, the place on a line. */
export function hitTest(series: readonly ColoredSeries[], scales: Scales, pixel: Position): Hit | null {
  let nearest: Hit | null = null;
  let least = REACH_PX;
  const consider = (one: ColoredSeries, point: PlotPoint): void => {
    const distance = Math.hypot(scales.x(point.x) - pixel.x, scales.y(point.y) - pixel.y);
    if (!(distance <= least)) return;
    least = distance;
    nearest = { series: one, point };
  };
  for (const one of series) if (one.kind === 'points') one.points.forEach((point) => consider(one, point));
  if (nearest) return nearest;

  const at = scales.toData(pixel).x;
  for (const one of series) {
    if (one.kind !== 'line') continue;
    consider(one, { x: at, y: valueAt(one, at) ?? NaN });
    for (let i = 0; i < one.x.length; i++) consider(one, { x: one.x[i] ?? NaN, y: one.y[i] ?? NaN });
  }
  return nearest;
}

import { memo, type ReactNode } from 'react';
import { COLORS } from '../theme/colors.ts';
import { markerPath } from './markers.ts';
import { contains } from './plot-gestures.ts';
import { sameData } from './same-data.ts';
import { createScales } from './scales.ts';
import type { Axis, Box, ColoredSeries, Range } from './types.ts';

interface PointLayerProps {
  x: Axis;
  y: Axis;
  xDomain: Range;
  yDomain: Range;
  area: Box;
  series: readonly ColoredSeries[];
  selectedIds: readonly string[];
}

const CROWDED = 400;

/** One path per colour instead of one element per point, which keeps thousands of points quick. */
function Points({ x, y, xDomain, yDomain, area, series, selectedIds }: PointLayerProps): ReactNode {
  const scales = createScales(x, y, xDomain, yDomain, area);
  const sets = series.filter((one) => one.kind === 'points');
  const usualRadius = sets.reduce((sum, { points }) => sum + points.length, 0) > CROWDED ? 2.8 : 3.8;
  const chosen = new Set(selectedIds);
  const paths = new Map<string, { color: string; hollow: boolean; d: string }>();
  const selected: ReactNode[] = [];

  for (const set of sets) {
    for (const point of set.points) {
      const pixel = { x: scales.x(point.x), y: scales.y(point.y) };
      if (!contains(area, pixel)) continue;
      const { color = set.color, shape = set.shape ?? 'circle', hollow = set.hollow ?? false } = point;
      const radius = set.size ?? usualRadius;
      const path = paths.get(`${color}${hollow}`) ?? { color, hollow, d: '' };
      path.d += markerPath(shape, pixel.x, pixel.y, radius);
      paths.set(`${color}${hollow}`, path);
      if (point.id === undefined || !chosen.has(point.id)) continue;
      selected.push(
        <g key={selected.length} data-selected-point={point.id}>
          <circle
            cx={pixel.x}
            cy={pixel.y}
            r={radius + 6}
            fill={COLORS.surface}
            stroke={COLORS.ink}
            strokeWidth={1.5}
          />
          <path d={markerPath(shape, pixel.x, pixel.y, radius + 1)} fill={hollow ? 'none' : color} stroke={color} />
        </g>,
      );
    }
  }

  return (
    <>
      {[...paths].map(([key, { color, hollow, d }]) => (
        <path
          key={key}
          d={d}
          fill={hollow ? 'none' : color}
          fillOpacity={0.85}
          stroke={hollow ? color : 'none'}
          strokeWidth={1.2}
        />
      ))}
      {selected}
    </>
  );
}

export const PointLayer = memo(Points, sameData);

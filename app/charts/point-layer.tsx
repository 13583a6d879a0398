import { memo, type ReactNode } from 'react';
import { markerPath } from '../../electron/contract/markers.ts';
import { COLORS } from '../theme/colors.ts';
import { contains } from './plot-gestures.ts';
import { sameData } from './same-data.ts';
import { createScales } from './scales.ts';
import type { Drawn, Position, Range, Scales } from './types.ts';

interface PointLayerProps extends Drawn {
  selectedIds: readonly string[];
}

const CROWDED = 400;
/** Error bars fade once there are more than this many, so that the markers stay in front. */
const FEW_BARS = 30;
const RING_PX = 6;
const CAP_PX = 4;

/** The parts of an error bar that lie `clear` pixels beyond its marker, cut off, and then without a cap, at the edge. */
function barPath(scales: Scales, pixel: Position, interval: Range, clear: number, cap = 0): string {
  const { top, height } = scales.area;
  const arms = interval.map((value) => {
    const wanted = scales.y(value);
    const end = Math.min(Math.max(wanted, top), top + height);
    if (!(Math.abs(end - pixel.y) > clear)) return '';
    const start = pixel.y + Math.sign(end - pixel.y) * clear;
    const arm = `M${pixel.x.toFixed(1)},${start.toFixed(1)}V${end.toFixed(1)}`;
    return cap > 0 && end === wanted ? `${arm}m${-cap},0h${2 * cap}` : arm;
  });
  return arms.join('');
}

/** One path per colour instead of one element per point, which keeps thousands of points quick. */
function Points({ x, y, xDomain, yDomain, area, series, selectedIds }: PointLayerProps): ReactNode {
  const scales = createScales(x, y, xDomain, yDomain, area);
  const sets = series.filter((one) => one.kind === 'points');
  const usualRadius = sets.reduce((sum, { points }) => sum + points.length, 0) > CROWDED ? 2.8 : 3.8;
  const chosen = new Set(selectedIds);
  const paths = new Map<string, { color: string; hollow: boolean; d: string; bars: string }>();
  const halos = new Map<string, string>();
  const selected: ReactNode[] = [];
  let barCount = 0;

  for (const set of sets) {
    for (const point of set.points) {
      const pixel = { x: scales.x(point.x), y: scales.y(point.y) };
      if (!contains(area, pixel)) continue;
      const { color = set.color, shape = set.shape ?? 'circle', hollow = set.hollow ?? false, interval, halo } = point;
      const radius = set.size ?? usualRadius;
      const path = paths.get(`${color}${hollow}`) ?? { color, hollow, d: '', bars: '' };
      const bar = interval ? barPath(scales, pixel, interval, radius) : '';
      if (bar) barCount++;
      path.d += markerPath(shape, pixel.x, pixel.y, radius);
      path.bars += bar;
      paths.set(`${color}${hollow}`, path);
      const haloPath = halo && markerPath(halo.shape, pixel.x, pixel.y, halo.size);
      if (halo) halos.set(halo.color, (halos.get(halo.color) ?? '') + haloPath);
      if (point.id === undefined || !chosen.has(point.id)) continue;
      selected.push(
        <g key={selected.length} data-selected-point={point.id}>
          <circle
            cx={pixel.x}
            cy={pixel.y}
            r={halo ? halo.size + RING_PX - 2 : radius + RING_PX}
            fill={COLORS.surface}
            stroke={COLORS.ink}
            strokeWidth={1.5}
          />
          {halo && <path d={haloPath} fill={halo.color} />}
          {interval && (
            <path
              data-error-bar
              d={barPath(scales, pixel, interval, radius + 1, CAP_PX)}
              fill="none"
              stroke={COLORS.ink}
              strokeWidth={1.5}
            />
          )}
          <path d={markerPath(shape, pixel.x, pixel.y, radius + 1)} fill={hollow ? 'none' : color} stroke={color} />
        </g>,
      );
    }
  }

  const barOpacity = Math.max(0.15, 0.7 * Math.min(1, Math.sqrt(FEW_BARS / barCount)));
  return (
    <>
      {[...halos].map(([color, d]) => (
        <path key={color} d={d} fill={color} />
      ))}
      {[...paths].map(
        ([key, { color, bars }]) => bars && <path key={key} d={bars} stroke={color} strokeOpacity={barOpacity} />,
      )}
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

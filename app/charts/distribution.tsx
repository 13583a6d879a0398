import type { ReactNode } from 'react';
import { boxOf } from '../../electron/contract/summary.ts';
import { COLORS, seriesColor } from '../theme/colors.ts';
import type { ChartProps } from './chart-frame.tsx';
import { distinctParts } from './distinct-parts.ts';
import { markersOf } from './motion-panels.ts';
import type { PlotContent } from './plot-body.tsx';
import { Plot } from './plot.tsx';
import { isDrawable } from './scales.ts';
import type { BandKey, PlotPoint, Scales, Series } from './types.ts';

interface Group {
  name: string;
  color?: string;
  values: readonly (number | null | (Omit<PlotPoint, 'x' | 'y'> & { value: number | null }))[];
}

interface DistributionProps extends ChartProps, Pick<PlotContent, 'y' | 'references' | 'selected' | 'onPointClick'> {
  groups: readonly Group[];
  xLabel?: string;
  /** What marks on the values stand for. */
  keys?: readonly BandKey[];
}

const FEWEST_FOR_A_BOX = 4;
const GOLDEN_RATIO = 1.618034;
const SPREAD = 0.3;

function BoxMark({ place, values, scales }: { place: number; values: number[]; scales: Scales }): ReactNode {
  if (values.length === 0) return null;
  const { low, q1, median, q3, high } = boxOf(values);
  const x = scales.x(place);
  const half = (scales.x(1) - scales.x(0)) * SPREAD * 0.8;
  const { y } = scales;
  const box = `M${x - half},${y(q1)}h${2 * half}V${y(q3)}h${-2 * half}Z`;
  const whiskers = `M${x},${y(q1)}V${y(low)}M${x},${y(q3)}V${y(high)}`;
  return (
    <g fill="none">
      {values.length >= FEWEST_FOR_A_BOX && <path d={box + whiskers} stroke={COLORS.muted} />}
      <path d={`M${x - half},${y(median)}h${2 * half}`} stroke={COLORS.ink} strokeWidth={2} />
    </g>
  );
}

/** Every value of each group as a dot, under its box. */
export function Distribution({ groups, xLabel = '', keys = [], ...plot }: DistributionProps): ReactNode {
  const strips = groups.map(({ values }, place) =>
    values.flatMap((entry, i): PlotPoint[] => {
      const { value, ...mark } = typeof entry === 'object' && entry !== null ? entry : { value: entry };
      const jitter = (((i * GOLDEN_RATIO + 0.5) % 1) - 0.5) * SPREAD;
      return isDrawable(value, plot.y) ? [{ ...mark, x: place + jitter, y: value }] : [];
    }),
  );
  const labels = distinctParts(groups.map(({ name }) => name));
  return (
    <Plot
      {...plot}
      x={{
        label: xLabel,
        domain: [-0.5, Math.max(groups.length, 1) - 0.5],
        ticks: labels.map((label, value) => ({ value, label })),
      }}
      series={[
        ...groups.map(({ name, color = seriesColor(0) }, place) =>
          markersOf(`${name} (n = ${strips[place].length})`, strips[place], { color, size: 2.6, legend: false }),
        ),
        ...keys.map((key): Series => ({ ...key, kind: 'points', points: [], legend: true })),
      ]}
    >
      {strips.some(({ length }) => length > 0)
        ? (scales) =>
            strips.map((points, place) => (
              <BoxMark key={place} place={place} values={points.map(({ y }) => y)} scales={scales} />
            ))
        : undefined}
    </Plot>
  );
}

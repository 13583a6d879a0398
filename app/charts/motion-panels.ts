// Series, and the panels that every view of one car behind another draws alike.
import { STOP_MEASURES } from '../../electron/contract/braking-columns.ts';
import { TERMS } from '../../electron/contract/terms.ts';
import type { Translate } from '../../electron/contract/wording.ts';
import { kmh } from '../i18n/index.ts';
import { seriesColor } from '../theme/index.ts';
import type { StackedPanel } from './stack-panel.tsx';
import type { LineSeries, PlotPoint, PointSeries, Values } from './types.ts';

type Samples = (number | null)[];
interface Signal {
  times: number[];
  values: Samples;
}

export const SECOND_LINE = { color: seriesColor(1), dashed: true };

export function lineOf(name: string, x: Values, y: Values, style: Partial<LineSeries> = {}): LineSeries {
  return { kind: 'line', name, x, y, color: seriesColor(0), ...style };
}

export function markersOf(name: string, points: readonly PlotPoint[], style: Partial<PointSeries> = {}): PointSeries {
  return { kind: 'points', name, points, ...style };
}

export const inKmh = (speeds: Samples): Samples => speeds.map((speed) => kmh(speed));

export const speedPanel = (t: Translate, own: Signal, lead: Signal): StackedPanel => ({
  y: { label: t(TERMS.speed), unit: 'km/h', digits: 1, padded: true },
  series: [
    lineOf(t(TERMS.own), own.times, inKmh(own.values)),
    lineOf(t(TERMS.lead), lead.times, inKmh(lead.values), SECOND_LINE),
  ],
});

export const gapPanel = (t: Translate, { times, values }: Signal): StackedPanel => ({
  y: { label: t(STOP_MEASURES.gap.label), unit: 'm', include: [0], digits: 1 },
  series: [lineOf(t(STOP_MEASURES.gap.label), times, values)],
});

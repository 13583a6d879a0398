// The samples that the motion estimate dropped, each kind with a shape of its own.
import type { ReactNode } from 'react';
import { markerPath } from '../../electron/contract/markers.ts';
import { faultKindSchema, type FaultKind } from '../../electron/contract/sensor-faults.ts';
import type { DrawnEstimate } from '../../electron/contract/viewer.ts';
import { HALO } from '../charts/axis-style.ts';
import type { BandKey, PointSeries, Scales, Shape } from '../charts/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS } from '../theme/index.ts';
import type { Strings } from './strings.ts';

type Dropped = DrawnEstimate['dropped'];

/** None is hollow, which means an unsure verdict. Sizes are radii in pixels. */
const STYLES: Record<FaultKind, { shape: Shape; color: string; size: number }> = {
  held: { shape: 'circle', color: COLORS.muted, size: 1.6 },
  code: { shape: 'cross', color: COLORS.danger, size: 3.8 },
  spike: { shape: 'diamond', color: COLORS.warning, size: 3.8 },
  dead: { shape: 'square', color: COLORS.ink, size: 2.8 },
};
/** From the axis' ends. At the top, marks stay below the labels of the brake events' bands. */
const EDGE_PX = { above: 20, below: 6 };
/** The room for a value beside a mark at the edge. */
const LABEL_PX = 64;

export const droppedSeries = (dropped: Dropped): PointSeries[] =>
  dropped.map(({ kind, times, values }) => ({
    ...{ ...STYLES[kind], kind: 'points', name: kind, legend: false, fit: false },
    points: times.map((x, i) => ({ x, y: values[i] })),
  }));

/** One legend for all panels, with the number of samples in view. */
export function droppedKeys(dropped: Dropped, t: Strings): BandKey[] {
  return faultKindSchema.options.flatMap((kind) => {
    const counts = dropped.filter((one) => one.kind === kind).map(({ count }) => count);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const { shape, color } = STYLES[kind];
    return counts.length > 0 ? { shape, color, name: t('droppedCount', { kind: t(kind), total }) } : [];
  });
}

/** A held repeat is left out: beyond the axis it only repeats a code or a spike that is marked. */
const beyond = (dropped: Dropped, isBeyond: (value: number) => boolean) =>
  dropped
    .filter(({ kind }) => kind !== 'held')
    .flatMap(({ kind, times, values }) => times.map((time, i) => ({ kind, time, value: values[i] })))
    .filter(({ value }) => isBeyond(value))
    .sort((a, b) => a.time - b.time);

/** `span`, with room for the marks of what lies beyond it. */
export function withRoomForMarks([low, high]: [number, number], dropped: Dropped): [number, number] {
  const room = (share: number, isBeyond: (value: number) => boolean): number =>
    beyond(dropped, isBeyond).length > 0 ? share * (high - low) : 0;
  return [low - room(0.12, (value) => value < low), high + room(0.3, (value) => value > high)];
}

/** Dropped samples beyond the axis, held at its edge. Each cluster tells its value, on a side that has room. */
export function OffScale({ dropped, scales }: { dropped: Dropped; scales: Scales }): ReactNode {
  const { left, top, width, height } = scales.area;
  const [low, high] = scales.yDomain;
  const edges = [
    { arrow: '↑', y: top + EDGE_PX.above, marks: beyond(dropped, (value) => value > high) },
    { arrow: '↓', y: top + height - EDGE_PX.below, marks: beyond(dropped, (value) => value < low) },
  ];
  return edges.map(({ arrow, y, marks }) => {
    const xs = marks.map(({ time }) => scales.x(time));
    const roomAfter = xs.map((x, i) => (xs[i + 1] ?? left + width) - x > LABEL_PX);
    const lastCluster = roomAfter.lastIndexOf(true) + 1;
    return marks.map(({ kind, value }, i) => {
      const { shape, color, size } = STYLES[kind];
      const isBefore = i === lastCluster && xs[i] - (i > 0 ? xs[i - 1] + LABEL_PX : left) > LABEL_PX;
      return (
        <g key={`${arrow} ${i}`} fill={color}>
          <path d={markerPath(shape, xs[i], y, size)} />
          {(roomAfter[i] || isBefore) && (
            <text
              {...HALO}
              x={xs[i] + (isBefore ? -7 : 7)}
              y={y + 4}
              textAnchor={isBefore ? 'end' : 'start'}
              fontSize={11}
            >
              {`${arrow} ${formatNumber(Number(value.toPrecision(5)))}`}
            </text>
          )}
        </g>
      );
    });
  });
}

import type { FaultKind } from '../../contract/sensor-faults.ts';
import type { CarRole, DrawnEstimate } from '../../contract/viewer.ts';
import type { Dropped } from '../../models/motion/measurements.ts';
import { reduceForDrawing, type DrawnSeries } from '../../models/numerics/reduce.ts';
import { between, indexAtOrBefore, type Series, type Span } from '../../models/numerics/series.ts';
import { extent } from '../../models/numerics/statistics.ts';
import type { EstimatedRole } from './estimate-run.ts';

interface View extends Span {
  columns: number;
}

/** The least distance between two marks of a kind, in columns. Held repeats are most of a log, and would bury its line. */
const MARK_SPACING: Record<FaultKind, number> = { held: 9, code: 5, spike: 2, dead: 10 };

function drawLine({ times, values }: Series, { scale, maxHole }: EstimatedRole, view: View): DrawnSeries {
  // One more sample on either side, so that the line reaches the edges.
  const [start, end] = [Math.max(0, indexAtOrBefore(times, view.from)), indexAtOrBefore(times, view.to) + 2];
  const inView = { times: times.subarray(start, end), values: values.subarray(start, end) };
  const drawn = reduceForDrawing(inView, view.columns, maxHole);
  return { times: drawn.times, values: drawn.values.map((value) => (value === null ? null : value * scale)) };
}

function drawMarks(dropped: Dropped, scale: number, { from, to, columns }: View): DrawnEstimate['dropped'][number] {
  const { times, values } = between(dropped, from, to);
  const spacing = (MARK_SPACING[dropped.kind] * (to - from)) / columns;
  const shown: number[] = [];
  for (let i = 0; i < times.length; i = Math.max(i, indexAtOrBefore(times, times[i] + spacing)) + 1) shown.push(i);
  return {
    kind: dropped.kind,
    count: times.length,
    times: shown.map((i) => times[i]),
    values: shown.map((i) => values[i] * scale),
  };
}

function spanOf({ kept, estimate, scale }: EstimatedRole, { from, to }: View): DrawnEstimate['span'] {
  const ends = [kept, estimate].flatMap((series) => {
    const found = series && extent(between(series, from, to).values);
    return found ? [found.min * scale, found.max * scale] : [];
  });
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : null;
}

export function drawEstimates(estimated: EstimatedRole[], wanted: CarRole[], view: View): DrawnEstimate[] {
  return wanted.flatMap(({ follower, role }) => {
    const found = estimated.find((one) => one.follower === follower && one.role === role);
    if (!found) return [];
    return {
      ...{ follower, role },
      estimate: found.estimate ? drawLine(found.estimate, found, view) : null,
      measured: found.isLogged ? null : drawLine(found.kept, found, view),
      span: spanOf(found, view),
      dropped: found.dropped.map((samples) => drawMarks(samples, found.scale, view)),
    };
  });
}

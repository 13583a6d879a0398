// How a sensor reports: how often, how finely and how noisily. A logger that is faster than its sensor repeats each
// value until the next, and only the first of those is a measurement.
import { keeping, typicalStep, type Series } from '../numerics/series.ts';
import { extent, spreadQuantile } from '../numerics/statistics.ts';

export interface Cadence {
  /** Between rows, in s. */
  step: number;
  isHeld: boolean;
  /** The usual and the longest time between updates, in s. Both are `step` unless the value is held. */
  period: number;
  longestHold: number;
  /** What the values are rounded to, or 0 where that does not show. */
  resolution: number;
}

/** A value that stays for longer, in s, is steady or frozen rather than waiting for its update. */
const SLOWEST_UPDATE = 2.05;
/** A sensor that is usually faster is never later than this with an update, in s. */
const LONGEST_DELAY = 1.1;
/** The median of a normal variable's size, in standard deviations. */
const MEDIAN_SIZE = 0.6745;

/** Calls `visit` for each run of at least `shortest` equal values, from `first` up to but not including `end`. */
export function forEachRun({ values }: Series, shortest: number, visit: (first: number, end: number) => void): void {
  for (let first = 0, end = 1; first < values.length; first = end++) {
    while (end < values.length && values[end] === values[first]) end++;
    if (end - first >= shortest) visit(first, end);
  }
}

/** The least step between two values that both repeat, if the other such steps are multiples of it. */
function resolutionOf(series: Series, coarsest: number): number {
  const steps: number[] = [];
  let repeatedUntil = -1;
  forEachRun(series, 2, (first, end) => {
    if (first === repeatedUntil) steps.push(Math.abs(series.values[first] - series.values[first - 1]));
    repeatedUntil = end;
  });
  const least = extent(steps)?.min ?? Infinity;
  const misfit = spreadQuantile(steps.length, (i) => Math.abs(steps[i] / least - Math.round(steps[i] / least)), 0.75);
  return least <= coarsest && misfit < 0.1 ? least : 0;
}

/** `coarsest` is the coarsest rounding that such a sensor has: a larger step is a held value catching up. */
export function cadenceOf(series: Series, coarsest: number): Cadence {
  const { times, values } = series;
  const step = typicalStep(times) || 0;
  const resolution = resolutionOf(series, coarsest);
  const holds: number[] = [];
  let fresh = 0;
  forEachRun(series, 1, (first, end) => {
    // A rounded value repeats too, but it moves on by one count.
    if (first === 0 || end === times.length || Math.abs(values[end] - values[first]) <= 1.5 * resolution) return;
    if (end - first === 1) fresh++;
    else if (values[first] !== 0 && times[end] - times[first] <= SLOWEST_UPDATE) holds.push(times[end] - times[first]);
  });
  const isHeld = holds.length > Math.max(fresh, 0.5) && holds.length + fresh > 1;
  const hold = (share: number): number => (isHeld ? spreadQuantile(holds.length, (i) => holds[i], share) : step);
  const period = hold(0.25);
  return { step, isHeld, period, longestHold: Math.max(period, Math.min(hold(0.9), LONGEST_DELAY)), resolution };
}

/** Marks the repeats. A value that outlasts its hold was read again, so one sample a period stays. */
export function heldRepeats(series: Series, { step, isHeld, period, longestHold }: Cadence): Uint8Array {
  const { times } = series;
  const marks = new Uint8Array(times.length);
  if (!isHeld) return marks;
  forEachRun(series, 1, (first, end) => {
    const nextUpdate = times[end] ?? Infinity;
    const followsHole = first > 0 && times[first] - times[first - 1] > 2.5 * step;
    // After a hole, a value that soon changes appeared at some unknown time in the hole.
    marks[first] = Number(followsHole && nextUpdate - times[first] < period - step / 2);
    let readAt = times[first];
    for (let i = first + 1; i < end; i++) {
      if (times[i] - readAt > period - step / 2 && nextUpdate - times[i] > longestHold - step / 2) readAt = times[i];
      else marks[i] = 1;
    }
  });
  return marks;
}

/** For a channel that needs no other conditioning, such as a position. */
export function withoutHeldRepeats(series: Series): Series {
  const cadence = cadenceOf(series, 0);
  if (!cadence.isHeld) return series;
  const marks = heldRepeats(series, cadence);
  return keeping(series, (i) => marks[i] === 0);
}

/** The standard deviation of normal errors, from a median that a minority of wild ones cannot move. */
export function robustSd(count: number, errorOf: (index: number) => number): number {
  return spreadQuantile(count, (i) => Math.abs(errorOf(i))) / MEDIAN_SIZE || 0;
}

/** The standard deviation of a series' noise, from how far each sample is off the line through its neighbours. */
export function noiseOf({ times, values }: Series): number {
  return robustSd(times.length - 2, (i) => {
    const share = (times[i + 1] - times[i]) / (times[i + 2] - times[i]);
    const off = values[i + 1] - (1 - share) * values[i] - share * values[i + 2];
    return off / Math.hypot(1, share, 1 - share);
  });
}

// What own and lead motion share: measurements onto a grid, smoothing that suits how cars move, and back to a series.
import {
  between,
  evenTimes,
  joinStretches,
  mapValues,
  resample,
  SAME_TIME,
  valueAt,
  type Series,
  type Span,
} from '../numerics/series.ts';
import { smooth, type Observations, type Smoothed, type StateModel } from './smoother.ts';

/** NaN where nothing is known. */
export interface Estimate extends Series {
  /** The standard deviation of each value. */
  sds: Float64Array;
}

/** The grid's step, in s. */
export const NODE_STEP = 0.05;
/** A clean channel's samples are joined by straight lines up to this far apart, in s, and by the smoother beyond. */
const DENSE = 0.15;
/**
 * The variance that acceleration gains in a second, in m²/s⁵. A car holds its acceleration and then changes it
 * quickly, so a first pass finds where it changes, and later passes allow change there and little elsewhere.
 */
const JERK = { first: 8, calm: 0.5, reach: 0.3, passes: 2 };
/** A measurement further off than this many standard deviations counts for less. */
const OUTLIER = 3;

/** Nodes from the span's start to its end or just beyond. */
export const gridOver = ({ from, to }: Span): Float64Array =>
  evenTimes(from, to + NODE_STEP - 3 * SAME_TIME, NODE_STEP);

export const filled = (grid: Float64Array, value: number): Float64Array => new Float64Array(grid.length).fill(value);

/** The mean of the samples that follow each node, as a measurement of state `of`, whose rate is the next state. */
export function observe({ times, values }: Series, noise: number, of: 0 | 1, grid: Float64Array): Observations {
  const [next, means, variances] = [filled(grid, 0), filled(grid, NaN), filled(grid, 0)];
  const nodeOf = (time: number): number => Math.floor((time - grid[0] + SAME_TIME) / NODE_STEP);
  for (let i = 0; i < times.length;) {
    const node = nodeOf(times[i]);
    let count = 0;
    let delay = 0;
    let sum = 0;
    for (; i < times.length && nodeOf(times[i]) === node; i++, count++) {
      delay += times[i] - grid[node];
      sum += values[i];
    }
    next[node] = delay / count;
    means[node] = sum / count;
    // Samples this close together are seldom independent, so they count as one.
    variances[node] = noise ** 2;
  }
  return { of, next, values: means, variances };
}

function allowJerkWhereSeen(accelerations: Float64Array, wander: Float64Array): void {
  const reach = Math.round(JERK.reach / NODE_STEP);
  const last = accelerations.length - 1;
  for (let node = 0; node <= last; node++) {
    const change = accelerations[Math.min(last, node + reach)] - accelerations[Math.max(0, node - reach)];
    wander[node] = (JERK.calm + change ** 2 / JERK.reach) * NODE_STEP;
  }
}

function trustingLess(observed: Observations, { means }: Smoothed): Observations {
  const { of, next, values } = observed;
  const variances = observed.variances.slice();
  for (let node = 0; node < values.length; node++) {
    const miss = (values[node] - means[of][node] - next[node] * means[of + 1][node]) / OUTLIER;
    if (miss ** 2 > variances[node]) variances[node] = miss ** 4 / variances[node];
  }
  return { ...observed, variances };
}

/** Smooths with state `acceleration` moving as a car's does. That state's `wander` is filled in here. */
export function smoothMotion(model: StateModel, acceleration: 1 | 2, observed: Observations[]): Smoothed {
  model.wander[acceleration].fill(JERK.first * NODE_STEP);
  let smoothed = smooth(model, observed);
  for (let pass = 0; pass < JERK.passes; pass++) {
    allowJerkWhereSeen(smoothed.means[acceleration], model.wander[acceleration]);
    const last = smoothed;
    smoothed = smooth(model, pass === 0 ? observed : observed.map((one) => trustingLess(one, last)));
  }
  return smoothed;
}

/** The estimate up to `end`, which its last node may lie beyond. */
export function endingAt(estimate: Estimate, end: number): Estimate {
  const last = estimate.times.length - 1;
  if (last < 1 || estimate.times[last] <= end) return estimate;
  const [times, values] = [estimate.times.slice(), estimate.values.slice()];
  [times[last], values[last]] = [end, valueAt(estimate, end, Infinity)];
  return { ...estimate, times, values };
}

export function within(estimate: Estimate, { from, to }: Span): Estimate {
  const part = between(estimate, from, to);
  const first = (part.times.byteOffset - estimate.times.byteOffset) / Float64Array.BYTES_PER_ELEMENT;
  return { ...part, sds: estimate.sds.subarray(first, first + part.times.length) };
}

/** The samples' times, and the grid's wherever they are sparse. */
function timesAmong(samples: Float64Array, grid: Float64Array): Float64Array {
  let isDense =
    samples[0] - grid[0] <= NODE_STEP / 2 && grid[grid.length - 1] - samples[samples.length - 1] <= NODE_STEP / 2;
  for (let i = 1; isDense && i < samples.length; i++) isDense = samples[i] - samples[i - 1] <= DENSE;
  if (isDense) return samples;
  const times = new Float64Array(samples.length + grid.length);
  let [count, node] = [0, 0];
  for (let i = 0; i <= samples.length; i++) {
    const [before, after] = [i > 0 ? samples[i - 1] : -Infinity, i < samples.length ? samples[i] : Infinity];
    for (; node < grid.length && grid[node] < after - NODE_STEP / 2; node++) {
      if (after - before > DENSE && grid[node] > before + NODE_STEP / 2) times[count++] = grid[node];
    }
    if (i < samples.length) times[count++] = after;
  }
  return times.slice(0, count);
}

/** On a clean log the estimate is the logged value: this passes through every sample, and is as unsure as they are. */
export function throughSamples(smoothed: Estimate, samples: Series, noise: number): Estimate {
  if (samples.times.length === 0) return smoothed;
  const times = timesAmong(samples.times, smoothed.times);
  const atSamples = resample(smoothed, samples.times, Infinity);
  const misses = mapValues(samples, (value, i) => value - atSamples[i]);
  const offsets = times === samples.times ? misses.values : resample(misses, times, Infinity);
  const sds = resample({ times: smoothed.times, values: smoothed.sds }, times, Infinity);
  for (let i = 0; i < times.length; i++) sds[i] = Math.sqrt(sds[i] ** 2 + noise ** 2 + (offsets[i] || 0) ** 2);
  if (times === samples.times) return { times, values: samples.values, sds };
  return { times, values: resample(smoothed, times, Infinity).map((value, i) => value + (offsets[i] || 0)), sds };
}

export function joinEstimates(parts: Estimate[]): Estimate {
  const known = parts.filter(({ times }) => times.length > 0);
  const { values: sds } = joinStretches(known.map(({ times, sds }) => ({ times, values: sds })));
  return { ...joinStretches(known), sds };
}

/** `spans` without the open intervals `cuts`. Both ascend by `from`. */
export function cutSpans(spans: Span[], cuts: Span[]): Span[] {
  const parts: Span[] = [];
  let next = 0;
  for (const { from, to } of spans) {
    let start = from;
    while (next < cuts.length && cuts[next].to <= from) next++;
    for (let i = next; i < cuts.length && cuts[i].from < to; i++) {
      if (cuts[i].from > start) parts.push({ from: start, to: cuts[i].from });
      start = Math.max(start, cuts[i].to);
    }
    if (start < to) parts.push({ from: start, to });
  }
  return parts;
}

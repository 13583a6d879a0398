import { evenTimes, keeping, resample, SAME_TIME, type Series } from './series.ts';

/** The even grid follows the log's own step between these bounds, in s. */
const FINEST_STEP = 0.01;
const COARSEST_STEP = 0.1;

/** The stretches of a series between its NaN samples and its holes longer than `maxHole` s. */
export function unbrokenStretches({ times, values }: Series, maxHole: number): Series[] {
  const stretches: Series[] = [];
  let start = 0;
  for (let i = 0; i <= times.length; i++) {
    const missing = i === times.length || !Number.isFinite(values[i]);
    if (!missing && !(times[i] - times[i - 1] > maxHole + SAME_TIME)) continue;
    if (i > start) stretches.push({ times: times.subarray(start, i), values: values.subarray(start, i) });
    start = missing ? i + 1 : i;
  }
  return stretches;
}

/** One series of ascending stretches, with a NaN sample in each break. */
function joinStretches(stretches: Series[]): Series {
  const length = stretches.reduce((sum, stretch) => sum + stretch.times.length + 1, 0);
  const times = new Float64Array(Math.max(0, length - 1));
  const values = new Float64Array(times.length).fill(NaN);
  let at = 0;
  for (const stretch of stretches) {
    if (at > 0) times[at - 1] = (times[at - 2] + stretch.times[0]) / 2;
    times.set(stretch.times, at);
    values.set(stretch.values, at);
    at += stretch.times.length + 1;
  }
  return { times, values };
}

/**
 * A slow sensor's value is often repeated in every row of a faster log. Its slope would be a train of pulses, one stop
 * each, so the repeats before each update are left out.
 */
function withoutHeldRepeats(series: Series, window: number, maxHole: number): Series {
  const { times, values } = series;
  const updates: number[] = [];
  for (let i = 1; i < times.length; i++) {
    if (!(Math.abs(values[i] - values[i - 1]) > 0)) continue;
    if (times[i] - updates[updates.length - 1] < window / 3) return series;
    updates.push(times[i]);
  }
  if (updates.length < 3) return series;
  const periods = Float64Array.from(updates.slice(1), (time, i) => time - updates[i]);
  const period = periods.sort()[periods.length >> 2];
  if (period > maxHole) return series;
  let next = 0;
  const kept = times.map((time, i) => {
    while (updates[next] <= time) next++;
    return Number(values[i] !== values[i - 1] || !(updates[next] - time < period - SAME_TIME));
  });
  return keeping(series, (i) => kept[i] === 1);
}

/** Applies a filter, which looks `reach` samples to either side, to each unbroken stretch on an even grid. */
function filterEvenly(
  series: Series,
  window: number,
  maxHole: number,
  filter: (values: Float64Array, reach: number, step: number) => Float64Array,
): Series {
  const filtered = unbrokenStretches(series, maxHole).flatMap((stretch) => {
    const first = stretch.times[0];
    const last = stretch.times[stretch.times.length - 1];
    if (last - first < window / 2) return [];
    const step = Math.min(COARSEST_STEP, Math.max(FINEST_STEP, (last - first) / (stretch.times.length - 1)));
    const reach = Math.max(1, Math.round(window / 2 / step));
    const times = evenTimes(first, last, step);
    if (times.length < 2) return [];
    return [{ times, values: filter(resample(stretch, times, maxHole), reach, step) }];
  });
  return joinStretches(filtered);
}

/** The window's sums slide along, and start afresh every so many samples, so that rounding cannot build up. */
const FRESH_SUMS_EVERY = 512;

function slopes(values: Float64Array, reach: number, step: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let block = 0; block < values.length; block += FRESH_SUMS_EVERY) {
    const level = values[block];
    let from = Math.max(0, block - reach);
    let end = from;
    let sum = 0;
    let moment = 0;
    for (let i = block; i < Math.min(values.length, block + FRESH_SUMS_EVERY); i++) {
      for (; end <= i + reach && end < values.length; end++) {
        sum += values[end] - level;
        moment += (end - block) * (values[end] - level);
      }
      for (; from < i - reach; from++) {
        sum -= values[from] - level;
        moment -= (from - block) * (values[from] - level);
      }
      const count = end - from;
      const centre = (from + end - 1) / 2 - block;
      result[i] = (moment - centre * sum) / ((step * count * (count * count - 1)) / 12);
    }
  }
  return result;
}

function weightedMeans(values: Float64Array, reach: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let middle = 0; middle < values.length; middle++) {
    const from = Math.max(0, middle - reach);
    const to = Math.min(values.length - 1, middle + reach);
    let sum = 0;
    let weights = 0;
    for (let i = from; i <= to; i++) {
      const weight = (i - from + 0.5) * (to - i + 0.5);
      sum += weight * values[i];
      weights += weight;
    }
    result[middle] = sum / weights;
  }
  return result;
}

/**
 * The slope of the least-squares line through a centred window of `window` s. Being centred it shifts nothing in
 * time, and being set in seconds it treats 10 Hz and 100 Hz alike. The window is cut short at a hole or an end.
 */
export function smoothedSlope(series: Series, window: number, maxHole: number): Series {
  return filterEvenly(withoutHeldRepeats(series, window, maxHole), window, maxHole, slopes);
}

/** The parabola-weighted mean that `smoothedSlope` applies to a derivative, for a derivative that is itself logged. */
export function smoothedValue(series: Series, window: number, maxHole: number): Series {
  return filterEvenly(series, window, maxHole, weightedMeans);
}

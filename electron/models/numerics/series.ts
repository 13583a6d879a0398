/** Samples in time order, in s. NaN marks a sample that says "nothing here", such as a radar's "no lead" code. */
export interface Series {
  times: Float64Array;
  values: Float64Array;
}

/** Two times this close are the same sample; it absorbs the rounding of epoch timestamps. In s. */
export const SAME_TIME = 1e-6;

/** The index of the last sample at or before `time`, or −1. */
export function indexAtOrBefore(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= time + SAME_TIME) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function interpolate({ times, values }: Series, index: number, time: number, maxHole: number): number {
  if (index < 0) return NaN;
  if (time - times[index] <= SAME_TIME) return values[index];
  if (index + 1 >= times.length) return NaN;
  const span = times[index + 1] - times[index];
  if (span > maxHole + SAME_TIME) return NaN;
  return values[index] + ((values[index + 1] - values[index]) * (time - times[index])) / span;
}

function hold({ times, values }: Series, index: number, time: number, maxHole: number): number {
  return index < 0 || time - times[index] > maxHole + SAME_TIME ? NaN : values[index];
}

/** Linear interpolation. NaN outside the series, beside a NaN sample, or in a hole longer than `maxHole` s. */
export function valueAt(series: Series, time: number, maxHole: number): number {
  return interpolate(series, indexAtOrBefore(series.times, time), time, maxHole);
}

/** `valueAt` for each of the ascending `times`, or for flags and pedals the last value, held for up to `maxHole` s. */
export function resample(
  series: Series,
  times: Float64Array,
  maxHole: number,
  method: 'linear' | 'hold' = 'linear',
): Float64Array {
  const isLinear = method === 'linear';
  const result = new Float64Array(times.length);
  let index = times.length > 0 ? indexAtOrBefore(series.times, times[0]) : -1;
  for (let i = 0; i < times.length; i++) {
    while (index + 1 < series.times.length && series.times[index + 1] <= times[i] + SAME_TIME) index++;
    result[i] = isLinear ? interpolate(series, index, times[i], maxHole) : hold(series, index, times[i], maxHole);
  }
  return result;
}

/** A copy with the samples whose index passes. */
export function keeping({ times, values }: Series, isKept: (index: number) => boolean): Series {
  return { times: times.filter((_, i) => isKept(i)), values: values.filter((_, i) => isKept(i)) };
}

/** The samples from `from` to `to`, both included, without copying. */
export function between(series: Series, from: number, to: number): Series {
  const start = indexAtOrBefore(series.times, from - 3 * SAME_TIME) + 1;
  const end = Math.max(start, indexAtOrBefore(series.times, to) + 1);
  return { times: series.times.subarray(start, end), values: series.values.subarray(start, end) };
}

/** Times from `from` up to `to`, `step` s apart. */
export function evenTimes(from: number, to: number, step: number): Float64Array {
  const count = Math.max(0, Math.floor((to - from + SAME_TIME) / step) + 1);
  const times = new Float64Array(count);
  for (let i = 0; i < count; i++) times[i] = from + i * step;
  return times;
}

/** The median step between samples, in s; NaN with fewer than two. Long series are judged by a spread of steps. */
export function typicalStep(times: Float64Array): number {
  const stride = Math.max(1, Math.floor(times.length / 2000));
  const steps: number[] = [];
  for (let i = 1; i < times.length; i += stride) if (times[i] > times[i - 1]) steps.push(times[i] - times[i - 1]);
  return steps.length === 0 ? NaN : steps.sort((a, b) => a - b)[steps.length >> 1];
}

/** For replies, which are JSON. */
export function finiteOrNull(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

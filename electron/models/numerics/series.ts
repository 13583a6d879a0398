import { spreadQuantile } from './statistics.ts';

/** Samples in time order, in s. NaN marks a sample that says "nothing here", such as a radar's "no lead" code. */
export interface Series {
  times: Float64Array;
  values: Float64Array;
}

/** In s. */
export interface Span {
  from: number;
  to: number;
}

export const NO_SAMPLES: Series = { times: new Float64Array(), values: new Float64Array() };

export const spanOf = ({ times }: Series): Span => ({ from: times[0], to: times[times.length - 1] });

/** Two times this close are the same sample; it absorbs the rounding of epoch timestamps. In s. */
export const SAME_TIME = 1e-6;

/** The index of the last of the rising `keys` that is not above `value`, or −1. */
export function lastAtOrBelow(keys: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The index of the last sample at or before `time`, or −1. */
export const indexAtOrBefore = (times: ArrayLike<number>, time: number): number =>
  lastAtOrBelow(times, time + SAME_TIME);

function interpolate(times: Float64Array, values: Float64Array, index: number, time: number, maxHole: number): number {
  if (index < 0) return NaN;
  if (time - times[index] <= SAME_TIME) return values[index];
  if (index + 1 >= times.length) return NaN;
  const span = times[index + 1] - times[index];
  if (span > maxHole + SAME_TIME) return NaN;
  return values[index] + ((values[index + 1] - values[index]) * (time - times[index])) / span;
}

/** Linear interpolation. NaN outside the series, beside a NaN sample, or in a hole longer than `maxHole` s. */
export function valueAt(series: Series, time: number, maxHole: number): number {
  return interpolate(series.times, series.values, indexAtOrBefore(series.times, time), time, maxHole);
}

/** `valueAt` for each of the ascending `times`, or for flags and pedals the last value, held for up to `maxHole` s. */
export function resample(
  series: Series,
  times: Float64Array,
  maxHole: number,
  method: 'linear' | 'hold' = 'linear',
): Float64Array {
  const { times: known, values } = series;
  const result = new Float64Array(times.length);
  let index = times.length > 0 ? indexAtOrBefore(known, times[0]) : -1;
  for (let i = 0; i < times.length; i++) {
    const time = times[i];
    while (index + 1 < known.length && known[index + 1] <= time + SAME_TIME) index++;
    if (method === 'linear') result[i] = interpolate(known, values, index, time, maxHole);
    else result[i] = index < 0 || time - known[index] > maxHole + SAME_TIME ? NaN : values[index];
  }
  return result;
}

/** The indices of `times` from earliest to latest. Equal times keep their order. */
export const timeOrder = (times: Float64Array): Uint32Array =>
  new Uint32Array(times.length).map((_, i) => i).sort((a, b) => times[a] - times[b] || a - b);

/** Samples in any order as a series, without copying where they are one already. */
export function inTimeOrder({ times, values }: Series): Series {
  let index = 1;
  while (index < times.length && times[index] >= times[index - 1]) index++;
  if (index >= times.length) return { times, values };
  const order = timeOrder(times);
  return { times: times.map((_, i) => times[order[i]]), values: values.map((_, i) => values[order[i]]) };
}

/** The same samples, `by` s later. */
export const shifted = <Samples extends Series>(samples: Samples, by: number): Samples =>
  by === 0 ? samples : { ...samples, times: samples.times.map((time) => time + by) };

/** A copy with the samples whose index passes. */
export function keeping({ times, values }: Series, isKept: (index: number) => boolean): Series {
  const kept = { times: new Float64Array(times.length), values: new Float64Array(times.length) };
  let count = 0;
  for (let i = 0; i < times.length; i++) {
    if (!isKept(i)) continue;
    kept.times[count] = times[i];
    kept.values[count++] = values[i];
  }
  return { times: kept.times.slice(0, count), values: kept.values.slice(0, count) };
}

export const withoutNaN = (series: Series): Series =>
  series.values.includes(NaN) ? keeping(series, (i) => !Number.isNaN(series.values[i])) : series;

export function mapValues({ times, values }: Series, change: (value: number, index: number) => number): Series {
  const changed = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) changed[i] = change(values[i], i);
  return { times, values: changed };
}

/** `series` plus or minus `other`, at the first one's times. */
export function plus(series: Series, sign: 1 | -1, other: Series, maxHole: number): Series {
  const others = resample(other, series.times, maxHole);
  return mapValues(series, (value, i) => value + sign * others[i]);
}

/** By the trapezoid rule, from 0. Nothing is added across a missing sample. */
export function integrated(series: Series): Series {
  const { times, values } = series;
  let sum = 0;
  return mapValues(series, (value, i) => {
    if (i > 0) sum += ((value + values[i - 1]) / 2) * (times[i] - times[i - 1]) || 0;
    return Number.isFinite(value) ? sum : NaN;
  });
}

/** Each run of the first `count` indices that pass, from `first` up to but not including `end`. */
export function runsWhere(count: number, holds: (index: number) => boolean): { first: number; end: number }[] {
  const runs = [];
  for (let first = 0, end = 0; first < count; first = ++end) {
    while (end < count && holds(end)) end++;
    if (end > first) runs.push({ first, end });
  }
  return runs;
}

/** The stretches of a series between its NaN samples and its holes longer than `maxHole` s. */
export function unbrokenStretches({ times, values }: Series, maxHole: number): Series[] {
  const stretches: Series[] = [];
  let start = 0;
  for (let i = 0; i <= times.length; i++) {
    const missing = i === times.length || !Number.isFinite(values[i]);
    if (!missing && !(i > 0 && times[i] - times[i - 1] > maxHole + SAME_TIME)) continue;
    if (i > start) stretches.push({ times: times.subarray(start, i), values: values.subarray(start, i) });
    start = missing ? i + 1 : i;
  }
  return stretches;
}

/** One series of ascending stretches, none of them empty, with a NaN sample in each break. */
export function joinStretches(stretches: Series[]): Series {
  if (stretches.length === 1) return stretches[0];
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

/** The median step between samples, in s; NaN with fewer than two. */
export function typicalStep(times: Float64Array): number {
  return spreadQuantile(times.length - 1, (i) => times[i + 1] - times[i] || NaN);
}

/** For replies, which are JSON. */
export function finiteOrNull(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

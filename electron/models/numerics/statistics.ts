// What simple-statistics lacks. It takes no typed arrays, throws on no values, and is too slow for a fit's inner loop.
import { mean, sampleStandardDeviation } from 'simple-statistics';

type Numbers = ArrayLike<number>;

export function sumOf(values: Numbers): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Over the length of `a`. */
export function dot(a: Numbers, b: Numbers): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** These three are NaN with no values. Of two middle values the median is the upper, and so one that occurs. */
export const meanOf = (values: Numbers): number => sumOf(values) / values.length;
export const rmsOf = (values: Numbers): number => Math.sqrt(dot(values, values) / values.length);
export const medianOf = (values: Numbers): number => Float64Array.from(values).sort()[values.length >> 1] ?? NaN;

/** For replies, where too few values give null. */
export const meanOrNull = (values: number[]): number | null => (values.length > 0 ? mean(values) : null);
export const sdOrNull = (values: number[]): number | null =>
  values.length > 1 ? sampleStandardDeviation(values) : null;

/** The first of the items, of which there must be one, whose measure is least. */
export const leastBy = <Item>(items: readonly Item[], measure: (item: Item) => number): Item =>
  items.reduce((least, item) => (measure(item) < measure(least) ? item : least));

/** The least and greatest finite value; null where there is none. */
export function extent(values: ArrayLike<number>): { min: number; max: number } | null {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return min <= max ? { min, max } : null;
}

/** A quantile of the finite values among `count`; NaN with none. Many are judged by a spread of 2,000. */
export function spreadQuantile(count: number, valueOf: (index: number) => number, share = 0.5): number {
  const stride = Math.max(1, Math.floor(count / 2000));
  const picked: number[] = [];
  for (let i = 0; i < count; i += stride) picked.push(valueOf(i));
  const sorted = Float64Array.from(picked.filter(Number.isFinite)).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? NaN;
}

/**
 * How many neighbouring residuals count as one independent error: the sum of their autocorrelation up to its first
 * zero. A model that misses the shape leaves long smooth errors, and a standard error that ignored this would flatter it.
 */
export function correlationLength(residuals: Float64Array): number {
  const variance = dot(residuals, residuals);
  let length = 1;
  for (let lag = 1; lag < residuals.length; lag++) {
    const correlation = dot(residuals.subarray(lag), residuals) / variance;
    if (!(correlation > 0)) break;
    length += 2 * correlation;
  }
  return length;
}

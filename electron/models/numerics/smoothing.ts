import { evenTimes, joinStretches, resample, spanOf, unbrokenStretches, type Series } from './series.ts';

/** The even grid follows the log's own step between these bounds, in s. */
const FINEST_STEP = 0.01;
const COARSEST_STEP = 0.1;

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

/**
 * The slope of the least-squares line through a centred window of `window` s. Being centred it shifts nothing in
 * time, and being set in seconds it treats 10 Hz and 100 Hz alike. The window is cut short at a hole or an end.
 */
export function smoothedSlope(series: Series, window: number, maxHole: number): Series {
  const smoothed = unbrokenStretches(series, maxHole).flatMap((stretch) => {
    const { from, to } = spanOf(stretch);
    if (to - from < window / 2) return [];
    const step = Math.min(COARSEST_STEP, Math.max(FINEST_STEP, (to - from) / (stretch.times.length - 1)));
    const reach = Math.max(1, Math.round(window / 2 / step));
    const times = evenTimes(from, to, step);
    if (times.length < 2) return [];
    return [{ times, values: slopes(resample(stretch, times, maxHole), reach, step) }];
  });
  return joinStretches(smoothed);
}

import { between, keeping, withoutNaN, type Series } from '../../models/numerics/series.ts';
import { MAX_HOLE } from '../../models/steering/preview/find-lane-changes.ts';

/** The model steps at 100 Hz, and a faster log would only slow the fit. */
const MOST_PER_SECOND = 100;
const LEAST_SAMPLES = 10;

/** The samples from `from` to `to`. Null where they are too few, or leave a hole. */
export function fitWindow(series: Series, from: number, to: number): Series | null {
  const samples = withoutNaN(between(series, from, to));
  const { times } = samples;
  const edges = [from, ...times, to];
  if (times.length < LEAST_SAMPLES || edges.some((time, i) => time - edges[i - 1] > MAX_HOLE)) return null;
  const stride = Math.max(1, Math.floor(times.length / (to - from) / MOST_PER_SECOND));
  return keeping(samples, (i) => i % stride === 0);
}

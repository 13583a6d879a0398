// Whether an accelerometer and a speed describe the same motion, and how late the speed is.
import { keeping, resample, shifted, type Series } from '../numerics/series.ts';
import { meanOf } from '../numerics/statistics.ts';
import { robustSd } from './cadence.ts';
import type { Measurements } from './measurements.ts';
import { LONGEST_LAG } from './sensors.ts';

export interface Comparison {
  /** False for an accelerometer that is dead, or has the wrong sign, unit or axis. */
  isUsable: boolean;
  /** How late the speed is, in s. Negative where the accelerometer is the late one, as a filter makes it. */
  lag: number;
  /** The standard deviation of the speed about the accelerometer's integral, in m/s. */
  scatter: number;
}

/** In s: the speed is compared at points `spacing` apart, for lags from `earliest` on, in steps of `step`. */
const SEARCH = { spacing: 0.5, earliest: -0.5, step: 0.05 };
/** A lag is believed if it explains as much as this many points' share of the misfit, and this many m/s². */
const LAG_EVIDENCE = { points: 12, size: 0.08 };
/**
 * They agree if the misfit is within a share of the speed's own bends, or harmless, in m/s². Hills spoil that over many
 * `points` and a smoothed speed over few, so either will do.
 */
const MISFIT = { points: [2, 5], share: 0.6, harmless: 0.25 };
/** A speed this noisy, in m/s, cannot overrule an accelerometer. */
const ERRATIC = 0.5;

/** How the slope changes from the `reach` points before each point to those after it, which no slow offset affects. */
function bends({ times, values }: Series, reach: number): number[] {
  const slope = (i: number): number => (values[i + reach] - values[i]) / (times[i + reach] - times[i]);
  return Array.from({ length: Math.max(0, times.length - 2 * reach) }, (_, i) => slope(i + reach) - slope(i)).filter(
    Number.isFinite,
  );
}

/** A mean square in which values beyond 1 count by their size only, so that a locked wheel decides nothing. */
const meanSquare = (values: number[]): number => meanOf(values.map((value) => 2 * (Math.sqrt(1 + value * value) - 1)));

/** `gained` is the accelerometer's integral, with NaN in its holes. */
export function compareWithSpeed(gained: Series, speed: Measurements): Comparison {
  let taken = -Infinity;
  const points = keeping(speed, (i) => {
    const isDue = speed.times[i] - taken > 0.9 * SEARCH.spacing;
    if (isDue) taken = speed.times[i];
    return isDue;
  });
  const feltAt = (at: Series, lag: number): Float64Array => resample(gained, shifted(at, -lag).times, Infinity);
  // Every lag is tried on the same points.
  const [earliest, latest] = [SEARCH.earliest, LONGEST_LAG].map((lag) => feltAt(points, lag));
  const shared = keeping(points, (i) => !Number.isNaN(earliest[i] + latest[i]));
  const unfelt = (lag: number): Series => ({
    times: shared.times,
    values: feltAt(shared, lag).map((felt, i) => shared.values[i] - felt),
  });

  const misfitAt = (lag: number): number => meanSquare(bends(unfelt(lag), 2));
  const unshifted = misfitAt(0);
  let best = { lag: 0, misfit: unshifted };
  for (let steps = SEARCH.earliest / SEARCH.step; steps <= LONGEST_LAG / SEARCH.step; steps++) {
    const misfit = misfitAt(steps * SEARCH.step);
    if (misfit < best.misfit) best = { lag: steps * SEARCH.step, misfit };
  }
  const evidence = Math.max((LAG_EVIDENCE.points * best.misfit) / shared.times.length, LAG_EVIDENCE.size ** 2);
  const lag = Math.abs(best.lag) > SEARCH.step && unshifted - best.misfit > evidence ? best.lag : 0;

  const rest = unfelt(lag);
  const agreesOver = (reach: number): boolean =>
    meanSquare(bends(rest, reach)) <= Math.max(MISFIT.harmless ** 2, MISFIT.share * meanSquare(bends(shared, reach)));
  const misses = bends(rest, 2);
  return {
    isUsable: misses.length === 0 || MISFIT.points.some(agreesOver) || speed.noise > ERRATIC,
    lag,
    scatter: robustSd(misses.length, (i) => misses[i]) / Math.sqrt(6),
  };
}

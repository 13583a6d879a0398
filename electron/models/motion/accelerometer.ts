// Whether an accelerometer and a speed describe the same motion, and how late the speed is.
import { keeping, resample, type Series } from '../numerics/series.ts';
import { LONGEST_LAG } from './sensors.ts';

export interface Agreement {
  agrees: boolean;
  /** How late the speed is, in s. Negative where the accelerometer is the late one, as a filter makes it. */
  lag: number;
}

/** In s: the speed is compared at points `spacing` apart, for lags from `earliest` on, in steps of `step`. */
const SEARCH = { spacing: 0.5, earliest: -0.5, step: 0.05 };
/** A lag is believed if it explains as much as this many points' share of the misfit. */
const LAG_EVIDENCE = 20;
/** They agree if the misfit is within this share of the speed's own bends, or too small to matter, in m/s². */
const MISFIT = { share: 0.5, harmless: 0.35 };

/** The mean square of how a series' slope changes from one second to the next, which no slow offset affects. */
function bends(times: Float64Array, values: Float64Array): { meanSquare: number; count: number } {
  let [sum, count] = [0, 0];
  for (let i = 2; i + 2 < times.length; i++) {
    const before = (values[i] - values[i - 2]) / (times[i] - times[i - 2]);
    const bend = (values[i + 2] - values[i]) / (times[i + 2] - times[i]) - before;
    if (Number.isNaN(bend)) continue;
    sum += bend ** 2;
    count++;
  }
  return { meanSquare: sum / count, count };
}

/** `gained` is the accelerometer's integral, with NaN in its holes. */
export function compareWithSpeed(gained: Series, speed: Series): Agreement {
  const [earliest, latest] = [-SEARCH.earliest, -LONGEST_LAG].map((shift) =>
    resample(
      gained,
      speed.times.map((time) => time + shift),
      Infinity,
    ),
  );
  let taken = -Infinity;
  const { times, values } = keeping(speed, (i) => {
    const isTaken = speed.times[i] - taken > 0.9 * SEARCH.spacing && !Number.isNaN(earliest[i] + latest[i]);
    if (isTaken) taken = speed.times[i];
    return isTaken;
  });
  const misfitAt = (lag: number): number => {
    const felt = resample(
      gained,
      times.map((time) => time - lag),
      Infinity,
    );
    return bends(
      times,
      values.map((value, i) => value - felt[i]),
    ).meanSquare;
  };

  const own = bends(times, values);
  if (own.count === 0) return { agrees: true, lag: 0 };
  const unshifted = misfitAt(0);
  let best = { lag: 0, misfit: unshifted };
  for (let steps = SEARCH.earliest / SEARCH.step; steps <= LONGEST_LAG / SEARCH.step; steps++) {
    const misfit = misfitAt(steps * SEARCH.step);
    if (misfit < best.misfit) best = { lag: steps * SEARCH.step, misfit };
  }
  const gain = unshifted - best.misfit;
  const isLagged = Math.abs(best.lag) > SEARCH.step && gain * own.count > LAG_EVIDENCE * best.misfit;
  return {
    agrees: Math.sqrt(best.misfit) <= Math.max(MISFIT.harmless, MISFIT.share * Math.sqrt(own.meanSquare)),
    lag: isLagged ? best.lag : 0,
  };
}

import { median } from 'simple-statistics';
import type { Series } from '../../numerics/series.ts';

/** No car turns faster than this, in rad/s; and noise does not reach this, in rad. */
const FASTEST_YAW = 1.5;
const SPIKE = 0.05;

const withinHalfTurn = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** A heading without its wraps, and without the spikes that a logger makes when it interpolates across one. */
export function continuousHeading({ times, values }: Series): { heading: Series; spikes: number } {
  const kept: { time: number; value: number }[] = [];
  let logged = 0;
  for (const [i, time] of times.entries()) {
    if (!Number.isFinite(values[i])) continue;
    logged++;
    const last = kept.at(-1) ?? { time, value: values[i] };
    const turn = withinHalfTurn(values[i] - last.value);
    if (Math.abs(turn) <= SPIKE + FASTEST_YAW * (time - last.time)) kept.push({ time, value: last.value + turn });
  }
  const smooth = kept.filter(({ value }, i) => {
    if (i < 2 || i + 2 >= kept.length || Math.abs(value - kept[i - 1].value) <= SPIKE) return true;
    return Math.abs(value - median(kept.slice(i - 2, i + 3).map((sample) => sample.value))) <= SPIKE;
  });
  return {
    heading: {
      times: Float64Array.from(smooth, (sample) => sample.time),
      values: Float64Array.from(smooth, (sample) => sample.value),
    },
    spikes: logged - smooth.length,
  };
}

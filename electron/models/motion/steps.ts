// Which steps between a channel's samples no car could make.
import type { Series } from '../numerics/series.ts';
import type { Cadence } from './cadence.ts';
import type { Sensor } from './sensors.ts';

export interface Channel {
  series: Series;
  sensor: Sensor;
  cadence: Cadence;
  /** One sample's standard deviation. */
  noise: number;
}

/** Whether no car could go from sample `i` to sample `j`, where the first may be `heldFor` s old. */
export function isImpossible(
  { series, sensor, cadence, noise }: Channel,
  i: number,
  j: number,
  heldFor: number,
): boolean {
  const { times, values } = series;
  // Rows that share a time are still a row apart.
  const age = Math.max(heldFor, cadence.step);
  return sensor.isImpossible({
    from: times[i],
    to: times[j],
    before: values[i],
    after: values[j],
    heldFor: age,
    noise,
  });
}

/** An impossible step into sample `i`, unless it is a fall that another sensor felt too, as in a crash. */
export function isJump(channel: Channel, i: number, heldFor: number): boolean {
  if (!isImpossible(channel, i - 1, i, heldFor)) return false;
  const { times, values } = channel.series;
  const fall = Math.abs(values[i - 1]) - Math.abs(values[i]);
  return !(fall > 0 && (channel.sensor.witnessed?.(times[i] - heldFor, times[i], 0.5) ?? NaN) > 0.7 * fall);
}

/** The index of the sample after each jump. */
export function jumpsOf(channel: Channel): number[] {
  const { series, sensor, cadence } = channel;
  const found: number[] = [];
  for (let i = 1; i < series.times.length; i++) {
    const isSmall = Math.abs(series.values[i] - series.values[i - 1]) < sensor.coarsest / 2;
    if (!isSmall && isJump(channel, i, cadence.longestHold)) found.push(i);
  }
  return found;
}

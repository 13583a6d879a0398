import { keeping, type Series } from '../numerics/series.ts';

/** No car changes speed between two samples by more than `speed` m/s plus `acceleration` m/s² over the step. */
const IMPOSSIBLE = { speed: 5, acceleration: 20 };
/** A steady speed beyond this, in m/s, is a sensor's code for "no reading". */
const TOP_SPEED = 100;

/**
 * A speed without the stretches that it jumps into and back out of, as when a receiver writes 0 under a bridge. Left
 * in, each would be a hard stop. A stretch counts if it is no longer than `maxHole` s, or stays at zero or at a code.
 */
export function withoutDropouts(speed: Series, maxHole: number): { speed: Series; starts: number[] } {
  const { times, values } = speed;
  const dropped: [number, number][] = [];
  let entry = 0;
  for (let i = 1; i < times.length; i++) {
    const jump = values[i] - values[i - 1];
    if (!(Math.abs(jump) > IMPOSSIBLE.speed + IMPOSSIBLE.acceleration * (times[i] - times[i - 1]))) continue;
    const level = values[entry];
    const returns = entry > 0 && jump * (level - values[entry - 1]) < 0;
    const isCode = (level === 0 || level > TOP_SPEED) && values.subarray(entry, i).every((value) => value === level);
    const isDropout = returns && (isCode || times[i] - times[entry] <= maxHole);
    if (isDropout) dropped.push([entry, i]);
    entry = isDropout ? 0 : i;
  }
  if (dropped.length === 0) return { speed, starts: [] };
  const kept = new Uint8Array(times.length).fill(1);
  for (const [from, to] of dropped) kept.fill(0, from, to);
  return {
    speed: keeping(speed, (i) => kept[i] === 1),
    starts: dropped.map(([from]) => times[from]),
  };
}

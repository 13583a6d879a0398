// Codes for "unknown", such as −1, 0, 255 and 655.35, known by how a channel gets into and out of them.
import { forEachRun } from './cadence.ts';
import { LONGEST_LAG } from './sensors.ts';
import { isImpossible, isJump, type Channel } from './steps.ts';

/** A speed that is 0 for no longer than this, in s, and over 1 m/s on both sides, did not get there and back. */
const BLINK = 1.1;

/** The first sample beyond `i`, going by `side`, that has another value; `i` where there is none. */
function otherValue(values: Float64Array, i: number, side: 1 | -1): number {
  let j = i;
  while (values[j] === values[i]) j += side;
  return j >= 0 && j < values.length ? j : i;
}

/**
 * A slow sensor's step between the 0 at `zero` and its neighbour on `side` may be possible by its size. It is false all
 * the same if the steps beside it are far smaller and no other sensor felt it.
 */
function isUnfelt({ series: { times, values }, sensor }: Channel, zero: number, side: 1 | -1): boolean {
  const moving = zero + side;
  if (moving < 0 || moving >= values.length || !sensor.witnessed) return false;
  const step = Math.abs(values[moving]);
  const beside = Math.abs(values[moving] - values[otherValue(values, moving, side)]);
  const [from, to] = [times[Math.min(zero, moving)], times[Math.max(zero, moving)]];
  return step > 2 * (beside + sensor.spike.size) && sensor.witnessed(from, to, LONGEST_LAG) < step / 3;
}

/** Whether the run of one value from `first` up to `end` is a code. */
function isCode(channel: Channel, first: number, end: number): boolean {
  const { series, sensor, cadence } = channel;
  const { times, values } = series;
  const value = values[first];
  const isLeftByJump = end < times.length && isImpossible(channel, end - 1, end, cadence.longestHold);
  // Of two values that both look like codes, the one at the start is a reading if it is the less extreme.
  const isLessExtreme = value > 0 && sensor.mayBeCode(values[end]) && (values[end] > value || values[end] <= 0);
  if (first === 0) return isLeftByJump && !isLessExtreme;
  const heldFor = Math.min(times[first] - times[otherValue(values, first - 1, -1)], cadence.longestHold);
  // A car that is really that far away or that fast may be jumped to as well, but its value then goes on changing.
  if (isJump(channel, first, heldFor)) return value <= 0 || isLeftByJump || end === times.length;
  const isBlink = times[end] - times[first] <= BLINK && values[first - 1] * values[end] > 1;
  return value === 0 && (isBlink || isUnfelt(channel, first, -1) || isUnfelt(channel, end - 1, 1));
}

/** Marks the codes. One other than 0 is a code wherever else it stands. */
export function codes(channel: Channel): Uint8Array {
  const { series, sensor } = channel;
  const { values } = series;
  const marks = new Uint8Array(values.length);
  const found = new Set<number>();
  const negatives = { value: 0, isSole: true, count: 0 };
  forEachRun(series, 1, (first, end) => {
    const value = values[first];
    // What a channel returns to after a code is no code for that.
    const isReturn = value > 0 && first > 0 && marks[first - 1] === 1;
    if (sensor.mayBeCode(value) && (end - first > 1 || value === 0) && !isReturn && isCode(channel, first, end)) {
      marks.fill(1, first, end);
      found.add(value);
    }
    if (value >= 0) return;
    negatives.isSole &&= negatives.count === 0 || value === negatives.value;
    negatives.value = value;
    negatives.count += end - first;
  });
  // A car that really reversed would show more than one speed below 0.
  if (negatives.isSole && negatives.count > 1 && sensor.mayBeCode(negatives.value)) found.add(negatives.value);
  found.delete(0);
  if (found.size > 0) for (let i = 0; i < values.length; i++) if (found.has(values[i])) marks[i] = 1;
  return marks;
}

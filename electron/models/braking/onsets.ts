import type { OnsetSettings } from '../../contract/brake-event.ts';
import { SAME_TIME, valueAt, type Series } from '../numerics/series.ts';
import { unbrokenStretches } from '../numerics/smoothing.ts';

/** Times in s. */
export interface Onset {
  time: number;
  endTime: number;
  source: 'pedal' | 'deceleration';
  /** False where braking was already under way when the samples began, so that its true start is unknown. */
  startSeen: boolean;
  /** Where the car began to brake by itself, when the driver pressed the pedal. */
  takeOverTime?: number;
}

interface Deceleration extends Onset {
  /** When it passed the trigger level. */
  triggerTime: number;
}

/** A press this long after the car is already braking hard, in s, did not cause that braking. */
const TAKE_OVER_DELAY = 1;

/** `pressed` is 1 or 0. A press lasts until its first released sample. */
export function pedalPresses(pressed: Series, { pedalBounce, maxHole }: OnsetSettings): Onset[] {
  const presses: Onset[] = [];
  const { times, values } = pressed;
  let releasedAt = -Infinity;
  let wasPressed = false;
  let previousTime = -Infinity;
  for (let i = 0; i < times.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const isPressed = values[i] > 0;
    if (isPressed && !wasPressed && times[i] - releasedAt >= pedalBounce - SAME_TIME) {
      const startSeen = times[i] - previousTime <= maxHole + SAME_TIME;
      presses.push({ time: times[i], endTime: times[i], source: 'pedal', startSeen });
    }
    if (isPressed || wasPressed) presses[presses.length - 1].endTime = times[i];
    if (wasPressed && !isPressed) releasedAt = times[i];
    wasPressed = isPressed;
    previousTime = times[i];
  }
  return presses;
}

/** Where smoothed acceleration passes the trigger, traced back to its crossing of the start level. */
export function decelerations(acceleration: Series, speed: Series, settings: OnsetSettings): Deceleration[] {
  const found: Deceleration[] = [];
  for (const { times, values } of unbrokenStretches(acceleration, settings.maxHole)) {
    const crossing = (i: number): number =>
      times[i - 1] + ((times[i] - times[i - 1]) * (settings.start - values[i - 1])) / (values[i] - values[i - 1]);
    for (let first = 0; first < times.length; first++) {
      if (values[first] >= settings.start) continue;
      let after = first;
      let triggerTime: number | undefined;
      for (; after < times.length && values[after] < settings.start; after++) {
        if (values[after] <= settings.trigger) triggerTime ??= times[after];
      }
      const time = first > 0 ? crossing(first) : times[0];
      const endTime = after < times.length ? crossing(after) : times[after - 1];
      const shed = valueAt(speed, time, settings.maxHole) - valueAt(speed, endTime, settings.maxHole);
      // An unknown loss of speed is no reason to hide a stop.
      if (triggerTime !== undefined && !(shed < settings.minSpeedShed)) {
        found.push({ time, endTime, triggerTime, source: 'deceleration', startSeen: first > 0 });
      }
      first = after;
    }
  }
  return found;
}

/** One stop is one event, marked with what began it. In time order. */
export function mergeOnsets(presses: Onset[], slowings: Deceleration[]): Onset[] {
  const takeOvers = new Set<Onset>();
  const unaided = slowings.flatMap(({ triggerTime, ...slowing }): Onset[] => {
    const during = presses.filter((press) => press.time <= slowing.endTime && press.endTime >= slowing.time);
    if (during.length === 0) return [slowing];
    if (during[0].time <= triggerTime + TAKE_OVER_DELAY) return [];
    takeOvers.add(during[0]);
    return [{ ...slowing, takeOverTime: during[0].time }];
  });
  return [...presses.filter((press) => !takeOvers.has(press)), ...unaided].sort((a, b) => a.time - b.time);
}

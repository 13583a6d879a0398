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
  /** How long before `time`, in s, the pedal may already have been down, for want of samples. */
  unsampled?: number;
  /** Where the car began to brake by itself, when the driver pressed the pedal. */
  takeOverTime?: number;
}

interface Deceleration extends Onset {
  /** When it passed the trigger level. */
  triggerTime: number;
}

/** A press this long after the car is already braking hard, in s, did not cause that braking. */
const TAKE_OVER_DELAY = 1;
/** A press no later than this, in s, after the car begins to brake hard is where the braking began. */
const PROMPT = 0.1;

/** The usual time, in s, between samples of a released pedal. Infinite where it is logged only when it changes. */
function restingStep({ times, values }: Series): number {
  const stride = Math.max(1, Math.floor(times.length / 2000));
  const steps: number[] = [];
  let repeats = false;
  for (let i = 1; i < times.length; i++) {
    if (values[i] !== values[i - 1] || times[i] === times[i - 1]) continue;
    repeats = true;
    if (values[i] === 0 && i % stride === 0) steps.push(times[i] - times[i - 1]);
  }
  return repeats ? (steps.sort((a, b) => a - b)[steps.length >> 1] ?? 0) : Infinity;
}

/** `pressed` is 1 or 0. A press lasts until its first released sample. */
export function pedalPresses(pressed: Series, { pedalBounce, maxHole }: OnsetSettings): Onset[] {
  const presses: Onset[] = [];
  const { times, values } = pressed;
  const usualStep = restingStep(pressed);
  let releasedAt = -Infinity;
  let wasPressed = false;
  let previousTime = -Infinity;
  for (let i = 0; i < times.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const isPressed = values[i] > 0;
    if (isPressed && !wasPressed && times[i] - releasedAt >= pedalBounce - SAME_TIME) {
      const step = times[i] - previousTime;
      // A sample that comes before its turn was sent because the pedal moved.
      const unsampled = step < 0.9 * usualStep ? 0 : step;
      const startSeen = unsampled <= maxHole + SAME_TIME;
      presses.push({ time: times[i], endTime: times[i], source: 'pedal', startSeen, unsampled });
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
  const replaced = new Set<Onset>();
  const unaided = slowings.flatMap(({ triggerTime, ...slowing }): Onset[] => {
    const during = presses.filter((press) => press.time <= slowing.endTime && press.endTime >= slowing.time);
    if (during.length === 0) return [slowing];
    const [press] = during;
    if (press.startSeen && press.time - (press.unsampled ?? 0) > triggerTime + TAKE_OVER_DELAY) {
      replaced.add(press);
      return [{ ...slowing, takeOverTime: press.time }];
    }
    if (press.startSeen || !slowing.startSeen || press.time < slowing.time) return [];
    // The pedal was silent before this press, but the speed shows where the stop began.
    replaced.add(press);
    return [press.time <= triggerTime + PROMPT ? { ...press, startSeen: true, unsampled: 0 } : slowing];
  });
  return [...presses.filter((press) => !replaced.has(press)), ...unaided].sort((a, b) => a.time - b.time);
}

import { resample, typicalStep, valueAt, type Series } from '../numerics/series.ts';
import { STANDSTILL } from './standstill.ts';

/** An analogue pedal is pressed above its rest by this share of its travel, and by this many times its noise. */
const TRAVEL_SHARE = 0.05;
const NOISE_MULTIPLE = 8;
/** A press that brakes has the car slowing by `acceleration` m/s² after `delay` s. */
const EFFECT = { delay: 0.5, acceleration: -0.2 };
/** This many presses without effect are flicker, unless more have one. */
const FLICKER_COUNT = 10;
/** CAN's "not available", all bits set, in a signal of 2, 3, 4 or 8 bits. */
const NOT_AVAILABLE = [3, 7, 15, 255];
/** Samples further `apart` than this each mark a press of their own, of this `length`. In s. */
const MARK = { apart: 1, length: 0.1 };
/** The mean acceleration, in m/s², of a car that is surely braking. */
const BRAKING = -0.5;

export interface Motion {
  speed: Series;
  /** Smoothed. */
  acceleration: Series;
  maxHole: number;
}

/** For a switch that is written only while it is on: a release before and after each run of samples. */
function withReleases(times: Float64Array, logStart: number): Series {
  const usualStep = typicalStep(times);
  const step = usualStep <= MARK.apart ? usualStep : MARK.length;
  const samples = [...times].flatMap((time, i) => [
    ...(time - (times[i - 1] ?? logStart) > 3 * step ? [[time - step, 0]] : []),
    [time, 1],
    ...(times[i + 1] - time > 3 * step ? [[time + step, 0]] : []),
  ]);
  return { times: Float64Array.from(samples, ([time]) => time), values: Float64Array.from(samples, ([, on]) => on) };
}

/** The pedal as 1 or 0, if it is a switch: "not available" becomes NaN, and a negated switch is turned over. */
export function asSwitch({ times, values }: Series, logStart: number): Series | undefined {
  const holdsOnly = (...levels: number[]): boolean =>
    values.every((value) => Number.isNaN(value) || levels.includes(value));
  if (values.every((value) => value === 1)) return withReleases(times, logStart);
  if (holdsOnly(0, 1)) return { times, values };
  if (holdsOnly(0, -1)) return { times, values: values.map((value) => value + 1) };
  if (!values.includes(0) || !values.includes(1) || !NOT_AVAILABLE.some((code) => holdsOnly(0, 1, code))) return;
  return { times, values: values.map((value) => (value > 1 ? NaN : value)) };
}

function flickers({ times, values }: Series, threshold: number, { speed, acceleration, maxHole }: Motion): boolean {
  let [idle, effective] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    if (!(values[i] > threshold && values[i - 1] <= threshold && valueAt(speed, times[i], maxHole) > STANDSTILL))
      continue;
    if (valueAt(acceleration, times[i] + EFFECT.delay, maxHole) > EFFECT.acceleration) idle++;
    else effective++;
  }
  return idle >= FLICKER_COUNT && idle > effective;
}

/** The level above which an analogue pedal is pressed. Held or coarse samples hide their noise, so the car has a say. */
export function pedalThreshold(pedal: Series, motion: Motion): number {
  const values = pedal.values.filter(Number.isFinite);
  const steps = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  const noise = steps.sort()[steps.length >> 1] ?? 0;
  const rest = values.sort()[Math.floor(values.length / 10)];
  let rise = Math.max(TRAVEL_SHARE * (values[values.length - 1] - rest), NOISE_MULTIPLE * noise);
  while (rise > 0 && flickers(pedal, rest + rise, motion)) rise *= 2;
  return rest + rise;
}

/** True for a signal such as "brake released": on for most of the drive, with the car braking whenever it is off. */
export function isInverted(pressed: Series, { speed, acceleration, maxHole }: Motion): boolean {
  const states = resample(pressed, acceleration.times, Infinity, 'hold');
  const speeds = resample(speed, acceleration.times, maxHole);
  const [off, on] = [0, 1].map(() => ({ count: 0, sum: 0 }));
  for (let i = 0; i < states.length; i++) {
    if (!(speeds[i] > STANDSTILL) || Number.isNaN(states[i] + acceleration.values[i])) continue;
    const tally = states[i] === 1 ? on : off;
    tally.count++;
    tally.sum += acceleration.values[i];
  }
  return on.count > off.count && off.sum / off.count < BRAKING && on.sum / on.count > EFFECT.acceleration;
}

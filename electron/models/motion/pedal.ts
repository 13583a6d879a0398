// A pedal, or an assist's flag, as on and off: from a switch or an analogue channel, however the logger sends it.
import { keeping, mapValues, resample, typicalStep, valueAt, withoutNaN, type Series } from '../numerics/series.ts';
import { extent, spreadQuantile } from '../numerics/statistics.ts';
import { noiseOf } from './cadence.ts';
import type { Dropped } from './measurements.ts';
import { NOISE_MULTIPLE } from './sensors.ts';
import { spikes } from './spikes.ts';
import { STANDSTILL } from './standstill.ts';

/** An analogue pedal is pressed above its rest by this share of its travel, and beyond its noise. */
const TRAVEL_SHARE = 0.05;
/** A press that brakes has the car slowing by `acceleration` m/s² after `delay` s. */
const EFFECT = { delay: 0.5, acceleration: -0.2 };
/** This many presses without effect are flicker, unless more have one. */
const FLICKER_COUNT = 10;
/** All bits set, in a signal of 2, 3, 4 or 8 bits: CAN's "not available". */
const NOT_AVAILABLE = [3, 7, 15, 255];
/** Samples further `apart` than this each mark a press of their own, of this `length`. In s. */
const MARK = { apart: 1, length: 0.1 };
/** A foot needs longer than this, in s, to press and release. */
const QUICKEST_TAP = 0.15;
/** The mean acceleration, in m/s², of a car that is surely braking. */
const BRAKING = -0.5;

export interface Slowing {
  speed: Series;
  /** Smoothed. */
  acceleration: Series;
}

/** 1 while on and 0 while off. */
export interface Switch extends Series {
  /** The level above which an analogue channel was taken to be on, where nobody gave one. */
  guessedThreshold?: number;
  dropped: Dropped[];
}

/** A switch that repeats "on" but never "off" is sent only while on: it is off before and after each run of samples. */
function withReleases(flag: Series, logStart: number): Series {
  const { times, values } = flag;
  const repeats = (level: number): boolean => values.some((value, i) => value === level && values[i - 1] === level);
  if (repeats(0) || (values.includes(0) && !repeats(1))) return flag;
  const usualStep = typicalStep(times);
  const step = usualStep <= MARK.apart ? usualStep : MARK.length;
  const samples = [...times].flatMap((time, i) => [
    ...(values[i] === 1 && time - (times[i - 1] ?? logStart) > 3 * step ? [[time - step, 0]] : []),
    [time, values[i]],
    ...(values[i] === 1 && times[i + 1] - time > 3 * step ? [[time + step, 0]] : []),
  ]);
  return { times: Float64Array.from(samples, ([time]) => time), values: Float64Array.from(samples, ([, on]) => on) };
}

function flickers({ times, values }: Series, threshold: number, { speed, acceleration }: Slowing): boolean {
  let [idle, effective] = [0, 0];
  for (let i = 1; i < times.length; i++) {
    if (!(values[i] > threshold && values[i - 1] <= threshold && valueAt(speed, times[i], Infinity) > STANDSTILL))
      continue;
    if (valueAt(acceleration, times[i] + EFFECT.delay, Infinity) > EFFECT.acceleration) idle++;
    else effective++;
  }
  return idle >= FLICKER_COUNT && idle > effective;
}

/** Held or coarse samples hide their noise, so the car has a say in where an analogue pedal is pressed. */
function thresholdOf(pedal: Series, motion: Slowing): number {
  const rest = spreadQuantile(pedal.values.length, (i) => pedal.values[i], 0.1);
  const travel = (extent(pedal.values)?.max ?? rest) - rest;
  let rise = Math.max(TRAVEL_SHARE * travel, NOISE_MULTIPLE * noiseOf(pedal));
  while (rise > 0 && flickers(pedal, rest + rise, motion)) rise *= 2;
  return rest + rise;
}

/** The top of the channel, where it is far beyond all else and is a switch's "not available" or brakes nothing. */
function codeOf({ times, values }: Series, { acceleration }: Slowing): number | undefined {
  const top = extent(values)?.max ?? 0;
  const others = extent(values.filter((value) => value !== top));
  if (!others || others.max === others.min || top - others.max < 2 * (others.max - others.min)) return undefined;
  if (others.min === 0 && others.max === 1 && NOT_AVAILABLE.includes(top)) return top;
  const hardestBelow = (isTop: boolean): number =>
    extent(
      resample(
        acceleration,
        times.filter((_, i) => (values[i] === top) === isTop),
        Infinity,
      ),
    )?.min ?? 0;
  return hardestBelow(true) > EFFECT.acceleration ? top : undefined;
}

/** Marks spikes that go further than all the travel of the other samples. */
function absurd(pedal: Series): Uint8Array {
  const noise = NOISE_MULTIPLE * noiseOf(pedal);
  const beyond = (size: number): Uint8Array => spikes(pedal, (step) => (step < QUICKEST_TAP ? size : Infinity));
  const suspects = beyond(noise);
  const travel = extent(pedal.values.filter((_, i) => suspects[i] === 0));
  return beyond(Math.max(noise, 1, travel ? travel.max - travel.min : 0));
}

export function readSwitch(logged: Series, threshold: number | undefined, motion: Slowing): Switch {
  let series = withoutNaN(logged);
  const holdsOnly = (on: number): boolean => series.values.every((value) => value === 0 || value === on);
  const dropped: Dropped[] = [];
  function drop(kind: Dropped['kind'], isDropped: (index: number) => boolean): void {
    const samples = keeping(series, isDropped);
    if (samples.times.length > 0) dropped.push({ kind, ...samples });
    series = keeping(series, (i) => !isDropped(i));
  }
  if (!holdsOnly(1) && !holdsOnly(-1)) {
    const marks = absurd(series);
    drop('spike', (i) => marks[i] === 1);
    const code = codeOf(series, motion);
    drop('code', (i) => series.values[i] === code);
  }

  const above = (level: number): Series => mapValues(series, (value) => Number(value > level));
  if (threshold !== undefined) return { ...above(threshold), dropped };
  if (holdsOnly(1)) return { ...withReleases(series, motion.speed.times[0] ?? 0), dropped };
  // A negated switch is 0 while on, and −1 while off.
  if (holdsOnly(-1)) return { ...above(-1), dropped };
  const guessedThreshold = thresholdOf(series, motion);
  return { ...above(guessedThreshold), guessedThreshold, dropped };
}

/** True for a signal such as "brake released": on for most of the drive, with the car braking whenever it is off. */
export function isInverted(pressed: Series, { speed, acceleration }: Slowing): boolean {
  const states = resample(pressed, acceleration.times, Infinity, 'hold');
  const speeds = resample(speed, acceleration.times, Infinity);
  const [off, on] = [0, 1].map(() => ({ count: 0, sum: 0 }));
  for (let i = 0; i < states.length; i++) {
    if (!(speeds[i] > STANDSTILL) || Number.isNaN(states[i] + acceleration.values[i])) continue;
    const tally = states[i] === 1 ? on : off;
    tally.count++;
    tally.sum += acceleration.values[i];
  }
  return on.count > off.count && off.sum / off.count < BRAKING && on.sum / on.count > EFFECT.acceleration;
}

import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { HardBraking } from '../../contract/following.ts';
import { decelerations, pedalPresses, type Onset } from '../braking/onsets.ts';
import { extent } from '../numerics/reduce.ts';
import { between, evenTimes, finiteOrNull, resample, type Series } from '../numerics/series.ts';
import { smoothedSlope } from '../numerics/smoothing.ts';

export interface BrakingPair {
  leadSpeed: Series;
  ownSpeed: Series;
  /** The follower's, smoothed. */
  acceleration: Series;
  /** 1 or 0. */
  pedalPressed: Series | undefined;
  ttc: Series;
}

/** Braking that begins later than this, in s, is no reaction. */
const LONGEST_REACTION = 5;
/** A lead's hard braking is traced back to this acceleration, in m/s², or to half the threshold if that is gentler. */
const HARD_BRAKING_START = -1;
/** In s. */
const KNEE_REACH = 1.2;
const STEP = 0.01;
/** A stop has ended when the speed is this near its lowest, in m/s. */
const SETTLED = 0.05;

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/**
 * Where two straight lines fitted to the speed meet. Smoothing sees a hard stop coming by a quarter of a second, which
 * would all count as reaction time; the knee has no such bias.
 */
function kneeTime(speed: Series, { time, endTime }: Onset, maxHole: number): number {
  const grid = evenTimes(time - KNEE_REACH, Math.min(time + KNEE_REACH, endTime), STEP);
  const sampled = resample(speed, grid, maxHole);
  const times = grid.filter((_, i) => Number.isFinite(sampled[i]));
  const middle = times.reduce((sum, moment) => sum + moment, 0) / times.length;
  const centred = times.map((moment) => moment - middle);
  const withoutLine = (values: Float64Array): Float64Array => {
    const level = values.reduce((sum, value) => sum + value, 0) / values.length;
    const slope = dot(values, centred) / dot(centred, centred);
    return values.map((value, i) => value - level - slope * centred[i]);
  };
  const bend = withoutLine(sampled.filter(Number.isFinite));
  let best = { time, explained: 0 };
  for (const knee of times.subarray(1, -1)) {
    const hinge = withoutLine(times.map((moment) => Math.min(0, knee - moment)));
    const explained = dot(hinge, bend) / Math.sqrt(dot(hinge, hinge));
    if (explained > best.explained) best = { time: knee, explained };
  }
  return best.time;
}

/** (v_start² − v_end²)/(2·distance), from `from` until the speed stops falling. NaN across a hole. */
function distanceAveraged(speed: Series, from: number, to: number, maxHole: number): number {
  const speeds = resample(speed, evenTimes(from, to, STEP), maxHole);
  const lowest = extent(speeds)?.min ?? NaN;
  const end = speeds.findIndex((value) => value <= lowest + SETTLED);
  let distance = 0;
  for (let i = 0; i < end; i++) distance += ((speeds[i] + speeds[i + 1]) / 2) * STEP;
  return (speeds[0] ** 2 - speeds[end] ** 2) / (2 * distance);
}

/** Each time that the lead slows by more than `threshold` m/s², and how its follower answers. */
export function findHardBraking(pair: BrakingPair, threshold: number, settings: OnsetSettings): HardBraking[] {
  const { leadSpeed, ownSpeed, acceleration, pedalPressed } = pair;
  const { smoothing, maxHole } = settings;
  const leadAcceleration = smoothedSlope(leadSpeed, smoothing, maxHole);
  const hard = { ...settings, trigger: -threshold, start: Math.max(HARD_BRAKING_START, -threshold / 2) };
  const presses = pedalPressed ? pedalPresses(pedalPressed, settings) : [];
  const slowings = decelerations(acceleration, ownSpeed, settings);

  return decelerations(leadAcceleration, leadSpeed, hard)
    .filter((braking) => braking.startSeen)
    .map((braking): HardBraking => {
      const time = kneeTime(leadSpeed, braking, maxHole);
      const firstAfter = (onsets: Onset[], start: number): Onset | undefined =>
        onsets.find((onset) => onset.endTime > start && onset.time < time + LONGEST_REACTION);
      const answer = firstAfter(presses, time) ?? firstAfter(slowings, time);
      const begun = answer?.source === 'deceleration' ? kneeTime(ownSpeed, answer, maxHole) : answer?.time;
      const reaction = answer?.startSeen && begun !== undefined && begun > time ? begun : undefined;
      const endTime = (begun !== undefined && firstAfter(slowings, Math.max(begun, time))?.endTime) || answer?.endTime;
      return {
        time,
        leadDeceleration: -(extent(between(leadAcceleration, braking.time, braking.endTime).values)?.min ?? 0),
        reactionTime: reaction === undefined ? null : reaction - time,
        reactionFrom: reaction === undefined ? null : (answer?.source ?? null),
        meanDeceleration:
          endTime === undefined ? null : finiteOrNull(distanceAveraged(ownSpeed, reaction ?? time, endTime, maxHole)),
        minTtc: extent(between(pair.ttc, time, Math.max(braking.endTime, endTime ?? time)).values)?.min ?? null,
        lack: reaction !== undefined ? null : answer ? 'already-braking' : 'no-braking',
      };
    });
}

import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { HardBraking } from '../../contract/following.ts';
import type { KneeEvidence } from '../braking/knee.ts';
import { switchedOn, type Onset } from '../braking/onsets.ts';
import { findSlowings, kneeBefore, type Slowing } from '../braking/slowings.ts';
import { noiseOf } from '../motion/cadence.ts';
import { between, evenTimes, finiteOrNull, resample, withoutNaN, type Series } from '../numerics/series.ts';
import { smoothedSlope } from '../numerics/smoothing.ts';
import { extent } from '../numerics/statistics.ts';

export interface BrakingPair {
  leadSpeed: Series;
  ownSpeed: Series;
  /** The follower's, smoothed. */
  acceleration: Series;
  measuredNear(time: number): KneeEvidence;
  /** 1 or 0. */
  pedal: Series | undefined;
  ttc: Series;
}

/** Braking that begins later than this, in s, is no reaction. */
const LONGEST_REACTION = 5;
/** A lead's hard braking is traced back to this acceleration, in m/s², or to half the threshold if that is gentler. */
const HARD_BRAKING_START = -1;
/** In s. */
const STEP = 0.01;
/** A stop has ended when the speed is this near its lowest, in m/s. */
const SETTLED = 0.05;

/** For a car whose speed is known only through another's sensors. */
export function estimatedSpeed(speed: Series): KneeEvidence {
  const samples = withoutNaN(speed);
  return { of: 'speed', samples, noise: noiseOf(samples) };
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
  const { leadSpeed, ownSpeed, acceleration, pedal } = pair;
  const { smoothing, maxHole } = settings;
  const leadAcceleration = smoothedSlope(leadSpeed, smoothing, maxHole);
  const hard = { ...settings, trigger: -threshold, start: Math.max(HARD_BRAKING_START, -threshold / 2) };
  const presses = pedal ? switchedOn(pedal, 'pedal', settings) : [];
  const slowings = findSlowings(acceleration, ownSpeed, settings);
  const leadEvidence = estimatedSpeed(leadSpeed);
  // Smoothing sees a hard stop coming by a quarter of a second, which would all count as reaction time.
  const asOnset = ({ from, to, startSeen, hardParts: [part] }: Slowing): Onset => ({
    ...kneeBefore(part, from - smoothing, acceleration, pair.measuredNear(part.from)),
    ...{ endTime: to, source: 'deceleration', startSeen },
  });

  return findSlowings(leadAcceleration, leadSpeed, hard)
    .filter((braking) => braking.startSeen)
    .map((braking): HardBraking => {
      const { time } = kneeBefore(braking.hardParts[0], braking.from - smoothing, leadAcceleration, leadEvidence);
      const slowingAfter = (start: number): Slowing | undefined =>
        slowings.find(({ from, to }) => to > start && from < time + LONGEST_REACTION);
      const slowing = slowingAfter(time);
      const press = presses.find((one) => one.endTime > time && one.time < time + LONGEST_REACTION);
      const answer = press ?? (slowing && asOnset(slowing));
      const begun = answer?.time;
      const reaction = answer?.startSeen && begun !== undefined && begun > time ? begun : undefined;
      const endTime = (begun !== undefined && slowingAfter(Math.max(begun, time))?.to) || answer?.endTime;
      return {
        time,
        leadDeceleration: -(extent(between(leadAcceleration, braking.from, braking.to).values)?.min ?? 0),
        reactionTime: reaction === undefined ? null : reaction - time,
        reactionFrom: reaction === undefined ? null : press ? 'pedal' : 'deceleration',
        meanDeceleration:
          endTime === undefined ? null : finiteOrNull(distanceAveraged(ownSpeed, reaction ?? time, endTime, maxHole)),
        minTtc: extent(between(pair.ttc, time, Math.max(braking.to, endTime ?? time)).values)?.min ?? null,
        lack: reaction !== undefined ? null : answer ? 'already-braking' : 'no-braking',
      };
    });
}

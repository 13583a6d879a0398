// One car's motion and its lead's, estimated once from what was logged. Every analysis of them reads this.
import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { KneeEvidence } from '../braking/knee.ts';
import { between, mapValues, resample, valueAt, type Series } from '../numerics/series.ts';
import { smoothedSlope } from '../numerics/smoothing.ts';
import type { Estimate } from './fusion.ts';
import type { LeadSigns } from './lead-breaks.ts';
import { estimateLeadMotion, type LeadMotion, type LeadRate } from './lead-motion.ts';
import type { OwnMotion } from './own-motion.ts';

/** In SI; NaN for what is unknown. */
export interface MotionState {
  gap: number;
  ownSpeed: number;
  leadSpeed: number;
  /** Lead minus own: negative when closing. */
  relativeSpeed: number;
}

export interface CarMotion extends LeadMotion {
  own: OwnMotion;
  ownSpeed: Estimate;
  /** Smoothed, in m/s²: negative when slowing. NaN where no sensor tells of it. */
  acceleration: Series;
  /** The same, with a guess through holes: only for finding that there was a stop. */
  bridgedAcceleration: Series;
  at(time: number): MotionState;
  /** The standard deviations of `at`. */
  sdAt(time: number): Omit<MotionState, 'leadSpeed'>;
  /** The measurements that best show a change of own acceleration near a time. */
  measuredNear(time: number): KneeEvidence;
}

/** How far to either side of a knee, in s, a sensor must have samples to show it. */
const KNEE_REACH = 1.5;

function longestStep({ times }: Series, from: number, to: number): number {
  const edges = [from, ...between({ times, values: times }, from, to).times, to];
  return edges.reduce((longest, time, i) => Math.max(longest, time - (edges[i - 1] ?? time)), 0);
}

export function carMotion(
  own: OwnMotion,
  signs: LeadSigns,
  rate: LeadRate | undefined,
  settings: OnsetSettings,
): CarMotion {
  const lead = estimateLeadMotion(own, signs, rate, settings);
  const bridgedAcceleration = smoothedSlope(own.bridged, settings.smoothing, Infinity);
  const [speeds, felt] = [own.speed, own.accelerometer].map(
    (series) =>
      own.speed.values !== own.bridged.values &&
      series &&
      resample(series, bridgedAcceleration.times, settings.maxHole),
  );
  const acceleration = speeds
    ? mapValues(bridgedAcceleration, (value, i) =>
        Number.isNaN(speeds[i]) && (!felt || Number.isNaN(felt[i])) ? NaN : value,
      )
    : bridgedAcceleration;
  const at = (series: Series, time: number): number => valueAt(series, time, Infinity);
  const sdAt = ({ times, sds }: Estimate, time: number): number => at({ times, values: sds }, time);
  return {
    ...{ ...lead, own, ownSpeed: own.speed, acceleration, bridgedAcceleration },
    at(time) {
      const ownSpeed = at(own.speed, time);
      const relativeSpeed = rate?.of === 'lead' ? at(lead.leadSpeed, time) - ownSpeed : at(lead.relativeSpeed, time);
      return { gap: at(lead.gap, time), ownSpeed, leadSpeed: ownSpeed + relativeSpeed, relativeSpeed };
    },
    sdAt: (time) => ({
      gap: sdAt(lead.gap, time),
      ownSpeed: sdAt(own.speed, time),
      relativeSpeed: sdAt(lead.relativeSpeed, time),
    }),
    measuredNear(time) {
      const { accelerometer, measured } = own;
      const hole = (series: Series): number => longestStep(series, time - KNEE_REACH, time + KNEE_REACH);
      return accelerometer && hole(accelerometer) <= Math.max(hole(measured), KNEE_REACH / 5)
        ? { of: 'acceleration', samples: accelerometer, noise: accelerometer.scatter }
        : { of: 'speed', samples: own.guessed, noise: measured.scatter };
    },
  };
}

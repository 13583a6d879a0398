// Nakano, Marumo and Suzuki, "Assistance System to Predict Longitudinal Driving Behavior Using Predicted Driving
// Evaluation Index". Cars are 1, 2 and 3 from the front, and car 3 is the subject.
import { rootMeanSquare } from 'simple-statistics';
import type { FollowingMeasures, FollowingSettings } from '../../contract/following.ts';
import { timeToCollision } from '../braking/risk-index.ts';
import { STANDSTILL } from '../motion/standstill.ts';
import { extent, meanOrNull, sdOrNull } from '../numerics/statistics.ts';

/** On one time axis: speeds in m/s and bumper gaps in m. NaN is unknown. */
export type ThreeCars = Record<'times' | 'v1' | 'v2' | 'v3' | 'd12' | 'd23', Float64Array>;

/** THW and TTC in s, the rest in 1/s. NaN where an index has no value. */
export type Indices = Record<'thw' | 'ttc' | 'rp' | 'pre3' | 'deltaPre3', Float64Array>;

export function followingIndices({ v1, v2, v3, d12, d23 }: ThreeCars, settings: FollowingSettings): Indices {
  const { a, b, carLength, restGap, headway } = settings;
  const gap = d23.map((d) => (d > 0 ? d : NaN));
  const d13 = gap.map((d, i) => (d12[i] > 0 ? d12[i] + carLength + d : NaN));
  const pre3 = gap.map((d, i) => (a * v3[i]) / d + (2 * b * (v3[i] - v1[i])) / d13[i]);
  return {
    thw: gap.map((d, i) => (v3[i] >= STANDSTILL ? d / v3[i] : NaN)),
    ttc: gap.map((d, i) => timeToCollision(d, v2[i] - v3[i])),
    // a/THW + b/TTC, with 1/TTC signed.
    rp: gap.map((d, i) => (a * v3[i] + b * (v3[i] - v2[i])) / d),
    pre3,
    deltaPre3: pre3.map((value, i) => value - (a * v3[i]) / (restGap + headway * Math.max(0, v3[i]))),
  };
}

const known = (values: Float64Array): number[] => [...values.filter(Number.isFinite)];

/** Samples with a missing input are left out. `acceleration` is car 3's, at the same times. */
export function followingMeasures(
  cars: ThreeCars,
  acceleration: Float64Array,
  settings: FollowingSettings,
): FollowingMeasures {
  const indices = followingIndices(cars, settings);
  const [rp, pre3, accelerations] = [indices.rp, indices.pre3, acceleration].map(known);
  const zeroGap = cars.d23.filter((gap) => gap <= 0).length;
  return {
    rmsAcceleration: accelerations.length > 0 ? rootMeanSquare(accelerations) : null,
    rpMean: meanOrNull(rp),
    rpSd: sdOrNull(rp),
    pre3Mean: meanOrNull(pre3),
    minTtc: extent(indices.ttc)?.min ?? null,
    samples: {
      used: rp.length,
      missing: cars.times.length - rp.length - zeroGap,
      zeroGap,
      standstill: cars.v3.filter((speed, i) => speed < STANDSTILL && Number.isFinite(indices.rp[i])).length,
    },
  };
}

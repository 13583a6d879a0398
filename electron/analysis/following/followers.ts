import type { OnsetSettings } from '../../contract/brake-event.ts';
import { required } from '../../contract/input-error.ts';
import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { estimatedSpeed, type BrakingPair } from '../../models/following/hard-braking.ts';
import type { ThreeCars } from '../../models/following/indices.ts';
import { carMotion } from '../../models/motion/car-motion.ts';
import { leadRate } from '../../models/motion/lead-motion.ts';
import { estimateOwnMotion } from '../../models/motion/own-motion.ts';
import { resample, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { Project } from '../../store/project.ts';
import { faultWarnings } from '../motion/motion-wording.ts';
import { contradictsGap } from '../motion/plausibility.ts';
import { motionLacks, negated, readMotion } from '../motion/read-motion.ts';
import { openCars, type CarSignals } from '../roles/car-signals.ts';

/** A car as the subject of the model, with the one or two cars ahead of it. */
export interface Follower extends Omit<BrakingPair, 'ttc'> {
  seenFromAhead: boolean;
  gap: Series;
  /** The speed of the car two ahead, and the gap behind it. */
  first: { speed: Series; gap: Series } | undefined;
  warnings: Wording[];
}

const REAR_SIGN: Wording = {
  en: 'The sign of the rear relative speed contradicts the slope of the rear gap. It must be positive while the car behind gains; reverse it in the mapping.',
  ja: '後方の相対速度の符号が後方車間距離の変化と矛盾しています。後続車が近づくときに正です。割り当てで符号を反転してください。',
};

function aheadOf(car: CarSignals, settings: OnsetSettings): Follower['first'] {
  if (motionLacks(car)) return undefined;
  const { leadSpeed, gap } = readMotion(car, settings);
  return { speed: leadSpeed, gap };
}

/** The car two ahead, as channels of the follower's own log give it. */
function loggedFirst(car: CarSignals, leadSpeed: Series, settings: OnsetSettings): Follower['first'] {
  const rate = leadRate({ leadSpeed: car.series('second_lead_speed') }, settings.maxHole);
  const lead = estimateOwnMotion({ speed: leadSpeed }, settings.maxHole);
  const motion = carMotion(lead, { gap: car.series('lead_gap') }, rate, settings);
  car.warnings.push(
    ...faultWarnings('second_lead_speed', car.binding('second_lead_speed'), rate?.measured.dropped ?? []),
    ...faultWarnings('lead_gap', car.binding('lead_gap'), motion.measuredGap.dropped),
  );
  return { speed: motion.leadSpeed, gap: motion.gap };
}

function itself(car: CarSignals, lead: CarSignals | undefined, settings: OnsetSettings): Follower {
  const motion = readMotion(car, settings);
  const { gap, ownSpeed, leadSpeed, acceleration, pedal } = motion;
  const first = car.has('second_lead_speed', 'lead_gap')
    ? loggedFirst(car, leadSpeed, settings)
    : lead && aheadOf(lead, settings);
  return {
    ...{ seenFromAhead: false, gap, ownSpeed, leadSpeed, acceleration, pedal, first },
    measuredNear: (time) => motion.measuredNear(time),
    warnings: [...motion.warnings, ...car.warnings],
  };
}

/** The car behind, as `car`'s rear sensor sees it. Looking backwards it is a lead, and both cars drive in reverse. */
function behind(car: CarSignals, settings: OnsetSettings): Follower {
  const { maxHole, smoothing } = settings;
  const own = estimateOwnMotion(
    { speed: car.series('own_speed'), acceleration: car.optional('acceleration') },
    maxHole,
  );
  const backwards = { ...own, speed: { ...own.speed, ...negated(own.speed) }, steadied: negated(own.steadied) };
  const gap = car.series('rear_gap');
  const rate = leadRate({ gap, relativeSpeed: negated(car.series('rear_relative_speed')) }, maxHole);
  const motion = carMotion(backwards, { gap }, rate, settings);
  const ownSpeed = negated(motion.leadSpeed);
  const gaining = (rate?.measured.dropped ?? []).map((samples) => ({ ...samples, ...negated(samples) }));
  return {
    ...{ seenFromAhead: true, gap: motion.gap, ownSpeed, leadSpeed: own.speed, pedal: undefined },
    acceleration: smoothedSlope(ownSpeed, smoothing, maxHole),
    measuredNear: () => estimatedSpeed(ownSpeed),
    first: aheadOf(car, settings),
    warnings: [
      ...car.warnings,
      ...faultWarnings('own_speed', car.binding('own_speed'), own.measured.dropped),
      ...faultWarnings('rear_gap', car.binding('rear_gap'), motion.measuredGap.dropped),
      ...faultWarnings('rear_relative_speed', car.binding('rear_relative_speed'), gaining),
      ...(contradictsGap(motion, maxHole) ? [REAR_SIGN] : []),
    ],
  };
}

/** Every follower of the run by its number from the front, each read only when it is asked for. */
export function followersOf(project: Project, run: Run, settings: OnsetSettings): Map<number, () => Follower> {
  const cars = openCars(project, run);
  const numbered = (follower: number): CarSignals | undefined => cars.find((car) => car.follower === follower);
  const followers = new Map<number, () => Follower>();
  for (const car of cars) {
    const looksBack = car.has('rear_gap') && !numbered(car.follower + 1);
    if (!looksBack || !motionLacks(car))
      followers.set(car.follower, () => itself(car, numbered(car.follower - 1), settings));
    if (looksBack) followers.set(car.follower + 1, () => behind(car, settings));
  }
  return followers;
}

export function requireFollower(project: Project, run: Run, number: number, settings: OnsetSettings): Follower {
  const read = required(followersOf(project, run, settings).get(number), {
    en: `${run.name} has no follower ${number}.`,
    ja: `${run.name} に追従車 ${number} はありません。`,
  });
  return read();
}

/** Interpolated where the channels' times differ. */
export function threeCarsAt(
  { ownSpeed, leadSpeed, gap, first }: Follower,
  times: Float64Array,
  maxHole: number,
): ThreeCars {
  const at = (series: Series | undefined): Float64Array =>
    series ? resample(series, times, maxHole) : times.map(() => NaN);
  return { times, v1: at(first?.speed), v2: at(leadSpeed), v3: at(ownSpeed), d12: at(first?.gap), d23: at(gap) };
}

// From a car's roles to its motion estimate, with a word on everything that was left out on the way.
import type { OnsetSettings } from '../../contract/brake-event.ts';
import { InputError } from '../../contract/input-error.ts';
import type { Role } from '../../contract/roles.ts';
import type { Wording } from '../../contract/wording.ts';
import { carMotion, type CarMotion } from '../../models/motion/car-motion.ts';
import type { LeadSigns } from '../../models/motion/lead-breaks.ts';
import { leadRate, type LeadRate } from '../../models/motion/lead-motion.ts';
import type { Dropped } from '../../models/motion/measurements.ts';
import { estimateOwnMotion } from '../../models/motion/own-motion.ts';
import { isInverted, readSwitch, type Switch } from '../../models/motion/pedal.ts';
import { mapValues, plus, resample, type Series } from '../../models/numerics/series.ts';
import type { CarSignals } from '../roles/car-signals.ts';
import { antennasNeeded, gapFromPositions, hasBothPositions } from '../roles/position-gap.ts';
import { hasRadar, radarLead } from '../roles/radar-lead.ts';
import { faultWarnings, MOTION_WARNINGS } from './motion-wording.ts';
import { mappingDoubts } from './plausibility.ts';

/** What became of a role's channel, in the role's own sign and in SI, at the times that it was logged. */
export interface RoleEstimate {
  role: Role;
  /** None for a switch. */
  estimate: Series | undefined;
  dropped: Dropped[];
}

export interface Motion extends CarMotion {
  /** 1 or 0. */
  pedal: Series | undefined;
  assist: Series | undefined;
  roles: RoleEstimate[];
  /** Signs that a role has the wrong channel, unit or sign. Each puts every verdict of the car in doubt. */
  doubts: Wording[];
  /** With the doubts. */
  warnings: Wording[];
}

const usesRadar = (car: CarSignals): boolean => !car.has('gap') && hasRadar(car);

/** What must be mapped before the car's motion behind a lead can be estimated, if anything. */
export function motionLacks(car: CarSignals): Wording | undefined {
  if (usesRadar(car)) return car.has('own_speed') ? undefined : car.lacking('own_speed');
  if (!car.has('gap') && !hasBothPositions(car)) {
    return {
      en: `${car.fileNames} has no gap channel, so braking cannot be judged. Map the channel that holds the distance to the lead car to the role gap.`,
      ja: `${car.fileNames} には車間距離のチャンネルがないため、ブレーキを判定できません。先行車までの距離のチャンネルを gap に割り当ててください。`,
    };
  }
  if (!car.has('gap') && !car.antennas) return antennasNeeded(car);
  const canDerive = car.has('lead_speed', 'relative_speed') || car.has('lead_speed', 'closing_speed');
  return car.has('own_speed') || canDerive ? undefined : car.lacking('own_speed');
}

export const negated = (series: Series): Series => mapValues(series, (value) => -value);

/** NaN wherever the flag says that there is no lead, since what a sensor sends then is no fault of its own. */
function whilePresent(series: Series, present: Series | undefined): Series {
  if (!present) return series;
  const flags = resample(present, series.times, 0, 'hold');
  return mapValues(series, (value, i) => (flags[i] <= 0 ? NaN : value));
}

function loggedLead(car: CarSignals, maxHole: number): { signs: LeadSigns; rate: LeadRate | undefined } {
  const flag = car.optional('lead_present');
  // A negated flag such as "no target" is 0 with a lead, and −1 without.
  const present = flag && car.binding('lead_present')?.negate ? mapValues(flag, (value) => value + 1) : flag;
  const gap = whilePresent(car.optional('gap') ?? gapFromPositions(car, maxHole), present);
  const closing = car.has('relative_speed') ? undefined : car.optional('closing_speed');
  const relativeSpeed = closing ? negated(closing) : car.optional('relative_speed');
  const leadSpeed =
    relativeSpeed || !car.has('lead_speed') ? undefined : whilePresent(car.series('lead_speed'), present);
  return { signs: { gap, present }, rate: leadRate({ gap, relativeSpeed, leadSpeed }, maxHole) };
}

function estimate(car: CarSignals, settings: OnsetSettings): CarMotion {
  const { maxHole } = settings;
  const acceleration = car.optional('acceleration');
  if (usesRadar(car)) {
    const own = estimateOwnMotion({ speed: car.series('own_speed'), acceleration }, maxHole);
    const lead = radarLead(car, own.speed, maxHole);
    return carMotion(own, lead, leadRate(lead, maxHole), settings);
  }
  const { signs, rate } = loggedLead(car, maxHole);
  const relativeSpeed = rate?.of === 'relative' ? rate.measured : undefined;
  const speed =
    relativeSpeed && !car.has('own_speed')
      ? plus(car.series('lead_speed'), -1, relativeSpeed, maxHole)
      : car.series('own_speed');
  return carMotion(estimateOwnMotion({ speed, acceleration, relativeSpeed }, maxHole), signs, rate, settings);
}

function roleEstimates(car: CarSignals, motion: CarMotion): RoleEstimate[] {
  const { own, rate } = motion;
  const rateDropped = rate?.measured.dropped ?? [];
  const ofRate = (): RoleEstimate => {
    if (usesRadar(car)) return { role: 'radar_range_rate', estimate: undefined, dropped: rateDropped };
    if (rate?.of === 'lead') return { role: 'lead_speed', estimate: motion.leadSpeed, dropped: rateDropped };
    if (car.has('relative_speed'))
      return { role: 'relative_speed', estimate: motion.relativeSpeed, dropped: rateDropped };
    const dropped = rateDropped.map((samples) => ({ ...samples, ...negated(samples) }));
    return { role: 'closing_speed', estimate: rate && negated(motion.relativeSpeed), dropped };
  };
  return [
    { role: 'own_speed', estimate: own.speed, dropped: own.measured.dropped },
    { role: 'acceleration', estimate: motion.acceleration, dropped: (own.accelerometer ?? own.refused)?.dropped ?? [] },
    usesRadar(car)
      ? { role: 'radar_range', estimate: undefined, dropped: motion.measuredGap.dropped }
      : { role: 'gap', estimate: motion.gap, dropped: motion.measuredGap.dropped },
    ofRate(),
  ];
}

/** Throws an `InputError` that says what to map, where `motionLacks`. */
export function readMotion(car: CarSignals, settings: OnsetSettings): Motion {
  const lack = motionLacks(car);
  if (lack) throw new InputError(lack);
  const motion = estimate(car, settings);
  const roles = roleEstimates(car, motion);
  const slowing = { speed: motion.own.bridged, acceleration: motion.bridgedAcceleration };
  const remarks: Wording[] = [];
  function switchOf(role: 'brake_pedal' | 'assist_active'): Switch | undefined {
    const logged = car.optional(role);
    if (!logged) return undefined;
    const read = readSwitch(logged, car.binding(role)?.threshold, slowing);
    roles.push({ role, estimate: undefined, dropped: read.dropped });
    if (read.guessedThreshold !== undefined) remarks.push(MOTION_WARNINGS.analogue(role, read.guessedThreshold));
    if (!isInverted(read, slowing)) return read;
    remarks.push(MOTION_WARNINGS.inverted(role));
    return undefined;
  }
  const [pedal, assist] = [switchOf('brake_pedal'), switchOf('assist_active')];
  const { lag, refused, measured } = motion.own;
  if (!motion.rate) remarks.push(MOTION_WARNINGS.speedFromGap);
  if (refused) remarks.push(MOTION_WARNINGS.refusedAccelerometer);
  if (lag > 0) remarks.push(MOTION_WARNINGS.lateSpeed(lag));
  if (measured.jumps.length > 0) remarks.push(MOTION_WARNINGS.jumps(measured.jumps));
  const doubts = mappingDoubts(motion, settings.maxHole);
  const faults = roles.flatMap(({ role, dropped }) => faultWarnings(role, car.binding(role), dropped));
  return { ...motion, pedal, assist, roles, doubts, warnings: [...car.warnings, ...faults, ...remarks, ...doubts] };
}

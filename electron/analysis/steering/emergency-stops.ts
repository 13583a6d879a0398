import { brakingSettingsSchema, ONSET_PRESETS, type OnsetSettings } from '../../contract/brake-event.ts';
import type { WithId } from '../../contract/records.ts';
import type { BrakeSignal, EmergencyStop, Overlay } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { LONGEST_DEAD_TIME, type BrakeCue } from '../../contract/steering.ts';
import { findSlowings } from '../../models/braking/slowings.ts';
import { withoutHeldRepeats } from '../../models/motion/cadence.ts';
import { between, valueAt, withoutNaN, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import { identifyStroke, type StrokeFit } from '../../models/steering/preview/identify-brake.ts';
import { motionLacks, negated, readMotion } from '../motion/read-motion.ts';
import type { CarSignals } from '../roles/car-signals.ts';
import { estimate, undetermined } from './estimate.ts';
import { fitWindow, loggedSpeed } from './logged-motion.ts';

export interface FittedStop extends Omit<EmergencyStop, 'id' | 'runId'> {
  overlay: Overlay | null;
}

const DETECTION: OnsetSettings = { ...brakingSettingsSchema.parse({}).onset, ...ONSET_PRESETS.emergency };

/** In s: the smoothing of speed, and how much is fitted before and after the onset. */
const SMOOTHING = 0.5;
const BEFORE = 1;
const LONGEST_HOLD = 3;
/** The stroke counts as held while the deceleration is above this share of its peak. */
const HELD_SHARE = 0.85;
/** A pedal channel with no more levels than this is a switch, which shows no stroke. */
const SWITCH_LEVELS = 4;

/** `from` and `to` span the stroke and its hold, without the release. */
interface HardBraking {
  time: number;
  from: number;
  to: number;
  peak: number;
}

function hardBrakings(speed: Series, least: number): HardBraking[] {
  const acceleration = smoothedSlope(withoutHeldRepeats(speed), SMOOTHING, DETECTION.maxHole);
  return findSlowings(acceleration, speed, { ...DETECTION, trigger: -least }).map(({ from: time, to, hardParts }) => {
    const { times, values } = between(acceleration, time, Math.min(to, hardParts[0].from + LONGEST_HOLD));
    const peak = -Math.min(...values);
    const lastHeld = times[values.findLastIndex((value) => -value >= HELD_SHARE * peak)];
    return { time, from: Math.max(speed.times[0], time - BEFORE), to: lastHeld - SMOOTHING / 2, peak };
  });
}

interface Stroke {
  signal: BrakeSignal;
  logged: Series;
  fit: StrokeFit;
}

function strokeIn(series: Series | undefined, signal: BrakeSignal, braking: HardBraking): Stroke | null {
  const logged = series && fitWindow(series, braking.from, braking.to);
  if (!logged || (signal === 'pedal' && new Set(logged.values).size <= SWITCH_LEVELS)) return null;
  const fit = identifyStroke(logged, signal, braking.time);
  return fit && { signal, logged, fit };
}

/** From the signal nearest to the driver's foot. An accelerometer is passed over where the speed contradicts it. */
function bestStroke(car: CarSignals, speed: Series, braking: HardBraking): Stroke | null {
  const pedal = strokeIn(car.optional('brake_pedal'), 'pedal', braking);
  if (pedal) return pedal;
  const acceleration = car.optional('acceleration');
  const slowing = acceleration && between(acceleration, braking.from, braking.to);
  const measured = strokeIn(slowing && negated(slowing), 'deceleration', braking);
  const agrees = measured && Math.abs(Math.log(measured.fit.maximum / braking.peak)) < Math.log(2);
  return agrees ? measured : strokeIn(speed, 'speed', braking);
}

type Cue = NonNullable<EmergencyStop['cue']> & { uncertainty: number };

/** A flag changes somewhere between two samples. */
function channelCues(flag: Series, threshold: number): Cue[] {
  const { times, values } = withoutNaN(flag);
  const cues: Cue[] = [];
  for (let i = 1; i < times.length; i++) {
    if (values[i] <= threshold || values[i - 1] > threshold) continue;
    const uncertainty = (times[i] - times[i - 1]) / 2;
    cues.push({ time: times[i] - uncertainty, uncertainty, source: 'channel', id: null });
  }
  return cues;
}

function leadCues(car: CarSignals): Cue[] {
  if (motionLacks(car)) return [];
  const { leadSpeed, rate } = readMotion(car, DETECTION);
  if (!rate) return [];
  return hardBrakings(leadSpeed, -DETECTION.trigger).flatMap((braking) => {
    const fit = strokeIn(leadSpeed, 'speed', braking)?.fit;
    if (!fit || fit.startDoubt) return [];
    return [{ time: fit.start, uncertainty: fit.startUncertainty, source: 'lead', id: null }];
  });
}

/** Throws an `InputError` where the car's log has no speed. `typed` are its run's. */
export function fitEmergencyStops(car: CarSignals, setup: SteeringSetup, typed: WithId<BrakeCue>[]): FittedStop[] {
  const speed = loggedSpeed(car);
  const brakings = hardBrakings(speed, setup.logged.emergencyDeceleration);
  if (brakings.length === 0) return [];
  const ownTyped = typed.filter((cue) => cue.follower === car.follower);
  // A later cue in this list outranks an earlier one.
  const cues: Cue[] = [
    ...leadCues(car),
    ...(car.has('brake_cue') ? channelCues(car.series('brake_cue'), car.binding('brake_cue')?.threshold ?? 0.5) : []),
    ...ownTyped.map(({ time, id }): Cue => ({ time, id, source: 'typed', uncertainty: 0 })),
  ];

  return brakings.map((braking): FittedStop => {
    const stroke = bestStroke(car, speed, braking);
    const time = stroke?.fit.startDoubt === null ? stroke.fit.start : braking.time;
    const cue = cues.findLast((one) => one.time <= time && one.time >= time - LONGEST_DEAD_TIME);
    const seen = {
      follower: car.follower,
      time,
      speed: valueAt(speed, braking.time, Infinity),
      peakDeceleration: braking.peak,
      cue: cue ? { time: cue.time, source: cue.source, id: cue.id } : null,
    };
    if (!stroke) {
      const unknown = undetermined('too-few-samples');
      return { ...seen, signal: 'speed', deadTime: unknown, lag: unknown, explained: null, rms: null, overlay: null };
    }
    const { signal, logged, fit } = stroke;
    return {
      ...seen,
      signal,
      deadTime: cue
        ? estimate(fit.start - cue.time, Math.hypot(fit.startUncertainty, cue.uncertainty), fit.startDoubt)
        : undetermined(fit.startDoubt ?? 'no-cue'),
      lag: estimate(fit.lag, fit.lagUncertainty, fit.lagDoubt),
      explained: fit.explained,
      rms: fit.rms,
      overlay: { kind: 'stop', time: [...logged.times], logged: [...logged.values], model: [...fit.model] },
    };
  });
}

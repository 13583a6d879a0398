import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { Wording } from '../../contract/wording.ts';
import { asSwitch, isInverted, pedalThreshold, type Motion } from '../../models/braking/pedal-level.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { evenTimes, resample, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope, smoothedValue } from '../../models/numerics/smoothing.ts';
import type { CarSignals } from '../roles/car-signals.ts';
import { trackLead, type LeadTrack } from '../roles/lead-track.ts';
import { agreement } from '../roles/plausibility.ts';

export interface BrakingSignals {
  track: LeadTrack;
  /** Smoothed, in m/s²: negative when slowing. */
  acceleration: Series;
  /** 1 or 0. */
  pedalPressed: Series | undefined;
  warnings: Wording[];
}

/** An accelerometer's offset is measured against the speed over `window` s, every `step` s. */
const OFFSET = { window: 5, step: 0.1 };

/** An accelerometer also feels the road's slope, which would move an onset by seconds. Speed fills in where it is silent. */
function withoutOffset(logged: Series, fromSpeed: Series, maxHole: number): Series {
  const { times } = fromSpeed;
  const coarse = evenTimes(times[0], times[times.length - 1], OFFSET.step);
  const truth = resample(fromSpeed, coarse, maxHole);
  const errors = resample(logged, coarse, maxHole).map((value, i) => value - truth[i]);
  const offsets = resample(smoothedValue({ times: coarse, values: errors }, OFFSET.window, maxHole), times, maxHole);
  const values = resample(logged, times, maxHole).map((value, i) => value - offsets[i]);
  return { times, values: values.map((value, i) => (Number.isNaN(value) ? fromSpeed.values[i] : value)) };
}

function smoothAcceleration(car: CarSignals, speed: Series, settings: OnsetSettings, warnings: Wording[]): Series {
  const { smoothing, maxHole } = settings;
  const fromSpeed = smoothedSlope(speed, smoothing, maxHole);
  const logged = car.optional('acceleration');
  if (!logged) return fromSpeed;
  const smoothed = smoothedValue(logged, smoothing, maxHole);
  const fit = agreement(fromSpeed, smoothed, maxHole);
  if (fit && fit.correlation > 0.7 && fit.ratio > 0.67 && fit.ratio < 1.5)
    return withoutOffset(smoothed, fromSpeed, maxHole);
  if (fit || (extent(fromSpeed.values)?.min ?? 0) <= settings.trigger) {
    warnings.push({
      en: 'The acceleration channel does not agree with the change in own speed, so the speed was used. Check its sign and unit.',
      ja: '加速度のチャンネルが自車速度の変化と一致しないため、速度から求めました。符号と単位を確認してください。',
    });
  }
  return fromSpeed;
}

function pressedAbove({ times, values }: Series, threshold: number): Series {
  return { times, values: values.map((value) => (Number.isNaN(value) ? NaN : Number(value > threshold))) };
}

function readPedal(car: CarSignals, motion: Motion, warnings: Wording[]): Series | undefined {
  const pedal = car.optional('brake_pedal');
  if (!pedal) return undefined;
  const given = car.binding('brake_pedal')?.threshold;
  let pressed = given === undefined ? asSwitch(pedal, motion.speed.times[0]) : pressedAbove(pedal, given);
  if (!pressed) {
    const threshold = pedalThreshold(pedal, motion);
    const shown = Number(threshold.toPrecision(3));
    warnings.push({
      en: `The brake pedal is not a 0/1 flag. It counts as pressed above ${shown}; set a threshold in the mapping to change that.`,
      ja: `ブレーキペダルが 0/1 の信号ではありません。${shown} を超えたときを踏み込みとしました。割り当てでしきい値を変更できます。`,
    });
    pressed = pressedAbove(pedal, threshold);
  }
  if (!isInverted(pressed, motion)) return pressed;
  warnings.push({
    en: 'The car brakes while the pedal channel is off, and not while it is on, so the channel was not used. If it means "released", reverse its sign in the mapping.',
    ja: 'ペダルのチャンネルがオフの間に減速し、オンの間は減速していないため、このチャンネルは使いませんでした。「解放」を表す信号であれば、割り当てで符号を反転してください。',
  });
  return undefined;
}

export function brakingSignals(car: CarSignals, settings: OnsetSettings): BrakingSignals {
  const warnings: Wording[] = [];
  const track = trackLead(car, settings);
  if (track.speedFromGap) {
    warnings.push({
      en: 'No channel gives the relative or lead speed, so it was taken from the smoothed slope of the gap.',
      ja: '相対速度と先行車速度のチャンネルがないため、車間距離の平滑化した変化率から求めました。',
    });
  }
  const acceleration = smoothAcceleration(car, track.ownSpeed, settings, warnings);
  const pedalPressed = readPedal(car, { speed: track.ownSpeed, acceleration, maxHole: settings.maxHole }, warnings);
  return { track, acceleration, pedalPressed, warnings: [...car.warnings, ...warnings] };
}

import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { Wording } from '../../contract/wording.ts';
import { extent } from '../../models/numerics/reduce.ts';
import type { Series } from '../../models/numerics/series.ts';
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

/** An analogue pedal is pressed above its rest by this share of its travel, and by this many times its noise. */
const PEDAL_TRAVEL_SHARE = 0.05;
const PEDAL_NOISE_MULTIPLE = 8;

function smoothAcceleration(car: CarSignals, speed: Series, settings: OnsetSettings, warnings: Wording[]): Series {
  const { smoothing, maxHole } = settings;
  const fromSpeed = smoothedSlope(speed, smoothing, maxHole);
  const logged = car.optional('acceleration');
  if (!logged) return fromSpeed;
  const smoothed = smoothedValue(logged, smoothing, maxHole);
  const fit = agreement(fromSpeed, smoothed, maxHole);
  if (fit && fit.correlation > 0.7 && fit.ratio > 0.67 && fit.ratio < 1.5) return smoothed;
  if (fit || (extent(fromSpeed.values)?.min ?? 0) <= settings.trigger) {
    warnings.push({
      en: 'The acceleration channel does not agree with the change in own speed, so the speed was used. Check its sign and unit.',
      ja: '加速度のチャンネルが自車速度の変化と一致しないため、速度から求めました。符号と単位を確認してください。',
    });
  }
  return fromSpeed;
}

function pedalThreshold(pedal: Series, warnings: Wording[]): number {
  const values = pedal.values.filter(Number.isFinite);
  if (values.every((value) => value === 0 || value === 1)) return 0.5;
  const steps = values.subarray(1).map((value, i) => Math.abs(value - values[i]));
  const noise = steps.sort()[steps.length >> 1] ?? 0;
  const rest = values.sort()[Math.floor(values.length / 10)];
  const travel = values[values.length - 1] - rest;
  const threshold = rest + Math.max(PEDAL_TRAVEL_SHARE * travel, PEDAL_NOISE_MULTIPLE * noise);
  const shown = Number(threshold.toPrecision(3));
  warnings.push({
    en: `The brake pedal is not a 0/1 flag. It counts as pressed above ${shown}; set a threshold in the mapping to change that.`,
    ja: `ブレーキペダルが 0/1 の信号ではありません。${shown} を超えたときを踏み込みとしました。割り当てでしきい値を変更できます。`,
  });
  return threshold;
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
  const pedal = car.optional('brake_pedal');
  const threshold = pedal ? (car.binding('brake_pedal')?.threshold ?? pedalThreshold(pedal, warnings)) : 0;
  const pedalPressed = pedal && {
    times: pedal.times,
    values: pedal.values.map((value) => (Number.isNaN(value) ? NaN : Number(value > threshold))),
  };
  return { track, acceleration, pedalPressed, warnings: [...car.warnings, ...warnings] };
}

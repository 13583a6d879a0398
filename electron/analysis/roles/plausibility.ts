import type { Wording } from '../../contract/wording.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { resample, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { LeadTrack } from './lead-track.ts';

/** 360 km/h, in m/s. */
const TOP_SPEED = 100;
/** Beyond any range sensor, in m. */
const LONGEST_GAP = 1000;
/** Long enough for a gap logged in whole metres to show its slope, in s. */
const SLOPE_WINDOW = 2;
/** The least correlation at which two series are taken to describe the same motion. */
const CLEAR_CORRELATION = 0.6;

/** How `other` follows `reference`, by a line through the origin. Undefined where they barely move or overlap. */
export function agreement(
  reference: Series,
  other: Series,
  maxHole: number,
): { correlation: number; ratio: number } | undefined {
  const values = resample(other, reference.times, maxHole);
  let [count, cross, referenceSquares, otherSquares] = [0, 0, 0, 0];
  reference.values.forEach((x, i) => {
    if (!Number.isFinite(x + values[i])) return;
    count++;
    cross += x * values[i];
    referenceSquares += x * x;
    otherSquares += values[i] ** 2;
  });
  if (count < 10 || referenceSquares / count < 0.01 || otherSquares === 0) return undefined;
  return { correlation: cross / Math.sqrt(referenceSquares * otherSquares), ratio: cross / referenceSquares };
}

/** Signs that a role has the wrong channel, unit or sign. Each puts every verdict of the car in doubt. */
export function mappingDoubts(track: LeadTrack, maxHole: number): Wording[] {
  const doubts: Wording[] = [];
  const fastest = extent(track.ownSpeed.values)?.max ?? 0;
  if (fastest > TOP_SPEED) {
    const kmh = (fastest * 3.6).toFixed(0);
    doubts.push({
      en: `Own speed reaches ${kmh} km/h. Check its channel and unit.`,
      ja: `自車速度が ${kmh} km/h に達しています。チャンネルと単位を確認してください。`,
    });
  }
  const gaps = extent(track.gap.values);
  if (!gaps) {
    doubts.push({
      en: 'The gap channel never has a lead car.',
      ja: '車間距離のチャンネルに先行車の値が一度もありません。',
    });
  } else if (gaps.min === gaps.max) {
    doubts.push({
      en: `The gap is ${gaps.max.toFixed(2)} m throughout. Check that it is the right channel.`,
      ja: `車間距離が終始 ${gaps.max.toFixed(2)} m のままです。正しいチャンネルか確認してください。`,
    });
  } else if (gaps.min > LONGEST_GAP) {
    doubts.push({
      en: `The gap is never below ${gaps.min.toFixed(0)} m. Check its channel and unit.`,
      ja: `車間距離が常に ${gaps.min.toFixed(0)} m 以上です。チャンネルと単位を確認してください。`,
    });
  }

  const fit = track.speedFromGap
    ? undefined
    : agreement(smoothedSlope(track.gap, SLOPE_WINDOW, maxHole), track.relativeSpeed, maxHole);
  if (fit && fit.correlation < -CLEAR_CORRELATION && fit.ratio < -0.4) {
    doubts.push({
      en: 'The sign of the relative speed contradicts the slope of the gap. It must be negative when closing; if the channel is positive then, map it to closing_speed (or the reverse).',
      ja: '相対速度の符号が車間距離の変化と矛盾しています。相対速度は接近時に負です。接近時に正となるチャンネルは closing_speed に割り当ててください（逆も同様）。',
    });
  } else if (fit && Math.abs(fit.correlation) > CLEAR_CORRELATION && (fit.ratio > 2 || fit.ratio < 0.4)) {
    const ratio = fit.ratio.toPrecision(2);
    doubts.push({
      en: `The relative speed is ${ratio} times the slope of the gap. Check the units of both, and that the sensor held its lead.`,
      ja: `相対速度が車間距離の変化率の ${ratio} 倍です。両方の単位と、センサーが先行車を捉え続けていたかを確認してください。`,
    });
  }
  return doubts;
}

import { fixed } from '../../contract/format-number.ts';
import { when, type Wording } from '../../contract/wording.ts';
import type { CarMotion } from '../../models/motion/car-motion.ts';
import {
  between,
  joinStretches,
  mapValues,
  resample,
  spanOf,
  typicalStep,
  unbrokenStretches,
  type Series,
} from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import { extent } from '../../models/numerics/statistics.ts';

/** In m/s. A faster car is less likely than km/h taken for m/s. */
const TOP_SPEED = 250 / 3.6;
/** Beyond any range sensor, in m. */
const LONGEST_GAP = 1000;
/** Long enough for a gap logged in whole metres to show its slope, in s. */
const SLOPE_WINDOW = 2;
/** The least correlation at which two series are taken to describe the same motion. */
const CLEAR_CORRELATION = 0.6;
/** Where they correlate this well, their sizes can be compared finely enough to tell mph from km/h. */
const CLOSE_CORRELATION = 0.95;
/** A relative speed that is this far, in m/s, from the gap's slope for most of a log describes something else. */
const FAR_APART = 2;
/** Rows that share times this far apart, in s, cannot be told apart finely enough for a verdict. */
const COARSE_CLOCK = 0.5;

/** How `other` follows `reference`, by a line through the origin. Undefined where they barely move or overlap. */
function agreement(
  reference: Series,
  other: Series,
  maxHole: number,
): { correlation: number; ratio: number } | undefined {
  const values = resample(other, reference.times, maxHole);
  let [count, cross, referenceSquares, otherSquares] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const x = reference.values[i];
    if (!Number.isFinite(x + values[i])) continue;
    count++;
    cross += x * values[i];
    referenceSquares += x * x;
    otherSquares += values[i] ** 2;
  }
  if (count < 10 || referenceSquares / count < 0.01 || otherSquares === 0) return undefined;
  return { correlation: cross / Math.sqrt(referenceSquares * otherSquares), ratio: cross / referenceSquares };
}

/** Signs that a role has the wrong channel, unit or sign. Each puts every verdict of the car in doubt. */
export function mappingDoubts(motion: CarMotion, maxHole: number): Wording[] {
  const fastest = extent(motion.own.measured.values)?.max ?? 0;
  const kmh = (fastest * 3.6).toFixed(0);
  const doubts = when(fastest > TOP_SPEED, {
    en: `Own speed reaches ${kmh} km/h. Check its channel and unit.`,
    ja: `自車速度が ${kmh} km/h に達しています。チャンネルと単位を確認してください。`,
  });
  const gaps = extent(motion.measuredGap.values);
  if (!gaps) {
    doubts.push({
      en: 'The gap channel never has a lead car.',
      ja: '車間距離のチャンネルに先行車の値が一度もありません。',
    });
  } else if (gaps.min === gaps.max) {
    doubts.push({
      en: `The gap is ${fixed(gaps.max, 2)} m throughout. Check that it is the right channel.`,
      ja: `車間距離が終始 ${fixed(gaps.max, 2)} m のままです。正しいチャンネルか確認してください。`,
    });
  } else if (gaps.min > LONGEST_GAP) {
    doubts.push({
      en: `The gap is never below ${gaps.min.toFixed(0)} m. Check its channel and unit.`,
      ja: `車間距離が常に ${gaps.min.toFixed(0)} m 以上です。チャンネルと単位を確認してください。`,
    });
  }

  return [...doubts, ...clockDoubts(motion.measuredGap), ...relativeSpeedDoubts(motion, maxHole)];
}

function clockDoubts({ times, values }: Series): Wording[] {
  let shared = 0;
  for (let i = 1; i < times.length; i++) if (times[i] === times[i - 1] && values[i] !== values[i - 1]) shared++;
  const ticks = shared > times.length / 10 ? times.filter((time, i) => time !== times[i - 1]) : undefined;
  const step = ticks ? Number(typicalStep(ticks).toPrecision(2)) : 0;
  return [
    ...when(ticks?.length === 1, {
      en: 'Every row has the same time, so stops cannot be told apart. Use the logger’s own file: a spreadsheet may have rounded the times.',
      ja: 'すべての行が同じ時刻のため、ブレーキを区別できません。表計算ソフトが時刻を丸めた可能性があるので、ロガーの元のファイルを使ってください。',
    }),
    ...when(step >= COARSE_CLOCK, {
      en: `Time is logged in steps of ${step} s, with several rows to a step, so onsets are only that exact. Use a finer time column if there is one.`,
      ja: `時刻が ${step} 秒刻みで、同じ時刻に複数の行があります。ブレーキ開始の精度もその程度になります。より細かい時刻の列があれば指定してください。`,
    }),
  ];
}

function isMostlyApart(one: Float64Array, other: Float64Array): boolean {
  let balance = 0;
  for (let i = 0; i < one.length; i++) {
    const difference = Math.abs(one[i] - other[i]);
    if (difference > FAR_APART) balance++;
    else if (difference <= FAR_APART) balance--;
  }
  return balance > 0;
}

/** The gap as it was measured, within each stretch of one lead: the estimate already leans on the relative speed. */
function unfusedGap({ gap, measuredGap }: CarMotion): Series {
  const stretches = unbrokenStretches(gap, Infinity).map(spanOf);
  const measured = joinStretches(stretches.map(({ from, to }) => between(measuredGap, from, to)));
  return mapValues(measured, (value) => (value > 0 ? value : NaN));
}

const isReversed = (fit: ReturnType<typeof agreement>): boolean =>
  fit !== undefined && fit.correlation < -CLEAR_CORRELATION && fit.ratio < -0.4;

/** Whether the relative speed has the opposite sign to the gap's slope. */
export function contradictsGap(motion: CarMotion, maxHole: number): boolean {
  const slope = smoothedSlope(unfusedGap(motion), SLOPE_WINDOW, maxHole);
  return motion.measuredRelative !== undefined && isReversed(agreement(slope, motion.measuredRelative, maxHole));
}

function relativeSpeedDoubts(motion: CarMotion, maxHole: number): Wording[] {
  const relativeSpeed = motion.measuredRelative;
  if (!relativeSpeed) return [];
  const doubts: Wording[] = [];
  const slope = smoothedSlope(unfusedGap(motion), SLOPE_WINDOW, maxHole);
  const fit = agreement(slope, relativeSpeed, maxHole);
  const farApart = isMostlyApart(slope.values, resample(relativeSpeed, slope.times, maxHole));
  const [least, most] = fit && fit.correlation > CLOSE_CORRELATION ? [0.7, 1.4] : [0.4, 2];
  if (isReversed(fit)) {
    doubts.push({
      en: 'The sign of the relative speed contradicts the slope of the gap. It must be negative when closing; if the channel is positive then, map it to closing_speed (or the reverse).',
      ja: '相対速度の符号が車間距離の変化と矛盾しています。相対速度は接近時に負です。接近時に正となるチャンネルは closing_speed に割り当ててください（逆も同様）。',
    });
  } else if (fit && Math.abs(fit.correlation) > CLEAR_CORRELATION && (fit.ratio > most || fit.ratio < least)) {
    const ratio = fit.ratio.toPrecision(2);
    doubts.push({
      en: `The relative speed is ${ratio} times the slope of the gap. Check the units of both, and that the sensor held its lead.`,
      ja: `相対速度が車間距離の変化率の ${ratio} 倍です。両方の単位と、センサーが先行車を捉え続けていたかを確認してください。`,
    });
  } else if (farApart) {
    doubts.push({
      en: `The relative speed is more than ${FAR_APART} m/s from the slope of the gap for most of the log. Check the channels and units of the speeds, and the unit of time.`,
      ja: `ログの大半で、相対速度と車間距離の変化率が ${FAR_APART} m/s 以上食い違っています。速度のチャンネルと単位、時刻の単位を確認してください。`,
    });
  }
  return doubts;
}

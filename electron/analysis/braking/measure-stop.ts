import type { MeasuredStop, OnsetSettings } from '../../contract/brake-event.ts';
import type { Wording } from '../../contract/wording.ts';
import type { LeadBreak } from '../../models/braking/lead-breaks.ts';
import { timeToCollision } from '../../models/braking/risk-index.ts';
import { STANDSTILL } from '../../models/braking/standstill.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { between, finiteOrNull, indexAtOrBefore, resample } from '../../models/numerics/series.ts';
import type { LeadTrack } from '../roles/lead-track.ts';
import type { BrakingSignals } from './braking-signals.ts';
import type { EditedOnset } from './edit-onsets.ts';
import { measureProfile } from './stop-profile.ts';

/** A lead gained or lost this near the onset, in s, may not be the car that the driver braked for. */
const NEAR_ONSET = 1;
/** A press that may be this much older than its first sample, in s, can be a few tenths of a dB off. */
const UNSAMPLED = 0.3;
/** A hole in the speed of this `length`, which begins within `reach` of an onset, hides where slowing began. In s. */
const SPEED_HOLE = { length: 0.6, reach: 0.5 };
/** A lead slower than this, in m/s, is coming the other way. */
const ONCOMING = -2;
/** A gap that stays put for this long, in s, while the speeds say that it moved by this much, in m, is no measurement. */
const FROZEN = { seconds: 2, metres: 4 };

const BREAK_REASONS: Record<LeadBreak['cause'], Wording> = {
  'no-lead': { en: 'There was no lead car at the onset.', ja: 'ブレーキ開始時に先行車がありません。' },
  'lead-change': { en: 'The lead car changed at the onset.', ja: 'ブレーキ開始時に先行車が入れ替わっています。' },
};

function whyNotJudged(onset: EditedOnset, track: LeadTrack, maxHole: number): Wording | null {
  if (!onset.startSeen) {
    return {
      en: 'Braking was already under way where the log begins or resumes, so its onset is unknown.',
      ja: 'ログの開始時点または欠落の直後ですでに減速中のため、ブレーキ開始時刻が不明です。',
    };
  }
  const { gap, ownSpeed, relativeSpeed } = track.at(onset.time);
  if (Number.isNaN(gap + ownSpeed + relativeSpeed)) {
    const around = track.breaks.filter(({ from, to }) => from < onset.time && onset.time < to);
    const cause = around.find((leadBreak) => leadBreak.cause === 'no-lead') ?? around.at(0);
    if (cause) return BREAK_REASONS[cause.cause];
    const [en, ja] = Number.isNaN(ownSpeed)
      ? ['own speed', '自車速度']
      : Number.isNaN(gap)
        ? ['gap', '車間距離']
        : ['lead’s speed', '先行車の速度'];
    return {
      en: `The ${en} has no usable samples around the onset; holes longer than ${maxHole} s are not interpolated.`,
      ja: `ブレーキ開始の前後に${ja}の有効なサンプルがありません（${maxHole} 秒を超える欠落は補間しません）。`,
    };
  }
  if (gap <= 0)
    return { en: 'The gap is zero or negative at the onset.', ja: 'ブレーキ開始時の車間距離が 0 以下です。' };
  return ownSpeed < STANDSTILL ? { en: 'The car was not moving forward.', ja: '車両が前進していません。' } : null;
}

function longestStep(times: Float64Array, from: number, to: number): number {
  let longest = 0;
  for (let i = Math.max(0, indexAtOrBefore(times, from)); i + 1 < times.length && times[i] < to; i++) {
    longest = Math.max(longest, times[i + 1] - times[i]);
  }
  return longest;
}

function cautionsFor(onset: EditedOnset, track: LeadTrack): Wording[] {
  const cautions: Wording[] = [];
  if (track.breaks.some(({ from, to }) => from < onset.time + NEAR_ONSET && to > onset.time - NEAR_ONSET)) {
    cautions.push({
      en: `The lead car was found, lost or changed within ${NEAR_ONSET} s of the onset.`,
      ja: `ブレーキ開始の前後 ${NEAR_ONSET} 秒以内に、先行車の検出・消失・入れ替わりがあります。`,
    });
  }
  const gaps = extent(between(track.gap, onset.time, onset.time + FROZEN.seconds).values);
  const { relativeSpeed } = track.at(onset.time + FROZEN.seconds / 2);
  const wholeStop = between(track.gap, onset.time, onset.endTime).values;
  const frozenThroughout = wholeStop.length > 10 && wholeStop.every((gap) => gap === wholeStop[0]);
  if (frozenThroughout || (gaps && gaps.min === gaps.max && Math.abs(relativeSpeed) * FROZEN.seconds > FROZEN.metres)) {
    cautions.push({
      en: 'The gap does not change after the onset. If that value means "no lead", add it to the mapping’s codes.',
      ja: 'ブレーキ開始後に車間距離が変化していません。その値が「先行車なし」を表す場合は、割り当てのコードに追加してください。',
    });
  }
  if (onset.source === 'pedal' && onset.unsampled !== undefined && onset.unsampled > UNSAMPLED) {
    const seconds = onset.unsampled.toFixed(1);
    cautions.push({
      en: `The pedal has no sample in the ${seconds} s before the onset, so it may have been pressed that much earlier.`,
      ja: `ブレーキ開始前の ${seconds} 秒間にペダルのサンプルがないため、その分だけ早く踏まれていた可能性があります。`,
    });
  }
  const hole = longestStep(track.ownSpeed.times, onset.time, onset.time + SPEED_HOLE.reach);
  if (onset.source === 'deceleration' && hole > SPEED_HOLE.length) {
    cautions.push({
      en: `Own speed has no sample for ${hole.toFixed(1)} s at the onset, so braking may have begun that much later.`,
      ja: `ブレーキ開始付近の ${hole.toFixed(1)} 秒間に自車速度のサンプルがないため、実際の開始はその分だけ遅い可能性があります。`,
    });
  }
  if (track.at(onset.time).leadSpeed < ONCOMING) {
    cautions.push({
      en: 'The lead is moving towards the car. Unless it was oncoming, check the units of the speeds.',
      ja: '先行車が自車に向かって進んでいます。対向車でなければ、速度の単位を確認してください。',
    });
  }
  if (onset.takeOverTime !== undefined) {
    const delay = (onset.takeOverTime - onset.time).toFixed(1);
    cautions.push({
      en: `The car began to slow without the pedal, which was pressed ${delay} s later.`,
      ja: `ペダル操作なしで減速が始まり、${delay} 秒後にペダルが踏まれました。`,
    });
  }
  return cautions;
}

/** The least TTC from the onset to the end of the stop, for as long as the lead stays the same car. */
function leastTtc(onset: EditedOnset, track: LeadTrack, maxHole: number): number | null {
  const { gap, relativeSpeed } = track.at(onset.time);
  const during = between(track.gap, onset.time, onset.endTime);
  const speeds = resample(track.relativeSpeed, during.times, maxHole);
  const ttcs = [timeToCollision(gap, relativeSpeed)];
  for (let i = 0; i < speeds.length && !Number.isNaN(during.values[i]); i++) {
    ttcs.push(timeToCollision(during.values[i], speeds[i]));
  }
  return extent(ttcs)?.min ?? null;
}

export function measureStop(
  follower: number,
  onset: EditedOnset,
  signals: BrakingSignals,
  settings: OnsetSettings,
): MeasuredStop {
  const { track, acceleration, pedalPressed } = signals;
  const { time, anchorTime, endTime, source, detected, editId, excluded } = onset;
  const at = track.at(time);
  const reason = whyNotJudged(onset, track, settings.maxHole);
  // A tap of the pedal can fall between two smoothed samples, so the sample before it counts too.
  const from = acceleration.times[indexAtOrBefore(acceleration.times, time)] ?? time;
  const hardest = extent(between(acceleration, from, endTime).values)?.min;
  const pressed = pedalPressed !== undefined && between(pedalPressed, time, endTime).values.includes(1);
  return {
    follower,
    time,
    anchorTime,
    endTime,
    source,
    byPedal: source === 'manual' ? pressed : source === 'pedal',
    detected,
    editId,
    excluded,
    gap: finiteOrNull(at.gap),
    ownSpeed: finiteOrNull(at.ownSpeed),
    leadSpeed: finiteOrNull(at.leadSpeed),
    relativeSpeed: finiteOrNull(at.relativeSpeed),
    peakDeceleration: hardest === undefined ? null : Math.max(0, -hardest),
    minTtc: at.gap > 0 ? leastTtc(onset, track, settings.maxHole) : null,
    ...measureProfile(onset, signals, settings, reason === null),
    reason,
    cautions: reason ? [] : cautionsFor(onset, track),
  };
}

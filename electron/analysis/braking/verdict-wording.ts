import { fixed } from '../../contract/format-number.ts';
import type { Wording } from '../../contract/wording.ts';

/** Why a stop is not judged. */
export const REASONS = {
  underWay: {
    en: 'Braking was already under way where the log begins or resumes, so its onset is unknown.',
    ja: 'ログの開始時点または欠落の直後ですでに減速中のため、ブレーキ開始時刻が不明です。',
  },
  'no-lead': { en: 'There was no lead car at the onset.', ja: 'ブレーキ開始時に先行車がありません。' },
  'lead-change': { en: 'The lead car changed at the onset.', ja: 'ブレーキ開始時に先行車が入れ替わっています。' },
  hole: (signal: 'ownSpeed' | 'gap', maxHole: number): Wording => ({
    en: `The ${signal === 'gap' ? 'gap' : 'own speed'} has no usable samples around the onset; holes longer than ${maxHole} s are not interpolated.`,
    ja: `ブレーキ開始の前後に${signal === 'gap' ? '車間距離' : '自車速度'}の有効なサンプルがありません（${maxHole} 秒を超える欠落は補間しません）。`,
  }),
  noGap: { en: 'The gap is zero or negative at the onset.', ja: 'ブレーキ開始時の車間距離が 0 以下です。' },
  atRest: { en: 'The car was not moving forward.', ja: '車両が前進していません。' },
};

/** Why a verdict is not sure. */
export const DOUBTS = {
  interval: (low: number, high: number): Wording => ({
    en: `φ may be anywhere from ${fixed(low, 2)} to ${fixed(high, 2)} dB, which is more than one verdict.`,
    ja: `φ は ${fixed(low, 2)}〜${fixed(high, 2)} dB の範囲にあり、判定が一つに定まりません。`,
  }),
  barelyClosing: {
    en: 'The relative speed is too near 0 to tell whether the car was closing.',
    ja: '相対速度が 0 に近く、接近中だったかどうか判別できません。',
  },
  bite: (delay: number, phi: number | null): Wording => ({
    en: `The verdict differs where the brakes bite, ${delay.toFixed(1)} s after the press: ${phi === null ? 'the car is not closing' : `φ is ${fixed(phi, 2)} dB`} there.`,
    ja: `ブレーキが効き始める踏み込みの ${delay.toFixed(1)} 秒後では判定が異なります（${phi === null ? '非接近' : `φ = ${fixed(phi, 2)} dB`}）。`,
  }),
  otherLead: (seconds: number): Wording => ({
    en: `The lead car was found, lost or changed within ${seconds} s of the onset.`,
    ja: `ブレーキ開始の前後 ${seconds} 秒以内に、先行車の検出・消失・入れ替わりがあります。`,
  }),
  unmeasured: (earliest: number, latest: number): Wording => ({
    en: `Braking may have begun at any time from ${fixed(earliest, 1)} to ${fixed(latest, 1)} s, and the motion is not known throughout.`,
    ja: `ブレーキ開始は ${fixed(earliest, 1)}〜${fixed(latest, 1)} 秒のいずれかですが、その間の運動に不明な部分があります。`,
  }),
  oncoming: {
    en: 'The lead is moving towards the car. Unless it was oncoming, check the units of the speeds.',
    ja: '先行車が自車に向かって進んでいます。対向車でなければ、速度の単位を確認してください。',
  },
  beyondTyres: (deceleration: number): Wording => ({
    en: `The speed falls at ${deceleration.toFixed(1)} m/s², which is more than tyres give: an impact, a locked wheel or a wrong unit. No peak is given.`,
    ja: `速度が ${deceleration.toFixed(1)} m/s² で低下しており、タイヤの限界を超えます。衝突、車輪のロック、または単位の誤りです。最大減速度は示しません。`,
  }),
};

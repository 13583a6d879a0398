import type { BrakeEvent, Outcome } from './brake-event.ts';
import { columnsOf, RUN_COLUMNS } from './columns.ts';
import type { Verdict } from './judgment.ts';
import { TERMS } from './terms.ts';
import { words, type Wording } from './wording.ts';

export const VERDICTS: Record<Verdict, Wording> = {
  late: words('Late', '遅い'),
  'on-line': words('On the line', '判定線上'),
  early: words('Early', '早い'),
  'not-closing': words('Not closing', '接近なし'),
  'not-judged': words('Not judged', '判定なし'),
};

export const OUTCOMES: Record<Outcome, Wording> = {
  contact: words('Contact', '接触'),
  'close-call': words('Close call', 'ニアミス'),
  clear: words('Clear', '接触なし'),
  unknown: words('Unknown', '不明'),
};

const { pedal, deceleration, assist } = TERMS;
export const SOURCES = { pedal, deceleration, assist, manual: words('By hand', '手動') };

const PHI = { unit: 'dB', digits: 2, signed: true };
const GAP = { unit: 'm', digits: 1 };
const SPEED = { unit: 'm/s', digits: 1 };
const MOMENT = { unit: 's', digits: 2 };

export const STOP_MEASURES = columnsOf<BrakeEvent>()({
  follower: { label: TERMS.car, digits: 0 },
  time: { label: TERMS.time, ...MOMENT },
  source: { label: words('Source', '検出元'), names: SOURCES },
  verdict: {
    label: TERMS.verdict,
    means: words(
      'When braking began, against the line. A question mark means unsure.',
      '判定線に対するブレーキ開始のタイミング。「？」は不確かな判定です。',
    ),
    names: VERDICTS,
  },
  excluded: { label: TERMS.excluded },
  phi: {
    label: words('φ'),
    means: words('Height above the judgment line: positive is later.', '判定線からの高さ。正は遅いブレーキです。'),
    ...PHI,
  },
  margin: {
    label: words('Margin', '余裕'),
    means: words(
      'The gap less the line’s gap at the same speeds: negative is closer.',
      '車間距離と、同じ速度での判定線の距離との差。負は線より近い位置です。',
    ),
    ...GAP,
    signed: true,
  },
  gap: { label: words('Gap', '車間距離'), means: words('The gap at the onset.', 'ブレーキ開始時の車間距離。'), ...GAP },
  ownSpeed: { label: TERMS.own, ...SPEED },
  leadSpeed: { label: TERMS.lead, ...SPEED },
  relativeSpeed: { label: words('Relative speed', '相対速度'), ...SPEED },
  kdb: { label: words('KdB'), unit: 'dB', digits: 2 },
  kdbC: { label: words('KdB_c'), unit: 'dB', digits: 2 },
  peakDeceleration: {
    label: words('Peak', '最大減速'),
    means: words('The hardest smoothed deceleration of the stop.', '平滑化した減速度の最大値。'),
    unit: 'm/s2',
    digits: 2,
  },
  minTtc: {
    label: TERMS.minTtc,
    means: words('Time to collision if neither car changed speed.', '両車が速度を保った場合の衝突までの時間。'),
    unit: 's',
    digits: 1,
  },
  peakJerk: {
    label: words('Peak jerk', '最大ジャーク'),
    means: words('The fastest change of the smoothed deceleration.', '平滑化した減速度の変化率の最大値。'),
    unit: 'm/s3',
    digits: 2,
  },
  finalGap: {
    label: words('Final gap', '最終車間'),
    means: words('The gap where the closing, or the braking, ends.', '接近または制動が終わった時点の車間距離。'),
    ...GAP,
  },
  tangentRmsDb: {
    label: words('Off the tangent', '接線からのずれ'),
    means: words(
      'RMS distance of KdB from the onset’s tangent, up to the peak.',
      'ピークまでの、開始時の接線からの KdB のずれ（RMS）。',
    ),
    unit: 'dB',
    digits: 2,
    exportAs: 'tangent_rms',
  },
  predictedPeak: {
    label: words('Expert’s peak', '熟練者のピーク'),
    means: words(
      'The peak deceleration that the profile predicts from the onset.',
      '開始点からプロファイルが予測する最大減速度。',
    ),
    unit: 'm/s2',
    digits: 2,
  },
  peakRatio: {
    label: words('Peak ÷ expert’s', 'ピーク比'),
    means: words('Above 100 % is harder than the expert.', '100 % を超えると熟練者より強いブレーキです。'),
    unit: 'share',
    digits: 0,
    exportAs: null,
    value: ({ peakDeceleration: peak, predictedPeak: expert }) => (peak !== null && expert ? peak / expert : null),
  },
  predictedFinalGap: {
    label: words('Expert’s final gap', '熟練者の最終車間'),
    means: words('The gap that the profile would leave.', 'プロファイルどおりに減速した場合に残る車間距離。'),
    ...GAP,
  },
  profileNote: { label: words('Note', '注記') },
  reason: { label: words('Why not judged', '判定しない理由') },
  cautions: { label: words('Why unsure', '不確かな理由') },
});

/** How sure its verdict is, how it ended, and its bite. */
export const STOP_CERTAINTY = columnsOf<BrakeEvent>()({
  phiLow: { label: words('φ low', 'φ 下限'), ...PHI },
  phiHigh: { label: words('φ high', 'φ 上限'), ...PHI },
  sure: { label: words('Sure', '確か') },
  extrapolated: {
    label: words('Extrapolated', '外挿'),
    means: words(
      'The speeds lie outside those that the line was fitted on. That is no doubt about the log.',
      '判定線の推定に使われた速度の範囲外です。ログへの疑いではありません。',
    ),
  },
  outcome: {
    label: TERMS.outcome,
    means: words(
      'How the stop ended, whenever it began. A close call is a TTC under 1.5 s, or a gap under 2 m while moving.',
      '開始のタイミングとは別の、制動の結果。ニアミスは TTC 1.5 秒未満、または走行中の車間距離 2 m 未満です。',
    ),
    names: OUTCOMES,
  },
  impactSpeed: { label: words('Impact speed', '衝突速度'), ...SPEED },
  contactTime: { label: words('Contact', '接触時刻'), ...MOMENT },
  leastGap: { label: words('Least gap', '最小車間'), ...GAP },
  biteTime: { label: words('Bite time', '効き始めの時刻'), ...MOMENT },
  bitePhi: { label: words('φ at the bite', '効き始めの φ'), ...PHI },
  biteVerdict: { label: words('At the bite', '効き始め'), names: VERDICTS },
});

export const STOP_COLUMNS = { ...RUN_COLUMNS, ...STOP_MEASURES, ...STOP_CERTAINTY };

/** What stops are compared by. */
export const COMPARED_MEASURES = [
  'phi',
  'margin',
  'gap',
  'tangentRmsDb',
  'peakDeceleration',
  'predictedPeak',
  'peakRatio',
  'peakJerk',
  'minTtc',
  'finalGap',
  'predictedFinalGap',
] as const;

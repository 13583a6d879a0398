import type { Doubt, Estimate } from '../../contract/steering-results.ts';
import type { Wording } from '../../contract/wording.ts';

const REASONS: Record<Doubt, Wording> = {
  'poor-fit': {
    en: 'The model does not follow this log, so its parameter would not describe the driver.',
    ja: 'モデルがこのログを再現できないため、パラメータはドライバの特性を表しません。',
  },
  'opposite-sign': {
    en: 'Steering and heading turn opposite ways. Reverse one in the mapping, so that left is positive.',
    ja: 'ハンドル角とヨー角の向きが逆です。左が正になるよう、割り当てで一方の符号を反転してください。',
  },
  'other-car': {
    en: 'The steering is under half or over twice what the car in the settings needs. Check the car, and that the channel is the steering wheel’s angle.',
    ja: 'ハンドル角が、設定した車両で必要な量の半分未満か 2 倍超です。車両の設定と、チャンネルがハンドル角であることを確認してください。',
  },
  'near-grip': {
    en: 'The manoeuvre needs over three quarters of the grip, where tyres matter more than the driver. Check the lane change’s friction, or use a gentler run.',
    ja: 'グリップの 4 分の 3 超を使う操作で、ドライバよりタイヤの特性に左右されます。レーンチェンジの摩擦係数を確認するか、より穏やかな走行を使ってください。',
  },
  crowded: {
    en: 'It runs into another lane change. The fit needs a second of straight driving between them.',
    ja: '別のレーンチェンジと続いています。同定には、間に 1 秒以上の直進が必要です。',
  },
  'at-limit': {
    en: 'The best fit lies at the edge of the range searched.',
    ja: '最良のあてはめが探索範囲の端にあります。',
  },
  'too-uncertain': {
    en: 'A wide range of values fits about equally well. A brisker manoeuvre or a cleaner signal would tell them apart.',
    ja: '広い範囲の値が同程度にあてはまります。より急な操作か、ノイズの少ない信号が必要です。',
  },
  'too-quick': {
    en: 'The stroke is over between two samples. Log it at a higher rate.',
    ja: '踏み込みが 1 サンプルの間に終わっています。より高いレートで記録してください。',
  },
  'not-held': {
    en: 'The braking ended before it had levelled off.',
    ja: '制動が一定になる前に終わっています。',
  },
  'too-few-samples': {
    en: 'A signal has too few samples here, or a hole.',
    ja: 'この区間は信号のサンプルが足りないか、欠落があります。',
  },
  'no-cue': {
    en: 'The log does not show when the driver was told to stop. Give the time of the cue, or map a channel to brake_cue.',
    ja: '制動の合図の時刻がログからわかりません。合図の時刻を入力するか、チャンネルを brake_cue に割り当ててください。',
  },
};

export function undetermined(doubt: Doubt): Estimate {
  return { value: null, uncertainty: null, doubt, reason: REASONS[doubt] };
}

/** A doubted value is withheld, so that nobody copies it. */
export function estimate(value: number, uncertainty: number, doubt: Doubt | null): Estimate {
  return doubt ? undetermined(doubt) : { value, uncertainty, doubt: null, reason: null };
}

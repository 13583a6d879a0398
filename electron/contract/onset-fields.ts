import type { OnsetSettings } from './brake-event.ts';
import { METRES, SECONDS, type Setting } from './setting.ts';
import { words } from './wording.ts';

export const ONSET_FIELDS = {
  trigger: {
    label: words('A stop passes', '検出する加速度'),
    means: words(
      'A slowing with no press must pass this to be a stop.',
      'ペダル操作のない減速は、この値を超えたときにブレーキとします。',
    ),
    unit: 'm/s²',
    step: 0.1,
  },
  start: {
    label: words('Slowing lasts while below', '減速区間とみなす加速度'),
    means: words(
      'A slowing lasts while the acceleration is below this. It bounds the slowing, and is not its onset.',
      '加速度がこの値を下回る間を一つの減速とします。減速の範囲を決めるだけで、開始点ではありません。',
    ),
    unit: 'm/s²',
    step: 0.1,
  },
  minSpeedShed: {
    label: words('Least speed shed', '最小の速度低下'),
    means: words('That slowing must shed this much speed.', 'その減速で必要な速度の低下量です。'),
    unit: 'm/s',
    step: 0.1,
  },
  smoothing: {
    label: words('Smoothing window', '平滑化の幅'),
    means: words(
      'The window that smooths acceleration for the trigger, the peak and the jerk. The knee is fitted to unsmoothed samples.',
      'トリガー、最大減速度、ジャークに用いる加速度の平滑化幅です。折れ点は平滑化前のサンプルに当てはめます。',
    ),
    ...SECONDS,
  },
  pedalBounce: {
    label: words('Pedal bounce', 'ペダルのチャタリング'),
    means: words(
      'A pedal released for less than this was never released.',
      'これより短いペダルの解放は、踏み続けたものとします。',
    ),
    ...SECONDS,
  },
  maxHole: {
    label: words('Longest hole bridged', '補間する最長の欠落'),
    means: words('The longest hole that the motion is estimated across.', '運動の推定でまたぐ欠落の最大の長さです。'),
    ...SECONDS,
  },
  leadJump: {
    label: words('Jump that is another lead', '先行車交替とみなす跳び'),
    means: words(
      'A step in the gap beyond this and 15 % of the gap, which the speeds do not explain, is another lead.',
      '速度で説明できない車間距離の跳びが、この値と車間距離の 15 % を超えると、別の先行車とします。',
    ),
    ...METRES,
  },
} satisfies Record<keyof OnsetSettings, Setting>;

export const LINE_FIELDS = {
  band: { label: words('On the line within ±', '線上とみなす幅 ±'), unit: 'dB', step: 0.1 },
} satisfies Record<string, Setting>;

import { formatNumber } from '../contract/format-number.ts';
import type { Content } from './markup.ts';
import { explanation, subheading, type Page } from './page.ts';
import { table } from './table.ts';

/** What each onset setting does, with its value. */
export function onsetRules({ t, review }: Page): Content {
  if (review.events.length === 0) return null;
  const { onset } = review.settings;
  const rules: Record<keyof typeof onset, [unit: string, meaning: string]> = {
    trigger: [
      'm/s²',
      t(
        'A slowing with no press must pass this to be a stop.',
        'ペダル操作のない減速は、この値を超えたときにブレーキとします。',
      ),
    ],
    start: [
      'm/s²',
      t(
        'A slowing lasts while the acceleration is below this. It bounds the slowing, and is not its onset.',
        '加速度がこの値を下回る間を一つの減速とします。減速の範囲を決めるだけで、開始点ではありません。',
      ),
    ],
    minSpeedShed: ['m/s', t('That slowing must shed this much speed.', 'その減速で必要な速度の低下量です。')],
    smoothing: [
      's',
      t(
        'The window that smooths acceleration for the trigger, the peak and the jerk. The knee is fitted to unsmoothed samples.',
        'トリガー、最大減速度、ジャークに用いる加速度の平滑化幅です。折れ点は平滑化前のサンプルに当てはめます。',
      ),
    ],
    pedalBounce: [
      's',
      t(
        'A pedal released for less than this was never released.',
        'これより短いペダルの解放は、踏み続けたものとします。',
      ),
    ],
    maxHole: [
      's',
      t('The longest hole that the motion is estimated across.', '運動の推定でまたぐ欠落の最大の長さです。'),
    ],
    leadJump: [
      'm',
      t(
        'A step in the gap beyond this and 15 % of the gap, which the speeds do not explain, is another lead.',
        '速度で説明できない車間距離の跳びが、この値と車間距離の 15 % を超えると、別の先行車とします。',
      ),
    ],
  };
  const names = Object.keys(rules) as (keyof typeof onset)[];
  return [
    subheading(t('How onsets were found', 'ブレーキ開始点の求め方')),
    explanation(
      t(
        'Every press of the pedal is an onset, and so is the assist’s channel coming on. With neither, the onset is the knee of a level-then-ramp fit to the acceleration, so engine braking before it is not the onset. Speeds and the gap are estimated from the measurements, without held repeats, codes, spikes and dead channels.',
        'ペダルの踏み込みと、アシストのチャンネルの立ち上がりは、すべて開始点です。どちらもない場合は、加速度に「一定の後に傾斜」の折れ線を当てはめた折れ点を開始点とするため、手前のエンジンブレーキは開始点になりません。速度と車間距離は、保持値・コード・スパイク・途絶を除いた計測値から推定します。',
      ),
    ),
    table(names, [
      { label: t('Setting', '設定'), value: (name) => name },
      { label: t('Value', '値'), value: (name) => `${formatNumber(onset[name])} ${rules[name][0]}` },
      { label: t('What it does', '意味'), value: (name) => rules[name][1], free: true },
    ]),
  ];
}

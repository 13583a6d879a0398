import { formatNumber } from '../contract/format-number.ts';
import { ONSET_FIELDS } from '../contract/onset-fields.ts';
import type { Content } from './markup.ts';
import { explanation, subheading, type Page } from './page.ts';
import { table } from './table.ts';

/** What each onset setting does, with its value. */
export function onsetRules({ t, review }: Page): Content {
  if (review.events.length === 0) return null;
  const { onset } = review.settings;
  const names = Object.keys(ONSET_FIELDS) as (keyof typeof onset)[];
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
      { label: t('Value', '値'), value: (name) => `${formatNumber(onset[name])} ${ONSET_FIELDS[name].unit}` },
      { label: t('What it does', '意味'), value: (name) => t(ONSET_FIELDS[name].means), free: true },
    ]),
  ];
}

import { columnsOf } from './columns.ts';
import { formatNumber } from './format-number.ts';
import type { EmergencyStop, Estimate, LaneChange } from './steering-results.ts';
import { TERMS } from './terms.ts';
import { words, type Wording } from './wording.ts';

/** A lane change or an emergency stop. Each lacks the other's fields. */
export type Manoeuvre = (LaneChange | EmergencyStop) & Partial<LaneChange> & Partial<EmergencyStop>;

export const withInterval = ({ value, uncertainty }: Estimate): string =>
  formatNumber(value, 3) + (value === null || uncertainty === null ? '' : ` ± ${formatNumber(uncertainty, 3)}`);

/** Its value, the half-width of its 95 % interval, and why it is missing. */
function estimate(key: 'previewTime' | 'deadTime' | 'lag', label: Wording, means: Wording) {
  const { en, ja } = label;
  return [
    { label, means, unit: 's', digits: 2, value: (row: Manoeuvre) => row[key]?.value },
    { label: words(`${en} ±`, `${ja} ±`), unit: 's', value: (row: Manoeuvre) => row[key]?.uncertainty },
    { label: words(`${en}: Why`, `${ja}: 理由`), value: (row: Manoeuvre) => row[key]?.reason },
  ];
}

const [previewTime, previewTimeUncertainty, previewTimeReason] = estimate(
  'previewTime',
  words('Preview', '予測時間'),
  words('How far ahead they look', 'ドライバが先を見る時間'),
);
const [deadTime, deadTimeUncertainty, deadTimeReason] = estimate(
  'deadTime',
  words('Dead time', 'むだ時間'),
  words('From the cue to the stroke', '合図から踏み始めまで'),
);
const [lag, lagUncertainty, lagReason] = estimate(
  'lag',
  words('Lag', '時定数'),
  words('To 63 % of the full stroke', '最大踏み込みの 63 % まで'),
);

export const MANOEUVRE_COLUMNS = columnsOf<Manoeuvre>()({
  follower: { label: TERMS.car, digits: 0 },
  kind: {
    label: words('Kind', '種類'),
    names: { 'lane-change': words('Lane change', 'レーンチェンジ'), stop: words('Stop', '緊急制動') },
    value: (row) => (row.lag ? 'stop' : 'lane-change'),
  },
  time: { label: TERMS.time, unit: 's', digits: 1 },
  speed: { label: TERMS.speed, unit: 'm/s', digits: 0 },
  width: { label: words('To the left', '左への移動量'), unit: 'm', digits: 1 },
  length: { label: words('Length', '長さ'), unit: 'm', digits: 0 },
  ...{ previewTime, previewTimeUncertainty, previewTimeReason },
  peakDeceleration: { label: words('Peak', '最大減速'), unit: 'm/s2', digits: 1 },
  signal: {
    label: words('Signal', '信号'),
    names: { pedal: TERMS.pedal, deceleration: TERMS.deceleration, speed: TERMS.speed },
  },
  ...{ deadTime, deadTimeUncertainty, deadTimeReason, lag, lagUncertainty, lagReason },
  explained: { label: words('R²'), digits: 2 },
});

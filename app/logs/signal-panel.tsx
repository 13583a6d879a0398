import type { DrawnChannel, DrawnEstimate } from '../../electron/contract/viewer.ts';
import type { LineSeries, StackedPanel } from '../charts/index.ts';
import { COLORS } from '../theme/index.ts';
import { droppedSeries, OffScale, withRoomForMarks } from './dropped-marks.tsx';
import type { Signal } from './signals.ts';
import type { Strings } from './strings.ts';

/** A channel with no more different values than this is a state, and is drawn in steps. */
const MOST_STATES = 4;

/** A signal's line alone: a channel as it was logged, or the estimate of the lead's motion. */
export function plainPanel(
  { label, unit, channel }: Signal,
  drawn: Partial<DrawnChannel> | null | undefined,
  color: string,
): StackedPanel & { series: [LineSeries] } {
  const { times = [], values = [], labels = [] } = drawn ?? {};
  const levels = new Set(values.filter((value) => value !== null));
  const named = labels.filter(([value]) => levels.has(value));
  const isState = levels.size <= MOST_STATES && [...levels].every(Number.isInteger);
  const ticks =
    isState && named.length === levels.size && named.length > 0
      ? named.map(([value, text]) => ({ value, label: text }))
      : undefined;
  return {
    y: { label, unit: unit || undefined, ticks },
    series: [{ kind: 'line', name: label, x: times, y: values, color, step: isState || channel?.isText }],
  };
}

/** The estimate over the samples. The axis holds what was kept, so that a code of 655.35 cannot flatten the line. */
export function estimatePanel(
  signal: Signal,
  logged: DrawnChannel | undefined,
  { estimate, measured, span, dropped }: DrawnEstimate,
  color: string,
  t: Strings,
): StackedPanel {
  const plain = plainPanel(signal, measured ?? logged, color);
  if (!estimate && dropped.length === 0) return plain;
  const samples: LineSeries = {
    ...plain.series[0],
    ...(estimate && { color: COLORS.muted, width: 1, opacity: 0.6 }),
    name: t(measured ? 'measured' : 'logged'),
    fit: span === null,
  };
  const estimated: LineSeries[] = estimate
    ? [{ kind: 'line', name: t('estimate'), x: estimate.times, y: estimate.values, color, width: 1.8 }]
    : [];
  return {
    y: { ...plain.y, include: span ? withRoomForMarks(span, dropped) : [] },
    series: [samples, ...estimated, ...droppedSeries(dropped)],
    overlay: (scales) => <OffScale dropped={dropped} scales={scales} />,
  };
}

import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { AssistResult, AssistSummary } from '../../../electron/contract/braking-assist.ts';
import { inKmh, lineOf, SECOND_LINE, StackedPlots, type LineSeries, type Series } from '../../charts/index.ts';
import { useCall } from '../../data/index.ts';
import { kmh } from '../../i18n/index.ts';
import { COLORS } from '../../theme/index.ts';
import { curvesInput } from '../study.ts';
import { useStrings } from './strings.ts';

const LOGGED = { color: COLORS.ink, dashed: 'dotted' } as const;
const CRASH = { kind: 'points', color: COLORS.danger, shape: 'cross', size: 5 } as const;

export function ApproachPlots({ result, event }: { result: AssistResult; event?: BrakeEvent }): ReactNode {
  const t = useStrings();
  const logged = useCall('braking.curves', event ? curvesInput(event) : null).data?.trace;
  const { trace, onsetTime, outcome } = result;
  const end = trace.time[trace.time.length - 1];
  const both = (key: 'gap' | 'ownSpeed' | 'deceleration', shown = (values: (number | null)[]) => values): Series[] => [
    lineOf(t('assist'), trace.time, shown(trace[key])),
    ...(logged ? [lineOf(t('logged'), logged.time, shown(logged[key]), LOGGED)] : []),
  ];
  const crash: Series[] =
    outcome === 'collided' ? [{ ...CRASH, name: t('collision'), points: [{ x: end, y: 0 }] }] : [];
  return (
    <StackedPlots
      title={t('approach')}
      x={{ label: t('time'), unit: 's', digits: 2, include: outcome === 'collided' ? [end + 0.5] : [] }}
      references={[
        ...(onsetTime === null ? [] : [{ x: onsetTime, label: t('starts') }]),
        ...(outcome === 'collided' ? [{ x: end, color: COLORS.danger }] : []),
      ]}
      panels={[
        { y: { label: t('gap'), unit: 'm', include: [0], digits: 1 }, series: [...both('gap'), ...crash] },
        {
          y: {
            label: t('speed'),
            unit: 'km/h',
            digits: 1,
            include: [Math.max(0, kmh(Math.min(...trace.leadSpeed)) - 2), kmh(trace.ownSpeed[0]) + 2],
          },
          series: [...both('ownSpeed', inKmh), lineOf(t('lead'), trace.time, inKmh(trace.leadSpeed), SECOND_LINE)],
        },
        {
          y: { label: t('deceleration'), unit: 'm/s²', include: [0], digits: 2 },
          series: both('deceleration'),
        },
      ]}
    />
  );
}

export function SweepPlots({ result, onPick }: { result: AssistResult; onPick: (offset: number) => void }): ReactNode {
  const t = useStrings();
  const { sweep, offset } = result;
  const line = (name: string, key: 'peakDeceleration' | 'onsetGap' | 'finalGap'): LineSeries => ({
    kind: 'line',
    name,
    x: sweep.map((run) => run.offset),
    y: sweep.map((run) => (run.onsetGap === null ? null : run[key])),
  });
  const hardest = Math.max(...sweep.map((run) => run.peakDeceleration));
  const collided = sweep.filter((run) => run.outcome === 'collided');
  const crashes = (y: (run: AssistSummary) => number): Series[] =>
    collided.length === 0
      ? []
      : [{ ...CRASH, size: 3.5, name: t('collision'), points: collided.map((run) => ({ x: run.offset, y: y(run) })) }];
  return (
    <StackedPlots
      title={t('sweep')}
      description={t('sweepMeans')}
      x={{ label: 'Δc', unit: 'dB', digits: 1, domain: [sweep[0].offset, sweep[sweep.length - 1].offset] }}
      references={[{ x: offset, label: 'Δc' }]}
      onPlotClick={(x) => onPick(Math.round(x * 10) / 10)}
      panels={[
        {
          y: { label: t('peak'), unit: 'm/s²', include: [0, 1.05 * hardest], digits: 2 },
          series: [line('', 'peakDeceleration'), ...crashes((run) => run.peakDeceleration)],
        },
        {
          y: { label: t('gap'), unit: 'm', include: [0], digits: 1 },
          series: [
            { ...line(t('atOnset'), 'onsetGap'), dashed: true },
            line(t('atEnd'), 'finalGap'),
            ...crashes(() => 0).map((series) => ({ ...series, legend: false })),
          ],
        },
      ]}
    />
  );
}

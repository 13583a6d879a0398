import { Flex, SegmentedControl } from '@mantine/core';
import { useQueries } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { StopTrace } from '../../../electron/contract/braking.ts';
import { labelOf } from '../../../electron/contract/stop-marks.ts';
import { isUnsure } from '../../../electron/contract/verdict-counts.ts';
import { lineOf, Plot, StackedPlots, type Axis, type LineSeries } from '../../charts/index.ts';
import { Panel, Warnings } from '../../components/index.ts';
import { callOptions, failureOf } from '../../data/index.ts';
import { kmh } from '../../i18n/index.ts';
import { seriesColor } from '../../theme/index.ts';
import { closingKdb, curvesInput, duringApproach } from '../study.ts';
import { useStrings } from './strings.ts';

type Samples = (number | null)[];
const PREDICTED = { dashed: true, width: 1.2, legend: false };

export function OverlayPlots({ events }: { events: BrakeEvent[] }): ReactNode {
  const t = useStrings();
  const [against, setAgainst] = useState<'gap' | 'share' | 'time'>('gap');
  const results = useQueries({ queries: events.map((event) => callOptions('braking.curves', curvesInput(event))) });
  const stops = events.flatMap((event, index) => {
    const curves = results[index].data;
    const style = { kind: 'line', name: labelOf(event), color: seriesColor(index) } as const;
    return curves ? { ...curves, event, style } : [];
  });

  const gapAxis: Axis = { label: t('gapD'), unit: 'm', reversed: true, digits: 1 };
  const axes: Record<typeof against, Axis> = {
    gap: gapAxis,
    share: { label: t('share'), unit: '%', reversed: true, digits: 0 },
    time: { label: t('sinceOnset'), unit: 's', digits: 2 },
  };
  function xOf(event: BrakeEvent, { time, gap }: { time: number[]; gap: Samples }): Samples {
    if (against === 'time') return time.map((moment) => moment - event.time);
    return against === 'gap' ? gap : gap.map((value) => value && event.gap && (100 * value) / event.gap);
  }
  const alongAxis = (trace: StopTrace, values: Samples): Samples =>
    against === 'time' ? values : duringApproach(trace, values);
  const pairs = (pick: (curves: { deceleration: Samples; relativeSpeed: Samples }) => Samples): LineSeries[] =>
    stops.flatMap(({ event, trace, expert, style }) => [
      {
        ...style,
        x: xOf(event, { ...trace, gap: alongAxis(trace, trace.gap) }),
        y: alongAxis(trace, pick(trace)),
        legend: false,
      },
      ...(expert ? [{ ...style, ...PREDICTED, x: xOf(event, expert), y: pick(expert) }] : []),
    ]);

  return (
    <>
      <Warnings warnings={results.flatMap(({ error }) => (error ? failureOf(error).wording : []))} />
      <Flex gap={10} flex={3} mih={0}>
        <Panel grow>
          <Plot
            title={t('plane')}
            description={t('planeMeans')}
            x={gapAxis}
            y={{ label: 'KdB', unit: 'dB', digits: 1 }}
            zoomable
            series={stops.flatMap(({ event, trace, tangent, style }) => [
              lineOf(style.name, duringApproach(trace, trace.gap), closingKdb(trace), { ...style, legend: true }),
              ...(tangent ? [{ ...style, ...PREDICTED, name: t('tangent'), x: tangent.gap, y: tangent.kdb }] : []),
              {
                ...style,
                kind: 'points' as const,
                legend: false,
                points: [{ x: event.gap ?? NaN, y: event.kdb ?? NaN, hollow: isUnsure(event) }],
              },
            ])}
          />
        </Panel>
        <Panel grow>
          <StackedPlots
            title={t('profile')}
            description={t('profileMeans')}
            x={axes[against]}
            panels={[
              {
                y: { label: t('deceleration'), unit: 'm/s²', include: [0], digits: 2 },
                series: pairs(({ deceleration }) => deceleration),
              },
              {
                y: { label: t('relativeSpeed'), unit: 'km/h', include: [0], digits: 1 },
                series: pairs(({ relativeSpeed }) => relativeSpeed.map((speed) => kmh(speed))),
              },
            ]}
            actions={
              <SegmentedControl
                aria-label={t('against')}
                value={against}
                onChange={setAgainst}
                data={[
                  { value: 'gap', label: t('gap') },
                  { value: 'share', label: 'D/D₀' },
                  { value: 'time', label: t('time') },
                ]}
              />
            }
          />
        </Panel>
      </Flex>
    </>
  );
}

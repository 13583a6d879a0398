import { Flex } from '@mantine/core';
import type { ReactNode } from 'react';
import { DEGREES } from '../../electron/contract/steering-fields.ts';
import type { Course, Trace } from '../../electron/contract/steering-results.ts';
import type { Vehicle } from '../../electron/contract/vehicle.ts';
import { lineOf, SECOND_LINE, StackedPlots, type Axis, type Series, type StackedPanel } from '../charts/index.ts';
import { Panel, Playback, usePlayback } from '../components/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { PlanView } from './plan-view.tsx';
import { useStrings } from './strings.ts';

interface DriveReplayProps {
  /** The second is dashed. */
  drives: readonly { name: string; trace: Trace }[];
  vehicle: Vehicle;
  course?: Course;
  /** For a course that is as wide as it is long: true to scale, and beside the plots. */
  square?: boolean;
}

/** Between the samples around `time`; a drive that has ended stays where it stopped. */
function poseAt(trace: Trace, time: number): { x: number; y: number; heading: number } {
  const next = trace.time.findIndex((sample) => sample > time);
  const [from, to] = next < 0 ? [trace.time.length - 1, trace.time.length - 1] : [Math.max(0, next - 1), next];
  const share = from === to ? 0 : (time - trace.time[from]) / (trace.time[to] - trace.time[from]);
  const between = (values: number[]): number => values[from] + share * (values[to] - values[from]);
  return { x: between(trace.x), y: between(trace.y), heading: between(trace.heading) };
}

/** A round number a little above `peak`. The panels are too low for automatic ticks to show their scale. */
function roundAbove(peak: number): number {
  const step = 10 ** Math.floor(Math.log10(Math.max(1, peak)));
  return Math.ceil(Math.max(1, 1.02 * peak) / step) * step;
}

/** A log has no lane lines to frame the plan, so it is given a lane's half-width on each side. In m. */
const roomAround = ({ y }: Trace): number[] => [Math.min(...y) - 1.75, Math.max(...y) + 1.75];

/** Drives from above, with a replay, and their steering, yaw rate and speed against time. */
export function DriveReplay({ drives, vehicle, course, square }: DriveReplayProps): ReactNode {
  const t = useStrings();
  const start = drives[0].trace.time[0];
  const end = Math.max(...drives.map(({ trace }) => trace.time[trace.time.length - 1]));
  const playback = usePlayback(start, end);

  const lines = (x: 'x' | 'time', y: (trace: Trace) => number[]): Series[] =>
    drives.map(({ name, trace }, index) => lineOf(name, trace[x], y(trace), index > 0 ? SECOND_LINE : {}));

  const panel = (axis: Axis, name: keyof Trace, factor: number): StackedPanel => {
    const top = roundAbove(factor * Math.max(...drives.flatMap(({ trace }) => trace[name].map(Math.abs))));
    const bottom = name === 'speed' ? 0 : -top;
    const ticks = [bottom, (bottom + top) / 2, top].map((value) => ({ value, label: formatNumber(value) }));
    return {
      y: { ...axis, domain: [bottom, top], ticks },
      series: lines('time', (trace) => trace[name].map((value) => value * factor)),
    };
  };
  const { edges = [], target, obstacle, patch } = course ?? {};
  const marking = { kind: 'line', color: COLORS.muted, width: 1 } as const;
  const road: Series[] = edges.map((edge) => ({ ...marking, ...edge, name: t('roadEdge'), legend: false }));
  if (target) road.push({ ...marking, ...target, name: t('target'), dashed: 'dotted' });

  return (
    <Flex direction={square ? 'row' : 'column'} gap={10} flex={1} mih={0}>
      <Panel flex={square ? '1 1 0' : '4 1 0'} mih={210}>
        <PlanView
          title={t(square ? 'plan' : 'stretched')}
          {...(square && { equalAspect: true, x: { label: 'x', unit: 'm' }, y: { label: 'y', unit: 'm' } })}
          {...(!course && { y: { label: t('across'), unit: 'm', include: roomAround(drives[0].trace) } })}
          series={[...road, ...lines('x', ({ y }) => y)]}
          boxes={obstacle ? [{ ...obstacle, label: t('obstacleBox') }] : []}
          cars={drives.map(({ trace }, index) => ({
            ...poseAt(trace, playback.time),
            length: vehicle.length,
            width: vehicle.width,
            color: seriesColor(index),
          }))}
          underlay={(scales) =>
            patch && (
              <polygon
                points={patch.x.map((x, i) => `${scales.x(x)},${scales.y(patch.y[i])}`).join(' ')}
                fill={COLORS.muted}
                fillOpacity={0.25}
              />
            )
          }
        />
        <Playback playback={playback} />
      </Panel>
      <Panel flex={square ? '1 1 0' : '5 1 0'} mih={290}>
        <StackedPlots
          zoomable
          title={t('againstTime')}
          x={{ label: t('time'), unit: 's', digits: 2, domain: [start, end] }}
          cursor={playback.time}
          onPlotClick={playback.seek}
          xBands={patch ? [{ from: patch.from, to: patch.to, label: t('patch'), color: COLORS.muted }] : []}
          panels={[
            panel({ label: t('steeringAngle'), unit: '°', digits: 1 }, 'steeringAngle', DEGREES),
            panel({ label: t('yawRate'), unit: '°/s', digits: 1 }, 'yawRate', DEGREES),
            panel({ label: t('speed'), unit: 'km/h', digits: 1 }, 'speed', 3.6),
          ]}
        />
      </Panel>
    </Flex>
  );
}

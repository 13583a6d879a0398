import { SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { StopCurves } from '../../electron/contract/braking.ts';
import { StackedPlots, type Axis, type Series, type StackedPanel, type Values } from '../charts/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { kmh } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { OnsetHandle } from './editing/onset-handle.tsx';
import type { OnsetEdits } from './editing/use-onset-edits.ts';
import { useStrings } from './strings.ts';
import { closingKdb, curvesInput } from './study.ts';

/** TTC grows without bound as the closing ends; beyond this, in s, it says nothing. */
const LONGEST_TTC = 30;

/** A gap can be passed more than once, so this is the passing nearest to `near`, or else the nearest approach to it. */
function timeAtGap({ time, gap }: StopCurves['trace'], wanted: number, near: number): number {
  const misses = gap.map((value) => (value ?? NaN) - wanted);
  const passings = misses.flatMap((miss, i) =>
    miss * misses[i + 1] < 0 ? time[i] + ((time[i + 1] - time[i]) * miss) / (miss - misses[i + 1]) : [],
  );
  const distances = misses.map((miss) => (Number.isNaN(miss) ? Infinity : Math.abs(miss)));
  return (
    passings.sort((a, b) => Math.abs(a - near) - Math.abs(b - near)).at(0) ??
    time[distances.indexOf(Math.min(...distances))]
  );
}

export function StopPlots({ event, edits }: { event: BrakeEvent; edits: OnsetEdits }): ReactNode {
  const t = useStrings();
  const [against, setAgainst] = useState<'gap' | 'time'>('gap');
  const curves = useCall('braking.curves', curvesInput(event), { keepPrevious: true });
  // Without an approach at the onset, the gap is no axis.
  const byGap = against === 'gap' && event.phi !== null;
  const axis = byGap ? 'gap' : 'time';
  const onset = event[axis] ?? NaN;

  function draw({ trace, tangent, expert }: StopCurves): ReactNode {
    const predicted = (name: string, x: Values, y: Values): Series[] =>
      event.phi === null ? [] : [{ kind: 'line', name, x, y, color: COLORS.ink, dashed: true, width: 1.2 }];
    const panel = (y: Axis, values: Values, others: Series[] = []): StackedPanel => ({
      y,
      series: [{ kind: 'line', name: '', x: trace[axis], y: values, color: seriesColor(0) }, ...others],
    });
    const inKmh = (speeds: (number | null)[]): Values => speeds.map((speed) => kmh(speed));
    function move(x: number): void {
      // While they load, the curves may still be another stop's.
      const time = byGap ? timeAtGap(trace, x, event.time) : x;
      if (trace.time[0] < event.time && event.time < trace.time[trace.time.length - 1]) edits.move(event, time);
    }
    return (
      <StackedPlots
        title={t('stopPlots')}
        x={
          byGap
            ? { label: t('gapD'), unit: 'm', reversed: true, digits: 1 }
            : { label: t('time'), unit: 's', digits: 2 }
        }
        references={[{ x: onset, label: t('onset') }]}
        minPanelHeight={62}
        panels={[
          panel(
            { label: t('kdbAxis'), unit: 'dB', digits: 1 },
            tangent ? closingKdb(trace) : trace.kdb,
            tangent ? predicted(t('tangent'), tangent[axis], tangent.kdb) : [],
          ),
          panel(
            { label: t('ttcAxis'), unit: 's', include: [0], digits: 1 },
            trace.ttc.map((ttc) => (ttc !== null && ttc <= LONGEST_TTC ? ttc : null)),
          ),
          {
            ...panel(
              { label: t('decelerationAxis'), unit: 'm/s²', include: [0], digits: 2 },
              trace.deceleration,
              expert ? predicted(t('expert'), expert[axis], expert.deceleration) : [],
            ),
            overlay: (scales) => <OnsetHandle scales={scales} x={onset} onMove={move} />,
          },
          panel(
            { label: t('relativeSpeed'), unit: 'km/h', include: [0], digits: 1 },
            inKmh(trace.relativeSpeed),
            expert ? predicted(t('expert'), expert[axis], inKmh(expert.relativeSpeed)) : [],
          ),
        ]}
        actions={
          <SegmentedControl
            aria-label={t('against')}
            value={axis}
            onChange={setAgainst}
            data={[
              { value: 'gap', label: t('gap'), disabled: event.phi === null },
              { value: 'time', label: t('time') },
            ]}
          />
        }
      />
    );
  }
  return <Loaded result={curves}>{draw}</Loaded>;
}

import { SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import { StackedPlots, type Axis, type StackedPanel } from '../charts/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { kmh } from '../i18n/index.ts';
import { seriesColor } from '../theme/index.ts';
import { useStrings } from './strings.ts';

/** Shown before the onset and after the stop, in s. */
const LEAD_IN = 2;
const LEAD_OUT = 1;
/** TTC grows without bound as the closing ends; beyond this, in s, it says nothing. */
const LONGEST_TTC = 30;

export function StopPlots({ event }: { event: BrakeEvent }): ReactNode {
  const t = useStrings();
  const [against, setAgainst] = useState<'gap' | 'time'>('gap');
  const { runId, follower, time, endTime } = event;
  const trace = useCall('braking.trace', { runId, follower, from: time - LEAD_IN, to: endTime + LEAD_OUT });
  // Without an approach at the onset, the gap is no axis.
  const byGap = against === 'gap' && event.phi !== null;
  return (
    <Loaded result={trace}>
      {(data) => {
        const x = byGap ? data.gap : data.time;
        const panel = (y: Axis, values: (number | null)[]): StackedPanel => ({
          y,
          series: [{ kind: 'line', name: y.label, x, y: values, color: seriesColor(0) }],
        });
        return (
          <StackedPlots
            title={t('stopPlots')}
            x={
              byGap
                ? { label: t('gapD'), unit: 'm', reversed: true, digits: 1 }
                : { label: t('time'), unit: 's', digits: 2 }
            }
            references={[{ x: byGap ? (event.gap ?? undefined) : time, label: t('onset') }]}
            minPanelHeight={70}
            panels={[
              panel({ label: t('kdbAxis'), unit: 'dB', digits: 1 }, data.kdb),
              panel(
                { label: t('ttcAxis'), unit: 's', include: [0], digits: 1 },
                data.ttc.map((ttc) => (ttc !== null && ttc <= LONGEST_TTC ? ttc : null)),
              ),
              panel({ label: t('decelerationAxis'), unit: 'm/s²', include: [0], digits: 2 }, data.deceleration),
              panel(
                { label: t('relativeSpeed'), unit: 'km/h', include: [0], digits: 1 },
                data.relativeSpeed.map((speed) => kmh(speed)),
              ),
            ]}
            actions={
              <SegmentedControl
                aria-label={t('against')}
                value={byGap ? 'gap' : 'time'}
                onChange={setAgainst}
                data={[
                  { value: 'gap', label: t('gap'), disabled: event.phi === null },
                  { value: 'time', label: t('time') },
                ]}
              />
            }
          />
        );
      }}
    </Loaded>
  );
}

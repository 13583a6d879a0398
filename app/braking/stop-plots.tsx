import { SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BrakeEvent } from '../../electron/contract/brake-event.ts';
import type { StopCurves } from '../../electron/contract/braking.ts';
import { StackedPlots, type Scales } from '../charts/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { COLORS } from '../theme/index.ts';
import { OnsetHandle } from './editing/onset-handle.tsx';
import type { OnsetEdits } from './editing/use-onset-edits.ts';
import { gapPanels, timePanels } from './stop-panels.ts';
import { useStrings } from './strings.ts';
import { curvesInput, duringApproach } from './study.ts';

/** When the approach passes this gap, or else comes nearest to it. */
function timeAtGap(trace: StopCurves['trace'], wanted: number): number {
  const { time } = trace;
  const misses = duringApproach(trace, trace.gap).map((gap) => (gap ?? NaN) - wanted);
  const i = misses.findIndex((miss, i) => miss * misses[i + 1] < 0);
  if (i >= 0) return time[i] + ((time[i + 1] - time[i]) * misses[i]) / (misses[i] - misses[i + 1]);
  const distances = misses.map((miss) => (Number.isNaN(miss) ? Infinity : Math.abs(miss)));
  return time[distances.indexOf(Math.min(...distances))];
}

export function StopPlots({ event, edits }: { event: BrakeEvent; edits: OnsetEdits }): ReactNode {
  const t = useStrings();
  const [against, setAgainst] = useState<'time' | 'gap'>('time');
  const result = useCall('braking.curves', curvesInput(event), { keepPrevious: true });
  // Without an approach at the onset, the gap is no axis.
  const byGap = against === 'gap' && event.phi !== null;
  const axis = byGap ? 'gap' : 'time';
  const onset = event[axis] ?? NaN;

  function draw(curves: StopCurves): ReactNode {
    const { trace } = curves;
    function move(x: number): void {
      // While they load, the curves may still be another stop's.
      const time = byGap ? timeAtGap(trace, x) : x;
      if (trace.time[0] < event.time && event.time < trace.time[trace.time.length - 1]) edits.move(event, time);
    }
    const handle = (scales: Scales): ReactNode => <OnsetHandle scales={scales} x={onset} onMove={move} />;
    const { panels, references } = (byGap ? gapPanels : timePanels)(event, curves, handle, t);
    return (
      <StackedPlots
        title={t('stopPlots')}
        x={
          byGap
            ? { label: t('gapD'), unit: 'm', reversed: true, digits: 1 }
            : { label: t('time'), unit: 's', digits: 2 }
        }
        references={[{ x: onset, label: t('onset'), color: COLORS.ink }, ...references]}
        minPanelHeight={48}
        panels={panels}
        zoomable
        actions={
          <SegmentedControl
            aria-label={t('against')}
            value={axis}
            onChange={setAgainst}
            data={[
              { value: 'time', label: t('time') },
              { value: 'gap', label: t('gap'), disabled: event.phi === null },
            ]}
          />
        }
      />
    );
  }
  return <Loaded result={result}>{draw}</Loaded>;
}

import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { CallOutput } from '../../../electron/contract/index.ts';
import { gapPanel, lineOf, speedPanel, StackedPlots, type StackedPlotsProps } from '../../charts/index.ts';
import { useStopBand } from '../../components/index.ts';
import { COLORS } from '../../theme/index.ts';
import { OnsetHandle } from './onset-handle.tsx';
import { useStrings } from './strings.ts';

type Timeline = CallOutput<'braking.timeline'>;

interface RunTimelineProps extends Pick<StackedPlotsProps, 'range' | 'onRangeChange' | 'onPlotClick' | 'actions'> {
  timeline: Timeline;
  events: BrakeEvent[];
  selected: BrakeEvent | undefined;
  /** Where a new onset would go. */
  mark: number | null;
  onMove: (event: BrakeEvent, time: number) => void;
}

export function RunTimeline(props: RunTimelineProps): ReactNode {
  const { timeline, events, selected, mark, onMove, ...chart } = props;
  const t = useStrings();
  const bandOf = useStopBand();
  return (
    <StackedPlots
      {...chart}
      title={t('timeline')}
      description={t('timelineHelp')}
      x={{ label: t('time'), unit: 's', digits: 2, domain: [timeline.start, timeline.end] }}
      xBands={events.map(bandOf)}
      references={[
        ...(selected ? [{ x: selected.time }] : []),
        ...(mark === null ? [] : [{ x: mark, label: t('newOnset'), color: COLORS.warning }]),
      ]}
      panels={[
        speedPanel(t, timeline.ownSpeed, timeline.leadSpeed),
        gapPanel(t, timeline.gap),
        {
          y: { label: t('deceleration'), unit: 'm/s²', include: [0], digits: 2 },
          series: [lineOf(t('deceleration'), timeline.deceleration.times, timeline.deceleration.values)],
          overlay: (scales) =>
            selected && <OnsetHandle scales={scales} x={selected.time} onMove={(time) => onMove(selected, time)} />,
        },
      ]}
    />
  );
}

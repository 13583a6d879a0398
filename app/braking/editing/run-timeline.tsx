import type { ReactNode } from 'react';
import type { BrakeEvent } from '../../../electron/contract/brake-event.ts';
import type { CallOutput } from '../../../electron/contract/index.ts';
import { StackedPlots, type Range, type Series } from '../../charts/index.ts';
import { useStopBand } from '../../components/index.ts';
import { COLORS, seriesColor } from '../../theme/index.ts';
import { useStrings as useBrakingStrings } from '../strings.ts';
import { OnsetHandle } from './onset-handle.tsx';
import { useStrings } from './strings.ts';

type Timeline = CallOutput<'braking.timeline'>;

interface RunTimelineProps {
  timeline: Timeline;
  events: BrakeEvent[];
  selected: BrakeEvent | undefined;
  /** Where a new onset would go. */
  mark: number | null;
  range: Range | null;
  onRangeChange: (range: Range | null) => void;
  onClick: (time: number) => void;
  onMove: (event: BrakeEvent, time: number) => void;
  actions: ReactNode;
}

export function RunTimeline(props: RunTimelineProps): ReactNode {
  const { timeline, events, selected, mark, onClick, onMove, ...chart } = props;
  const t = useStrings();
  const common = useBrakingStrings();
  const bandOf = useStopBand();
  const line = (name: string, { times, values }: Timeline['gap'], factor = 1): Series & { kind: 'line' } => ({
    kind: 'line',
    name,
    x: times,
    y: values.map((value) => (value === null ? null : value * factor)),
    color: seriesColor(0),
  });
  return (
    <StackedPlots
      {...chart}
      title={t('timeline')}
      description={t('timelineHelp')}
      x={{ label: common('time'), unit: 's', digits: 2, domain: [timeline.start, timeline.end] }}
      xBands={events.map(bandOf)}
      references={[
        ...(selected ? [{ x: selected.time }] : []),
        ...(mark === null ? [] : [{ x: mark, label: t('newOnset'), color: COLORS.warning }]),
      ]}
      onPlotClick={onClick}
      panels={[
        {
          y: { label: common('speed'), unit: 'km/h', digits: 1, padded: true },
          series: [
            line(common('own'), timeline.ownSpeed, 3.6),
            { ...line(common('lead'), timeline.leadSpeed, 3.6), color: seriesColor(1), dashed: true },
          ],
        },
        {
          y: { label: common('gap'), unit: 'm', include: [0], digits: 1 },
          series: [line(common('gap'), timeline.gap)],
        },
        {
          y: { label: common('decelerationAxis'), unit: 'm/s²', include: [0], digits: 2 },
          series: [line(common('decelerationAxis'), timeline.deceleration)],
          overlay: (scales) =>
            selected && <OnsetHandle scales={scales} x={selected.time} onMove={(time) => onMove(selected, time)} />,
        },
      ]}
    />
  );
}

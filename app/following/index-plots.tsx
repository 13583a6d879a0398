import { useMemo, type ReactNode } from 'react';
import type {
  FollowerResult,
  FollowingPlots,
  FollowingSettings,
  FollowingView,
  Interval,
} from '../../electron/contract/following.ts';
import { StackedPlots, type Range, type Series, type StackedPanel } from '../charts/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { kmh } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { useStrings } from './strings.ts';

interface IndexPlotsProps {
  view: FollowingView;
  follower: FollowerResult;
  settings: FollowingSettings;
  interval: Interval;
  duration: number;
  range: Range | null;
  cursor: number;
  onRange: (range: Range | null) => void;
  onSeek: (time: number) => void;
}

function line(name: string, { times, values }: FollowingPlots['rp'], place = 0): Series {
  return { kind: 'line', name, x: times, y: values, color: seriesColor(place), dashed: place > 0 };
}

export function IndexPlots({
  view,
  follower,
  settings,
  interval,
  duration,
  range,
  cursor,
  onRange,
  onSeek,
}: IndexPlotsProps): ReactNode {
  const t = useStrings();
  const result = useCall('following.plots', view, { keepPrevious: true });
  const { data } = result;
  const { hasThirdCar } = follower;
  const { band } = settings;
  const panels = useMemo((): StackedPanel[] => {
    if (!data) return [];
    const inKmh = ({ times, values }: FollowingPlots['rp']) => ({ times, values: values.map((speed) => kmh(speed)) });
    const advice: StackedPanel = {
      y: { label: t('deltaAxis'), unit: '1/s', include: [-band, band], digits: 2 },
      series: [line('ΔPRE3', data.deltaPre3)],
      references: [{ y: band }, { y: -band }],
    };
    return [
      {
        y: { label: t('speed'), unit: 'km/h', digits: 1 },
        series: [line(t('own'), inKmh(data.ownSpeed)), line(t('lead'), inKmh(data.leadSpeed), 1)],
      },
      { y: { label: t('thwAxis'), unit: 's', include: [0], digits: 2 }, series: [line('THW', data.thw)] },
      { y: { label: t('ttcAxis'), unit: 's', include: [0, 30], digits: 1 }, series: [line('TTC', data.ttc)] },
      {
        y: { label: t('riskAxis'), unit: '1/s', digits: 2 },
        series: [line('RP', data.rp), ...(hasThirdCar ? [line('PRE3', data.pre3, 1)] : [])],
      },
      ...(hasThirdCar ? [advice] : []),
    ];
  }, [data, hasThirdCar, band, t]);
  const isWhole = interval.from === null && interval.to === null;
  return (
    <Loaded result={result}>
      {() => (
        <StackedPlots
          title={t('indices')}
          description={t('indicesMean')}
          x={{ label: t('time'), unit: 's', domain: [0, duration] }}
          {...{ panels, range, cursor }}
          xBands={isWhole ? [] : [{ from: interval.from ?? 0, to: interval.to ?? duration, color: COLORS.muted }]}
          references={follower.hardBraking.map(({ time }) => ({ x: time, color: COLORS.danger }))}
          onRangeChange={onRange}
          onPlotClick={onSeek}
        />
      )}
    </Loaded>
  );
}

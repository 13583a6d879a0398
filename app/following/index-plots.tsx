import { useMemo, type ReactNode } from 'react';
import type {
  FollowerResult,
  FollowingPlots,
  FollowingSettings,
  FollowingView,
  Interval,
} from '../../electron/contract/following.ts';
import { speedPanel, StackedPlots, type Series, type StackedPanel, type StackedPlotsProps } from '../charts/index.ts';
import { Loaded, useCall } from '../data/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { useStrings } from './strings.ts';

interface IndexPlotsProps extends Pick<StackedPlotsProps, 'range' | 'cursor' | 'onRangeChange' | 'onPlotClick'> {
  view: FollowingView;
  follower: FollowerResult;
  settings: FollowingSettings;
  interval: Interval;
  duration: number;
}

function line(name: string, { times, values }: FollowingPlots['rp'], place = 0): Series {
  return { kind: 'line', name, x: times, y: values, color: seriesColor(place), dashed: place > 0 };
}

export function IndexPlots({ view, follower, settings, interval, duration, ...chart }: IndexPlotsProps): ReactNode {
  const t = useStrings();
  const result = useCall('following.plots', view, { keepPrevious: true });
  const { data } = result;
  const { hasThirdCar } = follower;
  const { band } = settings;
  const panels = useMemo((): StackedPanel[] => {
    if (!data) return [];
    const advice: StackedPanel = {
      y: { label: t('deltaAxis'), unit: '1/s', include: [-band, band], digits: 2 },
      series: [line('ΔPRE3', data.deltaPre3)],
      references: [{ y: band }, { y: -band }],
    };
    return [
      speedPanel(t, data.ownSpeed, data.leadSpeed),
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
          {...{ panels, ...chart }}
          xBands={isWhole ? [] : [{ from: interval.from ?? 0, to: interval.to ?? duration, color: COLORS.muted }]}
          references={follower.hardBraking.map(({ time }) => ({ x: time, color: COLORS.danger }))}
        />
      )}
    </Loaded>
  );
}

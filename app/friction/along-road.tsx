import { useMemo, type ReactNode } from 'react';
import { isSound, type Stretch } from '../../electron/contract/friction-model.ts';
import { Plot, type PlotPoint, type Series } from '../charts/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { SelectionRing } from './selection-ring.tsx';
import { useStrings } from './strings.ts';

interface AlongRoadProps {
  stretches: Stretch[];
  slips: number[];
  chosen: Stretch;
  onPick: (metres: number) => void;
}

const DASHES = ['dotted', true, false] as const;
/** Beyond this many stretches the tyres' lines merge into bands, and slow the chart. */
const MOST_FOR_LINES = 1500;

const middleOf = ({ start, end }: Stretch): number => (start + end) / 2;
const pointOf = (stretch: Stretch): PlotPoint => ({
  id: String(stretch.start),
  x: middleOf(stretch),
  y: stretch.peakMu ?? 0,
});

export function AlongRoad({ stretches, slips, chosen, onPick }: AlongRoadProps): ReactNode {
  const t = useStrings();
  const series = useMemo((): Series[] => {
    // A line must break over road that has no stretch.
    const drawn = stretches.flatMap((stretch, i) =>
      stretch.start > stretches[i - 1]?.end + 1e-6 ? [null, stretch] : [stretch],
    );
    const tyres = slips.map((slip, tyre): Series => {
      const shared = { name: t('muAt', { slip: formatNumber(slip * 100) }), color: seriesColor(tyre) };
      const measured = (stretch: Stretch | null): number | null =>
        stretch?.flags.includes('implausible') ? null : (stretch?.mu[tyre] ?? null);
      if (stretches.length > MOST_FOR_LINES) {
        return {
          ...shared,
          kind: 'points',
          size: 1,
          points: stretches.map((one) => ({ x: middleOf(one), y: measured(one) ?? NaN })),
        };
      }
      return {
        ...shared,
        kind: 'line',
        width: 1.2,
        dashed: DASHES[tyre],
        x: drawn.map((one) => one && middleOf(one)),
        y: drawn.map(measured),
      };
    });
    const doubtful = stretches.filter((stretch) => stretch.peakMu !== null && !isSound(stretch));
    const missing = stretches.filter(({ peakMu }) => peakMu === null);
    const peaks: (Series & { kind: 'points' })[] = [
      { kind: 'points', name: t('peakMu'), color: COLORS.ink, size: 2, points: stretches.filter(isSound).map(pointOf) },
      {
        kind: 'points',
        name: t('doubtful'),
        color: COLORS.warning,
        shape: 'diamond',
        hollow: true,
        points: doubtful.map(pointOf),
      },
      { kind: 'points', name: t('noValue'), color: COLORS.danger, shape: 'cross', points: missing.map(pointOf) },
    ];
    return [...tyres, ...peaks.filter(({ points }) => points.length > 0)];
  }, [stretches, slips, t]);

  return (
    <Plot
      title={t('alongRoad')}
      description={t('alongRoadMeans')}
      x={{ label: t('distance'), unit: 'm', digits: 0, include: [0] }}
      y={{ label: 'μ', digits: 3, include: [0] }}
      series={series}
      zoomable
      onPointClick={(id) => onPick(Number(id))}
      onPlotClick={({ x }) => onPick(Math.max(0, x))}
    >
      {(scales) => <SelectionRing at={pointOf(chosen)} scales={scales} />}
    </Plot>
  );
}

import { useMemo, type ReactNode } from 'react';
import { isSound } from '../../electron/contract/friction-model.ts';
import type { MappedStretch } from '../../electron/contract/friction-results.ts';
import { markersOf, Plot, type PlotPoint } from '../charts/index.ts';
import { formatNumber } from '../i18n/index.ts';
import { COLORS, rampColor } from '../theme/index.ts';
import { SelectionRing } from './selection-ring.tsx';
import { useStrings } from './strings.ts';

type OnMap = Pick<MappedStretch, 'start' | 'peakMu' | 'flags' | 'onMap'>;

interface TrackMapProps<Row> {
  stretches: readonly Row[];
  idOf: (stretch: Row) => string;
  selected: string | null;
  onSelect: (id: string) => void;
}

/** The ramp spans at least this much μ, so that noise on an even road is not painted as patches. */
const LEAST_SPAN = 0.2;
const COLOR_STEPS = 24;

/** Where laps overlap, the lowest μ is drawn on top. */
export function TrackMap<Row extends OnMap>({ stretches, idOf, selected, onSelect }: TrackMapProps<Row>): ReactNode {
  const t = useStrings();
  const { series, domain } = useMemo(() => {
    const sound = stretches.filter(isSound).sort((a, b) => b.peakMu - a.peakMu);
    const low = Math.floor((sound.at(-1)?.peakMu ?? 0) * 10) / 10;
    const high = Math.max(low + LEAST_SPAN, Math.ceil((sound.at(0)?.peakMu ?? 1) * 10) / 10);
    const colorOf = (mu: number): string =>
      rampColor(Math.round(((mu - low) / (high - low)) * COLOR_STEPS) / COLOR_STEPS);
    const pointOf = (stretch: Row, color?: string): PlotPoint[] => {
      const label = `${formatNumber(stretch.start, 0)} m: ${t('peakMu')} ${formatNumber(stretch.peakMu, 2)}`;
      return stretch.onMap ? [{ id: idOf(stretch), x: stretch.onMap.east, y: stretch.onMap.north, label, color }] : [];
    };
    const doubtful = stretches.filter((stretch) => !isSound(stretch)).flatMap((stretch) => pointOf(stretch));
    const coloured = sound.flatMap((stretch) => pointOf(stretch, colorOf(stretch.peakMu)));
    const uncoloured = coloured.map(({ color, ...point }) => point);
    const series = [
      // An outline, as each end of the ramp is faint in one of the themes.
      markersOf(t('peakMu'), uncoloured, { legend: false, size: 5, color: COLORS.muted }),
      markersOf(t('peakMu'), coloured, { legend: false, size: 4.4 }),
      markersOf(t('notSound'), doubtful, { legend: doubtful.length > 0, shape: 'cross', color: COLORS.danger }),
    ];
    return { series, domain: [low, high] as const };
  }, [stretches, idOf, t]);
  const chosen = stretches.find((stretch) => idOf(stretch) === selected)?.onMap;

  return (
    <Plot
      title={t('map')}
      empty={t('noGps')}
      x={{ label: t('east'), unit: 'm', digits: 0 }}
      y={{ label: t('north'), unit: 'm', digits: 0 }}
      colorScale={{ label: t('peakMu'), domain, digits: 1 }}
      equalAspect
      zoomable
      series={series}
      onPointClick={onSelect}
    >
      {(scales) => chosen && <SelectionRing at={{ x: chosen.east, y: chosen.north }} scales={scales} />}
    </Plot>
  );
}

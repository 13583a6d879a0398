import type { ReactNode } from 'react';
import type { FittedSweep } from '../../electron/contract/friction-results.ts';
import { markersOf, Plot, type Series } from '../charts/index.ts';
import { Panel } from '../components/index.ts';
import { COLORS, seriesColor } from '../theme/index.ts';
import { STATE_COLORS } from './database-comparison.tsx';
import { kPa } from './stretch-columns.ts';
import { useSweepStrings } from './sweep-strings.ts';

export type Factor = 'load' | 'pressure';
const MEASURED = { color: COLORS.ink, size: 1.6, fit: false };
export const FACTOR_UNITS = { load: 'N', pressure: 'kPa' };

const shown = (sweep: FittedSweep, factor: Factor): number | null =>
  factor === 'load' ? sweep.load : kPa(sweep.pressure);

/** To the nearest 10 N or kPa, so that measured values of one set point fall together. Empty where it is not known. */
export function levelOf(sweep: FittedSweep, factor: Factor): string {
  const value = shown(sweep, factor);
  return value === null ? '' : String(Math.round(value / 10) * 10);
}

interface SweepPlotsProps {
  sweeps: FittedSweep[];
  factor: Factor;
  chosen: FittedSweep | undefined;
  onSelect: (id: string) => void;
}

export function SweepPlots({ sweeps, factor, chosen, onSelect }: SweepPlotsProps): ReactNode {
  const t = useSweepStrings();
  const levels = [...new Set(sweeps.map((sweep) => levelOf(sweep, factor)))].sort((a, b) => Number(a) - Number(b));
  const curves = levels.flatMap((level, place) =>
    sweeps
      .filter((sweep) => levelOf(sweep, factor) === level)
      .map((sweep, index): Series => ({
        kind: 'line',
        name: level === '' ? t('unknown') : `${level} ${FACTOR_UNITS[factor]}`,
        legend: index === 0,
        color: seriesColor(place),
        dashed: sweep.surface === 'wet',
        width: sweep === chosen ? 2.4 : 1,
        x: sweep.trace.map(({ slip }) => slip * 100),
        y: sweep.trace.map(({ mu }) => (mu < 0 ? null : mu)),
      })),
  );
  const points = chosen?.points.map(({ slip, mu }) => ({ x: slip * 100, y: mu })) ?? [];
  const trends = [...new Set(sweeps.map(({ surface }) => surface))].flatMap((surface) =>
    (['peakMu', 'lockMu'] as const).map((key): Series => ({
      kind: 'points',
      name: t(key === 'peakMu' ? 'peakOn' : 'lockOn', { surface: t(surface ?? 'unknown') }),
      color: seriesColor(STATE_COLORS[surface ?? 'unknown']),
      shape: surface === null ? 'square' : surface === 'wet' ? 'diamond' : 'circle',
      hollow: key === 'lockMu',
      points: sweeps.flatMap((sweep) => {
        const [x, y] = [shown(sweep, factor), sweep[key]];
        return sweep.surface === surface && x !== null && y !== null ? [{ id: sweep.id, label: sweep.name, x, y }] : [];
      }),
    })),
  );

  return (
    <div className="friction-row" style={{ flexGrow: 1.25 }}>
      <Panel flex={3}>
        <Plot
          title={t('curves')}
          description={t('curvesMean')}
          x={{ label: t('slip'), unit: '%', domain: [0, 100], digits: 1 }}
          y={{ label: 'μ', digits: 3, include: [0] }}
          series={[...curves, markersOf(chosen?.name ?? '', points, { ...MEASURED, legend: chosen !== undefined })]}
          zoomable
        />
      </Panel>
      <Panel flex={2}>
        <Plot
          title={t('trend')}
          empty={t('noLevels')}
          x={{ label: t(factor), unit: FACTOR_UNITS[factor], digits: 0 }}
          y={{ label: 'μ', digits: 3 }}
          series={trends}
          selected={chosen?.id}
          onPointClick={onSelect}
        />
      </Panel>
    </div>
  );
}

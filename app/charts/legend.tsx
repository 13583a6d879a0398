import type { ReactNode } from 'react';
import { dashOf, markerPath } from '../../electron/contract/markers.ts';
import { formatNumber } from '../i18n/index.ts';
import { rampColor } from '../theme/colors.ts';
import type { ColoredSeries, Range } from './types.ts';

export interface ColorScale {
  label: string;
  /** The values that `rampColor(0)` and `rampColor(1)` stand for. */
  domain: Range;
  digits?: number;
}

function swatchOf(series: ColoredSeries): ReactNode {
  const { color } = series;
  switch (series.kind) {
    case 'line':
      return <path d="M0,6h16" stroke={color} strokeWidth={2} strokeDasharray={dashOf(series.dashed)} />;
    case 'band':
      return <rect y={1} width={16} height={10} fill={color} fillOpacity={0.25} />;
    case 'points':
      return (
        <path
          d={markerPath(series.shape ?? 'circle', 10, 6, Math.min(Math.max(series.size ?? 0, 3.5), 4.6))}
          fill={series.hollow ? 'none' : color}
          stroke={color}
        />
      );
  }
}

export function LegendEntry(props: { name: string; swatch: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <span className="chart-legend-entry">
      <svg width={16} height={12} aria-hidden>
        {props.swatch}
      </svg>
      <span data-caption>{props.name}</span>
      {props.children}
    </span>
  );
}

export function SeriesEntry({ series, children }: { series: ColoredSeries; children?: ReactNode }): ReactNode {
  return (
    <LegendEntry name={series.name} swatch={swatchOf(series)}>
      {children}
    </LegendEntry>
  );
}

const RAMP_STEPS = 24;

export function ColorScaleEntry({ label, domain, digits }: ColorScale): ReactNode {
  return (
    <span className="chart-legend-entry">
      <span data-caption>{`${label}: ${formatNumber(domain[0], digits)}`}</span>
      <svg width={RAMP_STEPS * 3} height={8} aria-hidden>
        {Array.from({ length: RAMP_STEPS }, (_, i) => (
          <rect key={i} x={i * 3} width={3.5} height={8} fill={rampColor(i / (RAMP_STEPS - 1))} />
        ))}
      </svg>
      <span data-caption>{formatNumber(domain[1], digits)}</span>
    </span>
  );
}

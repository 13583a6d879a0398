import { useId, type ReactNode } from 'react';
import { markerPath } from '../../electron/contract/markers.ts';
import { COLORS } from '../theme/colors.ts';
import { AxesChart } from './axes-chart.tsx';
import { HALO, textWidth } from './axis-style.ts';
import type { Size } from './chart-frame.tsx';
import { contains } from './plot-gestures.ts';
import { PointLayer } from './point-layer.tsx';
import type { Drawn, Reference, Scales, XBand } from './types.ts';

interface PlotLayersProps extends Size, Pick<Drawn, 'x' | 'y' | 'series'> {
  xBands?: readonly XBand[];
  references?: readonly Reference[];
  scales: Scales;
  selectedIds?: readonly string[];
  showXAxis?: boolean;
  showYTitle?: boolean;
  under?: ReactNode;
  over?: ReactNode;
}

const LABEL = { ...HALO, fontSize: 11 };

function BandMark({ band, scales }: { band: XBand; scales: Scales }): ReactNode {
  const { left, top, width, height } = scales.area;
  const edges = [scales.x(band.from), scales.x(band.to)];
  const from = Math.max(Math.min(...edges), left);
  const span = Math.min(Math.max(...edges), left + width) - from;
  if (!(span >= 0)) return null;
  const { label, shape, halo, color = COLORS.muted } = band;
  const hasRoom = label !== undefined && textWidth(label) < span + 20;
  return (
    <>
      <rect
        {...{ x: from, y: top, width: Math.max(span, 1.5), height }}
        {...(band.hollow && { stroke: color, strokeOpacity: 0.6, strokeDasharray: '2 3' })}
        fill={color}
        fillOpacity={band.hollow ? 0.05 : 0.15}
      />
      {hasRoom && (
        <text x={from + 3} y={top + 11} fontSize={11} fill={COLORS.muted}>
          {label}
        </text>
      )}
      {label !== undefined && !hasRoom && halo && (
        <path d={markerPath(halo.shape, from + span / 2, top + 9, halo.size)} fill={halo.color} />
      )}
      {label !== undefined && !hasRoom && shape && (
        <path d={markerPath(shape, from + span / 2, top + 9, 3.5)} fill={band.hollow ? 'none' : color} stroke={color} />
      )}
    </>
  );
}

function ReferenceMark({ reference, scales }: { reference: Reference; scales: Scales }): ReactNode {
  const { left, top, width, height } = scales.area;
  const { label = '', color = COLORS.muted } = reference;
  const vertical = reference.x !== undefined;
  const x = reference.x === undefined ? left + width : scales.x(reference.x);
  const y = reference.x === undefined ? scales.y(reference.y ?? NaN) : top;
  if (!contains(scales.area, { x, y })) return null;
  const toLeft = x + textWidth(label) + 8 > left + width;
  return (
    <>
      <path d={vertical ? `M${x},${y}v${height}` : `M${x},${y}H${left}`} stroke={color} strokeDasharray="3 3" />
      <text
        {...LABEL}
        x={x + (toLeft ? -4 : 4)}
        y={y < top + 14 ? y + 12 : y - 4}
        textAnchor={toLeft ? 'end' : 'start'}
        fill={color}
      >
        {label}
      </text>
    </>
  );
}

/** Everything drawn in one plotting area, bottom to top. What moves often lies outside the chart's render. */
export function PlotLayers(props: PlotLayersProps): ReactNode {
  const { width, height, scales, x, y, series, showXAxis = true, showYTitle = true } = props;
  const { area, xDomain, yDomain } = scales;
  const clipId = useId();
  const frame = { x, y, xDomain, yDomain, area };
  return (
    <>
      <svg className="chart-layer" width={width} height={height} aria-hidden>
        <clipPath id={clipId}>
          <rect x={area.left} y={area.top} width={area.width} height={area.height} />
        </clipPath>
        <g clipPath={`url(#${clipId})`}>
          {props.under}
          {props.xBands?.map((band, index) => (
            <BandMark key={index} band={band} scales={scales} />
          ))}
        </g>
      </svg>
      <div className="chart-layer" aria-hidden>
        <AxesChart
          {...frame}
          {...{ width, height, showXAxis, showYTitle }}
          series={series.filter(({ kind }) => kind !== 'points')}
        />
      </div>
      <svg className="chart-layer" width={width} height={height}>
        {props.references?.map((reference, index) => (
          <ReferenceMark key={index} reference={reference} scales={scales} />
        ))}
        <PointLayer
          {...frame}
          series={series.filter(({ kind }) => kind === 'points')}
          selectedIds={props.selectedIds ?? []}
        />
        <g clipPath={`url(#${clipId})`} className="chart-own-marks">
          {props.over}
        </g>
      </svg>
    </>
  );
}

import { useContext, type ReactNode } from 'react';
import { formatNumber } from '../i18n/index.ts';
import { COLORS } from '../theme/colors.ts';
import { HALO } from './axis-style.ts';
import { SeriesEntry } from './legend.tsx';
import { contains } from './plot-gestures.ts';
import { PlotLayers } from './plot-layers.tsx';
import { valueAt, withColors } from './read-series.ts';
import { axisTitle, createScales, extentOf, niceDomain, readoutDigits } from './scales.ts';
import { CursorContext } from './stack-cursors.ts';
import type { Axis, ColoredSeries, Range, Reference, Scales, Series, XBand } from './types.ts';

export interface StackedPanel {
  y: Axis;
  series: readonly Series[];
  references?: readonly Reference[];
  /** Of the plotting area, in pixels, as for an on/off signal. Without it, the panel shares the room that is left. */
  height?: number;
  /** Controls at the end of the panel's caption, such as a button that removes it. */
  actions?: ReactNode;
  /** Your own SVG above the series. */
  overlay?: (scales: Scales) => ReactNode;
}

interface StackPanelProps {
  panel: StackedPanel;
  x: Axis;
  xDomain: Range;
  xBands: readonly XBand[];
  references: readonly Reference[];
  across: { left: number; width: number };
  width: number;
  /** Of the plotting area alone. */
  areaHeight: number;
  showXAxis: boolean;
}

export const CAPTION_PX = 20;
export const X_AXIS_PX = 36;
export const PANEL_GAP_PX = 6;
const TOP_PX = 1;

/** A quantity under the moving cursor, at A and B, and B − A. */
export function CursorValues({ read, digits }: { read: (x: number) => number | null; digits: number }): ReactNode {
  const cursors = useContext(CursorContext);
  const [here, a, b] = [cursors.at, cursors.a, cursors.b].map((x) => (x === null ? null : read(x)));
  const measured = [
    cursors.a !== null && `A ${formatNumber(a, digits)}`,
    cursors.b !== null && `B ${formatNumber(b, digits)}`,
    a !== null && b !== null && `Δ ${formatNumber(b - a, digits, { signed: true })}`,
  ].filter((text) => text !== false);
  return (
    <>
      <span className="chart-value" data-unsaved>
        {cursors.at !== null && formatNumber(here, digits)}
      </span>
      {measured.map((text) => (
        <span key={text} className="chart-measured" data-caption>
          {text}
        </span>
      ))}
    </>
  );
}

function CursorLines({ scales, series }: { scales: Scales; series: readonly ColoredSeries[] }): ReactNode {
  const { at, a, b } = useContext(CursorContext);
  const { top, height } = scales.area;
  const visible = (x: number | null): x is number => x !== null && contains(scales.area, { x: scales.x(x), y: top });
  return (
    <>
      {Object.entries({ A: a, B: b }).map(
        ([name, x]) =>
          visible(x) && (
            <g key={name} transform={`translate(${scales.x(x)},${top})`}>
              <line y2={height} stroke={COLORS.accent} strokeWidth={1.2} />
              <text {...HALO} x={3} y={height - 4} fontSize={11} fontWeight={600} fill={COLORS.accent}>
                {name}
              </text>
            </g>
          ),
      )}
      {visible(at) && (
        <g data-unsaved transform={`translate(${scales.x(at)},0)`}>
          <line y1={top} y2={top + height} stroke={COLORS.ink} strokeOpacity={0.6} />
          {series.map((one, index) => {
            const y = scales.y((one.kind === 'line' ? valueAt(one, at) : null) ?? NaN);
            return Number.isFinite(y) && <circle key={index} cy={y} r={3} fill={one.color} stroke={COLORS.surface} />;
          })}
        </g>
      )}
    </>
  );
}

export function StackPanel(props: StackPanelProps): ReactNode {
  const { panel, x, xDomain, xBands, across, width, areaHeight, showXAxis } = props;
  const { y } = panel;
  const series = withColors(panel.series);
  const yDomain = y.domain ?? niceDomain(extentOf(series, 'y', y, xDomain), y);
  const scales = createScales(x, y, xDomain, yDomain, { ...across, top: TOP_PX, height: areaHeight - TOP_PX });
  const height = areaHeight + (showXAxis ? X_AXIS_PX : PANEL_GAP_PX);
  const valuesOf = (one: Series): ReactNode =>
    one.kind === 'line' && <CursorValues read={(at) => valueAt(one, at)} digits={readoutDigits(y, yDomain)} />;
  const named = series.filter(({ legend }) => legend !== false);

  return (
    <div>
      <div className="chart-panel-caption row" style={{ height: CAPTION_PX, marginLeft: across.left }}>
        <span className="chart-panel-title" data-caption>
          {axisTitle(y)}
        </span>
        {series.length === 1 ? (
          <span className="chart-legend-entry">{valuesOf(series[0])}</span>
        ) : (
          named.map((one, index) => (
            <SeriesEntry key={index} series={one}>
              {valuesOf(one)}
            </SeriesEntry>
          ))
        )}
        <span className="chart-tools row" data-unsaved onPointerDown={(event) => event.stopPropagation()}>
          {panel.actions}
        </span>
      </div>
      <div className="chart-panel" style={{ height }}>
        <PlotLayers
          {...{ width, height, scales, x, y, series, xBands, showXAxis }}
          showYTitle={false}
          references={[...props.references, ...(panel.references ?? [])]}
          over={
            <>
              <CursorLines scales={scales} series={series} />
              {panel.overlay?.(scales)}
            </>
          }
        />
      </div>
    </div>
  );
}

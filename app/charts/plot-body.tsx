import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber } from '../i18n/index.ts';
import { textWidth } from './axis-style.ts';
import type { Size } from './chart-frame.tsx';
import { pannedBox, usePlotGestures } from './plot-gestures.ts';
import { PlotLayers } from './plot-layers.tsx';
import { hitTest, type Hit } from './read-series.ts';
import { createScales, domainsOf, extentOf, niceDomain, readoutDigits, ticksOf, withEqualAspect } from './scales.ts';
import { useStrings } from './strings.ts';
import type {
  Axis,
  Box,
  ColoredSeries,
  PlotPoint,
  Position,
  Range,
  Reference,
  Scales,
  Series,
  XBand,
} from './types.ts';
import { viewForKey } from './view-keys.ts';

export interface PlotContent {
  x: Axis;
  y: Axis;
  series: readonly Series[];
  xBands?: readonly XBand[];
  references?: readonly Reference[];
  /** For plan views and maps. */
  equalAspect?: boolean;
  /** The wheel zooms, dragging pans, and a double click resets. */
  zoomable?: boolean;
  /** The ids of the points to ring. */
  selected?: string | readonly string[] | null;
  onPointClick?: (id: string, point: PlotPoint) => void;
  /** A click that hits no clickable point. */
  onPlotClick?: (position: Position) => void;
  /** Your own SVG beneath the grid and the series. */
  underlay?: (scales: Scales) => ReactNode;
  /** Your own SVG above the series. */
  children?: (scales: Scales) => ReactNode;
}

export interface View {
  x: Range;
  y: Range;
}

interface PlotBodyProps extends PlotContent, Size {
  series: readonly ColoredSeries[];
  view: View | null;
  onViewChange: (view: View | null) => void;
}

function layOut({ x, y, series, view, equalAspect, width, height }: PlotBodyProps): Scales {
  let xDomain = view?.x ?? x.domain ?? niceDomain(extentOf(series, 'x', x), x);
  let yDomain = view?.y ?? y.domain ?? niceDomain(extentOf(series, 'y', y, x.domain), y);
  const widestTick = Math.max(0, ...ticksOf(y, yDomain, 6).map(({ label }) => textWidth(label)));
  const left = Math.min(Math.max(52, Math.ceil(widestTick) + 26), width / 3);
  const area = { left, top: 8, width: width - left - 14, height: height - 44 };
  if (equalAspect) [xDomain, yDomain] = withEqualAspect(xDomain, yDomain, area);
  return createScales(x, y, xDomain, yDomain, area);
}

function HoverReadout({ hit, scales, x, y }: { hit: Hit; scales: Scales; x: Axis; y: Axis }): ReactNode {
  const { point, series } = hit;
  const at = { left: scales.x(point.x), top: scales.y(point.y) };
  const { left, top, width, height } = scales.area;
  const shift = (flip: boolean): string => (flip ? 'calc(-100% - 10px)' : '10px');
  const transform = `translate(${shift(at.left > left + width / 2)}, ${shift(at.top > top + height / 2)})`;
  const row = (axis: Axis, value: number, domain: Range): ReactNode => (
    <div className="chart-readout-row">
      <span>{axis.label}</span>
      {axis.ticks?.find((tick) => Math.abs(tick.value - value) < 0.5)?.label ??
        `${formatNumber(value, readoutDigits(axis, domain))} ${axis.unit ?? ''}`}
    </div>
  );
  return (
    <>
      <div className="chart-hover-ring" style={at} />
      <div className="chart-readout" style={{ ...at, transform }}>
        <strong>{point.label ?? series.name}</strong>
        {row(x, point.x, scales.xDomain)}
        {row(y, point.y, scales.yDomain)}
      </div>
    </>
  );
}

/** Holds the pointer's state, so that hovering redraws the read-out and not the layers, which arrive as children. */
function PlotSurface({
  plot,
  scales,
  children,
}: {
  plot: PlotBodyProps;
  scales: Scales;
  children: ReactNode;
}): ReactNode {
  const { series, zoomable, onPointClick, onPlotClick, onViewChange } = plot;
  const t = useStrings();
  const [pointer, setPointer] = useState<Position | null>(null);
  const hit = pointer && hitTest(series, scales, pointer);
  const show = (box: Box, through = scales): void => onViewChange(domainsOf(through, box) ?? plot.view);

  const gestures = usePlotGestures({
    scales,
    onHover: setPointer,
    onZoom: zoomable ? show : undefined,
    onClick(pixel) {
      const point = hitTest(series, scales, pixel)?.point;
      if (point?.id !== undefined && onPointClick) onPointClick(point.id, point);
      else onPlotClick?.(scales.toData(pixel));
    },
    onDrag: (drag) => zoomable && show(pannedBox(drag), drag.scales),
  });
  const zoomControls = zoomable && {
    role: 'group',
    tabIndex: 0,
    'aria-label': t('zoomHelp'),
    onDoubleClick: () => onViewChange(null),
    onKeyDown(event: KeyboardEvent): void {
      const view = viewForKey(event, scales.area);
      if (view === 'whole') onViewChange(null);
      else if (view) show(view);
    },
  };
  const cursor = onPointClick && hit?.point.id !== undefined ? 'pointer' : onPlotClick && 'crosshair';

  return (
    <div className="chart-surface" style={{ cursor }} {...gestures} {...zoomControls}>
      {children}
      {hit && <HoverReadout hit={hit} scales={scales} x={plot.x} y={plot.y} />}
    </div>
  );
}

export function PlotBody(props: PlotBodyProps): ReactNode {
  const { width, height, x, y, series, xBands, references, selected } = props;
  const scales = layOut(props);
  return (
    <PlotSurface plot={props} scales={scales}>
      <PlotLayers
        {...{ width, height, scales, x, y, series, xBands, references }}
        selectedIds={typeof selected === 'string' ? [selected] : (selected ?? [])}
        under={props.underlay?.(scales)}
        over={props.children?.(scales)}
      />
    </PlotSurface>
  );
}

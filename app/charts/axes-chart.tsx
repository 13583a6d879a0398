import { memo, type ReactNode } from 'react';
import { Area, CartesianGrid, ComposedChart, Line, XAxis, YAxis } from 'recharts';
import { dashOf } from '../../electron/contract/markers.ts';
import { COLORS } from '../theme/colors.ts';
import { AXIS_STYLE, shortened, TITLE_STYLE } from './axis-style.ts';
import type { Size } from './chart-frame.tsx';
import { sameData } from './same-data.ts';
import { axisTitle, isDrawable, ticksOf, type Tick } from './scales.ts';
import type { Axis, ColoredSeries, Drawn, Range } from './types.ts';

interface AxesChartProps extends Drawn, Size {
  showXAxis: boolean;
  showYTitle: boolean;
}

const X_TICK_SPACING_PX = 80;
const Y_TICK_SPACING_PX = 38;

/** With less room than this for each, names would cover each other. */
const LEAST_TICK_PX = 20;

function thinned(ticks: Tick[], width: number): Tick[] {
  const room = width / ticks.length;
  const stride = room < LEAST_TICK_PX ? Math.ceil((2 * LEAST_TICK_PX) / room) : 1;
  return ticks.filter((_, index) => index % stride === 0);
}

function axisProps(axis: Axis, domain: Range, ticks: Tick[], room: number) {
  return {
    ...AXIS_STYLE,
    type: 'number',
    scale: axis.scale ?? 'linear',
    domain: [domain[0], domain[1]] as [number, number],
    allowDataOverflow: true,
    reversed: axis.reversed ?? false,
    ticks: ticks.map(({ value }) => value),
    tickFormatter: (value: number): string => {
      const label = ticks.find((tick) => tick.value === value)?.label ?? '';
      return axis.ticks ? shortened(label, room) : label;
    },
  } as const;
}

function curveOf(series: ColoredSeries, key: number, xAxis: Axis, yAxis: Axis): ReactNode {
  if (series.kind === 'points') return null;
  const heightAt = (i: number): number | number[] | null => {
    const edges = series.kind === 'line' ? [series.y[i]] : [series.low[i], series.high[i]];
    if (!edges.every((edge) => isDrawable(edge, yAxis))) return null;
    return series.kind === 'line' ? edges[0] : edges;
  };
  const data = Array.from(series.x, (x, i) => (isDrawable(x, xAxis) ? { x, y: heightAt(i) } : { x: null, y: null }));
  const common = { data, dataKey: 'y', isAnimationActive: false, dot: false, activeDot: false } as const;
  if (series.kind === 'band')
    return <Area key={key} {...common} stroke="none" fill={series.color} fillOpacity={0.16} />;
  return (
    <Line
      key={key}
      {...common}
      type={series.step ? 'stepAfter' : 'linear'}
      stroke={series.color}
      strokeWidth={series.width ?? 1.5}
      strokeOpacity={series.opacity}
      strokeDasharray={dashOf(series.dashed)}
      strokeLinejoin="round"
    />
  );
}

/** Axes, grid, lines and bands. Its plotting area is pinned to `area`, so that other layers line up with it. */
function Axes(props: AxesChartProps): ReactNode {
  const { width, height, area, x, y, xDomain, yDomain, series, showXAxis, showYTitle } = props;
  const xTicks = thinned(ticksOf(x, xDomain, Math.floor(area.width / X_TICK_SPACING_PX)), area.width);
  const yTicks = ticksOf(y, yDomain, Math.floor(area.height / Y_TICK_SPACING_PX));
  const margin = { top: area.top, right: width - area.left - area.width, bottom: 0, left: 0 };
  return (
    <ComposedChart width={width} height={height} margin={margin} accessibilityLayer={false}>
      <CartesianGrid stroke={COLORS.grid} syncWithTicks />
      <XAxis
        {...axisProps(x, xDomain, xTicks, area.width / xTicks.length)}
        {...(!showXAxis && { tick: false })}
        dataKey="x"
        height={height - area.top - area.height}
      />
      <YAxis {...axisProps(y, yDomain, yTicks, area.left - 8)} width={area.left} />
      {series.map((one, index) => curveOf(one, index, x, y))}
      {showXAxis && (
        <text {...TITLE_STYLE} x={area.left + area.width / 2} y={height - 4}>
          {axisTitle(x)}
        </text>
      )}
      {showYTitle && (
        <text {...TITLE_STYLE} transform={`translate(11,${area.top + area.height / 2}) rotate(-90)`}>
          {axisTitle(y)}
        </text>
      )}
    </ComposedChart>
  );
}

export const AxesChart = memo(Axes, sameData);

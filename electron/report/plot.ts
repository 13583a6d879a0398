// Draws a figure of the screen as SVG, for paper.
import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Figure, PlotPoint, PointSeries, Series, Values } from '../contract/figure.ts';
import { formatNumber } from '../contract/format-number.ts';
import { groupBy } from '../contract/group-by.ts';
import { dashOf, markerPath } from '../contract/markers.ts';
import { extent } from '../models/numerics/statistics.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { COLORS, printed } from './style.ts';

export const FIGURE_WIDTH = 720;
const MARGIN = { left: 52, right: 18, top: 8, bottom: 38 };
const MARKER_RADIUS = 3.2;
/** As a share of an axis, so that no marker is cut by the frame. */
const PADDING = 0.02;

type Scale = (value: number) => number;

const round = (pixels: number): string => pixels.toFixed(1);

function linePath(xs: Values, ys: Values, x: Scale, y: Scale): string {
  let isBroken = true;
  const steps = Array.from(xs, (across, i) => {
    const place = [x(across ?? NaN), y(ys[i] ?? NaN)];
    const move = isBroken ? 'M' : 'L';
    isBroken = !place.every(Number.isFinite);
    // A piece of no length, so that a point between two breaks shows as a dot.
    return isBroken ? '' : `${move}${place.map(round).join(' ')}${move === 'M' ? 'h0' : ''}`;
  });
  return steps.join('');
}

/** A path for each look. Marks that fall on one pixel are written once. */
function marks(series: PointSeries, points: readonly PlotPoint[], x: Scale, y: Scale): Content {
  const { color, shape = 'circle', hollow = false, size = MARKER_RADIUS } = series;
  const placed = points
    .filter((point) => Number.isFinite(point.y))
    .map((point) => ({ color, shape, hollow, size, ...point }));
  const pathOf = (alike: typeof placed): string => {
    const byPixel = new Map(alike.map((one) => [`${Math.round(x(one.x))} ${Math.round(y(one.y))} ${one.shape}`, one]));
    return [...byPixel.values()].map((one) => markerPath(one.shape, x(one.x), y(one.y), one.size)).join('');
  };
  const bars = placed.flatMap(({ x: at, interval }) =>
    interval ? `M${interval.map((end) => `${round(x(at))} ${round(y(end))}m-2 0h4m-2 0`).join('L')}` : [],
  );
  const halos = placed.flatMap((point) => (point.halo ? { ...point, ...point.halo, hollow: false } : []));
  // White, so that what lies under a hollow marker does not fill it.
  const painted = (all: typeof placed): Content =>
    groupBy(all, (one) => `${one.color} ${one.hollow}`).map((alike) => {
      const ink = printed(alike[0].color);
      return markup`<path d="${pathOf(alike)}" fill="${alike[0].hollow ? '#fff' : ink}" stroke="${ink}"/>`;
    });
  return [
    painted(halos),
    bars.length > 0 &&
      markup`<path d="${bars.join('')}" fill="none" stroke="${COLORS.ink}" stroke-width=".7" stroke-opacity=".7"/>`,
    painted(placed),
  ];
}

function drawn(series: Series, x: Scale, y: Scale): Content {
  if (series.kind === 'points') return marks(series, series.points, x, y);
  const color = printed(series.color);
  if (series.kind === 'line')
    return markup`<path d="${linePath(series.x, series.y, x, y)}" fill="none" stroke="${color}" stroke-width="${series.width ?? 1.4}" stroke-linecap="round" stroke-linejoin="round" stroke-dasharray="${dashOf(series.dashed) ?? 'none'}"/>`;
  const around = (out: Values, back: Values): (number | null)[] => [...Array.from(out), ...Array.from(back).reverse()];
  return markup`<path d="${linePath(around(series.x, series.x), around(series.high, series.low), x, y)}Z" fill="${color}" fill-opacity=".15"/>`;
}

function swatch(series: Series): Content {
  const sample = { x: [0, 18], y: [6, 6], low: [1, 1], high: [11, 11], points: [{ x: 9, y: 6 }] };
  const size = series.kind === 'points' ? Math.min(Math.max(series.size ?? MARKER_RADIUS, 2), 4.6) : undefined;
  return drawn({ ...series, ...sample, size } as Series, Number, Number);
}

export function figure(
  title: string,
  legend: { name: string; swatch: Content }[],
  height: number,
  drawing: Content,
): Markup {
  const keys = legend.map(
    ({ name, swatch }) => markup`<li><svg viewBox="0 0 18 12" aria-hidden="true">${swatch}</svg>${name}</li>`,
  );
  return markup`<figure><figcaption>${title}</figcaption><ul class="legend">${keys}</ul><svg viewBox="0 0 ${FIGURE_WIDTH} ${height}" role="img" aria-label="${title}" fill="${COLORS.ink}">${drawing}</svg></figure>\n`;
}

/** 1, 2 and 5 times each power of ten, from below `min` to above `max`. */
function logSteps(min: number, max: number): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => 10 ** (first + i));
  const steps = decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  return steps.filter((_, i) => (steps[i + 1] ?? Infinity) > min && (steps[i - 1] ?? 0) < max);
}

function scaleOf({ scale: kind, include = [] }: Axis, values: number[], range: [number, number], tickCount: number) {
  const { min, max } = extent([...include, ...values]) ?? { min: 0, max: 1 };
  if (kind === 'log') {
    const ticks = logSteps(min * (1 - PADDING), max * (1 + PADDING));
    return { scale: scaleLog([ticks[0], ticks[ticks.length - 1]], range), ticks };
  }
  const room = PADDING * (max - min) || 1;
  const scale = scaleLinear([min === 0 ? 0 : min - room, max + room], range).nice();
  return { scale, ticks: scale.ticks(tickCount) };
}

function valuesOf(series: Series, axis: 'x' | 'y'): number[] {
  if (series.fit === false) return [];
  if (series.kind === 'points') return series.points.map((point) => point[axis]);
  const lists = axis === 'x' ? [series.x] : series.kind === 'line' ? [series.y] : [series.low, series.high];
  return lists.flatMap((list) => Array.from(list, (value) => value ?? NaN));
}

const titleOf = ({ label, unit }: Axis): string => (unit ? `${label} [${unit}]` : label);

export function plot({ title, series, ...axes }: Figure, height: number): Markup {
  const [left, right, top, bottom] = [MARGIN.left, FIGURE_WIDTH - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const along = (axis: 'x' | 'y'): number[] => series.flatMap((one) => valuesOf(one, axis));
  const { scale: x, ticks: xTicks } = scaleOf(axes.x, along('x'), [left, right], 10);
  const { scale: y, ticks: yTicks } = scaleOf(axes.y, along('y'), [bottom, top], Math.round(height / 45));
  // Last, so that no crowd hides one.
  const withHalos = series.map(
    (one) =>
      one.kind === 'points' &&
      marks(
        one,
        one.points.filter(({ halo }) => halo),
        x,
        y,
      ),
  );
  const grid = [
    ...xTicks.map((tick) => `M${round(x(tick))} ${top}V${bottom}`),
    ...yTicks.map((tick) => `M${left} ${round(y(tick))}H${right}`),
  ];
  const frame = `${left} ${top} ${right - left} ${bottom - top}`;
  return figure(
    title,
    series.filter(({ legend = true }) => legend).map((one) => ({ name: one.name, swatch: swatch(one) })),
    height,
    [
      markup`<path d="${grid.join('')}" stroke="${COLORS.rule}"/>`,
      markup`<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="${COLORS.muted}"/>`,
      // An inner SVG clips what leaves the axes.
      markup`<svg x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" viewBox="${frame}">${series.map((one) => drawn(one, x, y))}${withHalos}</svg>`,
      xTicks.map(
        (tick) =>
          markup`<text x="${round(x(tick))}" y="${bottom + 15}" text-anchor="middle">${formatNumber(tick)}</text>`,
      ),
      yTicks.map(
        (tick) =>
          markup`<text x="${left - 6}" y="${round(y(tick) + 4)}" text-anchor="end">${formatNumber(tick)}</text>`,
      ),
      markup`<text x="${(left + right) / 2}" y="${height - 5}" text-anchor="middle">${titleOf(axes.x)}</text>`,
      markup`<text transform="translate(13 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${titleOf(axes.y)}</text>`,
    ],
  );
}

import { scaleLinear } from 'd3-scale';
import { formatNumber } from '../../contract/format-number.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { COLORS } from './style.ts';

/** A null breaks a line. */
export type Point = [x: number, y: number | null];

/** Each is drawn from its centre. */
const SHAPES = {
  up: 'm0-4.4l4.2 7.4h-8.4z',
  down: 'm0 4.4l4.2-7.4h-8.4z',
  circle: 'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z',
  cross: 'm-3-3l6 6m0-6l-6 6',
};

export type Series = { name: string; color: string; points: Point[] } & (
  | { kind: 'line'; dashed?: boolean }
  | { kind: 'area' }
  | { kind: 'points'; shape: keyof typeof SHAPES; hollow?: boolean }
);

interface Axis {
  label: string;
  /** The axis spans these, out to round numbers. */
  values: number[];
}

export const FIGURE_WIDTH = 720;
const MARGIN = { left: 52, right: 18, top: 8, bottom: 38 };

const round = (pixels: number): string => pixels.toFixed(1);

function stroke(series: Series, path: string): Markup {
  const { color } = series;
  if (series.kind === 'area') return markup`<path d="${path}Z" fill="${color}" fill-opacity=".15"/>`;
  if (series.kind === 'points')
    return markup`<path d="${path}" fill="${series.hollow ? 'none' : color}" fill-opacity=".65" stroke="${color}"/>`;
  const dashes = series.dashed ? '5 3' : 'none';
  return markup`<path d="${path}" fill="none" stroke="${color}" stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round" stroke-dasharray="${dashes}"/>`;
}

function swatch(series: Series): Markup {
  if (series.kind === 'points') return stroke(series, `M9 6${SHAPES[series.shape]}`);
  return stroke(series, series.kind === 'line' ? 'M0 6H18' : 'M0 1H18V11H0');
}

export function figure(
  title: string,
  legend: { name: string; swatch: Markup }[],
  height: number,
  drawing: Content,
): Markup {
  const keys = legend.map(
    ({ name, swatch }) => markup`<li><svg viewBox="0 0 18 12" aria-hidden="true">${swatch}</svg>${name}</li>`,
  );
  return markup`<figure><figcaption>${title}</figcaption><ul class="legend">${keys}</ul><svg viewBox="0 0 ${FIGURE_WIDTH} ${height}" role="img" aria-label="${title}" fill="${COLORS.ink}">${drawing}</svg></figure>\n`;
}

function scaleOf({ values }: Axis, range: [number, number]) {
  const { min, max } = extent(values) ?? { min: 0, max: 1 };
  return scaleLinear([min, max > min ? max : min + 1], range).nice();
}

/** Lines, areas and points on two linear axes. A series without points stays out of the legend. */
export function plot(title: string, axes: { x: Axis; y: Axis; height: number }, all: Series[]): Markup {
  const { height } = axes;
  const [left, right, top, bottom] = [MARGIN.left, FIGURE_WIDTH - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const x = scaleOf(axes.x, [left, right]);
  const y = scaleOf(axes.y, [bottom, top]);
  const shown = all.filter(({ points }) => points.some(([, value]) => value !== null));

  const pathOf = (series: Series): string =>
    series.points
      .map(([across, up], index, points) => {
        if (up === null) return '';
        const place = `${round(x(across))} ${round(y(up))}`;
        if (series.kind === 'points') return `M${place}${SHAPES[series.shape]}`;
        // A piece of no length, so that a point between two breaks shows as a dot.
        return index === 0 || points[index - 1][1] === null ? `M${place}h0` : `L${place}`;
      })
      .join('');
  const [xTicks, yTicks] = [x.ticks(10), y.ticks(Math.round(height / 45))];
  const grid = [
    ...xTicks.map((tick) => `M${round(x(tick))} ${top}V${bottom}`),
    ...yTicks.map((tick) => `M${left} ${round(y(tick))}H${right}`),
  ];
  const frame = `${left} ${top} ${right - left} ${bottom - top}`;
  return figure(
    title,
    shown.map((series) => ({ name: series.name, swatch: swatch(series) })),
    height,
    [
      markup`<path d="${grid.join('')}" stroke="${COLORS.rule}"/>`,
      markup`<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="${COLORS.muted}"/>`,
      // An inner SVG clips what leaves the axes.
      markup`<svg x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" viewBox="${frame}">${shown.map((series) => stroke(series, pathOf(series)))}</svg>`,
      xTicks.map(
        (tick) =>
          markup`<text x="${round(x(tick))}" y="${bottom + 15}" text-anchor="middle">${formatNumber(tick)}</text>`,
      ),
      yTicks.map(
        (tick) =>
          markup`<text x="${left - 6}" y="${round(y(tick) + 4)}" text-anchor="end">${formatNumber(tick)}</text>`,
      ),
      markup`<text x="${(left + right) / 2}" y="${height - 5}" text-anchor="middle">${axes.x.label}</text>`,
      markup`<text transform="translate(13 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${axes.y.label}</text>`,
    ],
  );
}

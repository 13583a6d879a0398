import { scaleLinear, scaleLog } from 'd3-scale';
import { formatNumber } from '../../contract/format-number.ts';
import { extent } from '../../models/numerics/statistics.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { COLORS } from './style.ts';

/** A null breaks a line. */
export type Point = [x: number, y: number | null];

/** Each is drawn from its centre. */
const SHAPES = {
  up: 'm0-4.4l4.2 7.4h-8.4z',
  down: 'm0 4.4l4.2-7.4h-8.4z',
  circle: 'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z',
  diamond: 'm0-4.4l4 4.4l-4 4.4l-4-4.4z',
  cross: 'm-3-3l6 6m0-6l-6 6',
  disc: 'm-7.5 0a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0z',
  burst:
    'm0-12l2.7 5.5l5.8-2l-2 5.8l5.5 2.7l-5.5 2.7l2 5.8l-5.8-2l-2.7 5.5l-2.7-5.5l-5.8 2l2-5.8l-5.5-2.7l5.5-2.7l-2-5.8l5.8 2z',
};

const BAR_CAP = 'm-2 0h4m-2 0';

/** One without a name stays out of the legend. */
export type Series = { name?: string; color: string; points: Point[] } & (
  | { kind: 'line'; dashed?: boolean }
  | { kind: 'area' }
  /** Upright error bars, each from one point to the next. */
  | { kind: 'bars' }
  /** Large marks, for other points to be drawn on. */
  | { kind: 'backing'; shape: keyof typeof SHAPES; outline: string }
  | { kind: 'points'; shape: keyof typeof SHAPES; hollow?: boolean }
);

interface Axis {
  label: string;
  /** The axis spans these, out to round numbers. */
  values: number[];
  isLog?: boolean;
}

export const FIGURE_WIDTH = 720;
const MARGIN = { left: 52, right: 18, top: 8, bottom: 38 };

const round = (pixels: number): string => pixels.toFixed(1);

function stroke(series: Series, path: string): Markup {
  const { color } = series;
  if (series.kind === 'area') return markup`<path d="${path}Z" fill="${color}" fill-opacity=".15"/>`;
  if (series.kind === 'bars')
    return markup`<path d="${path}" fill="none" stroke="${color}" stroke-width=".7" stroke-opacity=".7"/>`;
  if (series.kind === 'backing') return markup`<path d="${path}" fill="${color}" stroke="${series.outline}"/>`;
  // White, so that what lies under a hollow marker does not fill it.
  if (series.kind === 'points')
    return markup`<path d="${path}" fill="${series.hollow ? '#fff' : color}" stroke="${color}"/>`;
  const dashes = series.dashed ? '5 3' : 'none';
  return markup`<path d="${path}" fill="none" stroke="${color}" stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round" stroke-dasharray="${dashes}"/>`;
}

function swatch(series: Series): Markup {
  if (series.kind === 'points') return stroke(series, `M9 6${SHAPES[series.shape]}`);
  if (series.kind === 'backing')
    return markup`<g transform="translate(9 6) scale(.55)">${stroke(series, `M0 0${SHAPES[series.shape]}`)}</g>`;
  if (series.kind === 'bars') return stroke(series, `M9 1${BAR_CAP}L9 11${BAR_CAP}`);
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

/** 1, 2 and 5 times each power of ten, from below `min` to above `max`. */
function logSteps(min: number, max: number): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => 10 ** (first + i));
  const steps = decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  return steps.filter((_, i) => (steps[i + 1] ?? Infinity) > min && (steps[i - 1] ?? 0) < max);
}

function scaleOf({ values, isLog }: Axis, range: [number, number], tickCount: number) {
  const { min, max } = extent(values) ?? { min: 0, max: 1 };
  if (isLog) {
    const ticks = logSteps(min, max);
    return { scale: scaleLog([ticks[0], ticks[ticks.length - 1]], range), ticks };
  }
  const scale = scaleLinear([min, max > min ? max : min + 1], range).nice();
  return { scale, ticks: scale.ticks(tickCount) };
}

/** Lines, areas, error bars and points on two axes. A series without points stays out of the legend. */
export function plot(title: string, axes: { x: Axis; y: Axis; height: number }, all: Series[]): Markup {
  const { height } = axes;
  const [left, right, top, bottom] = [MARGIN.left, FIGURE_WIDTH - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const { scale: x, ticks: xTicks } = scaleOf(axes.x, [left, right], 10);
  const { scale: y, ticks: yTicks } = scaleOf(axes.y, [bottom, top], Math.round(height / 45));
  const shown = all.filter(({ points }) => points.some(([, value]) => value !== null));

  const pathOf = (series: Series): string =>
    series.points
      .map(([across, up], index, points) => {
        if (up === null) return '';
        const place = `${round(x(across))} ${round(y(up))}`;
        if ('shape' in series) return `M${place}${SHAPES[series.shape]}`;
        if (series.kind === 'bars') return `${index % 2 === 0 ? 'M' : 'L'}${place}${BAR_CAP}`;
        // A piece of no length, so that a point between two breaks shows as a dot.
        return index === 0 || points[index - 1][1] === null ? `M${place}h0` : `L${place}`;
      })
      .join('');
  const grid = [
    ...xTicks.map((tick) => `M${round(x(tick))} ${top}V${bottom}`),
    ...yTicks.map((tick) => `M${left} ${round(y(tick))}H${right}`),
  ];
  const frame = `${left} ${top} ${right - left} ${bottom - top}`;
  return figure(
    title,
    shown.flatMap((series) => (series.name ? { name: series.name, swatch: swatch(series) } : [])),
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

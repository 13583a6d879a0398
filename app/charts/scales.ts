import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { formatNumber } from '../i18n/index.ts';
import type { Axis, Box, Range, Scales, Series, Values } from './types.ts';

export interface Tick {
  value: number;
  label: string;
}

const PAD_SHARE = 0.06;

function scaleOf(axis: Axis, domain: Range): ScaleContinuousNumeric<number, number> {
  return (axis.scale === 'log' ? scaleLog() : scaleLinear()).domain(domain);
}

export function isDrawable(value: number | null | undefined, axis: Pick<Axis, 'scale'>): value is number {
  return typeof value === 'number' && Number.isFinite(value) && (axis.scale !== 'log' || value > 0);
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} [${unit}]` : label;
}

/** The pairs of x and y values that a series draws. */
function curvesOf(series: Series): { x: Values; y: Values }[] {
  if (series.kind === 'line') return [series];
  if (series.kind === 'band') return [series.low, series.high].map((y) => ({ x: series.x, y }));
  return [{ x: series.points.map((point) => point.x), y: series.points.map((point) => point.y) }];
}

export function hasData(series: readonly Series[]): boolean {
  return series.flatMap(curvesOf).some(({ y }) => Array.from(y).some((value) => isDrawable(value, {})));
}

/** The least and greatest value on one axis, of the samples whose x lies `within`. Never empty or of zero width. */
export function extentOf(series: readonly Series[], which: 'x' | 'y', axis: Axis, within?: Range): Range {
  let low = Infinity;
  let high = -Infinity;
  const hold = (value: number | null | undefined): void => {
    if (!isDrawable(value, axis)) return;
    low = Math.min(low, value);
    high = Math.max(high, value);
  };
  axis.include?.forEach(hold);
  for (const curve of series.filter(({ fit }) => fit !== false).flatMap(curvesOf)) {
    for (let i = 0; i < curve.x.length; i++) {
      if (!within || reachesInto(curve.x, i, within)) hold(curve[which][i]);
    }
  }
  if (low > high) return axis.scale === 'log' ? [1, 10] : [0, 1];
  if (high - low > Math.abs(high) * 1e-12) return [low, high];
  const half = Math.abs(low) * 0.1 || 1;
  return [low - half, high + half];
}

/** A sample just outside the range counts, because the line to it crosses the view. */
function reachesInto(x: Values, i: number, [low, high]: Range): boolean {
  const here = x[i] ?? NaN;
  const before = x[i - 1] ?? here;
  const after = x[i + 1] ?? here;
  return Math.max(before, here, after) >= low && Math.min(before, here, after) <= high;
}

export function niceDomain([low, high]: Range, axis: Axis): Range {
  if (axis.scale !== 'log') {
    const [from, to] = scaleLinear().domain([low, high]).nice(8).domain();
    const pad = axis.padded ? (high - low) * PAD_SHARE : 0;
    return [Math.min(from, low - pad), Math.max(to, high + pad)];
  }
  const rounded = (value: number): number[] => [1, 2, 3, 5, 10].map((m) => m * 10 ** Math.floor(Math.log10(value)));
  return [
    Math.max(...rounded(low).filter((value) => value <= low)),
    Math.min(...rounded(high).filter((value) => value >= high)),
  ];
}

/** Widens one of two linear domains, so that a unit is as long on both axes. */
export function withEqualAspect(x: Range, y: Range, area: Box): [x: Range, y: Range] {
  const perPixel = Math.max((x[1] - x[0]) / area.width, (y[1] - y[0]) / area.height);
  const widened = ([low, high]: Range, pixels: number): Range => [
    (low + high - perPixel * pixels) / 2,
    (low + high + perPixel * pixels) / 2,
  ];
  return [widened(x, area.width), widened(y, area.height)];
}

export function createScales(xAxis: Axis, yAxis: Axis, xDomain: Range, yDomain: Range, area: Box): Scales {
  const across = [area.left, area.left + area.width];
  const up = [area.top + area.height, area.top];
  const x = scaleOf(xAxis, xDomain).range(xAxis.reversed ? across.reverse() : across);
  const y = scaleOf(yAxis, yDomain).range(yAxis.reversed ? up.reverse() : up);
  return { x, y, toData: (pixel) => ({ x: x.invert(pixel.x), y: y.invert(pixel.y) }), xDomain, yDomain, area };
}

export function ticksOf(axis: Axis, [low, high]: Range, count: number): Tick[] {
  if (axis.ticks) return axis.ticks.filter(({ value }) => value >= low && value <= high);
  if (axis.scale === 'log' && high / low > 4) {
    const all = scaleLog().domain([low, high]).ticks();
    const startingWith = (digits: string): number[] => all.filter((value) => digits.includes(value.toExponential()[0]));
    const values = [startingWith('1235'), startingWith('125')].find(({ length }) => length <= count + 1);
    return (values ?? startingWith('1')).map((value) => ({ value, label: formatNumber(value) }));
  }
  const values = scaleLinear().domain([low, high]).ticks(Math.max(count, 2));
  const step = values.length > 1 ? values[1] - values[0] : high - low;
  const digits = Math.min(Math.max(0, -Math.floor(Math.log10(step) + 0.01)), 20);
  const label = (value: number): string =>
    Math.abs(value) >= 1e7 && step >= 1e5 ? value.toExponential().replace('+', '') : formatNumber(value, digits);
  return values.map((value) => ({ value, label: label(value) }));
}

/** Enough decimals to tell neighbouring pixels apart, unless the axis sets them. */
export function readoutDigits(axis: Axis, [low, high]: Range): number {
  return axis.digits ?? Math.min(Math.max(0, Math.ceil(2.3 - Math.log10(high - low))), 9);
}

/** Slides a range back inside its bounds. Null once it covers them. */
export function keptWithin([low, high]: Range, [least, most]: Range): Range | null {
  if (high - low >= (most - least) * (1 - 1e-9)) return null;
  const shift = Math.max(least - low, 0) - Math.max(high - most, 0);
  return [low + shift, high + shift];
}

/** The domains seen through a rectangle of pixels, or null where doubles could no longer tell its edges apart. */
export function domainsOf(scales: Scales, view: Box): { x: Range; y: Range } | null {
  const from = scales.toData({ x: view.left, y: view.top });
  const to = scales.toData({ x: view.left + view.width, y: view.top + view.height });
  const ordered = (a: number, b: number): Range => [Math.min(a, b), Math.max(a, b)];
  const domains = { x: ordered(from.x, to.x), y: ordered(from.y, to.y) };
  const usable = ([low, high]: Range): boolean => high - low > Math.abs(high) * 1e-10 && high - low < 1e100;
  return usable(domains.x) && usable(domains.y) ? domains : null;
}

export function zoomedBox(area: Box, factor: number, about = centreOf(area)): Box {
  return {
    left: about.x + (area.left - about.x) * factor,
    top: about.y + (area.top - about.y) * factor,
    width: area.width * factor,
    height: area.height * factor,
  };
}

function centreOf({ left, top, width, height }: Box): { x: number; y: number } {
  return { x: left + width / 2, y: top + height / 2 };
}

// A figure's axes, series and marks. The screen and the report draw the same value, so a marker means one thing.
export type Range = readonly [low: number, high: number];
/** Null or NaN breaks a line. */
export type Values = ArrayLike<number | null>;
export type Shape = 'circle' | 'square' | 'diamond' | 'triangle-up' | 'triangle-down' | 'cross' | 'burst';

export interface Position {
  x: number;
  y: number;
}

/** A larger mark behind a marker. `size` is its radius in pixels. */
export interface Halo {
  color: string;
  shape: Shape;
  size: number;
}

export interface Axis {
  label: string;
  unit?: string;
  scale?: 'linear' | 'log';
  reversed?: boolean;
  /** Without it, round numbers that hold the data. */
  domain?: Range;
  /** Values that an automatic domain must also hold, such as zero. */
  include?: readonly number[];
  /** Keeps an automatic domain's edges off the data, where a level line would be lost in the frame. */
  padded?: boolean;
  /** Decimals in read-outs. */
  digits?: number;
  /** Named ticks, for categories. */
  ticks?: readonly { value: number; label: string }[];
}

interface SeriesBase {
  name: string;
  /** Any CSS colour; by default the series colour of its place in the list. */
  color?: string;
  /** False leaves it out of the legend. */
  legend?: boolean;
  /** False keeps it from widening an automatic domain. */
  fit?: boolean;
}

export interface LineSeries extends SeriesBase {
  kind: 'line';
  x: Values;
  y: Values;
  dashed?: boolean | 'dotted';
  step?: boolean;
  width?: number;
  opacity?: number;
}

export interface PlotPoint extends Position {
  id?: string;
  label?: string;
  color?: string;
  shape?: Shape;
  hollow?: boolean;
  halo?: Halo;
  /** An error bar, in y. It does not widen an automatic domain. */
  interval?: Range;
}

export interface PointSeries extends SeriesBase {
  kind: 'points';
  points: readonly PlotPoint[];
  shape?: Shape;
  hollow?: boolean;
  /** Radius in pixels. */
  size?: number;
}

export interface BandSeries extends SeriesBase {
  kind: 'band';
  x: Values;
  low: Values;
  high: Values;
}

export type Series = LineSeries | PointSeries | BandSeries;

export interface Figure {
  title: string;
  description?: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

const SERIES_COUNT = 8;

/** The colour of the nth series, from 0. The hues stay apart under the common kinds of colour blindness. */
export function seriesColor(index: number): string {
  return `var(--series-${(index % SERIES_COUNT) + 1})`;
}

/** Each is dark enough, or in the dark theme light enough, to be used for text. */
export const COLORS = {
  ink: 'var(--ink)',
  muted: 'var(--muted)',
  grid: 'var(--rule)',
  surface: 'var(--surface)',
  accent: 'var(--accent)',
  good: 'var(--good)',
  warning: 'var(--warning)',
  danger: 'var(--danger)',
} as const;

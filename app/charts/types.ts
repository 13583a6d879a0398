import type { Axis, Halo, Position, Range, Series, Shape } from '../../electron/contract/figure.ts';

export type * from '../../electron/contract/figure.ts';
export type ColoredSeries = Series & { color: string };

export interface XBand {
  from: number;
  to: number;
  label?: string;
  color?: string;
  /** Marks a band that is too narrow for its label. */
  shape?: Shape;
  /** Also draws the band as a dashed outline. */
  hollow?: boolean;
  halo?: Halo;
}

export interface BandKey extends Pick<XBand, 'shape' | 'hollow'> {
  name: string;
  color: string;
}

/** A vertical line at `x`, or a horizontal one at `y`. */
export interface Reference {
  x?: number;
  y?: number;
  label?: string;
  color?: string;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Turns data coordinates into pixels and back. */
export interface Scales {
  x: (value: number) => number;
  y: (value: number) => number;
  toData: (pixel: Position) => Position;
  xDomain: Range;
  yDomain: Range;
  area: Box;
}

/** What a memoised layer draws from: plain data, where `Scales` has functions. */
export interface Drawn extends Pick<Scales, 'xDomain' | 'yDomain' | 'area'> {
  x: Axis;
  y: Axis;
  series: readonly ColoredSeries[];
}

import { expect, test } from 'vitest';
import { seriesOf } from '../../../tests/support/scripted-motion.ts';
import {
  between,
  integrated,
  joinStretches,
  plus,
  resample,
  typicalStep,
  unbrokenStretches,
  valueAt,
  withoutNaN,
} from './series.ts';

/** It has a hole of 3 s, and a sample that says "nothing here". */
const SERIES = seriesOf([1, 3, 6, 7, 8, 9], [10, 14, 20, NaN, 30, 40]);
const TIMES = Float64Array.of(0.5, 1, 1.5, 3, 5, 5.5, 6, 6.5, 8.25, 9, 9.5);

test('a value is interpolated, but not outside the series, in a long hole or beside a NaN', () => {
  const expected = [NaN, 10, 11, 14, NaN, NaN, 20, NaN, 32.5, 40, NaN];
  expect([...TIMES].map((time) => valueAt(SERIES, time, 2))).toEqual(expected);
  expect([...resample(SERIES, TIMES, 2)]).toEqual(expected);
  expect(valueAt(SERIES, 5, 3)).toBe(18);
});

test('a value is held for as long as the longest hole', () => {
  expect([...resample(SERIES, TIMES, 2, 'hold')]).toEqual([NaN, 10, 10, 14, 14, NaN, 20, 20, 30, 40, 40]);
});

test('times that differ by rounding are the same sample', () => {
  expect([8 - 1e-7, 9 + 1e-7].map((time) => valueAt(SERIES, time, 2))).toEqual([30, 40]);
  expect(between(SERIES, 3 + 1e-7, 6 - 1e-7)).toEqual(seriesOf([3, 6], [14, 20]));
});

test('a series breaks at NaN samples and long holes, and is joined with a NaN in each break', () => {
  const stretches = unbrokenStretches(SERIES, 2);
  expect(stretches).toEqual([seriesOf([1, 3], [10, 14]), seriesOf([6], [20]), seriesOf([8, 9], [30, 40])]);
  expect(joinStretches(stretches)).toEqual(seriesOf([1, 3, 4.5, 6, 7, 8, 9], [10, 14, NaN, 20, NaN, 30, 40]));
  expect(withoutNaN(SERIES)).toEqual(seriesOf([1, 3, 6, 8, 9], [10, 14, 20, 30, 40]));
});

test('the integral adds trapezoids, and nothing across a missing sample', () => {
  expect([...integrated(SERIES).values]).toEqual([0, 24, 75, NaN, 75, 110]);
});

test('another series is taken away at the first one’s times', () => {
  expect([...plus(SERIES, -1, seriesOf([0, 8], [0, 16]), 8).values]).toEqual([8, 8, 8, NaN, 14, NaN]);
});

test('the typical step is the median of those that take time', () => {
  expect(typicalStep(Float64Array.of(0, 0, 0, 0, 0, 9, 10, 12))).toBe(2);
  expect(typicalStep(Float64Array.of(5))).toBeNaN();
});

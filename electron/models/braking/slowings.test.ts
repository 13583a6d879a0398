import { expect, test } from 'vitest';
import { BRAKING_SETTINGS, seriesOf } from '../../../tests/support/scripted-motion.ts';
import { findSlowings, mainPart, spansBelow } from './slowings.ts';

const SETTINGS = BRAKING_SETTINGS.onset;
const span = (from, to) => ({ from: expect.closeTo(from, 9), to: expect.closeTo(to, 9) });

test('a span below a level runs from crossing to crossing, or to the end of the samples', () => {
  const series = seriesOf([2, 4, 6, 8, 10, 12, 14, 16], [-2, 2, -4, 0, -1, 0, -5, -3]);
  expect(spansBelow(series, -1)).toEqual([span(2, 2.5), span(5, 7.5), span(12.4, 16)]);
});

/** Down to `peak` at 3 s and back, while the speed falls by `shed`. */
const slowings = (peak, shed, settings = {}) =>
  findSlowings(
    seriesOf([1, 1.5, 3, 4.5, 5], [0, peak / 4, peak, peak / 4, 0]),
    seriesOf([0, 2, 4, 5], [20, 20, 20 - shed, 20 - shed]),
    {
      ...SETTINGS,
      ...settings,
    },
  );

test('a slowing lasts while it is beyond the start level, and is hard beyond the trigger', () => {
  expect(slowings(-2, 4)).toEqual([{ ...span(1.3, 4.7), hardParts: [span(2, 4)], startSeen: true }]);
});

test.each([
  [-2, 2, {}, 1],
  [-2, 1.9, {}, 0],
  [-2, 1.9, { minSpeedShed: 1.5 }, 1],
  [-2, 4, { minSpeedShed: 5 }, 0],
  [-2, NaN, {}, 1],
  [-0.9, 4, {}, 0],
])('reaching %d m/s² and shedding %d m/s, with settings %j, makes %i stops', (peak, shed, settings, count) => {
  expect(slowings(peak, shed, settings)).toHaveLength(count);
});

test('the start of a slowing is not seen after a hole', () => {
  const times = [0, 1, 5, 6, 7];
  const found = findSlowings(seriesOf(times, [0, 0, -3, -3, 0]), seriesOf(times, [20, 20, 15, 12, 10]), SETTINGS);
  expect(found).toMatchObject([{ from: 5, startSeen: false }]);
});

test.each([
  [[1, 2.5, 8], 1],
  [[0.5, 1, 1.5], 2],
  [[0.5, 1, NaN], 1],
])('of parts that shed %j m/s, the main one is at %i', (sheds, index) => {
  const speeds = [0, 1, 2, 3].map((count) => sheds.slice(0, count).reduce((speed, shed) => speed - shed, 30));
  const parts = [0, 1, 2].map((from) => ({ from, to: from + 1 }));
  expect(mainPart(parts, seriesOf([0, 1, 2, 3], speeds), SETTINGS)).toBe(parts[index]);
});

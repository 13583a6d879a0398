import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchSpeeds } from './match-speeds.ts';
import { seededRandom } from './seeded-random.ts';
import { evenTimes } from './series.ts';
import { ZoomIndex } from './zoom-index.ts';

const drive = (time) => 20 + 6 * Math.sin(time / 7) + 3 * Math.sin(time / 2.3 + 1) + 2 * Math.sin(time / 31);

function logged(speedAt, { start, length, rate, scale = 1, seed = 1 }) {
  const random = seededRandom(seed);
  const times = evenTimes(0, length, 1 / rate);
  return { times, values: times.map((time) => scale * (speedAt(time + start) + 0.05 * random.normal())) };
}

test.each([37.43, -21.07])('an offset of %d s is found between noisy speeds of other rates and units', (start) => {
  const match = matchSpeeds(
    logged(drive, { start: 0, length: 200, rate: 50 }),
    logged(drive, { start, length: 120, rate: 5, scale: 3.6, seed: 2 }),
  );
  expect(match.sure).toBe(true);
  expect(Math.abs(match.offset - start)).toBeLessThan(Math.min(0.03, 3 * match.uncertainty));
});

test.each([
  ['a speed that repeats', (time) => 20 + 5 * Math.sin(time / 4)],
  ['a steady ramp', (time) => 10 + 0.1 * time],
  ['a steady speed', () => 20],
])('%s is never a sure match', (_, speedAt) => {
  const match = matchSpeeds(
    logged(speedAt, { start: 0, length: 200, rate: 10 }),
    logged(speedAt, { start: 40, length: 100, rate: 10, seed: 2 }),
  );
  expect(match.sure).toBe(false);
});

test('any zoom keeps the extremes of its range', async () => {
  const random = seededRandom(3);
  const times = evenTimes(0, 4999, 1);
  const values = times.map(() => random.normal() ** 5);
  const index = new ZoomIndex({ times, values });
  await fc.assert(
    fc.property(
      fc.nat(4000),
      fc.integer({ min: 1, max: 999 }),
      fc.integer({ min: 1, max: 9 }),
      (from, length, columns) => {
        const drawn = index.draw(from, from + length, columns, 2);
        const inside = drawn.values.filter((_, i) => drawn.times[i] <= from + length);
        const all = values.subarray(from, from + length + 1);
        expect([Math.min(...inside), Math.max(...inside)]).toEqual([Math.min(...all), Math.max(...all)]);
        expect(drawn.times.length).toBeLessThanOrEqual(4 * columns + 2);
      },
    ),
  );
});

test('a hole breaks the drawn line', () => {
  const index = new ZoomIndex({ times: Float64Array.of(0, 1, 9, 10), values: Float64Array.of(5, 6, 7, 8) });
  expect(index.draw(0, 10, 100, 2).values).toEqual([5, 6, null, 7, 8]);
});

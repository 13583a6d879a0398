import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { reduceForDrawing } from './reduce.ts';
import { evenTimes, valueAt } from './series.ts';
import { smoothedSlope } from './smoothing.ts';

const sampled = (rate, valueAtTime) => {
  const times = evenTimes(0, 20, 1 / rate);
  return { times, values: times.map(valueAtTime) };
};

test.each([10, 100])('the slope of a parabola has no lag at %i Hz', (rate) => {
  const slope = smoothedSlope(
    sampled(rate, (t) => 30 - 0.1 * t * t),
    1,
    2,
  );
  for (const time of [3, 7.5, 15]) expect(valueAt(slope, time, 2)).toBeCloseTo(-0.2 * time, 6);
});

test('a change of speed across a hole is no slope', () => {
  const { times } = sampled(10, () => 0);
  const kept = times.filter((time) => time < 8 || time > 12);
  const slope = smoothedSlope({ times: kept, values: kept.map((time) => (time < 10 ? 30 : 5)) }, 1, 2);
  expect(valueAt(slope, 7.8, 2)).toBeCloseTo(0, 9);
  expect(valueAt(slope, 10, 2)).toBeNaN();
});

test('a reduced series keeps its extremes, in at most four points to a column', async () => {
  const samples = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 500, size: 'max' });
  await fc.assert(
    fc.property(samples, fc.integer({ min: 1, max: 20 }), (values, columns) => {
      const drawn = reduceForDrawing(
        { times: Float64Array.from(values.keys()), values: Float64Array.from(values) },
        columns,
      );
      expect([Math.min(...drawn.values), Math.max(...drawn.values)]).toEqual([
        Math.min(...values),
        Math.max(...values),
      ]);
      expect(drawn.values.length).toBeLessThanOrEqual(4 * (columns + 1));
    }),
  );
});

import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { evenTimes, valueAt } from '../numerics/series.ts';
import { keepMeasurements } from './measurements.ts';
import { estimateOwnMotion } from './own-motion.ts';
import { speedSensor } from './sensors.ts';

const MAX_HOLE = 2;
const times = evenTimes(0, 30, 0.05);
const sampled = (valueOf) => ({ times, values: times.map(valueOf) });
const speedAt = (time) => 20 + 5 * Math.sin(0.6 * time);
const accelerationAt = (time) => 3 * Math.cos(0.6 * time);

const seeds = fc.integer({ min: 1, max: 1e6 });
const rows = fc.integer({ min: 20, max: 500 });

function noisySpeed(seed) {
  const random = seededRandom(seed);
  return sampled((time) => random.normal(speedAt(time), 0.03));
}

const droppedFrom = (logged) =>
  keepMeasurements(logged, speedSensor(), MAX_HOLE).dropped.map(({ kind, times }) => ({ kind, times: [...times] }));
const rowTimes = (first, end?) => [...times.subarray(first, end)];

describe('of a speed’s samples, conditioning drops', () => {
  test('none from a clean channel', () => {
    fc.assert(fc.property(seeds, (seed) => void expect(droppedFrom(noisySpeed(seed))).toEqual([])));
  });

  test('exactly the rows of a code', () => {
    const code = fc.constantFrom(-1 / 3.6, 0, 255 / 3.6, 655.35 / 3.6);
    const property = fc.property(seeds, rows, fc.integer({ min: 5, max: 80 }), code, (seed, first, count, value) => {
      const logged = noisySpeed(seed);
      logged.values.fill(value, first, first + count);
      expect(droppedFrom(logged)).toEqual([{ kind: 'code', times: rowTimes(first, first + count) }]);
    });
    fc.assert(property);
  });

  test('exactly a spike', () => {
    const property = fc.property(seeds, rows, fc.constantFrom(-12, -3, 3, 30), (seed, row, size) => {
      const logged = noisySpeed(seed);
      logged.values[row] += size;
      expect(droppedFrom(logged)).toEqual([{ kind: 'spike', times: [times[row]] }]);
    });
    fc.assert(property);
  });

  test('exactly a dead tail', () => {
    const property = fc.property(seeds, rows, (seed, first) => {
      const logged = noisySpeed(seed);
      logged.values.fill(0, first);
      expect(droppedFrom(logged)).toEqual([{ kind: 'dead', times: rowTimes(first) }]);
    });
    fc.assert(property);
  });

  test('all but the first row of each held value', () => {
    const property = fc.property(seeds, fc.integer({ min: 2, max: 20 }), (seed, hold) => {
      const { values } = noisySpeed(seed);
      const logged = sampled((_, row) => values[row - (row % hold)]);
      const kept = keepMeasurements(logged, speedSensor(), MAX_HOLE).times.filter((time) => time < 28);
      expect(kept).toEqual(times.filter((time, row) => row % hold === 0 && time < 28));
    });
    fc.assert(property);
  });
});

test('a late, held speed is put right by an accelerometer with an offset', () => {
  const [lags, offsets] = [fc.constantFrom(0, 0.3, 0.75, 1.4), fc.constantFrom(-0.6, 0, 0.4)];
  const property = fc.property(seeds, lags, offsets, (seed, lag, offset) => {
    const random = seededRandom(seed);
    const speed = sampled((_, row) => speedAt(times[row - (row % 10)] - lag));
    const acceleration = sampled((time) => random.normal(accelerationAt(time) + offset, 0.1));
    const motion = estimateOwnMotion({ speed, acceleration }, MAX_HOLE);
    expect(motion.lag).toEqual(near(lag, 0.051));
    for (let time = 2; time < 27; time += 0.7)
      expect(valueAt(motion.speed, time, MAX_HOLE)).toEqual(near(speedAt(time), 0.2));
  });
  fc.assert(property, { numRuns: 20 });
});

test.each([
  ['sign', -1],
  ['unit', 9.81],
])('an accelerometer with the wrong %s is refused', (_, factor) => {
  const acceleration = sampled((time) => factor * accelerationAt(time));
  const motion = estimateOwnMotion({ speed: noisySpeed(1), acceleration }, MAX_HOLE);
  expect(motion).toMatchObject({ accelerometer: undefined, refused: expect.anything(), lag: 0 });
});

test('a speed is unknown in a long hole, and bridged over a short one', () => {
  const speed = noisySpeed(1);
  speed.values.fill(NaN, 100, 120).fill(NaN, 300, 360);
  const estimate = estimateOwnMotion({ speed }, MAX_HOLE).speed;
  expect(valueAt(estimate, 5.5, Infinity)).toEqual(near(speedAt(5.5), 0.1));
  expect(valueAt(estimate, 16.5, Infinity)).toBeNaN();
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../numerics/seeded-random.ts';
import { evenTimes } from '../numerics/series.ts';
import { fitKnee } from './knee.ts';

/** Engine braking at `level`, then from `knee` a ramp of `ramp` s down by `depth`: as acceleration, or as speed. */
function braking({ of, knee, ramp, level, depth }, time) {
  const since = Math.max(0, time - knee);
  const ramping = Math.min(since, ramp);
  if (of === 'acceleration') return level - (depth * ramping) / ramp;
  return 25 + level * time - depth * (ramping ** 2 / (2 * ramp) + since - ramping);
}

function fitted(stop, step, noise, random) {
  const times = evenTimes(0, 9, step);
  const samples = { times, values: times.map((time) => random.normal(braking(stop, time), noise)) };
  return fitKnee({ of: stop.of, samples, noise }, { from: 2, to: 6, until: stop.knee + stop.ramp + 0.5 });
}

test('the knee is where the ramp begins, whatever engine braking came before', () => {
  const stops = fc.record({
    of: fc.constantFrom('acceleration', 'speed'),
    knee: fc.integer({ min: 400, max: 500 }).map((hundredths) => hundredths / 100),
    ramp: fc.constantFrom(0.2, 0.5, 1, 2),
    level: fc.constantFrom(0, -0.4, -0.7),
    depth: fc.constantFrom(1.5, 4, 8),
  });
  const property = fc.property(stops, (stop) => {
    expect(Math.abs(fitted(stop, 0.01, 0, seededRandom(1)).time - stop.knee)).toBeLessThan(0.1);
  });
  fc.assert(property, { numRuns: 40 });
});

test('its interval holds the truth nine times in ten, and is wider for a slow speed than for an accelerometer', () => {
  const random = seededRandom(7);
  const [felt, slow] = [
    ['acceleration', 0.05, 0.15],
    ['speed', 0.5, 0.1],
  ].map(([of, step, noise]) => {
    const fits = Array.from({ length: 60 }, () => {
      const stop = { of, knee: 4 + random.uniform(), ramp: 0.3 + random.uniform(), level: -0.3, depth: 4 };
      return { ...fitted(stop, step, noise, random), truth: stop.knee };
    });
    expect(fits.filter(({ earliest, truth, latest }) => earliest <= truth && truth <= latest).length).toBeGreaterThan(
      53,
    );
    return fits.reduce((sum, { earliest, latest }) => sum + latest - earliest, 0);
  });
  expect(slow).toBeGreaterThan(2 * felt);
});

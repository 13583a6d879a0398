import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { scriptedCar, seriesOf } from '../../../tests/support/scripted-motion.ts';
import { evenTimes } from '../numerics/series.ts';
import { isInverted, readSwitch } from './pedal.ts';

const times = evenTimes(0, 30, 0.05).map((time) => Number(time.toFixed(2)));
const sampled = (valueAt) => ({ times, values: times.map(valueAt) });
const within = (time, from, to) => time >= from && time < to;

function motionOf(speed, script) {
  const car = scriptedCar(speed, script);
  return { speed: sampled(car.speed), acceleration: sampled(car.acceleration) };
}
const BRAKES_AT_20 = motionOf(20, { 20: -3, 23: 0 });
const pressure = (time) => (within(time, 20, 23) ? 10 : 0);

const read = (series, threshold?) => readSwitch(series, threshold, BRAKES_AT_20);
/** The times at which a switch that starts off changes. */
const edgesOf = ({ times, values }) => [...times.filter((_, i) => values[i] !== (values[i - 1] ?? 0))];

describe('a switch', () => {
  test.each([
    ['of 0 and 1', (time) => pressure(time) / 10],
    ['that is negated', (time) => pressure(time) / 10 - 1],
    ['with empty cells', (time) => (within(time, 21, 22) ? NaN : pressure(time) / 10)],
  ])('%s is on while pressed, and nothing is guessed', (_, valueAt) => {
    const pedal = read(sampled(valueAt));
    expect(edgesOf(pedal)).toEqual([20, 23]);
    expect([pedal.dropped, pedal.guessedThreshold]).toEqual([[], undefined]);
  });

  test.each([
    ['only while on', [5, 5.5, 6, 9, 9.5], [1, 1, 1, 1, 1], [5, 6.5, 9]],
    ['once for each press', [5, 9], [1, 1], [5, 5.1, 9]],
    ['when it changes', [0, 5, 9], [0, 1, 0], [5, 9]],
    ['at a steady rate, with a hole', [0, 1, 2, 3, 9, 10], [0, 0, 1, 1, 1, 0], [2, 10]],
  ])('that is sent %s has its presses', (_, at, values, edges) => {
    expect(edgesOf(read(seriesOf(at, values)))).toEqual(edges);
  });

  test.each([3, 255])('drops %i as "not available", even while the car brakes', (code) => {
    const pedal = read(sampled((time) => (within(time, 21, 22) ? code : pressure(time) / 10)));
    expect(edgesOf(pedal)).toEqual([20, 23]);
    expect(pedal.dropped).toMatchObject([{ kind: 'code', times: times.filter((time) => within(time, 21, 22)) }]);
  });
});

describe('an analogue pedal', () => {
  const ramp = (time) => (within(time, 20, 23) ? 2 + Math.min(10, 4 * (time - 20)) : 2);

  test('is pressed beyond 5 % of its travel above its rest, or beyond the level that was given', () => {
    const pedal = read(sampled(ramp));
    expect(pedal).toMatchObject({ guessedThreshold: near(2.5, 1e-9), dropped: [] });
    expect(edgesOf(pedal)).toEqual([20.15, 23]);
    expect(edgesOf(read(sampled(ramp), 6))).toEqual([21.05, 23]);
  });

  test('is not pressed by a flicker that never slows the car', () => {
    const flicker = (until) => sampled((time) => pressure(time) || Number(time < until && time % 1 >= 0.5));
    expect(edgesOf(read(flicker(10)))).toEqual([20, 23]);
    expect(edgesOf(read(flicker(9)))).toHaveLength(2 * 9 + 2);
  });

  test.each([
    ['spike', 5, 5.05],
    ['code', 5, 7],
  ])('drops a %s far beyond its travel', (kind, from, to) => {
    const pedal = read(sampled((time) => (within(time, from, to) ? 100 : ramp(time))));
    expect(edgesOf(pedal)).toEqual([20.15, 23]);
    expect(pedal.dropped).toMatchObject([{ kind, times: times.filter((time) => within(time, from, to)) }]);
  });

  test('keeps a high reading at which the car brakes', () => {
    expect(read(sampled((time) => (within(time, 21, 22) ? 100 : ramp(time)))).dropped).toEqual([]);
  });
});

test.each([
  ['is off while the car brakes', BRAKES_AT_20, [20, 23], true],
  ['is off while the car cruises', BRAKES_AT_20, [5, 8], false],
  ['is off for most of the drive', motionOf(40, { 5: -1, 25: 0 }), [5, 25], false],
  ['is on while the car slows too', motionOf(40, { 0: -1 }), [20, 23], false],
  ['is on mostly while the car stands', motionOf(10, { 2: -2, 7: 0 }), [2, 7], false],
])('whether a signal means "released" is told where it %s', (_, motion, [from, to], inverted) => {
  expect(
    isInverted(
      sampled((time) => Number(!within(time, from, to))),
      motion,
    ),
  ).toBe(inverted);
});

import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { BRAKING_SETTINGS, scriptedCar } from '../../../tests/support/scripted-motion.ts';
import { evenTimes } from '../numerics/series.ts';
import { findHardBraking } from './hard-braking.ts';
import { followingIndices, followingMeasures } from './indices.ts';

describe('the indices', () => {
  const SETTINGS = { a: 2, b: 5, carLength: 4, restGap: 5, headway: 1.5 };
  /** Each row is v1, v2, v3, d12 and d23. */
  const carsOf = (...rows) => ({
    times: Float64Array.from(rows.keys()),
    ...Object.fromEntries(
      ['v1', 'v2', 'v3', 'd12', 'd23'].map((name, i) => [name, Float64Array.from(rows, (row) => row[i])]),
    ),
  });
  const indicesOf = (row) =>
    Object.fromEntries(Object.entries(followingIndices(carsOf(row), SETTINGS)).map(([name, [value]]) => [name, value]));
  const CLOSING = [14, 16, 20, 16, 40];
  const FALLING_BACK = [NaN, 12, 10, 16, 20];

  test('follow the paper’s formulas', () => {
    const pre3 = (2 * 20) / 40 + (2 * 5 * 6) / 60;
    expect(indicesOf(CLOSING)).toEqual({
      thw: 2,
      ttc: 10,
      rp: 2 / 2 + 5 / 10,
      pre3,
      deltaPre3: near(pre3 - 40 / 35, 1e-9),
    });
    expect(indicesOf(FALLING_BACK)).toMatchObject({ ttc: NaN, rp: 2 / 2 - 5 / 10, pre3: NaN });
  });

  test('have no value at a gap of 0, and THW has none at rest', () => {
    expect(Object.values(indicesOf([14, 16, 20, 16, 0]))).toEqual(Array(5).fill(NaN));
    expect(indicesOf([14, 16, 20, 0, 40])).toMatchObject({ thw: 2, pre3: NaN });
    expect([0.4, 0.5].map((speed) => indicesOf([0, 0, speed, 5, 5]).thw)).toEqual([NaN, 10]);
  });

  test('are summed up without the samples that lack an input', () => {
    const unusable = [
      [0, 0, 0, 5, 0],
      [0, 0, 0, 5, NaN],
      [0, NaN, 0.5, NaN, 5],
    ];
    const cars = carsOf(CLOSING, FALLING_BACK, [0, 0, 0, 5, 5], ...unusable);
    expect(followingMeasures(cars, Float64Array.of(1, -7, NaN), SETTINGS)).toEqual({
      ...{ rmsAcceleration: near(5, 1e-9), rpMean: near(2 / 3, 1e-9), rpSd: near(Math.sqrt(7 / 12), 1e-9) },
      ...{ pre3Mean: 1, minTtc: 10, samples: { used: 3, missing: 2, zeroGap: 1, standstill: 1 } },
    });
    const none = { rmsAcceleration: null, rpMean: null, rpSd: null, pre3Mean: null, minTtc: null };
    expect(followingMeasures(carsOf(...unusable), Float64Array.of(NaN), SETTINGS)).toMatchObject(none);
    expect(followingMeasures(carsOf(CLOSING), Float64Array.of(0), SETTINGS)).toMatchObject({ rpMean: 1.5, rpSd: null });
  });
});

describe('after the lead’s hard braking', () => {
  const times = evenTimes(0, 20, 0.05).map((time) => Number(time.toFixed(2)));
  const sampled = (valueAt) => ({ times, values: times.map(valueAt) });

  /** The TTC falls by a second each second, so its least value tells how far it was sought. */
  function answers(script, { press, lead = { 5: -6, 8: 0 } } = {}) {
    const own = scriptedCar(30, script);
    const pair = {
      leadSpeed: sampled(scriptedCar(30, lead).speed),
      ownSpeed: sampled(own.speed),
      acceleration: sampled((time) => own.speed(time + 0.5) - own.speed(time - 0.5)),
      measuredNear: () => ({ of: 'acceleration', samples: sampled(own.acceleration), noise: 0.02 }),
      pedal: press && sampled((time) => Number(time >= press[0] && time < press[1])),
      ttc: sampled((time) => 30 - time),
    };
    return findHardBraking(pair, 4, BRAKING_SETTINGS.onset);
  }

  test('the reaction runs to the press, and the deceleration is averaged over the distance from there', () => {
    // A second at 30 m/s, then 84 m down to 12 m/s.
    expect(answers({ 7: -4.5, 11: 0 }, { press: [6, 9] })).toEqual([
      {
        ...{ time: near(5, 0.05), leadDeceleration: near(6, 0.01), reactionTime: near(1, 0.05), reactionFrom: 'pedal' },
        ...{ meanDeceleration: near((30 ** 2 - 12 ** 2) / (2 * 114), 0.01), minTtc: near(18.6, 0.05), lack: null },
      },
    ]);
  });

  test.each([undefined, [1, 2], [10.5, 12]])('the reaction runs to the knee where the press is %j', (press) => {
    expect(answers({ 6.5: -4, 11: 0 }, { press })).toMatchObject([
      { reactionTime: near(1.5, 0.07), reactionFrom: 'deceleration', meanDeceleration: near(4, 0.06) },
    ]);
  });

  test('a driver who was already braking has no reaction time', () => {
    expect(answers({ 4: -3, 9: 0 }, { press: [4, 9] })).toMatchObject([
      { reactionTime: null, reactionFrom: null, lack: 'already-braking', meanDeceleration: near(3, 0.01) },
    ]);
  });

  test.each([{}, { 1: -3, 3: 0 }, { 11: -3, 14: 0 }])('braking as %j is no answer to it', (script) => {
    expect(answers(script)).toMatchObject([
      { reactionTime: null, meanDeceleration: null, lack: 'no-braking', minTtc: near(21.8, 0.2) },
    ]);
  });

  test.each([
    { 5: -3.5, 8: 0 },
    { '-1': -6, 2: 0 },
  ])('nothing is measured for a lead that brakes as %j', (lead) => {
    expect(answers({ 6: -4, 9: 0 }, { lead })).toEqual([]);
  });
});

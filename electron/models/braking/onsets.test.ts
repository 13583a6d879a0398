import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { BRAKING_SETTINGS, scriptedCar, seriesOf } from '../../../tests/support/scripted-motion.ts';
import { evenTimes } from '../numerics/series.ts';
import { findOnsets, switchedOn } from './onsets.ts';

const SETTINGS = BRAKING_SETTINGS.onset;
const TIMES = evenTimes(0, 20, 0.05).map((time) => Number(time.toFixed(2)));

/** A switch that is on over each `[from, to]`, and has no samples inside `silent`. */
function flag(spans, silent = [0, 0]) {
  const times = TIMES.filter((time) => time <= silent[0] || time >= silent[1]);
  return { times, values: times.map((time) => Number(spans.some(([from, to]) => time >= from && time < to))) };
}

/** Of a car whose sensor is exact, and read every `step` s. Its smoothed acceleration is the mean over a second. */
function onsetsOf(script, { pedal, assist, step = 0.05, of = 'acceleration', from = 0, ...settings } = {}) {
  const car = scriptedCar(40, script);
  const sampled = (valueAt, times = TIMES.filter((time) => time >= from)) => ({ times, values: times.map(valueAt) });
  const samples = sampled(car[of], evenTimes(from + step / 2, 20, step));
  const evidence = {
    speed: sampled(car.speed),
    acceleration: sampled((time) => car.speed(time + 0.5) - car.speed(time - 0.5)),
    measuredNear: () => ({ of, samples, noise: 0.02 }),
    ...{ pedal, assist },
  };
  return findOnsets(evidence, { ...SETTINGS, ...settings });
}

const slowingAt = (time) => ({ source: 'deceleration', time: near(time, 0.06), startSeen: true });
const pressAt = (time) => ({ source: 'pedal', time, startSeen: true });

describe('a switch', () => {
  const presses = (series) => switchedOn(series, 'pedal', SETTINGS);
  const logged = (...rows) => presses(seriesOf(...[0, 1].map((column) => rows.map((row) => row[column]))));

  test('came on since the sample before, and is on until the first sample off', () => {
    expect(presses(flag([[3, 5]]))).toEqual([{ ...pressAt(3), earliest: near(2.95, 1e-9), latest: 3, endTime: 5 }]);
    expect(presses(flag([[3, 99]]))).toMatchObject([{ time: 3, endTime: 20 }]);
  });

  test('bounces for less than 0.2 s', () => {
    const releasedUntil = (time) =>
      presses(
        flag([
          [3, 5],
          [time, 7],
        ]),
      );
    expect(releasedUntil(5.15)).toMatchObject([{ time: 3, endTime: 7 }]);
    expect(releasedUntil(5.2)).toMatchObject([
      { time: 3, endTime: 5 },
      { time: 5.2, endTime: 7 },
    ]);
  });

  test('has no known start in the first sample, or after a hole of more than 2 s', () => {
    expect(presses(flag([[0, 5]]))).toMatchObject([{ time: 0, startSeen: false }]);
    expect(presses(flag([[4, 9]], [3, 5]))).toMatchObject([{ time: 5, earliest: 3, startSeen: true }]);
    expect(presses(flag([[4, 9]], [2.9, 5]))).toMatchObject([{ time: 5, startSeen: false }]);
  });

  test('that is sent when it moves came on at that very sample', () => {
    const exact = (time) => ({ ...pressAt(time), earliest: near(time, 0.011) });
    expect(logged([0, 0], [5, 1], [6, 1], [7, 0], [12, 1])).toMatchObject([exact(5), exact(12)]);
    expect(logged([10, 0], [10, 0], [10, 0], [10, 0], [11, 0], [12, 0], [12.8, 1])).toMatchObject([exact(12.8)]);
  });

  test('that is sent once a second may have come on at any time in that second', () => {
    const rows = [
      [10, 0],
      [10, 0],
      [10, 0],
      [11, 0],
      [12, 0],
      [12.95, 1],
    ];
    expect(logged(...rows)).toMatchObject([{ time: 12.95, earliest: 12 }]);
  });
});

describe('a stop without a press', () => {
  test('begins at the knee, and ends where the slowing does', () => {
    // The mean over a second rises through −0.3 m/s² when a tenth of the braking is left in it.
    expect(onsetsOf({ 5: -3, 8: 0 })).toEqual([
      { ...slowingAt(5), earliest: near(4.92, 0.08), latest: near(5.08, 0.08), endTime: near(8.4, 1e-6) },
    ]);
  });

  test.each([
    ['engine braking', { 1: -0.5, 5: -3, 8: 0 }],
    ['speeding up', { 0: 1.5, 5: -3, 8: 0 }],
    ['a dab that sheds little', { 1: -1.5, 2: -0.4, 5: -3, 8: 0 }],
  ])('does not begin with %s before it', (_, script) => {
    expect(onsetsOf(script)).toMatchObject([{ ...slowingAt(5), earliest: near(5, 0.2) }]);
  });

  test('begins with its first step, though it brakes harder later', () => {
    expect(onsetsOf({ 5: -1.5, 8: -6, 10: 0 })).toMatchObject([slowingAt(5)]);
  });

  test('begins where it did, though it stays just short of the trigger for seconds', () => {
    expect(onsetsOf({ 5: -0.95, 8.5: -1.1, 12: 0 })).toMatchObject([slowingAt(5)]);
  });

  test('may have begun with a slowing before it that is harder than an engine’s', () => {
    // The mean over a second passes −0.3 m/s² when 0.375 s of the slowing are in it.
    expect(onsetsOf({ 2: -0.8, 12: -4, 14: 0 })).toMatchObject([{ ...slowingAt(12), earliest: near(1.875, 1e-6) }]);
  });

  test('weighs that slowing against the trigger of the settings', () => {
    const found = onsetsOf({ 2: -1.5, 12: -6, 14: 0 }, { trigger: -3, start: -1 });
    expect(found).toMatchObject([{ ...slowingAt(12), earliest: near(12, 0.2) }]);
  });

  test('is placed between the two samples around it where they are a second apart', () => {
    expect(onsetsOf({ 5: -3, 10: 0 }, { step: 1 })).toMatchObject([
      { time: near(5, 0.4), earliest: near(4.5, 0.15), latest: near(5.4, 0.2) },
    ]);
  });

  test.each([
    [0.5, 1.5],
    [0.5, 5],
    [1, 2],
    [1, 5],
    [2, 5],
  ])('is found from a speed that is read every %d s, in a stop of %d s, wherever the readings fall', (step, length) => {
    for (const knee of [7, 7.2, 7.4, 7.6, 7.8, 8.1, 8.7]) {
      const [{ time, earliest, latest }] = onsetsOf({ [knee]: -3, [knee + length]: 0 }, { step, of: 'speed' });
      expect(time).toEqual(near(knee, 0.75 * step));
      // The interval holds the truth, and is about one reading wide.
      expect([earliest <= knee + 0.01, latest >= knee - 0.01]).toEqual([true, true]);
      expect(latest - earliest).toBeLessThan(1.25 * step);
    }
  });

  test('begins no earlier than where the car stops speeding up, however steadily its acceleration falls', () => {
    // From 2 m/s² at 2 s down to −3 m/s² at 7 s.
    const ramp = Array.from({ length: 101 }, (_, i) => [2 + i / 20, 2 - i / 20]);
    expect(onsetsOf({ 0: 2, ...Object.fromEntries(ramp), 10: 0 }, { smoothing: 2 })).toMatchObject([
      { time: near(4, 0.25) },
    ]);
  });

  test('is told from the stop just before it', () => {
    expect(onsetsOf({ 3: -6, 5: 0, 7.5: -2, 10: 0 })).toMatchObject([slowingAt(3), slowingAt(7.5)]);
  });

  test('has no known start where the log begins in it, unless that is only engine braking', () => {
    const unseen = { time: 0, earliest: 0, latest: 0, startSeen: false };
    expect(onsetsOf({ '-1': -3, 4: 0 })).toMatchObject([unseen]);
    expect(onsetsOf({ '-1': -0.5, 2: -3, 6: 0 })).toMatchObject([unseen]);
    expect(onsetsOf({ 5: -0.5, 8: -3, 12: 0 }, { from: 6 })).toMatchObject([{ time: 6, startSeen: false }]);
    expect(onsetsOf({ '-1': -0.5, 3: -3, 6: 0 })).toMatchObject([slowingAt(3)]);
  });
});

describe('a press', () => {
  test('explains a slowing that begins up to a second after its release, and no other', () => {
    const script = { 5: -2, 8: 0 };
    expect(onsetsOf(script, { pedal: flag([[3.5, 4.1]]) })).toMatchObject([pressAt(3.5)]);
    expect(onsetsOf(script, { pedal: flag([[3.5, 3.9]]) })).toMatchObject([pressAt(3.5), slowingAt(5)]);
    expect(onsetsOf({ 5: -2, 6.2: 0 }, { pedal: flag([[7, 9]]) })).toMatchObject([slowingAt(5), pressAt(7)]);
  });

  test('that comes after a slowing’s hard part leaves it a stop, though most of its speed is shed gently', () => {
    const found = onsetsOf({ 2: -1.5, 3.2: -0.5, 8: 0 }, { pedal: flag([[12, 13]]) });
    expect(found).toMatchObject([slowingAt(2), pressAt(12)]);
  });

  test('explains a slowing that eases and deepens again after it', () => {
    expect(onsetsOf({ 5: -2, 7: -0.5, 10: -3, 12: 0 }, { pedal: flag([[5, 7]]) })).toMatchObject([pressAt(5)]);
  });

  // What is shed in the last half second before the press is put down to the press, as smoothing sees it coming.
  test.each([
    ['that has shed 2.3 m/s', { 5: -2 }, 6.7, true],
    ['that has shed 1.7 m/s', { 5: -2 }, 6.4, false],
    ['that eased before it', { 3: -2, 5: -0.5, 7.6: -2 }, 8.9, true],
    ['of two dabs that shed little', { 3: -1.5, 4: -0.4, 8: -2 }, 9.2, false],
  ])('takes over from an automatic stop %s: %j at %d s, %s', (_, script, time, isOwnStop) => {
    const found = onsetsOf({ ...script, 11: 0 }, { pedal: flag([[time, 11]]) });
    const began = Number(Object.keys(script)[0]);
    expect(found).toMatchObject([...(isOwnStop ? [slowingAt(began)] : []), pressAt(time)]);
  });

  test('takes over only from a stop that has shed the least speed of the settings', () => {
    const found = onsetsOf({ 5: -2, 11: 0 }, { pedal: flag([[8, 11]]), minSpeedShed: 6 });
    expect(found).toMatchObject([pressAt(8)]);
  });

  test('takes over from no stop that has been hard for less than a second, whatever it has shed', () => {
    // The mean over a second passes −1 m/s² at 4.61 s.
    const found = (time) => onsetsOf({ 5: -9, 8: 0 }, { pedal: flag([[time, 8]]), minSpeedShed: 0.2 });
    expect(found(5.6)).toMatchObject([pressAt(5.6)]);
    expect(found(5.7)).toMatchObject([slowingAt(5), pressAt(5.7)]);
  });

  test('within 0.2 s of the assist’s start is the assist’s', () => {
    const assist = flag([
      [5, 8],
      [15, 16],
    ]);
    const sources = (time) =>
      onsetsOf({ 5: -3, 8: 0 }, { assist, pedal: flag([[time, 8]]) }).map(({ source }) => source);
    expect([4.75, 4.8, 5.2, 5.25].map(sources)).toEqual([
      ['pedal', 'assist', 'assist'],
      ['assist', 'assist'],
      ['assist', 'assist'],
      ['assist', 'pedal', 'assist'],
    ]);
  });

  test('late in the assist’s stop makes no third stop of the slowing', () => {
    const found = onsetsOf({ 5: -3, 10: 0 }, { assist: flag([[5, 10]]), pedal: flag([[8, 10]]) });
    expect(found).toMatchObject([{ source: 'assist', time: 5 }, pressAt(8)]);
    expect(found[0].bite).toBeUndefined();
  });

  describe('after a hole in the pedal', () => {
    const found = (time) => onsetsOf({ 5: -2, 10: 0 }, { pedal: flag([[time, 10]], [1, time]) });

    test('stands where the slowing begins with it', () => {
      expect(found(5)).toMatchObject([{ ...pressAt(5), earliest: near(4.92, 0.07) }]);
    });

    test('gives way to a slowing that began in the hole', () => {
      expect(found(7)).toMatchObject([slowingAt(5)]);
    });

    test('has no known start, and no bite, where it comes before the slowing', () => {
      expect(found(4)).toMatchObject([{ source: 'pedal', time: 4, startSeen: false }]);
      expect(found(4)[0].bite).toBeUndefined();
    });

    test('has no known start where the log begins in the slowing', () => {
      const pedal = flag([[3, 6]], [0, 3]);
      expect(onsetsOf({ '-1': -2, 6: 0 }, { pedal })).toMatchObject([{ source: 'pedal', startSeen: false }]);
    });
  });
});

describe('the bite', () => {
  const biteOf = (script) => onsetsOf({ ...script, 10: 0 }, { pedal: flag([[4, 10]]) }).at(-1).bite;

  test.each([
    ['a foot that rests on the pedal', { 6: -3 }],
    ['a light press', { 6: -0.4 }],
    ['a light press during engine braking', { 1: -0.6, 6: -1 }],
    ['a firm step before a hard one', { 6: -1.5, 8.5: -8 }],
  ])('of %s is where the deceleration deepens', (_, script) => {
    expect(biteOf(script)).toEqual({ time: near(6, 0.06), earliest: near(5.9, 0.1), latest: near(6.1, 0.1) });
  });

  test.each([
    ['deepens it by 0.2 m/s²', { 6: -0.2 }],
    ['adds 0.2 m/s² to engine braking', { 1: -0.6, 6: -0.8 }],
    ['only ends the speeding up', { 0: 1, 6: 0 }],
  ])('is none for a press that %s', (_, script) => {
    expect(biteOf(script)).toBeUndefined();
  });

  test('is judged against the slowing just before the press, not an earlier one', () => {
    expect(biteOf({ 1: -0.9, 3: 0, 8: -0.4 })).toMatchObject({ time: near(8, 0.06) });
  });

  test('is never before the press', () => {
    expect(biteOf({ 3.95: -3 })).toMatchObject({ time: 4, latest: near(4.05, 0.051) });
  });
});

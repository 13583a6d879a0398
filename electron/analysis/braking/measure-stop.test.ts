import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import {
  BRAKING_SETTINGS,
  during,
  scriptedCar,
  scriptedMotion,
  seriesOf,
} from '../../../tests/support/scripted-motion.ts';
import { measureStop } from './measure-stop.ts';
import { stopCurves } from './stop-profile.ts';
import { traceRun } from './stop-trace.ts';

const SETTINGS = BRAKING_SETTINGS.onset;

/** 20 behind 10 m/s. Braking at 2 m/s² begins at 5 s and 50 m, and ends at 10 s and 25 m with equal speeds. */
const drive = (changes) =>
  scriptedMotion({ own: scriptedCar(20, { 5: -2, 10: 0 }), lead: scriptedCar(10), gap: 100, ...changes });
const PRESS = { time: 5, earliest: 5, latest: 5, endTime: 10, source: 'pedal', startSeen: true };
const measure = (changes = {}, onset = {}, nextOnset = Infinity) =>
  measureStop(1, { ...PRESS, ...onset }, nextOnset, drive(changes), SETTINGS);

const close = (value) => near(value, 1e-6);
const saying = (pattern) => ({ en: expect.stringMatching(pattern) });
const NO_LEAD = { gap: NaN, relativeSpeed: NaN };

test('a plain stop has the measures of its closed form', () => {
  expect(measure()).toMatchObject({
    ...{ follower: 1, time: 5, endTime: 10, source: 'pedal', byPedal: true, reason: null, cautions: [] },
    ...{ gap: 50, ownSpeed: 20, leadSpeed: 10, relativeSpeed: -10, peakDeceleration: 2, biteTime: null, atBite: null },
    // (25 + u²)/2u, with u s to go, is least at u = 5.
    ...{ minTtc: 5, outcome: 'clear', leastGap: 25, finalGap: 25, contactTime: null, impactSpeed: null },
  });
});

test('a stop that begins and ends between samples is measured at those very times', () => {
  const steady = { own: scriptedCar(20) };
  expect(measure(steady, { time: 5.01, endTime: 6.02 }, 6)).toMatchObject({
    finalGap: close(39.8),
    leastGap: close(39.8),
  });
  expect(measure({ lead: scriptedCar(25) }, { time: 5.01 }).leastGap).toEqual(near(125.05, 0.001));
});

describe('a stop is not judged', () => {
  const lost = (...breaks) => ({
    change: during(4.5, 5.5, NO_LEAD),
    breaks: breaks.map(([cause, from, to]) => ({ cause, from, to })),
  });

  test.each([
    ['in a hole of the gap', lost(['no-lead', 1, 5], ['no-lead', 5, 9]), /The gap has no usable/],
    ['at a change of lead', lost(['no-lead', 1, 2], ['lead-change', 4, 6]), /lead car changed/],
    ['without a lead', lost(['lead-change', 4, 6], ['no-lead', 4, 6]), /no lead car/],
    ['in a hole of own speed', { change: during(4, 6, { ownSpeed: NaN }) }, /own speed has no usable/],
    ['at a gap of 0', { change: during(4, 6, { gap: 0 }) }, /zero or negative/],
    ['in a car that stands', { own: scriptedCar(0.4), lead: scriptedCar(0) }, /not moving forward/],
  ])('%s', (_, changes, reason) => {
    expect(measure({ ...changes, doubts: [{ en: 'A doubt.' }] }, { bite: { time: 7 } })).toMatchObject({
      ...{ reason: saying(reason), cautions: [], alternatives: [], atBite: null },
      ...{ finalGap: null, predictedPeak: null, profileNote: null },
    });
  });

  test('where its start was not seen, but is from 0.5 m/s on', () => {
    expect(measure({}, { startSeen: false }).reason).toMatchObject(saying(/already under way/));
    expect(measure({ own: scriptedCar(0.5) }).reason).toBeNull();
  });
});

describe('the alternatives of an onset', () => {
  const state = (gap, leadSpeed, relativeSpeed) => ({
    gap: close(gap),
    leadSpeed: close(leadSpeed),
    relativeSpeed: close(relativeSpeed),
  });
  const gapsTried = (earliest, latest, changes = {}) =>
    measure(changes, { earliest, latest }).alternatives[3].map(({ gap }) => gap);

  test('lie 1.96 standard deviations to either side, of the gap by ratio', () => {
    expect(measure({ sds: { gap: 5, ownSpeed: 0.5, relativeSpeed: 0.25 } }).alternatives.slice(0, 3)).toEqual([
      [state(50 * Math.exp(-0.196), 10, -10), state(50 * Math.exp(0.196), 10, -10)],
      [state(50, 9.02, -10), state(50, 10.98, -10)],
      [state(50, 9.51, -10.49), state(50, 10.49, -9.51)],
    ]);
  });

  test('cover the interval of its time, wherever the motion is known', () => {
    expect(gapsTried(5, 5)).toEqual([50, 50]);
    expect(gapsTried(4, 5)).toEqual([60, 58, 56, 54, 52, 50].map(close));
    expect(gapsTried(4, 5, { change: during(4.1, 4.5, { gap: 0 }) })).toEqual([60, 54, 52, 50].map(close));
    expect(gapsTried(4, 5, { change: during(4.1, 4.5, { ownSpeed: NaN }) })).toEqual([60, 54, 52, 50].map(close));
  });
});

describe('a caution is given', () => {
  test.each([
    [3, 4, 0],
    [3, 4.1, 1],
    [5.9, 7, 1],
    [6, 7, 0],
  ])('for a change of lead within a second: from %d to %d s, %i', (from, to, count) => {
    const breaks = [
      { from: 0, to: 1 },
      { from, to },
    ];
    expect(measure({ breaks }).cautions).toMatchObject(Array(count).fill(saying(/within 1 s/)));
  });

  test.each([{ earliest: 3 }, { latest: 7 }])('for an onset that may lie where nothing is known: %j', (interval) => {
    const change = (row) => (Math.abs(row.time - 5) > 1.5 ? NO_LEAD : {});
    expect(measure({ change }, interval).cautions).toMatchObject([saying(/not known throughout/)]);
  });

  test('for a lead that comes towards the car at more than 2 m/s, and for every doubt of the mapping', () => {
    expect(measure({ lead: scriptedCar(-2), gap: 400 }).cautions).toEqual([]);
    expect(measure({ lead: scriptedCar(-2.1), gap: 400, doubts: [{ en: 'A doubt.' }] }).cautions).toMatchObject([
      { en: 'A doubt.' },
      saying(/towards the car/),
    ]);
  });
});

describe('after an early release', () => {
  // From 7 s the car closes at 6 m/s, with 66 m less than the gap at time 0 left.
  const released = (left, changes = {}, nextOnset = Infinity) =>
    measure({ own: scriptedCar(20, { 5: -2, 7: 0 }), gap: 66 + left, ...changes }, { endTime: 7 }, nextOnset);

  test('the approach is followed for 3 s, or up to the next stop', () => {
    expect(released(30)).toMatchObject({ outcome: 'clear', leastGap: 12, minTtc: 2, finalGap: 30 });
    expect(released(30, {}, 8)).toMatchObject({ leastGap: 24, minTtc: 4 });
    expect(released(30, {}, 6)).toMatchObject({ leastGap: 30 });
  });

  test('a contact counts, even where the impact ends the closing', () => {
    const contact = { outcome: 'contact', contactTime: close(9), impactSpeed: close(6), minTtc: 0 };
    expect(released(12)).toMatchObject(contact);
    expect(released(12, { change: during(9, 99, { gap: 0, relativeSpeed: 0 }) })).toMatchObject(contact);
  });

  test('a lead that is lost leaves the outcome known', () => {
    expect(released(30, { change: during(8.01, 99, NO_LEAD) })).toMatchObject({ outcome: 'clear', leastGap: 24 });
  });

  test('a second approach is no part of the stop', () => {
    const change = during(8.01, 9, { relativeSpeed: 0 });
    expect(released(20, { change })).toMatchObject({ outcome: 'clear', leastGap: 14 });
    expect(measure({ own: scriptedCar(20, { 5: -2, 10: 5 }) })).toMatchObject({ outcome: 'clear', leastGap: 25 });
  });
});

describe('the least TTC', () => {
  test('ends at a change of lead, though the outcome and the least gap are to any lead', () => {
    const change = (row) => (row.time === 6 ? NO_LEAD : row.time > 6 ? { gap: row.gap - 24 } : {});
    expect(measure({ change })).toMatchObject({ minTtc: 5, leastGap: 1, outcome: 'close-call', finalGap: null });
  });

  test('is none without a gap at the onset, or without closing', () => {
    expect(measure({ change: during(4, 6, { gap: 0 }) }).minTtc).toBeNull();
    expect(measure({ lead: scriptedCar(25) }).minTtc).toBeNull();
  });
});

describe('the peak deceleration', () => {
  const jolt = (from, acceleration) => during(from, from + 0.1, { acceleration });

  test('is that of the stop alone, and 0 where the car only speeds up', () => {
    expect(
      measure({ own: scriptedCar(40, { 3: -6, 4: 0, 5: -2, 7: -3, 10: 0, 11: -8, 12: 0 }), gap: 400 }).peakDeceleration,
    ).toBe(3);
    expect(measure({ own: scriptedCar(10, { 0: 1 }) }).peakDeceleration).toBe(0);
  });

  test('of a tap between two samples is that of the sample before', () => {
    expect(measure({}, { time: 6.01, endTime: 6.03 }).peakDeceleration).toBe(2);
  });

  test('is withheld beyond 12 m/s², with a caution', () => {
    expect(measure({ change: jolt(7, -12) })).toMatchObject({ peakDeceleration: 12, cautions: [] });
    expect(measure({ change: jolt(7, -13) })).toMatchObject({ peakDeceleration: null, cautions: [saying(/13\.0 m/)] });
  });

  test('leaves out an impact, and the half second before it that smoothing spreads it over', () => {
    // 16 m are used up 2 s after the onset.
    const crash = (change) => measure({ gap: 66, change });
    expect(crash(jolt(6.6, -30))).toMatchObject({ contactTime: near(7, 0.001), peakDeceleration: 2, cautions: [] });
    expect(crash((row) => ({ ...jolt(6.4, -5)(row), ...jolt(7, -30)(row) })).peakDeceleration).toBe(5);
    expect(crash(jolt(7.5, -12)).peakDeceleration).toBe(12);
  });

  test('is withheld where a hole hides harder braking than was seen', () => {
    const hiding = (level) =>
      measure({ own: scriptedCar(20, { 5: -2, 7: level, 8: -2, 9: 0 }), change: during(7, 8, { acceleration: NaN }) });
    expect([-3, -2, -1].map((level) => hiding(level).peakDeceleration)).toEqual([null, 2, 2]);
  });
});

test('the bite has its own approach, unless the lead was lost before it', () => {
  const biting = (change) => measure({ change }, { bite: { time: 6 } });
  const atBite = { gap: 41, leadSpeed: 10, relativeSpeed: -8 };
  expect(biting(during(7, 8, NO_LEAD))).toMatchObject({ biteTime: 6, atBite });
  expect(biting(during(5.5, 5.6, NO_LEAD))).toMatchObject({ biteTime: 6, atBite: null });
  expect(biting(during(6, 7, { ownSpeed: NaN })).atBite).toBeNull();
});

test('an onset placed by hand is by the pedal if its stop has a press, and an assist’s never is', () => {
  const pressedAt = (time) => ({ pedal: seriesOf([0, time, time + 1], [0, 1, 0]) });
  const byPedal = (changes, source) => measure(changes, { source }).byPedal;
  expect([pressedAt(6), pressedAt(12), {}].map((changes) => byPedal(changes, 'manual'))).toEqual([true, false, false]);
  expect(byPedal(pressedAt(6), 'assist')).toBe(false);
});

describe('against the expert’s profile', () => {
  /** The lead has this acceleration from 3 s on, and the onset's gap and speeds are as ever. */
  const leadAt = (level, later = {}) => ({
    lead: scriptedCar(10 - 2 * level, { 3: level, ...later }),
    gap: 100 + 8 * level,
  });

  test('a steady approach predicts a peak of 1.029303·Vr²/D', () => {
    // Phase 2 begins at d = 0.591752, where Vr = Vr0·d³·exp(3(1 − d)).
    const left = 10 * 0.591752 ** 3 * Math.exp(3 * 0.408248);
    expect(measure()).toMatchObject({
      predictedPeak: near(2.058606, 1e-5),
      predictedFinalGap: near(50 * 0.591752 - left ** 2 / (2 * 2.058606), 1e-3),
      ...{ leadAcceleration: close(0), profileNote: null },
    });
  });

  test('the distance from the tangent is taken up to the peak', () => {
    // The car holds its speed for a second, so KdB rises by −30·log10(d), and the tangent by 30·(1 − d)/ln 10.
    const misses = [1, ...Array.from({ length: 21 }, (_, i) => 1 - i / 100)].map(
      (d) => -30 * Math.log10(d) - (30 * (1 - d)) / Math.LN10,
    );
    const rms = Math.hypot(...misses) / Math.sqrt(misses.length);
    expect(measure({ own: scriptedCar(20, { 6: -4, 8.5: 0 }) }).tangentRmsDb).toEqual(near(rms, 0.05 * rms));
    expect(measure().tangentRmsDb).toBeNull();
  });

  test('the peak jerk is the steepest change of acceleration', () => {
    const change = ({ time }) => ({ acceleration: Math.min(0, Math.max(3 * (5 - time), -3, 5 * (time - 10))) });
    expect(measure({ change }).peakJerk).toEqual(close(5));
  });

  test('the final gap is where the closing ends', () => {
    expect(measure({ own: scriptedCar(20, { 5: -2, 12: 0 }) }, { endTime: 12 }).finalGap).toBe(25);
    // The lead pulls away at first, and from 6 to 9 s is closed on.
    const lead = scriptedCar(21, { 5: -3, 7.5: -1 });
    expect(measure({ lead }).finalGap).toEqual(close(105 + 0.5 - 1.125 - 1.125));
  });

  test('a lead that slows a little adds its deceleration to the prediction', () => {
    // V̇r = (3/D + k)·Vr² is greatest where 3 + k·D = √1.5, with k = A0/Vr0² − 3/D0.
    const k = -0.2 / 100 - 3 / 50;
    const gap = (Math.sqrt(1.5) - 3) / k;
    const peak = (3 / gap + k) * (10 * (gap / 50) ** 3 * Math.exp(k * (gap - 50))) ** 2 + 0.2;
    expect(measure(leadAt(-0.2))).toMatchObject({
      ...{ gap: close(50), leadAcceleration: near(-0.2, 1e-3), predictedPeak: near(peak, 1e-3), profileNote: null },
    });
    expect(Math.max(...stopCurves(PRESS, drive(leadAt(-0.2)), SETTINGS).expert.deceleration)).toEqual(near(peak, 1e-3));
  });

  test.each([
    ['a slow approach', { lead: scriptedCar(19.6) }, /closing speed of at least/],
    ['no history', { change: during(0, 5, NO_LEAD) }, /Too little of the approach/],
    ['a slowing lead', leadAt(-0.4), /already slowing/],
    ['a car that gains fast', { own: scriptedCar(15, { 3: 2.5, 5: -2, 10: 0 }), gap: 80 }, /still growing/],
    ['a gap of 8 m', { gap: 58 }, /more braking than tyres/],
  ])('nothing is predicted or drawn for %s', (_, changes, note) => {
    expect(measure(changes)).toMatchObject({ predictedPeak: null, predictedFinalGap: null, profileNote: saying(note) });
    expect(stopCurves(PRESS, drive(changes), SETTINGS)).toMatchObject({ tangent: null, expert: null });
  });

  test.each([
    [-0.4, saying(/changed during the stop/)],
    [0.4, saying(/changed during the stop/)],
    [-0.2, null],
  ])('a lead that changes to %d m/s² at the onset is remarked on beyond 0.3', (level, profileNote) => {
    expect(measure(leadAt(0, { 5: level }))).toMatchObject({ predictedPeak: near(2.0586, 1e-3), profileNote });
  });

  test('the curves begin at the onset, and the tangent has the slope −30/(D·ln 10)', () => {
    const { trace, tangent, expert } = stopCurves(PRESS, drive({}), SETTINGS);
    expect([trace.time[0], trace.time.at(-1)]).toEqual([2, close(11.5)]);
    expect([tangent.time[0], tangent.time.at(-1), tangent.gap[0]]).toEqual([5, 9.95, 50]);
    expect(tangent.kdb).toEqual(
      tangent.gap.map((gap) => close(10 * Math.log10(3200) + (0.6 * (50 - gap)) / Math.LN10)),
    );
    expect([expert.time[0], expert.gap[0], expert.relativeSpeed[0]]).toEqual([5, 50, -10]);
    expect(expert.time[1]).toBeGreaterThan(5);
  });

  test('the trace has the motion, and KdB only while the car closes', () => {
    const { trace } = stopCurves(PRESS, drive({ pedal: seriesOf([0, 5, 10], [0, 1, 0]) }), SETTINGS);
    const row = (time) =>
      Object.fromEntries(Object.entries(trace).map(([name, column]) => [name, column && column[20 * (time - 2)]]));
    expect(row(6)).toEqual({
      ...{ time: close(6), gap: 41, ownSpeed: 18, leadSpeed: 10, relativeSpeed: -8, deceleration: 2 },
      ...{ pedal: 1, assist: null, ttc: 41 / 8, kdb: close(10 * Math.log10(3.2e8 / 41 ** 3)) },
    });
    expect(row(2)).toMatchObject({ pedal: 0, kdb: close(10 * Math.log10(4e8 / 80 ** 3)) });
    expect(row(11)).toMatchObject({ gap: 25, ttc: null, kdb: null });
  });
});

describe('KdB is traced', () => {
  /** The first and the last time at which it is. */
  function traced(changes, stop = PRESS) {
    const { time, kdb } = stopCurves(stop, drive(changes), SETTINGS).trace;
    return [kdb.findIndex(Number.isFinite), kdb.findLastIndex(Number.isFinite)].map((i) => time[i]);
  }

  test.each([
    ['until the closing ends', {}, [2, 9.95]],
    ['until the stop ends, though the car still closes', { own: scriptedCar(20, { 5: -1 }) }, [2, 10]],
    ['from where the closing begins, after the onset', { change: during(0, 6, { relativeSpeed: 0 }) }, [6, 9.95]],
    ['at the onset alone where the car never closes', { lead: scriptedCar(25) }, [5, 5]],
    ['up to a gap of 0', { gap: 66 }, [2, 6.95]],
    ['up to where the gap turns back by more than 0.3 m', { change: during(7, 7.1, { gap: 35 }) }, [2, 6.95]],
    ['past a gap that turns back by less', { change: during(7, 7.1, { gap: 34.5 }) }, [2, 9.95]],
    ['no further than the least gap', { change: during(7, 99, { gap: 34.5 }) }, [2, 6.95]],
  ])('%s', (_, changes, ends) => {
    expect(traced(changes)).toEqual(ends.map(close));
  });
});

test('a run is drawn whole, or over a range with the longest hole to each side', () => {
  const ends = ({ times }) => [times[0], times.at(-1)];
  const whole = traceRun(drive({}), null, SETTINGS);
  expect([whole.start, whole.end, ...ends(whole.gap)]).toEqual([0, 20, 0, 20]);
  const { deceleration, ownSpeed, leadSpeed, gap } = traceRun(drive({}), [7, 9], SETTINGS);
  expect(ends(gap)).toEqual([5, 11]);
  expect([deceleration, ownSpeed, leadSpeed, gap].map(({ values }) => values[0])).toEqual([2, 20, 10, 50]);
});

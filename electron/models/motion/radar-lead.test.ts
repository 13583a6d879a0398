import { describe, expect, test } from 'vitest';
import { evenTimes, valueAt } from '../numerics/series.ts';
import { selectLead } from './radar-lead.ts';

const MAX_HOLE = 2;
const DEGREE = Math.PI / 180;

/** An object at a steady relative speed, listed from `from` to `to` s. `range` is that at time 0. */
const steady =
  ({ id, range, rate = 0, lateral = 0, from = 0, to = Infinity }) =>
  (time) =>
    time > from - 1e-6 &&
    time < to - 1e-6 && {
      id: typeof id === 'function' ? id(time) : id,
      range: range + rate * time,
      rate,
      lateral: typeof lateral === 'function' ? lateral(time) : lateral,
    };

/** The radar fills its slots from the first, in an order that turns every second, so that each object changes slot. */
function drive(objects, { speed = () => 20, yawRate, duration = 10, hasIds = true, rate = 20 } = {}) {
  const times = evenTimes(0, duration, 1 / rate);
  const empty = () => times.map(() => NaN);
  const slots = objects.map(() => ({ times, range: empty(), rangeRate: empty(), lateral: empty(), id: empty() }));
  times.forEach((time, i) => {
    const seen = objects.map((object) => object(time)).filter((echo) => echo && echo.range > 0);
    seen.forEach((echo, place) => {
      const slot = slots[(place + Math.floor(time)) % seen.length];
      [slot.id[i], slot.range[i], slot.rangeRate[i], slot.lateral[i]] = [echo.id, echo.range, echo.rate, echo.lateral];
    });
  });
  const own = { speed: { times, values: times.map(speed) }, yawRate: yawRate && { times, values: times.map(yawRate) } };
  const began = performance.now();
  const lead = selectLead(hasIds ? slots : slots.map(({ id: _, ...slot }) => slot), own, MAX_HOLE);
  return {
    ...lead,
    milliseconds: performance.now() - began,
    gapAt: (time) => valueAt(lead.gap, time, MAX_HOLE),
    leads: new Set(lead.target.values.filter(Number.isFinite)).size,
  };
}

/** The car brakes evenly from `speed` at `onset` s, and halts `finalGap` m behind something that stands. */
function haltBehind({ speed = 15, onset = 3, deceleration = 5, finalGap = 2 } = {}) {
  const speedAt = (time) => Math.max(0, speed - deceleration * Math.max(0, time - onset));
  const range = (time) => finalGap + speedAt(time) ** 2 / (2 * deceleration) + speed * Math.max(0, onset - time);
  return { speed: speedAt, object: (time) => ({ id: 1, range: range(time), rate: -speedAt(time), lateral: 0.2 }) };
}

describe.each([true, false])('with ids: %s', (hasIds) => {
  test('the nearest car in the lane leads, through every change of slot', () => {
    const lead = drive(
      [
        steady({ id: 1, range: 60 }),
        steady({ id: 2, range: 40, rate: -1, lateral: 0.5 }),
        steady({ id: 3, range: 15, lateral: 3.4 }),
      ],
      { hasIds },
    );
    expect([...lead.gap.values]).toEqual([...evenTimes(0, 10, 1 / 20)].map((time) => 40 - time));
    expect(new Set(lead.relativeSpeed.values)).toEqual(new Set([-1]));
    expect(lead.leads).toBe(1);
  });

  test('a car that cuts in leads once it is within 1.8 m', () => {
    const cutting = steady({ id: 2, range: 20, lateral: (time) => Math.max(0, 4 - time / 2) });
    const lead = drive([steady({ id: 1, range: 50 }), cutting], { hasIds });
    expect([4.3, 4.5, 10].map(lead.gapAt)).toEqual([50, 20, 20]);
    expect(lead.leads).toBe(2);
  });

  test('a lead that goes unreported leaves a hole, and not the car beyond it', () => {
    const parts = [steady({ id: 1, range: 30, to: 4 }), steady({ id: 1, range: 30, from: 5 })];
    const lead = drive([...parts, steady({ id: 2, range: 70 })], { hasIds });
    expect(new Set(lead.gap.values)).toEqual(new Set([30]));
    expect(lead.gap.times.filter((time) => time > 3.96 && time < 4.99)).toHaveLength(0);
    expect(lead.leads).toBe(1);
  });

  test('an id or slot that is given to another car is another target', () => {
    const lead = drive([steady({ id: 1, range: 30, to: 5 }), steady({ id: 1, range: 55, from: 5 })], { hasIds });
    expect([4.9, 5].map(lead.gapAt)).toEqual([30, 55]);
    expect(lead.leads).toBe(2);
  });
});

test.each([
  ['at once', 5, 5],
  ['after a silence', 5, 5.6],
  ['after listing it twice', 6, 4],
])('a car that is renumbered %s stays the same target', (_, to, from) => {
  const car = { range: 40, rate: -2 };
  const lead = drive([steady({ ...car, id: 1, to }), steady({ ...car, id: 9, from }), steady({ id: 2, range: 80 })]);
  expect(lead.leads).toBe(1);
  expect(lead.gap.values).toEqual(lead.gap.times.map((time) => 40 - 2 * time));
  expect(new Set(lead.gap.times).size).toBe(lead.gap.times.length);
});

test('a lead that is lost for longer than the longest hole is no lead meanwhile', () => {
  const lead = drive([steady({ id: 1, range: 30, to: 3 }), steady({ id: 1, range: 30, from: 7 })]);
  expect([2.9, 3, 6.9, 7].map(lead.gapAt)).toEqual([30, NaN, NaN, 30]);
  expect(lead.target.values.map((value) => Number(Number.isNaN(value)))).toEqual(
    lead.gap.times.map((time) => Number(time > 2.99 && time < 6.99)),
  );
});

test('a lead on the edge of the path does not flicker, and is let go when it leaves', () => {
  const lateral = (time) => (time < 6 ? 1.8 - 0.3 * Math.cos(5 * time) : 3.5);
  const lead = drive([steady({ id: 1, range: 30, lateral }), steady({ id: 2, range: 60 })]);
  expect(lead.gap.values).toEqual(lead.gap.times.map((time) => (time < 6 ? 30 : 60)));
});

describe('is no lead:', () => {
  test.each([
    ['an oncoming car', { range: 200, rate: -40, lateral: 1 }],
    ['a post at the roadside', { range: 150, rate: -20, lateral: -2.2 }],
    ['a bridge, which leaves the beam', { range: 150, rate: -20, to: 6 }],
    ['a drain cover that is driven over', { range: 100, rate: -20, from: 3 }],
    ['a ghost of three cycles', { range: 6, from: 3, to: 3.15 }],
    ['a ghost that is driven through', { range: 15, rate: -3, from: 3.5 }],
    ['a barrier that sweeps across the path', { range: 100, rate: -20, lateral: (time) => 0.6 * time - 2 }],
  ])('%s', (_, object) => {
    const lead = drive([steady({ id: 1, ...object })]);
    expect(lead.gap.values).toEqual(evenTimes(0, 10, 1 / 20).map(() => NaN));
  });
});

describe('a standing car leads', () => {
  test('where the car halts behind it, from the first echo to the last', () => {
    const { speed, object } = haltBehind();
    expect([0, 3, 10].map(drive([object], { speed }).gapAt)).toEqual([69.5, 24.5, 2]);
  });

  test('where the radar finds it late, and loses it short of the halt', () => {
    const { speed, object } = haltBehind();
    expect(drive([(time) => time > 2.5 && time < 4 && object(time)], { speed }).gapAt(3)).toBe(24.5);
  });

  test.each([5.96, 10])('where it is hit without braking, in a log of %s s', (duration) => {
    const lead = drive([steady({ id: 1, range: 60, rate: -10, lateral: 0.9 })], { speed: () => 10, duration });
    expect([0, 5.95].map(lead.gapAt)).toEqual([60, expect.closeTo(0.5)]);
  });

  test('where own speed is unknown', () => {
    expect(drive([haltBehind().object], { speed: () => NaN }).gapAt(3)).toBe(24.5);
  });

  test('where it stopped in the path, though the car then swerves round it', () => {
    const stopping = (time) => {
      const braked = Math.min(time, 4);
      const range = 90 + 20 * braked - 2.5 * braked ** 2 - 20 * time;
      return { id: time < 4.5 ? 1 : 2, range, rate: -5 * braked, lateral: time < 5.5 ? 0 : -3 };
    };
    const lead = drive([stopping]);
    expect([5, 6].map(lead.gapAt)).toEqual([30, NaN]);
    expect(lead.leads).toBe(1);
  });
});

test('a lead is kept while own speed is unknown', () => {
  const lead = drive([steady({ id: 1, range: 60, rate: -4 })], { speed: (time) => (time < 2 ? 20 : NaN) });
  expect(lead.gapAt(10)).toBe(20);
});

describe('the yaw rate', () => {
  // On a circle of radius R, a point of the lane at range r lies r²/2R to the side.
  const RADIUS = 250;
  const inBend = (sign) => [
    steady({ id: 1, range: 50, lateral: (sign * 50 ** 2) / (2 * RADIUS) }),
    steady({ id: 2, range: 42, lateral: sign * (42 ** 2 / (2 * RADIUS) - 3.5) }),
  ];

  test.each([1, -1])('bends the path, with sign %i, away from the car dead ahead in the next lane', (sign) => {
    expect(drive(inBend(sign), { yawRate: () => (sign * 20) / RADIUS }).gapAt(5)).toBe(50);
    expect(drive(inBend(sign)).gapAt(5)).toBe(42);
  });

  test('has its offset taken from a halt', () => {
    const speed = (time) => (time < 5 ? 0 : 20);
    const yawRate = (time) => speed(time) / RADIUS - 4 * DEGREE;
    const objects = inBend(1).map((object) => (time) => time > 6 && object(time));
    expect(drive(objects, { speed, yawRate }).gapAt(8)).toBe(50);
  });

  test('has its offset taken from the traffic, in a log without a halt', () => {
    expect(drive([steady({ id: 1, range: 50 })], { yawRate: () => -6.5 * DEGREE }).gapAt(5)).toBe(50);
  });
});

test('a radar that lists nothing gives no lead', () => {
  expect(drive([() => false]).leads).toBe(0);
  expect(drive([]).gap.times).toHaveLength(0);
});

test('an hour at 20 Hz with 16 full slots takes no longer than a few passes over it', () => {
  const traffic = Array.from({ length: 16 }, (_, i) =>
    steady({ id: i, range: 30 + 8 * i, lateral: [0, 3.5, -3.5, 7, -7][i % 5] }),
  );
  const lead = drive(traffic, { duration: 3600, yawRate: () => 0 });
  expect(lead.gap.values.every((gap) => gap === 30)).toBe(true);
  // Several times what it needs, for a busy machine. Work that grew with the square of the length would take minutes.
  expect(lead.milliseconds).toBeLessThan(5000);
}, 60_000);

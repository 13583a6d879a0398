import { describe, expect, test } from 'vitest';
import { endingOf } from './outcome.ts';

/** Each row is a time, a gap, Vr and own speed. */
const ending = (...rows) =>
  endingOf(rows.map(([time, gap, relativeSpeed, ownSpeed = 10]) => ({ time, gap, relativeSpeed, ownSpeed })));

describe('contact', () => {
  const contact = (time, speed) => ({
    outcome: 'contact',
    contactTime: expect.closeTo(time, 9),
    impactSpeed: expect.closeTo(speed, 9),
    leastGap: 0,
  });

  test('is interpolated where the gap passes 0', () => {
    expect(ending([0.9, 0.8, -5], [1, 0.3, -4], [1.1, -0.1, -2])).toEqual(contact(1.075, 2.5));
  });

  test('is extrapolated from the last approach where the gap stops at 0, but not past that sample', () => {
    expect(ending([1, 0.2, -4], [1.1, 0, 0])).toEqual(contact(1.05, 4));
    expect(ending([1, 0.8, -4], [1.1, 0, 0])).toEqual(contact(1.1, 4));
  });

  test('keeps the speed before it where the impact breaks the estimate', () => {
    expect(ending([1, 0.5, -4], [1.1, NaN, NaN], [1.25, -0.5, NaN])).toEqual(contact(1.125, 4));
  });

  test('has no negative speed after a rebound', () => {
    expect(ending([1, 0.1, -1], [1.1, -0.1, 7])).toEqual(contact(1.05, 0));
  });

  test('is not claimed across a hole, for a gap that drops to 0 from afar, or for one that always was 0', () => {
    expect(ending([1, 0.5, -4], [1.3, -0.5, -4])).toMatchObject({ outcome: 'close-call', impactSpeed: null });
    expect(ending([1, 6, -4], [1.1, 0, -4])).toMatchObject({ outcome: 'unknown', leastGap: 6 });
    expect(ending([1, 0, -4], [1.1, 0, -4])).toMatchObject({ outcome: 'unknown', leastGap: null });
  });
});

test.each([
  ['close-call', 14.9, -10, 10],
  ['clear', 15, -10, 10],
  ['close-call', 1.9, 0, 1.1],
  ['clear', 2, 0, 1.1],
  ['clear', 1.9, 0, 1],
])('a stop is %s that comes to %d m with Vr = %d at %d m/s', (outcome, gap, relativeSpeed, ownSpeed) => {
  expect(ending([0, 40, -10], [1, gap, relativeSpeed, ownSpeed], [2, 30, 0])).toEqual({
    outcome,
    leastGap: gap,
    contactTime: null,
    impactSpeed: null,
  });
});

test.each([
  ['unknown', -1, 10],
  ['clear', 0, 10],
  ['clear', -0.4, 0.4],
  ['unknown', -0.5, 0.5],
])('a stop is %s whose lead is lost with Vr = %d at %d m/s', (outcome, relativeSpeed, ownSpeed) => {
  const seen = [1, 20, relativeSpeed, ownSpeed];
  expect(ending([0, 30, -5], seen, [2, NaN, 0], [3, 25, 0])).toMatchObject({ outcome, leastGap: 20 });
  expect(ending([0, 30, -5], seen, [2, 25, NaN])).toMatchObject({ outcome, leastGap: 20 });
});

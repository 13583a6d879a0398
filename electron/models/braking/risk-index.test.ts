import { expect, test } from 'vitest';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { correctedKdb, gapOnLine, kdb, phi, timeToCollision, verdictOf } from './risk-index.ts';

const speeds = (own, lead) => ({ leadSpeed: lead / 3.6, relativeSpeed: (lead - own) / 3.6 });

test.each([
  [80, 40, 51.424, 37.578, 131.792],
  [100, 60, 57.35, 41.907, 146.977],
  [120, 20, 147.453, 107.749, 377.895],
])('at %d behind %d km/h the line lies at %d m', (own, lead, onLine, late, early) => {
  for (const [offset, gap] of [
    [0, onLine],
    [1, late],
    [-3, early],
  ]) {
    expect(gapOnLine(speeds(own, lead), PUBLISHED_LINE, offset)).toBeCloseTo(gap, 2);
    expect(phi({ gap, ...speeds(own, lead) }, PUBLISHED_LINE)).toBeCloseTo(offset, 3);
  }
});

test('KdB is 0 below the threshold of detection, and takes the sign of the approach', () => {
  expect(kdb(100, -0.02)).toBe(0);
  expect(kdb(100, -2.5)).toBeCloseTo(20, 9);
  expect(kdb(100, 2.5)).toBeCloseTo(-20, 9);
});

test('a lead that pulls away has no KdB_c and no verdict on timing', () => {
  const approach = { gap: 20, ...speeds(50, 60) };
  expect(correctedKdb(approach, 0.2)).toBeNull();
  expect(verdictOf(phi(approach, PUBLISHED_LINE), 1)).toBe('not-closing');
});

test('equal speeds have a KdB_c, from the lead’s share alone, down to the threshold of detection', () => {
  const following = (leadSpeed) => correctedKdb({ gap: 100, leadSpeed, relativeSpeed: 0 }, 0.2);
  expect([12.5, 0.125, 0.12].map(following)).toEqual([expect.closeTo(20, 9), 0, null]);
});

test('TTC exists only while closing, and down to a gap of 0', () => {
  expect([-4, 0, 4].map((relativeSpeed) => timeToCollision(10, relativeSpeed))).toEqual([2.5, NaN, NaN]);
  expect([0, -1].map((gap) => timeToCollision(gap, -4))).toEqual([0, NaN]);
});

test('the edges of the band are on the line', () => {
  expect([1.01, 1, -1, -1.01].map((value) => verdictOf(value, 1))).toEqual(['late', 'on-line', 'on-line', 'early']);
});

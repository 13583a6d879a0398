import { expect, test } from 'vitest';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { correctedKdb, gapOnLine, kdb, phi, verdictOf } from './risk-index.ts';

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

test('the edges of the band are on the line', () => {
  expect([1.01, 1, -1, -1.01].map((value) => verdictOf(value, 1))).toEqual(['late', 'on-line', 'on-line', 'early']);
});

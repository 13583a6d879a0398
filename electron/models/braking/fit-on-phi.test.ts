import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasSharedData, sharedJson, sharedPath } from '../../../tests/support/shared-data.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { fitOnPhi } from './fit-on-phi.ts';
import { gapOnLine } from './risk-index.ts';

function onsetAt(own, lead, line, offset = 0, subject = null) {
  const speeds = { leadSpeed: lead / 3.6, relativeSpeed: (lead - own) / 3.6 };
  return { ...speeds, gap: gapOnLine(speeds, line, offset), subject };
}
const SPEEDS = [20, 40, 60].flatMap((lead) => [10, 30, 60].map((closing) => [lead + closing, lead]));

test.skipIf(!hasSharedData)('it matches the reference fit', () => {
  const rows = readFileSync(sharedPath('reference/onsets.csv'), 'utf8').trim().split('\n').slice(1);
  const fit = fitOnPhi(
    rows
      .map((row) => row.split(','))
      .map(([subject, own, lead, gap]) => ({
        subject,
        gap: Number(gap),
        leadSpeed: lead / 3.6,
        relativeSpeed: (lead - own) / 3.6,
      })),
  );
  const expected = sharedJson('reference/onsets.csv.expected.json');
  expect(fit.line.a).toBeCloseTo(expected.a, 3);
  expect(fit.line.b).toBeCloseTo(expected.b, 2);
  expect(fit.line.c).toBeCloseTo(expected.c, 2);
  expect(fit.resampled).toBe('subjects');
});

test.each([0, 0.137, 0.62, 1])('it recovers a line with a = %s from onsets that lie on it', (a) => {
  const line = { a, b: -21, c: 72 };
  const fit = fitOnPhi(SPEEDS.map(([own, lead]) => onsetAt(own, lead, line)));
  for (const key of ['a', 'b', 'c']) expect(fit.line[key]).toBeCloseTo(line[key], 3);
});

test('with one lead speed, however unsteadily it was driven, a is held', () => {
  const fit = fitOnPhi([70, 80, 90, 100, 110, 120].map((own, i) => onsetAt(own, 59 + (i % 3), PUBLISHED_LINE)));
  expect(fit.aHeld).toBe('one-lead-speed');
  expect(fit.line).toEqual({ a: 0.2, b: expect.closeTo(-22.66, 6), c: expect.closeTo(74.71, 6) });
});

test.each([
  ['own speed', (lead) => 100 + (lead % 3) / 10],
  ['closing speed', (lead) => lead + 20],
])('with one %s, a is held and does not run to the bound that fits anything', (_, ownAt) => {
  const leads = [0, 20, 40, 60, 80];
  const fit = fitOnPhi(
    leads.flatMap((lead) => [-0.1, 0.1].map((off) => onsetAt(ownAt(lead), lead, PUBLISHED_LINE, off))),
  );
  expect(fit.aHeld).toBe('degenerate');
  expect(fit.line.b).toBeCloseTo(-22.66, 0);
});

test('it gives no line where the onsets determine none', () => {
  expect(fitOnPhi(SPEEDS.slice(0, 3).map(([own, lead]) => onsetAt(own, lead, PUBLISHED_LINE)))).toBe('too-few');
  expect(fitOnPhi(SPEEDS.map(([own, lead]) => ({ ...onsetAt(own, lead, PUBLISHED_LINE), gap: 40 })))).toBe('one-gap');
  expect(fitOnPhi([-2, -1, 0, 1, 2, 3].map((offset) => onsetAt(100, 60, PUBLISHED_LINE, offset)))).toBe('no-trend');
});

test('an onset with no relative speed does not break the search at a = 0', () => {
  const fit = fitOnPhi([...SPEEDS, [50, 50]].map(([own, lead]) => onsetAt(own, lead, PUBLISHED_LINE)));
  expect(fit.line.a).toBeCloseTo(0.2, 4);
  expect(Object.values(fit.intervals).flat().every(Number.isFinite)).toBe(true);
});

test.each([100, 2000])('the interval of b from %i onsets is as wide as regression theory says', (count) => {
  const random = seededRandom(7);
  const onsets = Array.from({ length: count }, () => {
    const gap = 10 ** (1.3 + random.uniform());
    const speedTerm = 7.34 * Math.log10(gap) + 74.71 + random.normal(0, 0.5);
    return { gap, leadSpeed: 0, relativeSpeed: -(10 ** (speedTerm / 10)) / 4e7, subject: null };
  });
  const [low, high] = fitOnPhi(onsets).intervals.b;
  const standardError = 0.5 / Math.sqrt(count / 12);
  expect(Math.abs((high - low) / (2 * 1.96 * standardError) - 1)).toBeLessThan(0.25);
});

test('resampling subjects widens the interval by their habits, and repeats exactly in any order', () => {
  const onsets = [-1, -0.6, -0.2, 0.2, 0.6, 1].flatMap((habit) =>
    SPEEDS.map(([own, lead]) => onsetAt(own, lead, PUBLISHED_LINE, habit, `S${habit}`)),
  );
  const width = (list) => {
    const { low, high } = fitOnPhi(list).band;
    return high[20] - low[20];
  };
  expect(width(onsets)).toBeGreaterThan(2 * width(onsets.map((onset) => ({ ...onset, subject: null }))));
  expect(width([...onsets].reverse())).toBe(width(onsets));
});

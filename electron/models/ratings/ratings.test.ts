import { expect, test } from 'vitest';
import { personalOffset } from './personal-offset.ts';
import { rankCorrelation } from './rank-correlation.ts';

test('rank correlation follows 1 − 6Σd²/(n³ − n) without ties, and SciPy’s spearmanr with them', () => {
  expect(rankCorrelation([1, 2, 3, 4, 5], [20, 10, 400, 30, 5000])).toBeCloseTo(1 - (6 * 4) / 120, 12);
  expect(rankCorrelation([1, 2, 2, 3, 3, 3, 1, 2], [0.5, 0.1, 2, 2.5, 1.7, 4, -1, 2])).toBeCloseTo(
    0.7351201306083942,
    12,
  );
});

test('there is no correlation of two pairs, or with answers that never differ', () => {
  expect(rankCorrelation([1, 2], [1, 2])).toBeNull();
  expect(rankCorrelation([1, 2, 3], [2, 2, 2])).toBeNull();
  expect(rankCorrelation([2, 2, 2], [1, 2, 3])).toBeNull();
});

test('three pairs, with two values on each side, are enough', () => {
  // Ranks 1.5, 1.5, 3 against 1, 2.5, 2.5.
  expect(rankCorrelation([1, 1, 2], [1, 2, 2])).toBeCloseTo(0.5, 12);
});

const later = (deltaC) => ({ deltaC, later: true });
const other = (deltaC) => ({ deltaC, later: false });

// Onsets at m − 1, m and m + 1 have a standard deviation of 1.
test.each([
  ['onsets', [1, 2, 3], [later(1)], 3],
  ['answers', [-3, -2, -1], [other(-3), later(1), later(2)], 1],
  ['answers', [-3, -2, -1], [later(-1), later(1), other(1), later(2)], 2],
  ['answers', [-3, -2, -1], [later(2), other(-3), later(1)], 1],
  ['answers-alone', [5, 6], [later(1)], 1],
  ['onsets-alone', [-1, 0, 1], [], 1],
  ['onsets-alone', [1, 2, 3], [other(1)], 3],
  ['never-later', [-1, 0, 1], [later(0), other(1)], null],
  ['never-later', [], [other(1)], null],
  ['too-little', [0, 1], [], null],
])('personal Δc, %s: onsets %j', (basis, phis, answers, deltaC) => {
  expect(personalOffset(phis, answers)).toMatchObject({ basis, deltaC });
});

test('two onsets have a mean, but give no bound', () => {
  expect(personalOffset([1, 2], []).onsets).toEqual({ n: 2, mean: 1.5, sd: null, bound: null });
});

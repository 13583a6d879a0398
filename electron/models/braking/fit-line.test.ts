import { expect, test } from 'vitest';
import { isFittable, searchA } from './fit-line.ts';

test.each([
  [30, -5, true],
  [30, 1, false],
  [0, -5, false],
])('an onset at %d m with Vr = %d can be fitted: %s', (gap, relativeSpeed, fittable) => {
  expect(isFittable({ gap, leadSpeed: 10, relativeSpeed })).toBe(fittable);
});

test('a is sought to a millionth, and only from 0 to 1', () => {
  expect([-0.5, 0.123456, 1.5].map((least) => searchA((a) => (a - least) ** 2))).toEqual([0, 0.123456, 1]);
});

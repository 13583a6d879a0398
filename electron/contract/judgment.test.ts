import { expect, test } from 'vitest';
import { fittedSpeeds } from './judgment.ts';

test('a line’s speeds are its own, or the paper’s for its coefficients, or unknown', () => {
  const published = { a: 0.2, b: -22.66, c: 74.71 };
  const speeds = { own: [5, 10], lead: [0, 4] };
  expect(fittedSpeeds({ ...published, speeds })).toEqual(speeds);
  expect(fittedSpeeds(published)).toEqual({ own: [40 / 3.6, 120 / 3.6], lead: [20 / 3.6, 60 / 3.6] });
  expect(fittedSpeeds({ ...published, c: 75 })).toBeUndefined();
});

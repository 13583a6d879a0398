import { expect, test } from 'vitest';
import { criticalT } from './student-t.ts';

// From printed tables of Student's t.
test.each([
  [0.05, 1, 12.706],
  [0.05, 2, 4.303],
  [0.05, 5, 2.571],
  [0.2, 10, 1.372],
  [0.05, 1000, 1.962],
])('a two-sided tail of %s with %i degrees of freedom begins at %s', (tail, freedom, t) => {
  expect(criticalT(tail, freedom)).toBeCloseTo(t, 3);
});

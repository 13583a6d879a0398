import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesInAnySlot, slotFamilies, slotNames, slotPattern } from './slot-names.ts';

test.each([
  ['Column {9..11}', ['Column 9', 'Column 10', 'Column 11']],
  ['Column {4..12..4}', ['Column 4', 'Column 8', 'Column 12']],
  ['OBJ_{009..010}.Range_{09..10}', ['OBJ_009.Range_09', 'OBJ_010.Range_10']],
  ['r{3..1}', ['r3', 'r2', 'r1']],
  ['r{1|2|5}', ['r1', 'r2', 'r5']],
  ['{range|range (2)}', ['range', 'range (2)']],
  ['range', ['range']],
])('%s names its slots, and they it', (pattern, names) => {
  expect(slotNames(pattern)).toEqual(names);
  expect(slotPattern(names)).toBe(pattern);
});

test('any names come back from their pattern', () => {
  const name = fc.stringMatching(/^[ab]\d{1,3}(\.c\d{1,2})?$/);
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 1, maxLength: 6 }), (names) => {
      expect(slotNames(slotPattern(names))).toEqual(names);
    }),
  );
});

test('slots are found in the order of their numbers', () => {
  const names = ['A_10.x (b)', 'A_2.x (b)', 'A_2.y', 'A_3-x (b)', 'B_1.x (b)'];
  expect(namesInAnySlot('A_{slot}.x (b)', names)).toEqual(['A_2.x (b)', 'A_10.x (b)']);
  expect(slotFamilies(names)).toEqual(['A_{2..10..8}.x (b)']);
});

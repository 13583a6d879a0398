import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { packValues, unpackValues } from './packed-values.ts';

const decimal = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`));
const odd = fc.constantFrom(NaN, -0, 0, Infinity, 2 ** 31, -(2 ** 31), 1 - 2 ** 31, 2 ** 32 + 1);

test('every chunk comes back with the very same values', async () => {
  await fc.assert(
    fc.property(fc.array(fc.oneof(decimal, odd, fc.double()), { minLength: 1, maxLength: 4 }), (values) => {
      expect([...unpackValues(packValues(Float64Array.from(values), values.length).blob)]).toEqual(values);
    }),
    { numRuns: 2000 },
  );
});

test('short decimals take four bytes each', () => {
  const { blob, ...summary } = packValues(Float64Array.of(80.07, NaN, -0, -11.139, 999), 4);
  expect(summary).toEqual({ min: -11.139, max: 80.07, filled: 3 });
  expect(blob.length).toBe(4 * 4 + 1);
  expect([...unpackValues(blob)]).toEqual([80.07, NaN, -0, -11.139]);
});

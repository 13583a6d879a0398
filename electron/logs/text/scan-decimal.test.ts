import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanDecimal } from './scan-decimal.ts';

function scan(text, mark = '.') {
  const values = new Float64Array(1);
  const end = scanDecimal(Buffer.from(`${text}\n`), 0, mark.charCodeAt(0), values, 0);
  return end === text.length ? values[0] : undefined;
}

const finiteOrNothing = (text) => (Number.isFinite(Number(text)) ? Number(text) : undefined);

test('gives what Number gives for any digits and exponent', async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^[-+]?\d{1,22}(\.\d{0,28})?([eE][-+]?\d{1,3})?$/, { size: 'max' }), (text) => {
      expect(scan(text)).toBe(finiteOrNothing(text));
      expect(scan(text.replace('.', ','), ',')).toBe(finiteOrNothing(text));
    }),
    { numRuns: 3000 },
  );
});

test('gives back doubles written with all their digits', async () => {
  await fc.assert(
    fc.property(fc.integer(), fc.integer({ min: -25, max: 20 }), (seed, power) => {
      const value = Math.sin(seed) * 10 ** power;
      for (const text of [String(value), value.toExponential(18), value.toPrecision(16)]) {
        expect(scan(text)).toBe(Number(text));
      }
    }),
    { numRuns: 5000 },
  );
});

test('rounds as Number does at and beside the middle of two doubles', async () => {
  await fc.assert(
    fc.property(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), (whole) => {
      for (const fraction of ['5', '50000001', '49999999']) {
        expect(scan(`${whole}.${fraction}`)).toBe(Number(`${whole}.${fraction}`));
      }
    }),
  );
});

test.each(['', '-', '.', '-.', 'e5', '1e', '1e+', '1.2.3', '0x10', 'NaN', '1e999'])('does not take %j', (text) => {
  expect(scan(text)).toBeUndefined();
});

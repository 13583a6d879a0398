import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { signalDecoder } from './decode-signal.ts';

const PAYLOAD_BYTES = 64;

/** Walks bit by bit from the most significant, as the DBC format describes it. */
function bitsOf({ byteOrder, startBit, bitCount }) {
  if (byteOrder === 'intel') return Array.from({ length: bitCount }, (_, index) => startBit + bitCount - 1 - index);
  const bits = [startBit];
  while (bits.length < bitCount) bits.push(bits.at(-1) % 8 === 0 ? bits.at(-1) + 15 : bits.at(-1) - 1);
  return bits;
}

function rawOf(signal, data) {
  const word = BigInt(
    `0b${bitsOf(signal)
      .map((bit) => (data[bit >> 3] >> (bit % 8)) & 1)
      .join('')}`,
  );
  if (signal.type !== 'float') return Number(signal.type === 'signed' ? BigInt.asIntN(signal.bitCount, word) : word);
  const bytes = Buffer.from(word.toString(16).padStart(signal.bitCount / 4, '0'), 'hex');
  return signal.bitCount === 32 ? bytes.readFloatBE() : bytes.readDoubleBE();
}

const signals = fc
  .record({
    byteOrder: fc.constantFrom('intel', 'motorola'),
    type: fc.constantFrom('unsigned', 'signed', 'float'),
    startBit: fc.nat(8 * (PAYLOAD_BYTES - 9)),
    bitCount: fc.noBias(fc.integer({ min: 1, max: 64 })),
  })
  .map((signal) => ({
    ...signal,
    bitCount: signal.type === 'float' ? 32 << (signal.bitCount % 2) : signal.bitCount,
    factor: 0.5,
    offset: -3,
  }));

test('any layout decodes as a walk over its bits does, in just those frames that hold it', async () => {
  const payloads = fc.noBias(fc.uint8Array({ minLength: PAYLOAD_BYTES, maxLength: PAYLOAD_BYTES }));
  await fc.assert(
    fc.property(signals, payloads, (signal, data) => {
      const decode = signalDecoder({ signals: [signal] }, signal);
      const needed = 1 + (Math.max(...bitsOf(signal)) >> 3);
      const shifted = Uint8Array.of(0xff, 0xff, ...data);
      expect(decode(shifted, 2, needed)).toBe(rawOf(signal, data) * 0.5 - 3);
      expect(decode(shifted, 2, needed - 1)).toBeUndefined();
    }),
    { numRuns: 1000 },
  );
});

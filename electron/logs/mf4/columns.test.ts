import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readWith } from '../../../tests/support/memory-log.ts';
import { doubles, Mf4Writer, TIME_CHANNEL } from '../../../tests/support/write-mf4.ts';
import { parseFormula } from './formula.ts';
import { mf4Reader } from './mf4-reader.ts';

/** A group whose records are a time and then one of `cells`. */
function readGroup(channelsIn, cells, { invalidationBytes = 0, master = TIME_CHANNEL } = {}) {
  const file = new Mf4Writer();
  const channels = [master, ...channelsIn(file).map((channel) => ({ name: 'x', at: 8, ...channel }))];
  const bytes = 8 + cells[0].length - invalidationBytes;
  const records = Buffer.concat(cells.flatMap((cell, index) => [doubles(index), cell]));
  file.dataGroup(file.channelGroup({ channels, count: cells.length, bytes, invalidationBytes }), records);
  return readWith(mf4Reader, file.bytes);
}

const readConverted = (conversionIn, raws) =>
  readGroup(
    (file) => [{ dataType: 4, bits: 64, conversion: conversionIn(file) }],
    raws.map((raw) => doubles(raw)),
  );

test('integers of any width, offset, sign and byte order', async () => {
  const cell = fc.uint8Array({ minLength: 9, maxLength: 9 });
  const layout = fc.record({ dataType: fc.nat(3), bit: fc.nat(7), bits: fc.integer({ min: 1, max: 64 }) });
  await fc.assert(
    fc.asyncProperty(fc.noBias(layout), fc.noBias(cell), async (channel, bytes) => {
      const { dataType, bit, bits } = channel;
      const touched = Buffer.from(bytes.subarray(0, Math.ceil((bit + bits) / 8)));
      const word = BigInt(`0x${(dataType % 2 ? touched : touched.reverse()).toString('hex')}`) >> BigInt(bit);
      const wanted = Number(dataType < 2 ? BigInt.asUintN(bits, word) : BigInt.asIntN(bits, word));
      expect((await readGroup(() => [channel], [bytes])).tables[0].values).toEqual([[wanted]]);
    }),
  );
});

test.each([
  ['linear', 1, [1, 2], [3], [7]],
  ['rational', 2, [1, 0, 3, 0, 2, 0], [3], [2]],
  ['interpolated', 4, [0, 0, 10, 100], [-1, 4, 11], [0, 40, 100]],
  ['nearest', 5, [0, 0, 10, 100], [5, 6], [0, 100]],
  ['range', 6, [0, 1, 10, 1, 2, 20, -1], [0.5, 1, 2], [10, 20, -1]],
])('a %s conversion', async (_, type, parameters, raws, values) => {
  expect((await readConverted((file) => file.conversion(type, parameters), raws)).tables[0].values).toEqual([values]);
});

test('a text table keeps raw values, with labels', async () => {
  const [table] = (await readConverted((file) => file.conversion(7, [1, 2], ['P', 'D', '']), [2, 5])).tables;
  expect([table.values[0], table.columns[0].labels]).toEqual([[2, 5], new Map([[2, 'D']])]);
});

test('a code for “fault” among scaled values is missing, not a measurement', async () => {
  const log = await readConverted(
    (file) => file.conversion(7, [255], ['fault', file.conversion(1, [0, 0.5])]),
    [8, 255],
  );
  expect([log.tables[0].values[0], log.warnings]).toEqual([[4, NaN], [expect.stringContaining('missing values')]]);
});

test('invalid samples are missing', async () => {
  const cells = [Buffer.of(7, 0), Buffer.of(8, 4)];
  const log = await readGroup(() => [{ bits: 8, invalidBit: 2 }], cells, { invalidationBytes: 1 });
  expect(log.tables[0].values).toEqual([[7, NaN]]);
});

test('a channel that cannot be read is named, and the others stay', async () => {
  const log = await readGroup(
    (file) => [
      { name: 'outside', bits: 16 },
      { name: 'odd', bits: 8, conversion: file.conversion(3, [], ['process.exit()']) },
      { name: 'blob', dataType: 10, bits: 8 },
      { name: 'good', bits: 8 },
    ],
    [Buffer.of(7)],
  );
  expect(log.tables).toMatchObject([{ columns: [{ name: 'good' }], values: [[7]] }]);
  expect([...log.skipped.map(({ reason }) => reason), ...log.warnings].join()).toMatch(/outside.*odd.*blob/);
});

test('a group that runs on distance is named, and not passed off as timed', async () => {
  const log = await readGroup(() => [{ bits: 8 }], [Buffer.of(7)], { master: { ...TIME_CHANNEL, sync: 3 } });
  expect([log.tables, log.warnings]).toEqual([[], [expect.stringContaining('no time channel')]]);
});

test.each([
  ['1 + 2 * X1', 7],
  ['-X^2', -9],
  ['2 ** 3 ** 2 / (x + 1)', 128],
  ['(X << 4) & 0x20', 32],
  ['pow(X, 2) + sqrt(16) - 1e1', 3],
  ['X +', undefined],
  [`${'('.repeat(5000)}X`, undefined],
])('a formula at X = 3 (%#)', (text, value) => {
  expect(parseFormula(text)?.(3)).toBe(value);
});

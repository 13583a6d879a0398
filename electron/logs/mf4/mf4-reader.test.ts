import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mixedTraffic } from '../../../tests/support/can-traffic.ts';
import { collectingSink, readWith } from '../../../tests/support/memory-log.ts';
import { binaryMutations, ignoreInputError } from '../../../tests/support/mutate-binary.ts';
import {
  doubles,
  Mf4Writer,
  TIME_CHANNEL,
  writeSortedMf4,
  writeUnfinalisedMf4,
} from '../../../tests/support/write-mf4.ts';
import { FrameSorter, SORTING_DEPTH } from './frame-sorter.ts';
import { mf4Reader } from './mf4-reader.ts';

const read = (bytes) => readWith(mf4Reader, bytes);
const frames = mixedTraffic(40);
const CLEAN = { skipped: [], warnings: [], truncated: null };

function writeSignals(storage = {}) {
  const file = new Mf4Writer({ startSeconds: 1_700_000_000 });
  const channels = [
    TIME_CHANNEL,
    { name: 'speed', unit: 'm/s', dataType: 4, at: 8, bits: 64, conversion: file.conversion(3, [], ['2 * X']) },
    { name: 'gear', at: 14, bits: 4, conversion: file.conversion(7, [0], ['N', file.conversion(1, [0, 1])]) },
    { name: 'note', dataType: 7, at: 8, bits: 64 },
  ];
  const values = Array.from({ length: 50 }, (_, index) => [index / 10, index]).flat();
  const data = file.dataGroup(file.channelGroup({ channels, count: 50, bytes: 16 }), doubles(...values), storage);
  return { bytes: file.bytes, data };
}

test('merges the groups of a sorted file by time, however its data is cut into blocks and compressed', async () => {
  const storage = fc.record({
    blockBytes: fc.integer({ min: 7, max: 900 }),
    compressed: fc.boolean(),
    columns: fc.constantFrom(1, 5, 23),
  });
  await fc.assert(
    fc.asyncProperty(storage, async (how) => {
      expect(await read(writeSortedMf4(frames, how))).toMatchObject({ frames, tables: [], ...CLEAN });
    }),
    { numRuns: 25 },
  );
});

test('reads an unsorted, unfinalised file, and puts its frames in time order', async () => {
  expect(await read(writeUnfinalisedMf4(frames.toReversed()))).toMatchObject({ frames, ...CLEAN });
});

test('an unfinalised file cut within a record keeps the frames before it, and says so', async () => {
  const whole = writeUnfinalisedMf4(frames.slice(0, 38));
  const start = writeUnfinalisedMf4(frames.slice(0, 37)).length;
  for (let length = start + 1; length < whole.length; length++) {
    const log = await read(whole.subarray(0, length));
    expect(log.frames).toEqual(frames.slice(0, 37));
    expect(log.truncated ?? log.skipped[0].reason).toMatch(/missing/);
  }
});

test.each([{}, { compressed: true }])(
  'a cut file of signals keeps its first rows, and says so: %j',
  async (storage) => {
    const log = await read(writeSignals(storage).bytes.subarray(0, -40));
    const [{ times, values }] = log.tables;
    expect(times.length).toBeGreaterThan(30);
    expect(values[0]).toEqual(times.map((_, index) => 2 * index));
    expect(log).toMatchObject({ clockZero: 1_700_000_000, truncated: expect.stringContaining('cut short') });
  },
);

test.each([
  [100, 'damaged'],
  [2 ** 31, '128 MiB'],
])('a block that declares %i bytes and holds others is not unpacked', async (declared, reason) => {
  const { bytes, data } = writeSignals({ compressed: true });
  bytes.writeUInt32LE(declared, data + 32);
  await expect(read(bytes)).rejects.toThrow(reason);
});

test('stops where the data unpacks beyond the total ratio', async () => {
  const file = new Mf4Writer();
  const bytes = 2 ** 23;
  const group = () => file.channelGroup({ channels: [TIME_CHANNEL, { name: 'x', at: 8, bits: 8 }], count: 1, bytes });
  const data = file.dataGroup(group(), Buffer.alloc(bytes), { compressed: true });
  for (let copy = 0; copy < 40; copy++) {
    file.dataGroup(group(), Buffer.alloc(0));
    file.link(file.nextGroupLink + 16, data);
  }
  expect((await read(file.bytes)).truncated).toContain('500 times');
});

test('a loop of links is followed once', async () => {
  const { bytes } = writeSignals();
  const group = bytes.indexOf('##DG');
  bytes.writeUInt32LE(group, group + 24);
  const log = await read(bytes);
  expect([log.tables.length, log.truncated]).toEqual([1, expect.stringContaining('loop')]);
});

test('refuses MDF 3, and says how to convert it', async () => {
  await expect(read(Buffer.from('MDF     3.30    '.padEnd(300)))).rejects.toThrow('MDF 3.30, and only MDF 4');
});

test('frames too late to be put in order are all kept, with a warning', () => {
  const { sink, log } = collectingSink();
  let count = 0;
  const sorter = new FrameSorter({ ...sink, frame: () => count++ });
  for (let index = 0; index < 3 * SORTING_DEPTH; index++) sorter.add(index, 0, 1, 1, 0, undefined, 0);
  sorter.add(0.5, 0, 1, 1, 0, undefined, 0);
  sorter.finish();
  expect([count, log.warnings]).toEqual([3 * SORTING_DEPTH + 1, [expect.stringContaining('frames: 1)')]]);
});

test.each([
  ['sorted', writeSortedMf4(frames, { blockBytes: 200 })],
  ['compressed', writeSortedMf4(frames, { blockBytes: 300, compressed: true, columns: 23 })],
  ['unfinalised', writeUnfinalisedMf4(frames)],
  ['decoded', writeSignals({ blockBytes: 300 }).bytes],
])('survives mutations: %s', async (_, file) => {
  await fc.assert(
    fc.asyncProperty(binaryMutations(file), async (bytes) => {
      const log = await read(bytes).catch(ignoreInputError);
      const times = log ? [...log.frames.map(({ time }) => time), ...log.tables.flatMap((table) => table.times)] : [];
      expect(times.every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 120 },
  );
});

test('says why nothing before a cut is of use', async () => {
  const transposed = writeSignals({ compressed: true, columns: 16 });
  await expect(read(transposed.bytes.subarray(0, -20))).rejects.toThrow('within a transposed block');

  const { bytes } = writeSignals();
  await expect(read(bytes.subarray(0, bytes.indexOf('##DG')))).rejects.toThrow('description of its channels');

  const sorted = writeSortedMf4(frames.filter(({ flags, data }) => (flags & 12) === 0 && data !== ''));
  const payloadLink = sorted.indexOf('##CN') + 24 + 5 * 8;
  sorted.writeUInt32LE(sorted.length, payloadLink);
  await expect(read(sorted)).rejects.toThrow('only the times and ids are left');
});

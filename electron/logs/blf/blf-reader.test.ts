import { createHash } from 'node:crypto';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readWith } from '../../../tests/support/memory-log.ts';
import { binaryMutations, ignoreInputError } from '../../../tests/support/mutate-binary.ts';
import { blfContainer, blfFile, blfFrame, blfObject, writeBlf } from '../../../tests/support/write-blf.ts';
import { FrameFlag } from '../log-reader.ts';
import { blfReader } from './blf-reader.ts';

const read = (bytes, options) => readWith(blfReader, bytes, options);
const frames = Array.from({ length: 60 }, (_, index) => ({
  time: index / 100,
  bus: String(1 + (index % 2)),
  id: 0x100 + index,
  flags: index % 3 === 0 ? FrameFlag.extended : 0,
  data: Buffer.alloc(index % 9, index).toString('hex'),
}));
const objects = frames.map((frame, index) =>
  blfFrame(frame, { type: [1, 86, 100, 101][index % 4], version: index % 5 ? 1 : 2, tenMicroseconds: index % 7 === 0 }),
);

test('the frames do not depend on where containers and chunks end', async () => {
  const size = fc.integer({ min: 20, max: 900 });
  await fc.assert(
    fc.asyncProperty(size, size, fc.boolean(), async (containerBytes, chunkBytes, compressed) => {
      const log = await read(writeBlf(objects, { containerBytes, compressed }), { chunkBytes });
      expect(log).toMatchObject({ frames, skipped: [], warnings: [], truncated: null });
    }),
    { numRuns: 30 },
  );
});

test('reads objects that are in no container', async () => {
  expect((await read(blfFile(objects))).frames).toEqual(frames);
});

test.each([100, 101])('reads FD and remote frames from objects of type %i', async (type) => {
  const written = [
    { time: 1, bus: '3', id: 5, flags: FrameFlag.fd, data: 'ab'.repeat(64) },
    { time: 2, bus: '3', id: 6, flags: FrameFlag.remote, data: '' },
  ];
  expect((await read(writeBlf(written.map((frame) => blfFrame(frame, { type }))))).frames).toEqual(written);
});

test.each([2, 73, 104])('reads an error frame from an object of type %i', async (type) => {
  const body = Buffer.alloc(44).fill(2, 0, 1);
  const log = await read(writeBlf([blfObject(type, body, { time: 1.5 })]));
  expect(log.frames).toEqual([{ time: 1.5, bus: '2', id: 0, flags: FrameFlag.error, data: '' }]);
});

test('fills up an FD frame whose data stops at its bit timing, and says so', async () => {
  const object = blfFrame({ time: 0, bus: '1', id: 1, flags: FrameFlag.fd, data: 'ff'.repeat(12) }, { type: 101 });
  object[32 + 35] = 32 + 40 + 8;
  const log = await read(writeBlf([object]));
  expect(log.frames[0].data).toBe('ff'.repeat(8) + '00'.repeat(4));
  expect(log.warnings).toEqual([expect.stringContaining('zeros')]);
});

test('takes the start as local time, and an empty start as none', async () => {
  const log = await read(writeBlf(objects, { start: [2024, 5, 5, 31, 14, 30, 15, 250] }));
  expect(log.clockZero).toBe(Date.parse('2024-05-31T14:30:15.250') / 1000);
  expect((await read(writeBlf(objects))).clockZero).toBeNull();
});

test('counts other buses in one warning, and passes on the logger’s own notes of loss', async () => {
  const others = [57, 57, 66, 999, 4, 125].map((type) => blfObject(type, Buffer.alloc(21)));
  const log = await read(writeBlf([...others, ...objects]));
  expect(log.frames).toEqual(frames);
  expect(log.warnings).toEqual([
    expect.stringContaining('lost data'),
    expect.stringContaining('LIN 2, FlexRay 1, other 1'),
  ]);
});

test.each([true, false])(
  'a file cut anywhere keeps its first frames and says so (compressed: %s)',
  async (compressed) => {
    const file = writeBlf(objects, { containerBytes: 1000, compressed });
    let kept = 0;
    for (let length = 144; length < file.length; length += 23) {
      const log = await read(file.subarray(0, length));
      expect(log.frames).toEqual(frames.slice(0, Math.max(kept, log.frames.length)));
      expect(log.truncated).toContain('cut short');
      kept = log.frames.length;
    }
    expect(kept).toBeGreaterThan(55);
  },
);

test('a damaged container costs only its own frames', async () => {
  const containers = [0, 20, 40].map((first) => blfContainer(Buffer.concat(objects.slice(first, first + 20))));
  containers[1].fill(0x55, 60, 70);
  const log = await read(blfFile(containers));
  expect(log.frames).toEqual([...frames.slice(0, 20), ...frames.slice(40)]);
  expect(log.skipped).toEqual([{ place: 144 + containers[0].length, reason: 'a compressed block is damaged' }]);
});

test('a long file, whose later blocks another thread inflates, keeps its order, its damage and its cut', async () => {
  const noise = (seed, outputLength) => createHash('shake128', { outputLength }).update(String(seed)).digest();
  const many = Array.from({ length: 2000 }, (_, index) => ({ ...frames[index % 60], time: index }));
  const containers = Array.from({ length: 200 }, (_, index) =>
    blfContainer(
      Buffer.concat([
        ...many.slice(10 * index, 10 * index + 10).map((frame) => blfFrame(frame)),
        blfObject(65, noise(index, index % 7 === 0 ? 100 : 40_000)),
      ]),
    ),
  );
  containers[170].fill(0x55, 60, 70);
  const place = blfFile(containers.slice(0, 170)).length;
  expect(place).toBeGreaterThan(5e6);

  const log = await read(blfFile(containers).subarray(0, -10_000), { chunkBytes: 300_000 });
  expect(log.frames).toEqual([...many.slice(0, 1700), ...many.slice(1710)]);
  expect(log.skipped).toEqual([{ place, reason: 'a compressed block is damaged' }]);
  expect(log.truncated).toContain('cut short');
});

test('a container may not unpack to more than it declares, nor declare more than the limit', async () => {
  const containers = [100, 2 ** 31].map((declared) => {
    const container = blfContainer(Buffer.concat(objects));
    container.writeUInt32LE(declared, 24);
    return container;
  });
  const log = await read(blfFile(containers));
  expect(log.frames).toEqual([]);
  expect(log.skipped.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('damaged'),
    expect.stringContaining('128 MiB'),
  ]);
});

test('refuses a file that unpacks beyond the total ratio', async () => {
  const container = blfContainer(blfObject(65, Buffer.alloc(8_000_000)));
  await expect(read(blfFile(Array(100).fill(container)))).rejects.toThrow('500 times');
});

test('refuses a file cut within its header', async () => {
  await expect(read(writeBlf(objects).subarray(0, 100))).rejects.toThrow('test.log: the BLF header');
});

test.each([true, false])('survives mutations (compressed: %s)', async (compressed) => {
  const mutations = binaryMutations(writeBlf(objects, { containerBytes: 700, compressed }));
  await fc.assert(
    fc.asyncProperty(mutations, async (bytes) => {
      const log = await read(bytes).catch(ignoreInputError);
      expect((log?.frames ?? []).every(({ time, data }) => Number.isFinite(time) && data.length <= 128)).toBe(true);
    }),
    { numRuns: 400 },
  );
});

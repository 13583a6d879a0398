import { constants, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFile } from '../../tests/support/scratch.ts';
import { withFileSource } from './file-source.ts';
import { readLog } from './readers.ts';
import { ReportBuilder } from './report-builder.ts';

const COUNT = 20_000;
const line = (index) => `(${index}.5) can0 123#${((index * 2_654_435_761) >>> 0).toString(16).padStart(8, '0')}\n`;
const text = Array.from({ length: COUNT }, (_, index) => line(index)).join('');
const whole = gzipSync(text);
/** Holds all of `content`, and lacks the last block. */
const unfinished = (content) => gzipSync(content, { finishFlush: constants.Z_SYNC_FLUSH });
const RESERVED_BLOCK_TYPE = Buffer.of(7, 1, 2, 3);

async function read(...parts) {
  const builder = new ReportBuilder();
  const sink = Object.assign(builder, { frame: () => builder.report.frames++ });
  const file = { path: scratchFile('a.gz', Buffer.concat(parts)), name: 'a.gz' };
  await withFileSource(
    file,
    () => {},
    (source) => readLog(source, sink, {}),
  );
  const { frames, truncated, warnings, skipped } = builder.report;
  return { frames, truncated: truncated?.en, warnings: warnings.map(({ en }) => en), skipped };
}

test.each([
  ['a line ending', [whole, Buffer.from('\n')], `ends at byte ${whole.length}. What trails it (1 byte)`],
  ['erased flash', [whole, Buffer.alloc(512, 0xff)], '512 bytes'],
  ['zeros and then more', [whole, Buffer.alloc(9), Buffer.of(1)], '10 bytes'],
  ['a wrong checksum', [whole.subarray(0, -8), Buffer.alloc(8)], 'does not match'],
  ['no checksum', [whole.subarray(0, -8)], 'could not be checked'],
])('whole data followed by %s is all read, with a warning', async (_, parts, warning) => {
  expect(await read(...parts)).toEqual({ frames: COUNT, skipped: [], warnings: [expect.stringContaining(warning)] });
});

test('several members, a header with every field, and padding need no word', async () => {
  const header = Buffer.from([0x1f, 0x8b, 8, 4 | 8 | 16, 0, 0, 0, 0, 0, 3, 2, 0, 9, 9, 97, 0, 98, 0]);
  const log = await read(header, whole.subarray(10), gzipSync(''), gzipSync(line(COUNT)), Buffer.alloc(512));
  expect(log).toEqual({ frames: COUNT + 1, skipped: [], warnings: [] });
});

test('damage keeps what came before, and is named beside the line that it cut', async () => {
  const log = await read(unfinished(`${text}(1`), RESERVED_BLOCK_TYPE);
  expect(log.frames).toBeGreaterThan(COUNT - 5);
  expect(log.truncated).toContain('gzip data is damaged');
  expect((await read(unfinished(`${text}(1`))).truncated).toMatch(/inside line 20001.*gzip data is cut/);
});

test('filler after a cut is not unzipped into frames', async () => {
  const half = whole.subarray(0, whole.length >> 1);
  expect(await read(half, Buffer.alloc(4096))).toEqual(await read(half));
});

test('a file that is damaged from its start is not called empty', async () => {
  await expect(read(whole.subarray(0, 10), RESERVED_BLOCK_TYPE)).rejects.toThrow(/^a\.gz: The gzip data is damaged/);
});

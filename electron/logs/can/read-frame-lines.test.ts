import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mixedTraffic, trafficFrame } from '../../../tests/support/can-traffic.ts';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { ignoreInputError } from '../../../tests/support/mutate-binary.ts';
import { textMutations } from '../../../tests/support/mutate-text.ts';
import { writeAsc, writeCanCsv, writeCandump, writeTrc } from '../../../tests/support/write-can-text.ts';
import { ascReader } from './asc.ts';
import { canCsvReader } from './can-csv.ts';
import { candumpReader } from './candump.ts';
import { trcReader } from './trc.ts';

const FORMATS = [
  ['candump', candumpReader, writeCandump],
  ['ASC', ascReader, writeAsc],
  ['TRC', trcReader, writeTrc],
  ['CAN CSV', canCsvReader, (all) => writeCanCsv(all).replace('Time', 'Time [s]')],
];
const frames = mixedTraffic(30);
const chunkBytes = fc.integer({ min: 1, max: 300 });

describe.each(FORMATS)('%s', (_, reader, write) => {
  const text = write(frames);
  const lines = text.trimEnd().split('\n');

  test('is claimed by its own reader alone', () => {
    expect(FORMATS.map(([, each]) => each).filter((each) => each.recognises(memorySource(text), {}))).toEqual([reader]);
  });

  test('gives every kind of frame, whatever the encoding, line ending and chunk size', async () => {
    const encode = fc.constantFrom(
      (all) => Buffer.from(all),
      (all) => Buffer.from(`\ufeff${all}`),
      (all) => Buffer.from(`\ufeff${all}`, 'utf16le'),
    );
    await fc.assert(
      fc.asyncProperty(encode, fc.constantFrom('\n', '\r\n', '\r'), chunkBytes, async (bytesOf, ending, chunkBytes) => {
        const log = await readWith(reader, bytesOf(text.replaceAll('\n', ending)), { chunkBytes });
        expect(log).toMatchObject({ frames, skipped: [], warnings: [], truncated: null });
      }),
      { numRuns: 20 },
    );
  });

  test('a bad or endless line costs only itself, and is reported by its number', async () => {
    const edited = lines.toSpliced(10, 0, 'garbled', '', 'x'.repeat(1_100_000));
    const log = await readWith(reader, `${edited.join('\n')}\n`);
    expect(log.frames).toEqual(frames);
    expect(log.skipped.map(({ place }) => place)).toEqual([11, 13]);
  });

  test('a cut anywhere in the last frame keeps those before, says so, and invents none', async () => {
    const earlier = [0, 1, 2].map(trafficFrame);
    const all = [...earlier, trafficFrame(80)];
    const whole = write(all).replace(/\n(End TriggerBlock\n)?$/, '');
    const lastLine = whole.slice(whole.lastIndexOf('\n')).search(/\S/) + whole.lastIndexOf('\n');
    for (let length = lastLine + 1; length < whole.length; length++) {
      const log = await readWith(reader, whole.slice(0, length));
      expect(log, whole.slice(lastLine, length)).toMatchObject({ frames: earlier, truncated: expect.any(String) });
    }
    expect(await readWith(reader, whole)).toMatchObject({ frames: all, truncated: null, warnings: [] });
  });

  test('the zeros that a power cut leaves at the end are reported', async () => {
    const log = await readWith(reader, text + '\0'.repeat(5000));
    expect(log).toMatchObject({ frames, truncated: expect.stringContaining(`line ${lines.length + 1}`) });
  });

  test('survives mutations, with the same result for any chunk size', async () => {
    await fc.assert(
      fc.asyncProperty(textMutations(text), chunkBytes, async (bytes, chunkBytes) => {
        reader.recognises(memorySource(bytes), {});
        const log = await readWith(reader, bytes).catch(ignoreInputError);
        expect(await readWith(reader, bytes, { chunkBytes }).catch(ignoreInputError)).toEqual(log);
        const isSound = ({ time, id, data }) => Number.isFinite(time) && id >= 0 && id < 2 ** 29 && data.length <= 128;
        expect(log?.frames.filter((frame) => !isSound(frame)) ?? []).toEqual([]);
      }),
      { numRuns: 120 },
    );
  });
});

test('an unended last frame of a new id is kept, with a warning', async () => {
  const log = await readWith(candumpReader, '(1.0) can0 100#11\n(2.0) can0 200#2233');
  expect(log.frames.map(({ data }) => data)).toEqual(['11', '2233']);
  expect(log.warnings).toEqual([expect.stringContaining('no line ending')]);
});

test('a log with no readable frame is refused with the first fault', async () => {
  await expect(readWith(ascReader, 'base hex timestamps absolute\n 1.0 1 123 Rx d 2 11\n')).rejects.toThrow(
    /test\.log holds no readable CAN frame \(line 2: .*stated length/,
  );
});

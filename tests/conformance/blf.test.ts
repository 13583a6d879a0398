import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { blfReader } from '../../electron/logs/blf/blf-reader.ts';
import { memorySource, readWith } from '../support/memory-log.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { expectFrames } from './expected-frames.ts';

const names = hasSharedData ? readdirSync(sharedPath('formats', 'blf')).filter((name) => /\.blf$/i.test(name)) : [];

describe.skipIf(!hasSharedData)('public BLF files', () => {
  test('are there', () => expect(names).not.toEqual([]));

  test.each(names)('%s', async (name) => {
    const bytes = readFileSync(sharedPath('formats', 'blf', name));
    expect(blfReader.recognises(memorySource(bytes), {})).toBe(true);
    const log = await readWith(blfReader, bytes);
    expectFrames(log.frames, sharedJson('formats', 'blf', `${name}.expected.json`));
    expect(log).toMatchObject({ skipped: [], truncated: null });
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseDbc } from '../../electron/logs/dbc/parse-dbc.ts';
import { readLog } from '../../electron/logs/readers.ts';
import { collectingSink, memorySource } from '../support/memory-log.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { expectChannels } from './expected-channels.ts';
import { expectDbc, expectSignals } from './expected-dbc.ts';
import { expectFrames } from './expected-frames.ts';

const EXPECTED = '.expected.json';

/**
 * Every expected value of every file is met. These are the files of which something else is left out or assumed,
 * with the reason as the report gives it. Any other file must be read without a remark.
 */
const EXCEPTIONS = {
  'asc/logfile.asc': ['A status, statistics or other event'],
  'trc/test_CanMessage_V1_0_BUS1.trc': ['A status, statistics or other event'],
  'trc/test_CanMessage_V1_1.trc': ['A status, statistics or other event'],
  'trc/test_CanMessage_V2_1.trc': ['A status, statistics or other event'],
  'blf/converter_LinMessage2.blf': ['Only CAN frames are read'],
  'mf4-decoded/all_datatypes_test.mf4': ['complex numbers were left out'],
  'csv/motor_data.csv': ['has no unit. It was read as seconds'],
  'csv/simple.csv': ['has no unit. It was read as seconds'],
  // Its comment is every character of the code page, which is no language's text.
  'dbc/cp1252.dbc': ['It was read as windows-1252', 'defines no message'],
};

const everything = hasSharedData
  ? readdirSync(sharedPath('formats'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(sharedPath('formats'), path.join(entry.parentPath, entry.name)))
      .map((file) => file.replaceAll(path.sep, '/'))
  : [];
const files = everything.filter((file) => !file.endsWith(EXPECTED) && file !== 'SOURCES.md');

const bytesOf = (...parts) => readFileSync(sharedPath('formats', ...parts));

/** Under a name that says nothing, as the format must be found from the content. */
async function read(file) {
  const { sink, log } = collectingSink();
  await readLog(memorySource(bytesOf(file), { name: 'log' }), sink, {});
  expect(log.truncated).toBeNull();
  return log;
}

const remarksOn = ({ warnings, skipped }) => [...warnings, ...new Set(skipped.map(({ reason }) => reason))];

/** By the `kind` of the expected file. Each gives what the reader had to say about the file. */
const CHECKS = {
  async 'can-frames'(file, expected) {
    const log = await read(file);
    expectFrames(log.frames, expected);
    expect(log.tables).toEqual([]);
    if (expected.dbc) {
      expectSignals(log.frames, parseDbc(bytesOf(path.dirname(file), expected.dbc), expected.dbc), expected.signals);
    }
    return remarksOn(log);
  },
  async channels(file, expected) {
    const log = await read(file);
    expectChannels(log, expected);
    return remarksOn(log);
  },
  dbc(file, expected) {
    const dbc = parseDbc(bytesOf(file), file);
    expectDbc(dbc, expected);
    return dbc.warnings.map(({ en }) => en);
  },
};

describe.skipIf(!hasSharedData)('public files of every format', () => {
  test('each has its expected values, and each exception its file', () => {
    expect(files).not.toEqual([]);
    const described = everything.filter((file) => file.endsWith(EXPECTED));
    expect(files.map((file) => file + EXPECTED).sort()).toEqual(described.sort());
    expect(files).toEqual(expect.arrayContaining(Object.keys(EXCEPTIONS)));
  });

  test.each(files)('%s', async (file) => {
    const expected = sharedJson('formats', file + EXPECTED);
    const remarks = await CHECKS[expected.kind](file, expected);
    expect(remarks).toEqual((EXCEPTIONS[file] ?? []).map((reason) => expect.stringContaining(reason)));
  });
});

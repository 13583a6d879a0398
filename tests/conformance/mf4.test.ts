import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mf4Reader } from '../../electron/logs/mf4/mf4-reader.ts';
import { memorySource, readWith } from '../support/memory-log.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { expectFrames } from './expected-frames.ts';

const filesIn = (folder) =>
  hasSharedData ? readdirSync(sharedPath('formats', folder)).filter((name) => /\.mf4$/i.test(name)) : [];

async function read(folder, name) {
  const bytes = readFileSync(sharedPath('formats', folder, name));
  expect(mf4Reader.recognises(memorySource(bytes), {})).toBe(true);
  const log = await readWith(mf4Reader, bytes);
  expect({ skipped: log.skipped, truncated: log.truncated }).toEqual({ skipped: [], truncated: null });
  return { log, expected: sharedJson('formats', folder, `${name}.expected.json`) };
}

function summarise(column, times, values) {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  const finite = values.filter(Number.isFinite);
  const [first, last] = [rows[0], rows.at(-1)];
  return {
    column,
    tFirst: times[first],
    tLast: times[last],
    count: rows.length,
    first: values[first],
    last: values[last],
    min: finite.reduce((a, b) => Math.min(a, b), Infinity),
    max: finite.reduce((a, b) => Math.max(a, b), -Infinity),
    mean: finite.reduce((a, b) => a + b, 0) / finite.length,
  };
}

function expectClose(actual, expected, tolerance, what) {
  if (expected === undefined || expected === null) return;
  if (typeof expected === 'string') expect(actual, what).toBe(Number(expected));
  else expect(Math.abs(actual - expected), what).toBeLessThanOrEqual(tolerance);
}

function expectChannel(actual, expected) {
  const { name, unit, count } = expected;
  expect({ name: actual.column.name, unit: actual.column.unit, count: actual.count }).toEqual({ name, unit, count });
  for (const key of ['tFirst', 'tLast']) expectClose(actual[key], expected[key], 2e-6, `${name} ${key}`);
  if (expected.type === 'text') {
    const texts = [actual.first, actual.last].map((value) => actual.column.labels.get(value) ?? '');
    expect(texts, name).toEqual([expected.first, expected.last]);
    expectClose(actual.first, expected.rawFirst, 0, `${name} rawFirst`);
    expectClose(actual.last, expected.rawLast, 0, `${name} rawLast`);
    return;
  }
  for (const key of ['first', 'last', 'min', 'max', 'mean']) {
    expectClose(actual[key], expected[key], Math.abs(expected[key]) * (key === 'mean' ? 1e-6 : 1e-9), `${name} ${key}`);
  }
}

describe.skipIf(!hasSharedData)('public MF4 files', () => {
  test('are there', () => expect([filesIn('mf4-bus'), filesIn('mf4-decoded')]).not.toContainEqual([]));

  test.each(filesIn('mf4-bus'))('frames of %s', async (name) => {
    const { log, expected } = await read('mf4-bus', name);
    expectFrames(log.frames, expected);
    expect(log.tables).toEqual([]);
  });

  test.each(filesIn('mf4-decoded'))('channels of %s', async (name) => {
    const { log, expected } = await read('mf4-decoded', name);
    const actual = log.tables.flatMap(({ columns, times, values }) =>
      columns.map((column, index) => summarise(column, times, values[index])),
    );
    const withValues = expected.channels.filter(({ type }) => type !== 'other');
    expect(actual.map(({ column }) => column.name)).toEqual(withValues.map((channel) => channel.name));
    withValues.forEach((channel, index) => expectChannel(actual[index], channel));
    for (const channel of expected.channels.filter(({ type }) => type === 'other')) {
      expect(log.warnings.join()).toContain(channel.name);
    }
  });
});

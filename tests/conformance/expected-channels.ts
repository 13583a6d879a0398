import { expect } from 'vitest';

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
  const { name, unit = actual.column.unit, count } = expected;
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

/** Compares the tables of a `collectingSink` with a `channels` expected file. Channels without values must be reported. */
export function expectChannels({ tables, warnings }, expected) {
  const actual = tables.flatMap(({ columns, times, values }) =>
    columns.map((column, index) => summarise(column, times, values[index])),
  );
  const withValues = expected.channels.filter(({ type }) => type !== 'other');
  expect(actual.map(({ column }) => column.name)).toEqual(withValues.map(({ name }) => name));
  withValues.forEach((channel, index) => expectChannel(actual[index], channel));
  for (const { name, type } of expected.channels) if (type === 'other') expect(warnings.join()).toContain(name);
  if (expected.rowCount !== undefined) expect(tables[0].times).toHaveLength(expected.rowCount);
}

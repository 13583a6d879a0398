import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';
import { damagedText, outcomeOf } from '../../../tests/support/text-damage.ts';
import { vboReader } from './vbo-reader.ts';

const HEAD = `File created on 26/03/2024 at 08:59:50

[header]
time
longitude
velocity knots
Brake pressure

[channel units]
bar

[comments]
Log Rate (Hz) : 1.00

[column names]
time long velocity Brake_pressure

[data]
`;
/** 40 rows, a second apart, from ten seconds before midnight. */
const ROWS = Array.from({ length: 40 }, (_, row) => {
  const time = row < 10 ? `23595${row}` : String(row - 10).padStart(6, '0');
  return `${time}.00 -8400.50000 0${row + 10}.25 +1.${row + 10}E+01 \r\n`;
});
const FILE = HEAD + ROWS.join('');
const read = (content) => readWith(vboReader, content);

test('reads channels as logged, with time running on over midnight', async () => {
  const log = await read(FILE);
  const [{ columns, times, values }] = log.tables;
  expect(columns).toEqual([
    { name: 'long', unit: 'arcmin W' },
    { name: 'velocity', unit: 'knots' },
    { name: 'Brake_pressure', unit: 'bar' },
  ]);
  expect(times).toEqual(ROWS.map((_, row) => 86_390 + row));
  expect(values.map((column) => column[39])).toEqual([-8400.5, 49.25, 14.9]);
  expect(log).toMatchObject({ skipped: [], warnings: [], metadata: { 'Log Rate (Hz)': '1.00' } });
  // The file was created on a clock nine hours ahead of UTC, where it was already the 26th.
  expect(log.clockZero).toBe(Date.UTC(2024, 2, 25) / 1000);
});

test.each(['25/03/2024 at 09:59:50 PM', '26/03/2024 at 12:59 am'])('takes the day from %s', async (created) => {
  expect((await read(FILE.replace('26/03/2024 at 08:59:50', created))).clockZero).toBe(Date.UTC(2024, 2, 25) / 1000);
});

test('is recognised by its sections', () => {
  expect(vboReader.recognises(memorySource(FILE), {})).toBe(true);
  expect(vboReader.recognises(memorySource('[header]\ntime,v\n0,1\n'), {})).toBe(false);
});

test.each([
  ['decimal commas', HEAD + ROWS.join('').replaceAll('.', ',')],
  ['tabs', HEAD + ROWS.join('').replaceAll(' ', '\t')],
  ['UTF-16', Buffer.from(`\ufeff${FILE}`, 'utf16le')],
  ['a space in a column name', FILE.replace('Brake_pressure', 'Brake pressure')],
  ['a unit for every column', FILE.replace('bar\n', '\n\nknots\nbar\n')],
  ['no last line ending', FILE.trimEnd()],
])('reads the same with %s', async (_, content) => {
  const [[table], [clean]] = [(await read(content)).tables, (await read(FILE)).tables];
  expect([table.times, table.values]).toEqual([clean.times, clean.values]);
  expect(table.columns.map(({ unit }) => unit)).toEqual(['arcmin W', 'knots', 'bar']);
});

test('gives no units rather than wrong ones', async () => {
  const { tables, warnings } = await read(FILE.replace('bar\n', 'volts\nbar\n'));
  expect(tables[0].columns[2].unit).toBe('');
  expect(warnings).toEqual([expect.stringContaining('[channel units]')]);
});

test('reports bad rows, bad cells and a cut end, and keeps the rest', async () => {
  const damaged = FILE.replace('000020.00 -8400.50000', '000020.00').replace('000021.00', '009921.00');
  const log = await read(damaged.replace('042.25', '04?.25').slice(0, -7));
  expect(log.tables[0].times).toHaveLength(37);
  expect(log.skipped.map(({ place }) => place)).toEqual([49, 50]);
  expect(log.warnings).toEqual([expect.stringContaining('"velocity": 1 cell was left empty (line 51)')]);
  expect(log.truncated).toContain('line 58');
});

test('refuses a file without rows or without time', async () => {
  await expect(read(HEAD)).rejects.toThrow(/no row under \[data\]/);
  await expect(read(FILE.replace('time long', 'tick long'))).rejects.toThrow(/must list "time"/);
});

test('a damaged file gives finite times or an InputError, the same wherever its chunks end', async () => {
  await fc.assert(
    fc.asyncProperty(damagedText(FILE), fc.integer({ min: 1, max: 200 }), async (bytes, chunkBytes) => {
      const whole = await outcomeOf(() => read(bytes));
      expect(await outcomeOf(() => readWith(vboReader, bytes, { chunkBytes }))).toEqual(whole);
      expect((whole.tables?.[0].times ?? []).every(Number.isFinite)).toBe(true);
    }),
    { numRuns: Number(process.env.DEBRIEF_FUZZ_RUNS ?? 300) },
  );
});

test.skipIf(!hasSharedData)('reads a VBOX 3i log', async () => {
  const bytes = readFileSync(sharedPath('drives/vbox/Example_File.VBO'));
  const rows = bytes.toString('latin1').split('[data]')[1].trim().split('\n');
  const cells = rows.map((row) => row.trim().split(' ').map(Number));
  const log = await read(bytes);
  const [{ columns, times, values }] = log.tables;

  expect(log).toMatchObject({ skipped: [], warnings: [], truncated: null });
  expect([times.length, columns.length]).toEqual([1833, 48]);
  expect(times.at(-1) - times[0]).toBeCloseTo(18.32, 6);
  expect(values).toEqual(columns.map((_, index) => cells.map((row) => row[index === 0 ? 0 : index + 1])));
  expect(Object.fromEntries(columns.map(({ name, unit }) => [name, unit]))).toMatchObject({
    lat: 'arcmin',
    velocity: 'km/h',
    VB3i_AD4: 'volts',
    Temp: '°C',
    YawRate: '°/s',
    Veh_VoG_QF: '',
    BrakePress: 'Bar',
    SteeringWh: '°',
  });
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { readWith } from '../../../tests/support/memory-log.ts';
import { signalCsvReader } from './signal-csv.ts';

/** A log with the given time cells and one signal. */
const read = (header, cells, options = {}) =>
  readWith(signalCsvReader, `${header};v\n${cells.map((cell, row) => `${cell};${7 - (row % 2)}\n`).join('')}`, {
    options,
  });

const local = (...parts) => new Date(...parts).getTime() / 1000;
const MARCH_25 = local(2024, 2, 25, 23, 59, 59) + 0.5;
const UNIX = Date.UTC(2024, 2, 25, 23, 59, 59, 500) / 1000;

test.each([
  ['time [ms]', [0, 500, 1000]],
  ['time_ms', [20, 520, 1020]],
  ['TimeUS', [0, 500_000, 1_000_000]],
  ['Elapsed time (sec)', ['1,0', '1,5', '2,0']],
  ['Clock', ['23:59:59.5', '00:00:00.0', '00:00:00.5']],
  ['Zeit', ['23:59:59,500', '0:00:00,000', '0:00:00,500']],
  ['time', ['11:59:59.5 PM', '12:00:00 AM', '12:00:00.5 AM']],
  ['時刻', ['午前 11:59:59.5', '午後 0:00:00', '午後 0:00:00.5']],
  ['time', ['59:59.5', '00:00.0', '00:00.5']],
  ['time', ['0 days 23:59:59.500000', '1 days 00:00:00', '1 days 00:00:00.500000']],
  ['UTC time', ['142659.50', '142700.00', '142700.50']],
  ['timestamp', [UNIX, UNIX + 0.5, UNIX + 1], UNIX],
  ['timestamp', [UNIX * 1e3, UNIX * 1e3 + 500, UNIX * 1e3 + 1000], UNIX],
  ['%time', ['1711411199500000000', '1711411200000000000', '1711411200500000000'], UNIX],
  ['when', ['2024-03-25T23:59:59.5Z', '2024-03-26T00:00:00Z', '2024-03-26T09:00:00.5+09:00'], UNIX],
  ['日時', ['2024年3月25日 23:59:59.5', '2024年3月26日 0:00:00', '2024年3月26日 0:00:00.5'], MARCH_25],
  ['time', ['25.03.2024 23:59:59,5', '26.03.2024 00:00:00,0', '26.03.2024 00:00:00,5'], MARCH_25],
  ['time', ['3/25/2024 11:59:59.5 PM', '3/26/2024 12:00 AM', '3/26/2024 12:00:00.5 AM'], MARCH_25],
  ['time', ['25-Mar-2024 23:59:59.5', '26-Mar-2024 00:00:00', '26-Mar-2024 00:00:00.5'], MARCH_25],
  ['Date;Time', ['2024/3/25;23:59:59.5', '2024/3/26;00:00:00', '2024/3/26;00:00:00.5'], MARCH_25],
  ['Date;Time', ['45376;23:59:59.5', '45377;00:00:00', '45377;00:00:00.5'], MARCH_25],
  ['Date&Time;ms', ['2024/3/25 23:59:59;500', '2024/3/26 00:00:00;0', '2024/3/26 00:00:00;500'], MARCH_25],
  ['time', ['45376.999994213', '45377', '45377.000005787'], MARCH_25],
  ['Date;Time;Millis', ['2024/3/25;23:59:59;500', '2024/3/26;00:00:00;0', '2024/3/26;00:00:00;500'], MARCH_25],
  ['time', ['20240325T235959.5Z', '20240326T000000Z', '20240326T090000.500+0900'], UNIX],
  ['time', ['20240325235959.500', '20240326000000', '20240326000000500'], MARCH_25],
  ['time', ['2024-03-25-23:59:59.500', '2024-03-26-00:00:00', '2024-03-26-00:00:00.5'], MARCH_25],
  ['time', ['2024-03-26 00:59:59.5 CET', '2024-03-26 01:00:00 CET', '2024-03-26 02:00:00.5 CEST'], UNIX],
  ['time', ['23.59.59.500', '00.00.00.000', '00.00.00,500']],
  ['Time (JST)', ['2024-03-26 08:59:59.5', '2024-03-26 09:00:00', '2024-03-26 09:00:00.5'], UNIX],
  ['time UTC-02:30', ['2024-03-25 21:29:59.5', '2024-03-25 21:30:00', '2024-03-25 21:30:00.5'], UNIX],
  ['time', ['2024032523595950', '2024032600000000', '2024032600000050'], MARCH_25],
  ['time [s]', ['1059.5', '1100.0', '1100.5']],
  ['time', [0, UNIX, UNIX + 0.5, UNIX + 1], UNIX],
  ['Time (JST + 9)', ['2024-03-26 08:59:59.5', '2024-03-26 09:00:00', '2024-03-26 09:00:00.5'], UNIX],
  ['Time;Time', ['421.5;0', '422;0.5', '422.5;1']],
])('reads %s as %j', async (header, cells, start) => {
  const { tables, clockZero } = await read(header, cells);
  const [{ times, columns }] = tables;
  expect(columns).toEqual([{ name: 'v', unit: '' }]);
  expect(times.map((time) => time - times[0])).toEqual([0, expect.closeTo(0.5, 6), expect.closeTo(1, 6)]);
  expect(clockZero === null ? undefined : clockZero + times[0]).toEqual(start && expect.closeTo(start, 4));
});

test.each([
  ['time', [0, 10, 20], 'timeUnit', 'ms', 0.02],
  ['time [ticks]', [0, 0.5, 1], 'timeUnit', 'min', 60],
  ['time', ['14:26', '14:27', '14:28'], 'timeUnit', 'min', 120],
  ['time', ['14:26', '14:27', '14:28'], 'timeUnit', 's', 2],
  ['x [m];n [s]', ['0;0', '1;0', '2;0'], 'timeColumn', 'x', undefined],
  ['gps_time [s];pc_time [s]', ['0;0', '1;1.5', '2;3'], 'timeColumn', 'pc_time', 3],
  ['time', ['01/02/2024 23:59:59', '02/02/2024 00:00:00'], 'dateOrder', 'dmy', 1],
])('asks about %s as %j', async (header, cells, option, answer, span) => {
  const choices = expect.arrayContaining([expect.objectContaining({ value: answer })]);
  await expect(read(header, cells)).rejects.toMatchObject({ question: { option, choices } });
  const answered = read(header, cells, { [option]: answer });
  if (span === undefined) return expect(answered).rejects.toMatchObject({ question: { option: 'timeUnit' } });
  const [{ times }] = (await answered).tables;
  expect(times.at(-1) - times[0]).toBe(span);
});

test('says so where it takes a time without a unit for seconds', async () => {
  const { tables, warnings } = await read('Time', [60519, 60519.1, 60519.2]);
  expect(tables[0].times).toEqual([60519, 60519.1, 60519.2]);
  expect(warnings).toEqual([expect.stringContaining('read as seconds, which gives 10 rows a second')]);
});

test('warns of a clock that lost its seconds', async () => {
  const { warnings } = await read('time', Array(9).fill('2024/3/25 14:26').concat('2024/3/25 14:27'));
  expect(warnings).toEqual([expect.stringContaining('too coarse')]);
});

test('warns of a number that a spreadsheet rounded until it stands still', async () => {
  expect((await read('time', Array(9).fill('1.71136E+09'))).warnings).toEqual([expect.stringContaining('too coarse')]);
});

test.each([
  ['HHMMSS', (seconds) => new Date(seconds * 1000).toISOString().slice(11, 22).replaceAll(':', ''), 36_017],
  [
    'HHMMSS past midnight',
    (seconds) => new Date(seconds * 1000).toISOString().slice(11, 22).replaceAll(':', ''),
    86_370,
  ],
  ['YYMMDDHHMMSS', (seconds) => new Date(seconds * 1000).toISOString().slice(2, 22).replace(/[-T:]/g, ''), 86_370],
  ['seconds that look like HHMMSS', (seconds) => seconds.toFixed(2), 100_017],
])('tells %s from how the first minute ends, however late', async (_, spell, start) => {
  const elapsed = Array.from({ length: 6000 }, (_, row) => row / 50);
  const [{ times }] = (
    await read(
      'time',
      elapsed.map((seconds) => spell(start + seconds + 1e-3)),
    )
  ).tables;
  expect(times.map((time) => Math.round((time - times[0]) * 50) / 50)).toEqual(elapsed);
});

test.each([
  ['time', ['2024-03-31 10:00:00', '2024-03-31 10:00:01'], '2024-03-31T08:00Z'],
  ['time', ['45382.5', '45382.50001'], '2024-03-31T10:00Z'],
  ['Time (UTC)', ['2024-03-31 10:00:00', '2024-03-31 10:00:01'], '2024-03-31T10:00Z'],
  ['Time (CET/CEST)', ['2024-03-31 10:00:00', '2024-03-31 10:00:01'], '2024-03-31T08:00Z'],
  ['UTCTime', ['2024-03-31 10:00:00', '2024-03-31 10:00:01'], '2024-03-31T10:00Z'],
])('in Berlin, on the day that summer time begins, %s of %j starts at %s', async (header, cells, start) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  onTestFinished(() => vi.unstubAllEnvs());
  const { tables, clockZero } = await read(header, cells);
  expect(clockZero + tables[0].times[0]).toBe(Date.parse(start) / 1000);
});

test('passes on time that steps back', async () => {
  expect((await read('t [s]', [5, 6, 0, 1])).tables[0].times).toEqual([5, 6, 0, 1]);
});

test('is not misled by a temperature T or a headway in seconds', async () => {
  const [{ columns }] = (await read('T [°C];THW [s];time [s]', ['20;1.1;0', '21;1.2;0.1', '22;1.3;0.2'])).tables;
  expect(columns.map(({ name }) => name)).toEqual(['T', 'THW', 'v']);
});

test('gives each signal its own time column, where it has one', async () => {
  const text = 't [s],a,t [s],b\n0,1,0.05,4\n0.1,2,0.25,5\n0.2,3,,\n';
  expect(await readWith(signalCsvReader, text)).toMatchObject({
    skipped: [],
    tables: [
      { times: [0, 0.1, 0.2], values: [[1, 2, 3]] },
      { times: [0.05, 0.25], values: [[4, 5]] },
    ],
  });
});

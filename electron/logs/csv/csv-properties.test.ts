import * as fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readWith } from '../../../tests/support/memory-log.ts';
import { damagedText, outcomeOf } from '../../../tests/support/text-damage.ts';
import { readTable } from './read-table.ts';
import { signalCsvReader } from './signal-csv.ts';

const RUNS = Number(process.env.DEBRIEF_FUZZ_RUNS ?? 400);

const lines = (row) => Array.from({ length: 12 }, (_, index) => `${row(index + 10)}\n`).join('');
const SAMPLES = [
  `Date,27,10,2020\nTime,v,mode,list\n${lines((n) => `${n / 10},${n * 1.25},ACC,"[1, ${n}]"`)}`,
  `Date;Time;速度;ok\n;;km/h;\n${lines((n) => `25.03.2024;23:59:${n},5;1.2${n},5;True`)}`,
  `t [ms]\ta\tt [ms]\tb\r\n${lines((n) => `${n}\t"x\ny"\t${n * 2}\t-${n}e-3\r`)}`,
  `stamp,x [m]\n${lines((n) => `2024-03-25T14:26:${n}+09:00,${n}`)}`,
];

test('plain rows read as papaparse and Number read them, and as they do in quotes', async () => {
  const cell = fc.oneof(
    fc.constant(''),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.stringMatching(/^ ?[-+]?\d{1,12}(\.\d{0,12})?(E[-+]?\d\d?)? ?$/),
  );
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      async (cells, delimiter, newline) => {
        const table = [['t [s]', 'a [m]', 'b [m]', 'c [m]'], ...cells.map((row, index) => [index, ...row])];
        const plain = table.map((row) => row.join(delimiter) + newline).join('');
        const parsed = Papa.parse(plain, { delimiter, skipEmptyLines: true }).data.slice(1);
        const expected = [1, 2, 3].map((column) =>
          parsed.map((row) => (row[column] === '' ? NaN : Number(row[column]))),
        );
        for (const text of [plain, Papa.unparse(table, { delimiter, newline, quotes: true }) + newline]) {
          const log = await readWith(signalCsvReader, text, { options: { decimal: 'point' } });
          expect(log.tables[0].values).toEqual(expected);
        }
      },
    ),
    { numRuns: RUNS },
  );
});

test('quoted words, dates and decimal commas read as they were before quoting', async () => {
  const word = fc.constantFrom('ACC', 'a, b', 'say "go"', 'two\nlines', '"', 'x;y', '手動');
  const row = fc.tuple(fc.option(fc.integer({ min: -99_999, max: 99_999 })), word);
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 4, maxLength: 50 }),
      fc.constantFrom(',', ';'),
      async (rows, delimiter) => {
        const cells = rows.map(([hundredths, text], second) => [
          `2024-03-25T14:26:${String(second).padStart(2, '0')}Z`,
          second,
          hundredths === null ? '' : (hundredths / 100).toFixed(2).replace('.', ','),
          text,
        ]);
        const text = Papa.unparse([['time', 'n [m]', 'a [m]', 'mode'], ...cells], { delimiter, quotes: true });
        const [{ times, values, columns }] = (await readWith(signalCsvReader, `${text}\r\n`)).tables;
        expect(times.map((time) => time - times[0])).toEqual(rows.map((_, second) => second));
        expect(values[1]).toEqual(rows.map(([hundredths]) => (hundredths === null ? NaN : hundredths / 100)));
        expect(values[2].map((code) => columns[2].labels.get(code))).toEqual(rows.map(([, text]) => text));
      },
    ),
    { numRuns: 100 },
  );
});

test('a damaged log gives finite samples or an InputError, the same wherever its chunks end', async () => {
  await fc.assert(
    fc.asyncProperty(damagedText(...SAMPLES), fc.integer({ min: 1, max: 70 }), async (bytes, chunkBytes) => {
      const whole = await outcomeOf(() => readWith(signalCsvReader, bytes));
      expect(await outcomeOf(() => readWith(signalCsvReader, bytes, { chunkBytes }))).toEqual(whole);
      for (const { times, values } of whole.tables ?? []) {
        expect(times.every(Number.isFinite)).toBe(true);
        expect(values.flat().some((value) => Math.abs(value) === Infinity)).toBe(false);
      }
    }),
    { numRuns: RUNS },
  );
});

test('a log longer than a batch is the same wherever its chunks end', async () => {
  const times = Array.from({ length: 25_000 }, (_, row) => row / 100);
  const text = `t [s],a,b\n${times.map((time, row) => `${time},${row},${row % 999 ? -row : `"${-row}"`}\r\n`).join('')}`;
  for (const chunkBytes of [997, 2 ** 20]) {
    const [table] = (await readWith(signalCsvReader, text, { chunkBytes })).tables;
    expect(table.times).toEqual(times);
    expect(table.values.map((column) => column.every((value, row) => Math.abs(value) === row))).toEqual([true, true]);
  }
});

test('a damaged table gives a cell for each header, or an InputError', async () => {
  await fc.assert(
    fc.asyncProperty(damagedText(...SAMPLES), async (bytes) => {
      const table = await outcomeOf(() => readTable('t.csv', bytes));
      for (const row of table.rows ?? []) {
        expect(row.cells).toHaveLength(table.headers.length);
        for (const column of row.cells.keys()) expect(await outcomeOf(() => table.number(row, column))).not.toBeNaN();
      }
    }),
    { numRuns: RUNS },
  );
});

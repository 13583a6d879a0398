import { expect, test } from 'vitest';
import { readTable } from './read-table.ts';

const read = (text, options) => readTable('onsets.csv', Buffer.from(text), options);

test.each([
  ['subject,own_speed [km/h]\nS1,40.5\nS2,60\n', [2, 3]],
  ['Onsets, dry track\n\nSubject;Own Speed;\n;km/h;\nS1;40,5;\n;;\nS2;60;\n', [5, 7]],
  ['ＳＵＢＪＥＣＴ\townSpeed（km/h）\rS1\t４０．５\rS2\t60', [2, 3]],
  ['subject,own-speed\n"S1",40.5 km/h\nsubject,own-speed\nS2,60 km/h\n', [2, 4]],
])('reads %j', (text, lines) => {
  const table = read(text);
  const [subject, speed] = [table.column('subject'), table.column('Vo', 'own_speed')];
  expect(table.headers.map(({ unit }) => unit)).toEqual(['', 'km/h']);
  expect(table.rows.map((row) => [row.line, row.cells[subject], table.number(row, speed)])).toEqual([
    [lines[0], 'S1', 40.5],
    [lines[1], 'S2', 60],
  ]);
  expect(table.findColumn('gap')).toBeUndefined();
});

test('finds the header of a table of words under a title as wide as itself', () => {
  const table = read('Study,Autumn\nsubject,comment\nS1,"late,\n""very"" late"\nS2,\n', { expectedNames: ['Subject'] });
  expect(table.rows).toEqual([
    { line: 3, cells: ['S1', 'late,\n"very" late'] },
    { line: 5, cells: ['S2', ''] },
  ]);
});

test('names the file, line and column of a cell that is no number', () => {
  const table = read('subject,gap [m]\nS9,far\nS1,n/a\nS1,15\nS2,16\nS2,17\n');
  expect(() => table.number(table.rows[0], 1)).toThrow('onsets.csv, line 2, column "gap": "far" is not a number');
  expect(() => table.number(table.rows[1], 1)).toThrow('line 3, column "gap": the number is missing');
  expect(table.optionalNumber(table.rows[1], 1)).toBeUndefined();
});

test('refuses to choose a column that is missing or there twice', () => {
  const table = read('gap,Gap [m],v\n1,2,3\n');
  expect(() => table.column('speed')).toThrow('no column "speed". Its columns are: gap, Gap, v.');
  expect(() => table.findColumn('gap')).toThrow('columns 1 and 2 are both named "gap"');
});

test.each([
  ['', /no table/],
  ['\0\x01\x02\x03\x04\x05', /no table/],
  ['subject,gap\n', /no rows/],
  ['1,2\n3,4\n', /no header/],
  ['subject,gap\nS1,1\n"S2,2\nS3,3\n', /line 3: a quote/],
  ['subject,gap\nS1,1\nS2,2,5\nS3,3\n', /line 3: the row has more cells/],
  ['gap,own,lead\n1,2,3\n4,5\n', /line 3: the row has 2 cells/],
  ['subject,gap\nS1,1\nS2,2\nTotal,3\n', /line 4: the row "Total"/],
  ['a'.repeat(11 * 2 ** 20), /too large/],
])('refuses file %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

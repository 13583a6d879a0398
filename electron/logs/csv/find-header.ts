import { groupBy } from '../../contract/group-by.ts';
import { isMissing, numberReadings } from './cell-number.ts';
import { looksLikeUnit } from './headings.ts';
import type { CsvRecord } from './records.ts';
import { parseTimeText } from './time-text.ts';

/** Tells the cells that the caller expects in a header. */
export type HeadingTest = (cell: string) => boolean;

type CellKind = 'missing' | 'value' | 'word';

/** This many rows of values in a row are taken for the table, and fewer for details above it. */
const ROWS_OF_A_TABLE = 3;
const ROWS_TO_JUDGE_COLUMNS = 50;
/** As a share of the columns. */
const FEW_WORDS = 0.1;

export function cellKind(cell: string): CellKind {
  if (isMissing(cell)) return 'missing';
  return (numberReadings(cell) ?? parseTimeText(cell)) ? 'value' : 'word';
}

export function commonest(values: number[]): number {
  const groups = groupBy(values, (value) => value).sort((a, b) => b.length - a.length || b[0] - a[0]);
  return groups.at(0)?.[0] ?? 0;
}

/**
 * The index of the header, or -1 where the file starts with values. The later records show which columns hold values;
 * the header is the record above the first rows of values that best fills those columns with words.
 */
export function findHeader(records: CsvRecord[], isExpected: HeadingTest): number {
  const body = records.slice(records.length >> 1).slice(-ROWS_TO_JUDGE_COLUMNS);
  const width = commonest(body.map(({ cells }) => cells.length));
  const holdsValues = Array.from({ length: width }, (_, column) => {
    const kinds = body.map(({ cells }) => cellKind(cells[column] ?? ''));
    const cellsOf = (wanted: CellKind): number => count(kinds, (kind) => kind === wanted);
    return cellsOf('value') >= Math.max(cellsOf('word'), 1);
  });
  const isRow = ({ cells }: CsvRecord) => {
    const kinds = cells.filter((_, column) => holdsValues[column]).map(cellKind);
    return 2 * cells.length > width && kinds.includes('value') && !kinds.includes('word');
  };
  const startsTable = (_: CsvRecord, index: number) => records.slice(index, index + ROWS_OF_A_TABLE).every(isRow);
  const tableStart = records.findIndex(startsTable);
  const firstRow = tableStart < 0 ? records.findIndex(isRow) : tableStart;
  if (firstRow < 0) return headerAmongWords(records, isExpected);

  const rows = records.slice(firstRow, firstRow + ROWS_TO_JUDGE_COLUMNS).filter(isRow);
  const patterns = holdsValues.map((_, column) => new Set(rows.map(({ cells }) => patternOf(cells[column] ?? ''))));
  const weight = (cell: string, column: number) => {
    if (column >= width || cellKind(cell) !== 'word') return 0;
    if (holdsValues[column]) return 2;
    return patterns[column].has(patternOf(cell)) ? -1 : 1;
  };
  const above = records.slice(0, firstRow);
  const scores = above.map((record, index) =>
    index > 0 && isUnitsRow(record, above[index - 1], isExpected)
      ? 0
      : record.cells.reduce((sum, cell, column) => sum + weight(cell, column), 0),
  );
  const best = Math.max(...scores);
  // LabVIEW's detail "X_Dimension,Time,Time" resembles a header, but loses to as good a one below it.
  const isDetail = ({ cells: [label, ...rest] }: CsvRecord, index: number) =>
    index < scores.lastIndexOf(best) && !isExpected(label) && rest.every((cell) => cell === '' || isExpected(cell));
  const expected = above.findLastIndex(
    (record, index) => 2 * scores[index] > best && record.cells.some(isExpected) && !isDetail(record, index),
  );
  const header = above.at(expected >= 0 ? expected : scores.lastIndexOf(best))?.cells.join();
  // Where the header is repeated, the rows start under the first.
  return above.findIndex(({ cells }) => cells.join() === header);
}

/** The header of a table whose rows may be words throughout: of the records with the label's heading, the best known. */
export function findLabelledHeader(records: CsvRecord[], isExpected: HeadingTest, isLabel: HeadingTest): number {
  const known = records.map(({ cells }) => (cells.some(isLabel) ? count(cells, isExpected) : 0));
  const best = Math.max(...known);
  return best > 0 ? known.indexOf(best) : findHeader(records, isExpected);
}

/**
 * False for what only stands where a wide table's header would: a title, or a first row with a cell such as "#DIV/0!".
 * Either has words in few of the columns, and a header of numbers, as in "x,1,2,3", has no number twice.
 */
export function namesColumns({ cells }: CsvRecord, width: number, isExpected: HeadingTest): boolean {
  const words = count(cells, (cell) => cellKind(cell) === 'word');
  if (words > FEW_WORDS * width || cells.some(isExpected)) return true;
  const values = cells.filter((cell) => cellKind(cell) === 'value');
  return 2 * values.length > width && new Set(values).size === values.length;
}

export function isUnitsRow({ cells }: CsvRecord, header: CsvRecord, isExpected: HeadingTest): boolean {
  const filled = cells.filter((cell) => cell !== '');
  if (filled.length > count(header.cells, (cell) => cell !== '') + 1) return false;
  if (filled.some((cell) => cell !== '1' && cellKind(cell) === 'value')) return false;
  const isUnit = (cell: string) => looksLikeUnit(cell) || /^[[(（【].*[\])）】]$/.test(cell);
  const units = count(filled, isUnit);
  // "1" is a unit, but among dashes alone it is a sample.
  if (units === count(filled, isMissing) && filled.includes('1')) return false;
  const isBelowExpected = cells.some(
    (cell, column) => /^\W?m?s(?:ec)?\W?$/.test(cell) && isExpected(header.cells[column] ?? ''),
  );
  return 2 * units > filled.length || isBelowExpected;
}

/** In a table of words alone, the first record that is nearly as full as any. */
function headerAmongWords(records: CsvRecord[], isExpected: HeadingTest): number {
  const top = records.slice(0, ROWS_TO_JUDGE_COLUMNS);
  const filled = top.map(({ cells }) => count(cells, (cell) => cellKind(cell) === 'word'));
  const isFull = (index: number) => filled[index] >= 0.75 * Math.max(...filled);
  const expected = top.findIndex(({ cells }, index) => isFull(index) && cells.some(isExpected));
  return expected >= 0 ? expected : top.findIndex((_, index) => isFull(index));
}

/** Alike for "S1" and "S12". */
function patternOf(cell: string): string {
  return cell.replace(/\d+/g, '0');
}

function count<Item>(items: Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length;
}

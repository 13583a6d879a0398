import { refuseIf } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { numberReadings } from './cell-number.ts';
import { noTable, splitNumbers, tooManyColumns } from './csv-messages.ts';
import {
  cellKind,
  commonest,
  findHeader,
  findLabelledHeader,
  isUnitsRow,
  namesColumns,
  type HeadingTest,
} from './find-header.ts';
import { bareUnit, parseHeading, type Heading } from './headings.ts';
import { filledWidth, MAX_TEXT_LINES, recordsOf, SEPARATORS, type CsvRecord, type Separator } from './records.ts';

const MAX_COLUMNS = 16_384;
const RECORDS_TO_FIND_HEADER = 1000;
const ROWS_TO_JUDGE_SEPARATOR = 50;
/** In s. */
const LONGEST_TICK = 0.5;
/** More than any other sign of the right separator. */
const LABEL_WEIGHT = 10;
const SEPARATOR_LINE = /^"?sep=([,;\t])"?[,;\t]*$/i;

export interface Layout {
  separator: Separator;
  /** Titles and details above the header. */
  preamble: CsvRecord[];
  /** Undefined where the file starts with values. */
  header?: CsvRecord;
  /** One for each column. The name is empty where the header has none. */
  headings: Heading[];
  /** The first line that can be a row, from 1. */
  firstRowLine: number;
  /** The rows among the lines given. */
  rows: CsvRecord[];
}

export interface LayoutOptions extends ReadOptions {
  /** For a table of people's entries or of CAN frames: tells the heading of the column that says whose each row is. */
  isLabel?: HeadingTest;
}

/** Finds the separator, the header and its units in the first lines of a file, whatever its rows are like. */
export function likeliestLayout(
  fileName: string,
  lines: string[],
  options: LayoutOptions,
  isExpected: HeadingTest,
): Layout {
  const declared = SEPARATOR_LINE.exec(lines.at(0) ?? '')?.[1];
  const content = declared ? ['', ...lines.slice(1)] : lines;
  const given = options.separator ? SEPARATORS[options.separator] : declared;
  const candidates = Object.values(SEPARATORS).filter((separator) =>
    given ? separator === given : content.some((line) => line.includes(separator)),
  );
  const layouts = (candidates.length > 0 ? candidates : [SEPARATORS.comma]).map((separator) =>
    layoutWith(
      fileName,
      recordsOf(content, separator, options.isLabel && MAX_TEXT_LINES),
      separator,
      options,
      isExpected,
    ),
  );
  const isLabelled = ({ header }: Layout): boolean => header?.cells.some((cell) => options.isLabel?.(cell)) ?? false;
  const scores = layouts.map((layout) => plausibility(layout) + (isLabelled(layout) ? LABEL_WEIGHT : 0));
  return layouts[scores.indexOf(Math.max(...scores))];
}

/** The same, for a table whose rows have a cell under each heading. It refuses any other. */
export function findLayout(fileName: string, lines: string[], options: LayoutOptions, isExpected: HeadingTest): Layout {
  const likeliest = likeliestLayout(fileName, lines, options, isExpected);
  const layout = startsWithRowNumbers(likeliest, lines, isExpected) ? withUnnamedFirst(likeliest) : likeliest;
  refuseIf(!layout.header && Boolean(options.headerLine), {
    en: `${fileName}: line ${options.headerLine} is empty or too far down to be the header. Give the line that holds the column names.`,
    ja: `${fileName}: ${options.headerLine} 行目は空か、見出し行としては下すぎます。列名のある行を指定してください。`,
  });
  if (layout.headings.length === 0) throw noTable(fileName);
  if (hasSplitNumbers(layout)) throw splitNumbers(fileName, layout.rows[0].line);
  return layout;
}

function layoutWith(
  fileName: string,
  records: CsvRecord[],
  separator: Separator,
  options: LayoutOptions,
  isExpected: HeadingTest,
): Layout {
  const tooWide = records.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (tooWide) throw tooManyColumns(fileName, tooWide.line, MAX_COLUMNS);
  const { headerLine, isLabel } = options;
  const top = records.slice(0, RECORDS_TO_FIND_HEADER);
  let index = isLabel ? findLabelledHeader(top, isExpected, isLabel) : findHeader(top, isExpected);
  if (headerLine) index = records.findIndex(({ line }) => line === headerLine);
  const usualWidth = commonest(records.slice(index + 1).map(({ cells }) => filledWidth(cells)));
  const isHeader = index >= 0 && (headerLine !== undefined || namesColumns(records[index], usualWidth, isExpected));
  const header = isHeader ? records[index] : undefined;
  const isFull = ({ cells }: CsvRecord): boolean => 2 * filledWidth(cells) > usualWidth;
  const above = header ? index : index < 0 ? 0 : records.findIndex(isFull);
  const next = records.at(index + 1);
  // A subject called "M" or "A" is no unit.
  const label = bareUnit(next?.cells[header?.cells.findIndex((cell) => isLabel?.(cell)) ?? -1] ?? '');
  const units = header && next && label === '' && isUnitsRow(next, header, isExpected) ? next : undefined;
  const rows = records.slice(above + (units ? 2 : header ? 1 : 0));

  const width = Math.max(header?.cells.length ?? 0, commonest(rows.map(({ cells }) => cells.length)));
  const headings = Array.from({ length: width }, (_, column) => {
    const cell = header?.cells[column] ?? '';
    const { name, unit } = parseHeading(column === 0 ? cell.replace(/^(?:#+|%|\/\/) ?(?=.)/, '') : cell);
    return { name, unit: unit || bareUnit(units?.cells[column] ?? '') };
  });
  const last = units ?? header;
  const firstRowLine = rows.at(0)?.line ?? (last?.line ?? 0) + 1;
  return { separator, preamble: records.slice(0, above), header, headings, firstRowLine, rows };
}

/** The right separator splits every row, leaves whole numbers, and gives the header as many cells as the rows. */
function plausibility({ header, rows }: Layout): number {
  const sample = rows.slice(0, ROWS_TO_JUDGE_SEPARATOR);
  const records = header ? [header, ...sample] : sample;
  const kinds = sample.flatMap(({ cells }) => cells.filter((cell) => cell !== '').map(cellKind));
  const split = records.filter(({ cells }) => cells.length > 1).length / Math.max(records.length, 1);
  const values = kinds.filter((kind) => kind === 'value').length / Math.max(kinds.length, 1);
  const width = commonest(sample.map(({ cells }) => filledWidth(cells)));
  const fits = header !== undefined && header.cells.length > 1 && header.cells.length >= width;
  return 3 * split + values + Number(fits);
}

/**
 * R and pandas can number the rows without giving that column a place in the header. R quotes the names and those
 * numbers alone. Unquoted, they show by a time that ticks steadily and fast once the names are moved along.
 */
function startsWithRowNumbers({ header, rows, separator }: Layout, lines: string[], isExpected: HeadingTest): boolean {
  if (!header || rows.length < 2 || !rows.every(({ cells }) => cells.length === header.cells.length + 1)) return false;
  if (rows.every(({ cells }) => cells.at(-1) === '') || !rows.every(({ cells }) => /^\d+$/.test(cells[0])))
    return false;
  const stepsOf = (column: number) => {
    const values = rows.map(({ cells }) => numberReadings(cells[column].replace(',', '.'))?.['.'] ?? NaN);
    return values.slice(1).map((value, row) => value - values[row]);
  };
  const [headerLine, firstLine] = [header, rows[0]].map(({ line }) => lines[line - 1]);
  const hasBareNumber = firstLine.split(separator).some((cell) => /^-?\d/.test(cell));
  if (headerLine.startsWith('"') && firstLine.startsWith('"') && hasBareNumber)
    return stepsOf(0).every((step) => step > 0);
  const expected = header.cells.findIndex(isExpected);
  if (expected < 0 || Number(rows[0].cells[0]) > 1 || stepsOf(0).some((step) => step !== 1)) return false;
  const ticks = stepsOf(expected + 1);
  return ticks[0] <= LONGEST_TICK && ticks.every((tick) => Math.abs(tick - ticks[0]) < ticks[0] / 10);
}

function withUnnamedFirst(layout: Layout): Layout {
  const header = layout.header && { ...layout.header, cells: ['', ...layout.header.cells] };
  return { ...layout, header, headings: [{ name: '', unit: '' }, ...layout.headings.slice(0, -1)] };
}

/** The rows that have more cells than the header, where most do; otherwise none. */
export function overfullRows({ header, rows }: Layout): CsvRecord[] {
  const wide = rows.filter(({ cells }) => header && filledWidth(cells) > header.cells.length);
  return 2 * wide.length > rows.length ? wide : [];
}

/** Decimal commas between separating commas cut each number in two, and would shift every column. */
function hasSplitNumbers(layout: Layout): boolean {
  const wide = layout.separator === ',' ? overfullRows(layout) : [];
  return wide.length > 0 && !wide.some(({ cells }) => cells.some((cell) => /^-?\d+\.\d+$/.test(cell)));
}

import { InputError, refuseIf, required } from '../../contract/input-error.ts';
import { foldName } from '../../contract/names.ts';
import type { Wording } from '../../contract/wording.ts';
import { lineError } from '../file-error.ts';
import { checkEncoding } from '../text/encoding-doubt.ts';
import { decodeText, judgeEncoding, looksLikeText } from '../text/encoding.ts';
import { shortened } from '../text/shortened.ts';
import { isMissing, numberReadings } from './cell-number.ts';
import { noRows, noTable } from './csv-messages.ts';
import type { HeadingTest } from './find-header.ts';
import { parseHeading } from './headings.ts';
import { findLayout, type Layout, type LayoutOptions } from './layout.ts';
import { foldUnit, numberColumns } from './number-columns.ts';
import { filledWidth, type CsvRecord } from './records.ts';

const MAX_TABLE_MEGABYTES = 10;
const MAX_TABLE_CELLS = 2_000_000;
const NAMES_TO_LIST = 20;
const SUMMARY_LABEL = new RegExp(
  '^(?:(?:grand|sub)?totals?|sum|mean|average|avg|median|overall|summe|gesamt|mittelwert|moyenne|somme|promedio|' +
    'итого|всего|среднее|[合総小]?計|[合总]计|平均[値值]?|합계|평균)$',
);

export interface TableOptions extends LayoutOptions {
  /** Some names that the header may have. They tell it from titles where the rows hold few numbers. */
  expectedNames?: readonly string[];
  /** The same, as a test. */
  isExpected?: HeadingTest;
}

/** It has one cell for each header. */
export type TableRow = Pick<CsvRecord, 'line' | 'cells'>;

/** A small CSV without a time axis, read as people save it. Every fault is an `InputError` that names its place. */
export function readTable(fileName: string, bytes: Uint8Array, options: TableOptions = {}): Table {
  if (bytes.length > MAX_TABLE_MEGABYTES * 2 ** 20) throw tooLarge(fileName);
  if (!looksLikeText(bytes)) throw noTable(fileName);
  const { encoding, readings } = judgeEncoding(bytes, options.encoding);
  // Fixed-width exports pad with NUL, which would make "S1" another subject.
  // Kanji are not normalised, since that would replace the old forms that family names keep.
  const lines = decodeText(bytes, encoding)
    .replaceAll('\0', '')
    .replace(/\P{Script=Han}+/gu, (text) => text.normalize())
    .split(/\r\r?\n?|\n/);
  checkEncoding(fileName, readings, lines);
  const expected = new Set(options.expectedNames?.map(foldName));
  const { isExpected = (cell) => expected.has(foldName(parseHeading(cell).name)) } = options;
  const layout = findLayout(fileName, lines, options, isExpected);
  if (layout.rows.length * layout.headings.length > MAX_TABLE_CELLS) throw tooLarge(fileName);
  refuseIf(!layout.header, {
    en: `${fileName} has no header. Add a first line that names the columns.`,
    ja: `${fileName} に見出し行がありません。先頭に列名の行を追加してください。`,
  });
  if (layout.rows.length === 0) throw noRows(fileName);
  return tableOf(fileName, layout, options);
}

export function tableOf(fileName: string, layout: Layout, options: TableOptions) {
  let numbers = numberColumns(fileName, layout, options);
  const named = filledWidth(layout.headings.map(({ name }) => name));
  const widest = layout.rows.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), named);
  // Among words, a cell beyond the header is more likely half of a comment than a column without a name.
  const width = options.isLabel ? Math.min(widest, layout.header?.cells.length ?? widest) : widest;
  const headers = numbers.headings.slice(0, width);
  const header = layout.header?.cells.join();
  const records = layout.rows.filter(({ cells }) => cells.join() !== header);
  // A row that lacks a cell has its later values in the wrong columns. That shows only where a word meets a number.
  const isUnchecked = (cell: string): boolean => (options.isLabel ? cell !== '' : numberReadings(cell) !== undefined);
  const lastUnchecked = records.reduce((last, { cells }) => Math.max(last, cells.findLastIndex(isUnchecked)), 0);
  /** Without blank rows and repeats of the header. */
  const rows = records.map((record) => rowOf(record, Math.min(named, lastUnchecked + 1)));

  /** Lets only these columns show the decimal mark, so that a comment such as "1,5" does not. */
  function findNumbersIn(columns: number[]): void {
    const only = layout.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell, column) => (columns.includes(column) ? cell : '')),
    }));
    numbers = numberColumns(fileName, { ...layout, rows: only }, options);
  }

  /** The column with the first of `names` that the table has, in any case or spacing. Two of that name are an error. */
  function findColumn(...names: string[]): number | undefined {
    for (const name of names) {
      const folded = foldName(name);
      const columns = headers.flatMap((header, column) =>
        (folded === '' ? header.name === name : foldName(header.name) === folded) ? [column] : [],
      );
      if (columns.length > 1) throw repeatedName(fileName, name, columns);
      if (columns.length === 1) return columns[0];
    }
    return undefined;
  }

  /** Like `findColumn`, for a column that must be there. */
  function column(...names: string[]): number {
    const found = headers.slice(0, NAMES_TO_LIST).map(({ name }) => shortened(name));
    return required(findColumn(...names), {
      en: `${fileName} has no column "${names[0]}". Its columns are: ${found.join(', ')}. Add or rename one.`,
      ja: `${fileName} に「${names[0]}」列がありません。ある列は ${found.join('、')} です。列を追加するか、名前を変えてください。`,
    });
  }

  /** In the header's unit. Undefined where the cell is empty, NaN or n/a. */
  function optionalNumber(row: TableRow, column: number): number | undefined {
    const cell = row.cells[column];
    if (isMissing(cell)) return undefined;
    const value = numbers.read(cell, column, row.line);
    if (!Number.isNaN(value)) return value;
    throw cellError(row, column, {
      en: `"${shortened(cell)}" is not a number. Correct it, or remove the row.`,
      ja: `「${shortened(cell)}」は数値ではありません。修正するか、行を削除してください。`,
    });
  }

  function number(row: TableRow, column: number): number {
    const value = optionalNumber(row, column);
    if (value !== undefined) return value;
    throw cellError(row, column, {
      en: 'the number is missing. Fill it in, or remove the row.',
      ja: '数値がありません。入力するか、行を削除してください。',
    });
  }

  /** For a column that has to be in `unit`, which may be typed after the number. Any unit will do for an empty one. */
  function numberIn(unit: string, row: TableRow, column: number): number {
    const given = headers[column].unit;
    if (unit !== '' && given !== '' && foldUnit(given) !== foldUnit(unit)) {
      throw cellError(row, column, {
        en: `its unit is "${given}", and has to be "${unit}". Convert the numbers, and correct the heading.`,
        ja: `単位が「${given}」ですが、「${unit}」である必要があります。数値を換算し、見出しを修正してください。`,
      });
    }
    const cell = row.cells[column];
    const hasUnit = unit !== '' && foldUnit(cell.slice(-unit.length)) === foldUnit(unit);
    return number(
      hasUnit ? { ...row, cells: row.cells.with(column, cell.slice(0, -unit.length).trim()) } : row,
      column,
    );
  }

  /** `problem`, after the file, line and column. */
  function cellError(row: TableRow, column: number, problem: Wording): InputError {
    const name = shortened(headers[column].name) || String(column + 1);
    return new InputError({
      en: `${fileName}, line ${row.line}, column "${name}": ${problem.en}`,
      ja: `${fileName} の ${row.line} 行目、「${name}」列: ${problem.ja}`,
    });
  }

  function rowOf({ line, cells, hasOpenQuote }: CsvRecord, leastWidth: number): TableRow {
    function refuseRowIf(isWrong: boolean, problem: Wording): void {
      if (isWrong) throw lineError(fileName, line, problem);
    }
    refuseRowIf(hasOpenQuote, {
      en: 'a quote is opened and never closed. Close or remove it.',
      ja: '引用符が閉じられていません。閉じるか、削除してください。',
    });
    refuseRowIf(filledWidth(cells) > headers.length, {
      en: 'the row has more cells than the header. Put quotes round text that holds the separator.',
      ja: 'セルが見出しより多くなっています。区切り文字を含む文字列は引用符で囲んでください。',
    });
    const labelColumn = headers.findIndex(({ name }) => options.isLabel?.(name));
    const label = [cells.find((cell) => cell !== ''), cells[labelColumn]].find(
      (cell) => cell !== undefined && SUMMARY_LABEL.test(foldName(cell)),
    );
    // No sum is true or false, so such a row is an entry that merely has that name.
    const isSummary =
      label !== undefined &&
      cells.some((cell) => numberReadings(cell)) &&
      !cells.some((cell) => /^(true|false)$/i.test(cell));
    refuseRowIf(isSummary, {
      en: `the row "${label}" sums up the others, and would be counted as one of them. Remove it.`,
      ja: `「${label}」は集計の行で、このままではデータとして数えられます。この行を削除してください。`,
    });
    refuseRowIf(cells.length < leastWidth, {
      en: `the row has ${cells.length} cells, and the header ${headers.length}. Add a separator for each empty cell, so that no value slips into another column.`,
      ja: `セルが ${cells.length} 個ですが、見出しは ${headers.length} 個です。値が別の列にずれないよう、空のセルにも区切り文字を入れてください。`,
    });
    return { line, cells: headers.map((_, column) => cells[column] ?? '') };
  }

  return { fileName, headers, rows, findNumbersIn, findColumn, column, optionalNumber, number, numberIn, cellError };
}

export type Table = ReturnType<typeof tableOf>;

const tooLarge = (file: string) =>
  new InputError({
    en: `${file} is too large for a table: the limits are ${MAX_TABLE_MEGABYTES} MB and ${MAX_TABLE_CELLS} cells. Check that it is the right file, or split it.`,
    ja: `${file} は表として大きすぎます（上限は ${MAX_TABLE_MEGABYTES} MB、${MAX_TABLE_CELLS} セル）。ファイルが正しいか確認するか、分割してください。`,
  });

export const repeatedName = (file: string, name: string, [first, second]: number[]): InputError =>
  new InputError({
    en: `${file}: columns ${first + 1} and ${second + 1} are both named "${name}". Rename or remove one.`,
    ja: `${file}: ${first + 1} 列目と ${second + 1} 列目がどちらも「${name}」です。一方の名前を変えるか、削除してください。`,
  });

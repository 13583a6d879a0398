import { InputError } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { decodeText, detectEncoding, looksLikeText } from '../text/encoding.ts';
import { shortened } from '../text/shortened.ts';
import { isMissing, numberReadings } from './cell-number.ts';
import { noRows, noTable } from './csv-messages.ts';
import { foldName, parseHeading, type Heading } from './headings.ts';
import { findLayout, type Layout } from './layout.ts';
import { NumberColumns } from './number-columns.ts';
import { filledWidth, type CsvRecord } from './records.ts';

const MAX_TABLE_MEGABYTES = 10;
const MAX_TABLE_CELLS = 2_000_000;
const NAMES_TO_LIST = 20;
const SUMMARY_LABEL = /^(?:(?:grand|sub)?total|sum|mean|average|合計|総計|小計|平均値?)$/;

export interface TableOptions extends ReadOptions {
  /** Some names that the header may have. They tell it from titles where the rows hold few numbers. */
  expectedNames?: readonly string[];
}

export interface TableRow {
  /** In the file, from 1. */
  line: number;
  /** Trimmed, one for each header. */
  cells: string[];
}

/** A small CSV without a time axis, read as people save it. Every fault is an `InputError` that names its place. */
export function readTable(fileName: string, bytes: Uint8Array, options: TableOptions = {}): Table {
  if (bytes.length > MAX_TABLE_MEGABYTES * 2 ** 20) throw tooLarge(fileName);
  if (!looksLikeText(bytes)) throw noTable(fileName);
  const lines = decodeText(bytes, detectEncoding(bytes, options.encoding))
    .normalize()
    .split(/\r\n?|\n/);
  const expected = new Set(options.expectedNames?.map(foldName));
  const layout = findLayout(fileName, lines, options, (cell) => expected.has(foldName(parseHeading(cell).name)));
  if (layout.rows.length * layout.headings.length > MAX_TABLE_CELLS) throw tooLarge(fileName);
  if (!layout.header) throw noHeader(fileName);
  if (layout.rows.length === 0) throw noRows(fileName);
  return new Table(fileName, layout, options);
}

export class Table {
  readonly fileName: string;
  readonly headers: Heading[];
  /** Without blank rows and repeats of the header. */
  readonly rows: TableRow[];
  private readonly numbers: NumberColumns;

  constructor(fileName: string, layout: Layout, options: ReadOptions) {
    this.fileName = fileName;
    this.numbers = new NumberColumns(fileName, layout, options);
    const named = filledWidth(layout.headings.map(({ name }) => name));
    const width = layout.rows.reduce((widest, { cells }) => Math.max(widest, filledWidth(cells)), named);
    this.headers = this.numbers.headings.slice(0, width);
    const header = layout.header?.cells.join();
    this.rows = layout.rows.filter(({ cells }) => cells.join() !== header).map((record) => this.rowOf(record));
  }

  /** The column with the first of `names` that the table has, in any case or spacing. Two of that name are an error. */
  findColumn(...names: string[]): number | undefined {
    for (const name of names) {
      const folded = foldName(name);
      const columns = this.headers.flatMap((header, column) =>
        (folded === '' ? header.name === name : foldName(header.name) === folded) ? [column] : [],
      );
      if (columns.length > 1) throw repeatedName(this.fileName, name, columns);
      if (columns.length === 1) return columns[0];
    }
    return undefined;
  }

  /** Like `findColumn`, for a column that must be there. */
  column(...names: string[]): number {
    const column = this.findColumn(...names);
    if (column !== undefined) return column;
    const found = this.headers.slice(0, NAMES_TO_LIST).map(({ name }) => shortened(name));
    throw new InputError({
      en: `${this.fileName} has no column "${names[0]}". Its columns are: ${found.join(', ')}. Add or rename one.`,
      ja: `${this.fileName} に「${names[0]}」列がありません。ある列は ${found.join('、')} です。列を追加するか、名前を変えてください。`,
    });
  }

  /** In the header's unit. Undefined where the cell is empty, NaN or n/a. */
  optionalNumber(row: TableRow, column: number): number | undefined {
    const cell = row.cells[column];
    if (isMissing(cell)) return undefined;
    const value = this.numbers.read(cell, column, row.line);
    if (!Number.isNaN(value)) return value;
    throw this.cellError(row, column, {
      en: `"${shortened(cell)}" is not a number. Correct it, or remove the row.`,
      ja: `「${shortened(cell)}」は数値ではありません。修正するか、行を削除してください。`,
    });
  }

  number(row: TableRow, column: number): number {
    const value = this.optionalNumber(row, column);
    if (value !== undefined) return value;
    throw this.cellError(row, column, {
      en: 'the number is missing. Fill it in, or remove the row.',
      ja: '数値がありません。入力するか、行を削除してください。',
    });
  }

  /** `problem`, after the file, line and column. */
  cellError(row: TableRow, column: number, problem: Wording): InputError {
    const name = shortened(this.headers[column].name) || String(column + 1);
    return new InputError({
      en: `${this.fileName}, line ${row.line}, column "${name}": ${problem.en}`,
      ja: `${this.fileName} の ${row.line} 行目、「${name}」列: ${problem.ja}`,
    });
  }

  private rowOf({ line, cells, hasOpenQuote }: CsvRecord): TableRow {
    if (hasOpenQuote) {
      throw new InputError({
        en: `${this.fileName}, line ${line}: a quote is opened and never closed. Close or remove it.`,
        ja: `${this.fileName} の ${line} 行目: 引用符が閉じられていません。閉じるか、削除してください。`,
      });
    }
    if (filledWidth(cells) > this.headers.length) {
      throw new InputError({
        en: `${this.fileName}, line ${line}: the row has more cells than the header. Put quotes round text that holds the separator.`,
        ja: `${this.fileName} の ${line} 行目: セルが見出しより多くなっています。区切り文字を含む文字列は引用符で囲んでください。`,
      });
    }
    const label = cells.find((cell) => cell !== '') ?? '';
    if (SUMMARY_LABEL.test(foldName(label)) && cells.some((cell) => numberReadings(cell))) {
      throw new InputError({
        en: `${this.fileName}, line ${line}: the row "${label}" sums up the others, and would be counted as one of them. Remove it.`,
        ja: `${this.fileName} の ${line} 行目:「${label}」は集計の行で、このままではデータとして数えられます。この行を削除してください。`,
      });
    }
    return { line, cells: this.headers.map((_, column) => cells[column] ?? '') };
  }
}

const tooLarge = (file: string) =>
  new InputError({
    en: `${file} is too large for a table: the limits are ${MAX_TABLE_MEGABYTES} MB and ${MAX_TABLE_CELLS} cells. Check that it is the right file, or split it.`,
    ja: `${file} は表として大きすぎます（上限は ${MAX_TABLE_MEGABYTES} MB、${MAX_TABLE_CELLS} セル）。ファイルが正しいか確認するか、分割してください。`,
  });

const noHeader = (file: string) =>
  new InputError({
    en: `${file} has no header. Add a first line that names the columns.`,
    ja: `${file} に見出し行がありません。先頭に列名の行を追加してください。`,
  });

const repeatedName = (file: string, name: string, [first, second]: number[]) =>
  new InputError({
    en: `${file}: columns ${first + 1} and ${second + 1} are both named "${name}". Rename or remove one.`,
    ja: `${file}: ${first + 1} 列目と ${second + 1} 列目がどちらも「${name}」です。一方の名前を変えるか、削除してください。`,
  });

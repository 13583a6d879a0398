import { folded } from '../../analysis/ratings/subjects.ts';
import type { InputError } from '../../contract/input-error.ts';
import { isAnswerTo, optionsOf, type Answer, type Question } from '../../contract/questionnaire.ts';
import { bareHeading, fixedColumnOf, type FixedColumn } from '../../contract/rating-columns.ts';
import type { Wording } from '../../contract/wording.ts';
import { faultAt, type Table, type TableRow } from './csv-table.ts';

const LONGEST_TEXT = 20_000;
const LONGEST_QUOTED = 40;
/** What spreadsheets, R and pandas write for "no value". */
const NO_VALUE = /^(|-|na|n\/a|#n\/a|nan|null|none)$/;

/** Reads one row's cells as values, and refuses what is not one, naming its line and column. */
export class RowReader {
  private readonly table: Table;
  private readonly row: TableRow;
  private readonly fixed: Map<FixedColumn, number>;

  constructor(table: Table, row: TableRow, fixed: Map<FixedColumn, number>) {
    this.table = table;
    this.row = row;
    this.fixed = fixed;
  }

  /** Empty for a cell of spaces, and for a column that the file lacks. */
  cell(column: FixedColumn | number): string {
    const cell = this.row.cells[this.placeOf(column)] ?? '';
    return cell.trim() ? cell : '';
  }

  isEmpty(column: FixedColumn | number): boolean {
    return NO_VALUE.test(folded(this.cell(column)));
  }

  fault(column: FixedColumn | number, expected: Wording): InputError {
    const heading = this.table.headings[this.placeOf(column)] ?? column;
    const cell = this.cell(column).trim();
    const shown = cell.length > LONGEST_QUOTED ? `${cell.slice(0, LONGEST_QUOTED)}…` : cell;
    return faultAt(this.table.file, this.row.line, {
      en: `“${heading}” is ${cell ? `“${shown}”` : 'empty'}, but needs ${expected.en}.`,
      ja: `「${heading}」が${cell ? `「${shown}」` : '空欄'}ですが、${expected.ja}が必要です。`,
    });
  }

  text(column: FixedColumn | number, longest = LONGEST_TEXT): string {
    const cell = this.cell(column);
    if (cell.length > longest)
      throw this.fault(column, { en: `at most ${longest} characters`, ja: `${longest} 文字以内の文字列` });
    return cell;
  }

  number(column: FixedColumn | number, unit = ''): number | null {
    if (this.isEmpty(column)) return null;
    const written = folded(this.cell(column)).replace(/[−‐–]/g, '-');
    const plain = unit && written.endsWith(folded(unit)) ? written.slice(0, -folded(unit).length).trim() : written;
    // Where commas are decimal, as in most files with semicolons, a point may group thousands; elsewhere a comma may.
    const grouping = this.table.separator === ';' ? /^[+-]?[1-9]\d{0,2}\.\d{3}$/ : /^[+-]?[1-9]\d{0,2},\d{3}$/;
    if (typeof column === 'number' && grouping.test(plain)) {
      throw this.fault(column, {
        en: 'a number that cannot be read as thousands: drop the mark, or add a decimal',
        ja: '桁区切りと紛らわしくない数値（区切りを除くか、小数を 1 桁足したもの）',
      });
    }
    const value = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/.test(plain) ? Number(plain.replace(',', '.')) : NaN;
    if (!Number.isFinite(value)) throw this.fault(column, { en: 'a number', ja: '数値' });
    return value + 0; // −0 would not survive JSON
  }

  flag(column: FixedColumn): boolean {
    const word = folded(this.cell(column));
    if (/^(true|yes|y|1|wahr|vrai|はい)$/.test(word)) return true;
    if (this.isEmpty(column) || /^(false|no|n|0|falsch|faux|いいえ)$/.test(word)) return false;
    throw this.fault(column, { en: 'true or false', ja: 'true または false ' });
  }

  /** A choice may be given by its id, or by its label in either language. */
  answer(place: number, question: Question): Answer | null {
    if (question.type === 'text') return this.text(place) || null;
    if (question.type !== 'choice') {
      const value = this.number(place, question.type === 'number' ? question.unit : '');
      if (value === null || isAnswerTo(question, value)) return value;
      throw this.fault(place, { en: 'a whole number from 1 to 10', ja: '1〜10 の整数' });
    }
    const word = folded(this.cell(place));
    const options = optionsOf(question);
    const labelled = options.filter(({ label }) => folded(label.en) === word || folded(label.ja) === word);
    const option =
      options.find(({ value }) => folded(`${value}`) === word) ?? (labelled.length === 1 ? labelled[0] : undefined);
    if (option || this.isEmpty(place)) return option?.value ?? null;
    const ids = options.map(({ value }) => value).join(', ');
    throw this.fault(place, { en: `one of ${ids}`, ja: `${ids} のいずれか` });
  }

  private placeOf(column: FixedColumn | number): number {
    return typeof column === 'number' ? column : (this.fixed.get(column) ?? -1);
  }
}

export function fixedPlaces({ file, headings, rows }: Table): Map<FixedColumn, number> {
  const places = new Map<FixedColumn, number>();
  headings.forEach((heading, place) => {
    const column = fixedColumnOf(heading);
    if (column && places.has(column)) throw repeatedColumn(file, rows[0]?.line ?? 1, heading);
    if (column) places.set(column, place);
  });
  return places;
}

export function repeatedColumn(file: string, line: number, heading: string): InputError {
  return faultAt(file, line, {
    en: `two columns stand for “${heading}”. Remove one.`,
    ja: `「${heading}」に当たる列が 2 つあります。一方を削除してください。`,
  });
}

/** A question's column is headed by its id, or by its text in either language. */
export function questionUnder(heading: string, questions: readonly Question[]): Question | undefined {
  const bare = bareHeading(heading);
  if (!bare || fixedColumnOf(heading)) return undefined;
  return (
    questions.find(({ id }) => bareHeading(id) === bare) ??
    questions.find(({ text }) => bareHeading(text.en) === bare || bareHeading(text.ja) === bare)
  );
}

import type { InputError } from '../../contract/input-error.ts';
import { foldWords } from '../../contract/names.ts';
import { isAnswerTo, optionsOf, SCALE, type Answer, type Question } from '../../contract/questionnaire.ts';
import type { FixedColumn } from '../../contract/rating-columns.ts';
import { unguardText } from '../../contract/spreadsheet-text.ts';
import type { Wording } from '../../contract/wording.ts';
import { isMissing } from '../../logs/csv/cell-number.ts';
import type { Table, TableRow } from '../../logs/csv/read-table.ts';
import { shortened } from '../../logs/text/shortened.ts';

const LONGEST_TEXT = 20_000;

/** Reads one row's cells as values, and refuses what is not one, naming its line and column. */
export class RowReader {
  readonly line: number;
  private readonly table: Table;
  private readonly row: TableRow;
  private readonly fixed: Map<FixedColumn, number>;

  constructor(table: Table, row: TableRow, fixed: Map<FixedColumn, number>) {
    this.line = row.line;
    this.table = table;
    this.row = row;
    this.fixed = fixed;
  }

  /** Empty for a column that the file lacks. */
  cell(column: FixedColumn | number): string {
    return unguardText(this.row.cells[this.placeOf(column)] ?? '');
  }

  isEmpty(column: FixedColumn | number): boolean {
    return isMissing(this.cell(column));
  }

  fault(column: FixedColumn | number, expected: Wording): InputError {
    const place = typeof column === 'number' ? column : (this.fixed.get(column) ?? this.table.column(column));
    const cell = shortened(this.cell(column));
    return this.table.cellError(this.row, place, {
      en: `it is ${cell ? `"${cell}"` : 'empty'}, but needs ${expected.en}.`,
      ja: `${cell ? `「${cell}」` : '空欄'}ですが、${expected.ja}が必要です。`,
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
    const value = this.table.numberIn(unit, this.row, this.placeOf(column));
    return value + 0; // −0 would not survive JSON
  }

  flag(column: FixedColumn): boolean {
    const word = foldWords(this.cell(column));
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
      throw this.fault(place, {
        en: `a number from ${SCALE.min} to ${SCALE.max}`,
        ja: `${SCALE.min}〜${SCALE.max} の数値`,
      });
    }
    const word = foldWords(this.cell(place));
    const options = optionsOf(question);
    const labelled = options.filter(({ label }) => foldWords(label.en) === word || foldWords(label.ja) === word);
    const option =
      options.find(({ value }) => foldWords(`${value}`) === word) ?? (labelled.length === 1 ? labelled[0] : undefined);
    if (option || this.isEmpty(place)) return option?.value ?? null;
    const ids = options.map(({ value }) => value).join(', ');
    throw this.fault(place, { en: `one of ${ids}`, ja: `${ids} のいずれか` });
  }

  private placeOf(column: FixedColumn | number): number {
    return typeof column === 'number' ? column : (this.fixed.get(column) ?? -1);
  }
}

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
export function rowReader(table: Table, row: TableRow, fixed: Map<FixedColumn, number>) {
  const { line } = row;

  /** Empty for a column that the file lacks. */
  function cellOf(column: FixedColumn | number): string {
    return unguardText(row.cells[placeOf(column)] ?? '');
  }

  function isEmpty(column: FixedColumn | number): boolean {
    return isMissing(cellOf(column));
  }

  function fault(column: FixedColumn | number, expected: Wording): InputError {
    const place = typeof column === 'number' ? column : (fixed.get(column) ?? table.column(column));
    const cell = shortened(cellOf(column));
    return table.cellError(row, place, {
      en: `it is ${cell ? `"${cell}"` : 'empty'}, but needs ${expected.en}.`,
      ja: `${cell ? `「${cell}」` : '空欄'}ですが、${expected.ja}が必要です。`,
    });
  }

  function text(column: FixedColumn | number, longest = LONGEST_TEXT): string {
    const cell = cellOf(column);
    if (cell.length > longest)
      throw fault(column, { en: `at most ${longest} characters`, ja: `${longest} 文字以内の文字列` });
    return cell;
  }

  function number(column: FixedColumn | number, unit = ''): number | null {
    if (isEmpty(column)) return null;
    const value = table.numberIn(unit, row, placeOf(column));
    return value + 0; // −0 would not survive JSON
  }

  function flag(column: FixedColumn): boolean {
    const word = foldWords(cellOf(column));
    if (/^(true|yes|y|1|wahr|vrai|はい)$/.test(word)) return true;
    if (isEmpty(column) || /^(false|no|n|0|falsch|faux|いいえ)$/.test(word)) return false;
    throw fault(column, { en: 'true or false', ja: 'true または false ' });
  }

  /** A choice may be given by its id, or by its label in either language. */
  function answer(place: number, question: Question): Answer | null {
    if (question.type === 'text') return text(place) || null;
    if (question.type !== 'choice') {
      const value = number(place, question.type === 'number' ? question.unit : '');
      if (value === null || isAnswerTo(question, value)) return value;
      throw fault(place, {
        en: `a number from ${SCALE.min} to ${SCALE.max}`,
        ja: `${SCALE.min}〜${SCALE.max} の数値`,
      });
    }
    const word = foldWords(cellOf(place));
    const options = optionsOf(question);
    const labelled = options.filter(({ label }) => foldWords(label.en) === word || foldWords(label.ja) === word);
    const option =
      options.find(({ value }) => foldWords(`${value}`) === word) ?? (labelled.length === 1 ? labelled[0] : undefined);
    if (option || isEmpty(place)) return option?.value ?? null;
    const ids = options.map(({ value }) => value).join(', ');
    throw fault(place, { en: `one of ${ids}`, ja: `${ids} のいずれか` });
  }

  function placeOf(column: FixedColumn | number): number {
    return typeof column === 'number' ? column : (fixed.get(column) ?? -1);
  }

  return { line, cell: cellOf, isEmpty, fault, text, number, flag, answer };
}

export type RowReader = ReturnType<typeof rowReader>;

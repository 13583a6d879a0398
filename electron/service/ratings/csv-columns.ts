// Which column of a ratings table holds what.
import { refuseIf } from '../../contract/input-error.ts';
import { foldName } from '../../contract/names.ts';
import type { Question } from '../../contract/questionnaire.ts';
import { ANSWER_PREFIX, bareHeading, fixedColumnOf, type FixedColumn } from '../../contract/rating-columns.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { type Heading } from '../../logs/csv/headings.ts';
import { readTable, repeatedName, type Table } from '../../logs/csv/read-table.ts';

const MAX_ROWS = 20_000;
const MAX_COLUMNS = 500;
/** Follows a question's id where the project has several wordings of it. */
const VERSION = / q-[0-9a-f]{16}$/;

export function readRatingsTable(file: string, bytes: Uint8Array, options: ReadOptions): Table {
  const table = readTable(file, bytes, {
    ...options,
    isExpected: (cell) => fixedColumnOf(cell) !== undefined,
    isLabel: (cell) => fixedColumnOf(cell) === 'subject',
  });
  refuseIf(table.rows.length > MAX_ROWS || table.headers.length > MAX_COLUMNS, {
    en: `${file} has more than ${MAX_ROWS} rows or ${MAX_COLUMNS} columns. Split it.`,
    ja: `${file} は ${MAX_ROWS} 行または ${MAX_COLUMNS} 列を超えています。分割してください。`,
  });
  return table;
}

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

export class RatingColumns {
  readonly fixed = new Map<FixedColumn, number>();
  private readonly headers: Heading[];
  /** A table from the project's export, whose columns without the prefix are the linked stop's results. */
  private readonly hasResults: boolean;

  constructor(table: Table) {
    this.headers = table.headers;
    table.headers.forEach(({ name }, place) => {
      const column = fixedColumnOf(name);
      const earlier = column && this.fixed.get(column);
      if (earlier !== undefined) throw repeatedName(table.fileName, name, [earlier, place]);
      if (column) this.fixed.set(column, place);
    });
    if (!this.fixed.has('subject')) table.column('subject');
    const names = table.headers.map(({ name }) => name);
    this.hasResults = ['run_id', 'time', 'verdict', 'phi'].every((name) => names.includes(name));
    // Release 0.1 exported the link's time under this name alone.
    if (this.hasResults && !this.fixed.has('onset_time')) this.fixed.set('onset_time', names.indexOf('time'));
  }

  mayHoldAnswers(place: number): boolean {
    const { name } = this.headers[place];
    return !fixedColumnOf(name) && (!this.hasResults || name.startsWith(ANSWER_PREFIX));
  }

  /** The question in each column, which is headed by its id, or by its text in either language. */
  layoutOf(questions: readonly Question[]): (Question | undefined)[] {
    return this.headers.map(({ name, unit }, place) => {
      if (!this.mayHoldAnswers(place)) return undefined;
      const id = name.replace(VERSION, '');
      const byId = (wanted: string): Question | undefined =>
        questions.find((question) => bareHeading(question.id) === bareHeading(wanted));
      const prefixed = id.toLowerCase().startsWith(ANSWER_PREFIX) ? byId(id.slice(ANSWER_PREFIX.length)) : undefined;
      if (this.hasResults) return prefixed;
      const byText = (fold: (text: string) => string, heading: string): Question | undefined =>
        only(questions.filter(({ text }) => fold(heading) && [text.en, text.ja].map(fold).includes(fold(heading))));
      const exact = questions.find((question) => question.id === id) ?? byText(foldName, name + unit);
      return exact ?? byId(id) ?? prefixed ?? byText(bareHeading, name);
    });
  }
}

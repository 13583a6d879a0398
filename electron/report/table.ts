import type { ShownColumn } from '../contract/columns.ts';
import { formatNumber } from '../contract/format-number.ts';
import { markup, type Content, type Markup } from './markup.ts';

/** `digits` makes it a column of numbers. */
export interface Column<Row> extends Omit<ShownColumn<Row>, 'value'> {
  value: (row: Row) => Content;
  /** For what people typed, which may break anywhere so that it never widens the page. */
  free?: boolean;
}

interface Layout<Row> {
  /** A heading above each stretch of rows that share it. */
  group?: (row: Row) => string;
  /** Printed under that heading. */
  groupNotes?: (row: Row) => string[];
  /** Printed under their row, and never on another page. */
  notes?: (row: Row) => string[];
  /** For notes that many rows share: each is printed once, under the table, and rows carry its letter. */
  footnotes?: (row: Row) => string[];
  faded?: (row: Row) => boolean;
}

export const countColumn = <Row>(label: string, value: (row: Row) => Content): Column<Row> => ({
  label,
  digits: 0,
  value,
});

/** a to z, then aa. */
const letterFor = (index: number): string =>
  (index >= 26 ? letterFor(Math.floor(index / 26) - 1) : '') + String.fromCharCode(97 + (index % 26));

function cell<Row>({ value, digits, signed, free }: Column<Row>, row: Row): Markup {
  const content = value(row);
  if (digits === undefined && typeof content !== 'number')
    return free ? markup`<td class="free">${content}</td>` : markup`<td>${content}</td>`;
  const isNumber = typeof content === 'number' || content === null || content === undefined;
  return markup`<td class="n">${isNumber ? formatNumber(content, digits, { signed }) : content}</td>`;
}

/** Nothing without rows. A column that is `false` is left out. */
export function table<Row>(rows: readonly Row[], wanted: (Column<Row> | false)[], layout: Layout<Row> = {}): Content {
  if (rows.length === 0) return null;
  const { group, groupNotes, notes, footnotes, faded } = layout;
  const letters = new Map([...new Set(rows.flatMap((row) => footnotes?.(row) ?? []))].map((x, i) => [x, letterFor(i)]));
  const columns = wanted.filter((column) => column !== false);
  if (letters.size > 0)
    columns.push({ label: '※', value: (row) => (footnotes?.(row) ?? []).map((note) => letters.get(note)).join(' ') });

  const heads = columns.map(
    ({ label, unit, digits }) =>
      markup`<th scope="col" class="${digits === undefined ? 'words' : 'n'}">${label}${unit && markup`<small>${unit}</small>`}</th>`,
  );
  const across = (kind: string, text: string): Markup =>
    markup`<tr class="${kind}"><td colspan="${columns.length}">${text}</td></tr>`;
  const noteRows = (texts: string[] = []): Content => texts.map((text) => across('note', text));
  const bodies = rows.map((row, index) => {
    const opensGroup = group && (index === 0 || group(rows[index - 1]) !== group(row));
    const lines = [
      opensGroup && [across('group', group(row)), noteRows(groupNotes?.(row))],
      markup`<tr>${columns.map((column) => cell(column, row))}</tr>`,
      noteRows(notes?.(row)),
    ];
    return markup`<tbody${faded?.(row) && markup` class="faded"`}>${lines}</tbody>\n`;
  });
  const key = [...letters].map(([note, letter]) => markup`<p class="footnote"><b>※${letter}</b> ${note}</p>`);
  return markup`<table><thead><tr>${heads}</tr></thead>\n${bodies}</table>${key}`;
}

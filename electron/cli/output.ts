import { mapColumns, shownColumns, type Column, type ShownColumn } from '../contract/columns.ts';
import { fixed } from '../contract/format-number.ts';
import { InputError } from '../contract/input-error.ts';
import { translator, words, type Wording } from '../contract/wording.ts';

/** A label may have several lines. Without `digits`, numbers have six significant figures. */
export type TextColumn<Row> = ShownColumn<Row>;

const LINE_WIDTH = 120;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** Control characters but the line feed, and the marks that reverse the text after them. */
const STEERING = /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a file must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(STEERING, ' ');

/** The same JSON, with escapes for those that `JSON.stringify` leaves as they are. */
export const printableJson = (json: string): string =>
  json.replace(STEERING, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

const inAscii = (text: string): string =>
  text
    .replaceAll('φ', 'phi')
    .replaceAll('μ', 'mu')
    .normalize('NFKC')
    .replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());

/** A result's declared columns, with their codes as `--json` gives them. */
export function textColumns<Key extends string, Row>(declared: Record<Key, Column<Row>>): Record<Key, TextColumn<Row>> {
  const plain = mapColumns(declared, (column) => ({
    ...column,
    names: undefined,
    label: words(inAscii(column.label.en)),
  }));
  return shownColumns(plain, translator('en'));
}

/** Numbers to the right, words to the left, and a dash where there is no value. */
export function textTable<Row>(rows: readonly Row[], columns: TextColumn<Row>[]): string {
  const titles = columns.map(({ label, unit }) => [...label.split('\n'), ...(unit ? [inAscii(unit)] : [])]);
  const titleLines = Math.max(...titles.map(({ length }) => length));
  const laidOut = columns.map(({ value, digits }, place) => {
    const values = rows.map(value);
    const cells = values.map((cell) => {
      if (typeof cell !== 'number') return cell?.replaceAll('\n', ' ') ?? '-';
      return digits === undefined ? String(Number(cell.toPrecision(6))) : fixed(cell, digits);
    });
    const heading = Array.from({ length: titleLines }, (_, line) => titles[place].at(line) ?? '');
    const width = [...heading, ...cells].reduce((widest, cell) => Math.max(widest, widthOf(cell)), 0);
    const toRight = digits !== undefined || !values.some((cell) => typeof cell === 'string');
    return [...heading, ...cells].map((cell) => {
      const padding = ' '.repeat(width - widthOf(cell));
      return toRight ? padding + cell : cell + padding;
    });
  });
  return laidOut[0]
    .map((_, line) =>
      laidOut
        .map((cells) => cells[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Breaks a paragraph between words, and indents all but its first line. */
export function wrapped(paragraph: string): string {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && widthOf(`${lines[last]} ${word}`) <= LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(last < 0 ? word : `  ${word}`);
  }
  return lines.join('\n');
}

const inEnglish = (text: string | Wording): string => (typeof text === 'string' ? text : text.en);

const isWording = (value: unknown): value is Wording => value instanceof Object && 'en' in value && 'ja' in value;

export function printWarnings(warnings: readonly (string | Wording)[]): void {
  for (const warning of new Set(warnings.map(inEnglish))) printRemark(`Warning: ${warning}`);
}

export const printText = (text: string): void => console.log(printable(text));
export const printRemark = (text: string): void => console.error(printable(text));

/** Every wording in it, however deep, is printed as its English text. */
export function printJson(document: object): void {
  const json = JSON.stringify(document, (_, value: unknown) => (isWording(value) ? value.en : value), 2);
  console.log(printableJson(json));
}

/** Prints the document with `--json`, and otherwise the text, with the document's warnings on standard error. */
export function printResult(
  flags: { json?: boolean },
  document: { warnings?: (string | Wording)[] } & Record<string, unknown>,
  text: () => string,
): void {
  if (flags.json) return printJson(document);
  printText(text());
  printWarnings(document.warnings ?? []);
}

/** Bad input. It needs no Japanese, as the command line speaks English only. */
export const refusal = (text: string): InputError => new InputError(words(text));

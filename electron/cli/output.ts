import { fixed } from '../contract/format-number.ts';

export interface TextColumn<Row> {
  /** It may have several lines. */
  title: string;
  value: (row: Row) => string | number | null | undefined;
  /** Decimals; without it, six significant figures. */
  digits?: number;
}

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

/** Numbers to the right, words to the left, and a dash where there is no value. */
export function textTable<Row>(rows: readonly Row[], columns: TextColumn<Row>[]): string {
  const titleLines = Math.max(...columns.map(({ title }) => title.split('\n').length));
  const laidOut = columns.map(({ title, value, digits }) => {
    const values = rows.map(value);
    const cells = values.map((cell) => {
      if (typeof cell !== 'number') return cell?.replaceAll('\n', ' ') ?? '-';
      return digits === undefined ? String(Number(cell.toPrecision(6))) : fixed(cell, digits);
    });
    const heading = Array.from({ length: titleLines }, (_, line) => title.split('\n').at(line) ?? '');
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

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of new Set(warnings)) printRemark(`Warning: ${warning}`);
}

export const printText = (text: string): void => console.log(printable(text));
export const printRemark = (text: string): void => console.error(printable(text));
export const printJson = (document: object): void => console.log(printableJson(JSON.stringify(document, null, 2)));

/** Prints the document with `--json`, and otherwise the text, with the document's warnings on standard error. */
export function printResult(
  flags: { json?: boolean },
  document: { warnings?: string[] } & Record<string, unknown>,
  text: () => string,
): void {
  if (flags.json) return printJson(document);
  printText(text());
  printWarnings(document.warnings ?? []);
}

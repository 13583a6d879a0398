import Papa from 'papaparse';
import { MAX_LINE_BYTES } from '../text/line-blocks.ts';

export const SEPARATORS = { tab: '\t', semicolon: ';', comma: ',' } as const;
export type Separator = (typeof SEPARATORS)[keyof typeof SEPARATORS];

/** A quote that is still open after this many lines is a stray one, and spoils only its own line. */
const MAX_RECORD_LINES = 100;
/** Likewise in a table whose cells are people's text. */
export const MAX_TEXT_LINES = 1000;

export interface CsvRecord {
  /** Of its first line, from 1. */
  line: number;
  /** Trimmed. */
  cells: string[];
  /** A quote was never closed, so the line was cut at every separator. */
  hasOpenQuote: boolean;
}

/** Joins lines into records: a quoted cell may hold line breaks. */
export function recordJoiner(separator: Separator, deliver: (record: CsvRecord) => void, mostLines = MAX_RECORD_LINES) {
  let held: string[] = [];
  let heldLength = 0;
  let firstLine = 0;
  const paddedQuote = new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*(?:"|$))(?: +$)?`, 'g');

  /** True inside a quoted cell: the next line must come here, whatever it looks like. */
  function isOpen(): boolean {
    return held.length > 0;
  }

  function add(text: string, line: number): void {
    const wasOpen = isOpen();
    if (!wasOpen) firstLine = line;
    held.push(text);
    heldLength += text.length;
    if (held.length > mostLines || (wasOpen && heldLength > MAX_LINE_BYTES)) giveUp();
    else if (text.includes('"')) parseHeld();
    else if (!wasOpen) release(text.split(separator), false);
  }

  function end(): void {
    while (isOpen()) giveUp();
  }

  function parseHeld(): void {
    // papaparse takes a quote for text where a space comes before it.
    const text = held.join('\n').replace(paddedQuote, '$1$2');
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' });
    if (errors.length === 0 && !holdsRows()) release(data[0], false);
    else if (errors.length === 0 || errors.some((error) => error.code !== 'MissingQuotes')) giveUp();
  }

  /** Two stray quotes, as in `"start` and `rim 17"`, would make one cell of all the rows between them. */
  function holdsRows(): boolean {
    if (held.length === 1) return false;
    const widthOf = (text: string) => text.split(separator).length;
    const [first, ...rest] = held.filter((text) => text !== '');
    const width = widthOf(first);
    // A single further line may be a note's own, unless it starts as the row does.
    const startOf = (text: string) => text.split(separator)[0].replace(/\d+/g, '0');
    const isEnough = rest.length > 1 || (rest.length === 1 && startOf(rest[0]) === startOf(first));
    return width > 1 && isEnough && rest.every((text) => /^\d/.test(text) && widthOf(text) === width);
  }

  function giveUp(): void {
    const [first, ...rest] = held;
    const line = firstLine;
    const cells = first.split(separator);
    const opensQuote = (cell: string) => cell.split('"').length % 2 === 0;
    release(cells, cells.some(opensQuote));
    rest.forEach((text, index) => add(text, line + 1 + index));
  }

  function release(cells: string[], hasOpenQuote: boolean): void {
    held = [];
    heldLength = 0;
    deliver({ line: firstLine, cells: cells.map((cell) => cell.trim()), hasOpenQuote });
  }

  return { isOpen, add, end };
}

/** Nothing but separators and padding, or the fence round a table that was copied from Markdown. */
export function isBlank({ cells }: CsvRecord): boolean {
  return cells.every((cell) => /^(?:[^ -\uffff]*|```\w*)$/.test(cell));
}

/** The records that are not blank. */
export function recordsOf(lines: string[], separator: Separator, mostLines?: number): CsvRecord[] {
  const records: CsvRecord[] = [];
  const joiner = recordJoiner(separator, (record) => records.push(record), mostLines);
  lines.forEach((text, index) => joiner.add(text, index + 1));
  joiner.end();
  return records.filter((record) => !isBlank(record));
}

/** The number of cells up to the last that holds something. */
export function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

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
export class RecordJoiner {
  private readonly separator: Separator;
  private readonly deliver: (record: CsvRecord) => void;
  private readonly paddedQuote: RegExp;
  private readonly mostLines: number;
  private held: string[] = [];
  private heldLength = 0;
  private firstLine = 0;

  constructor(separator: Separator, deliver: (record: CsvRecord) => void, mostLines = MAX_RECORD_LINES) {
    this.mostLines = mostLines;
    this.separator = separator;
    this.deliver = deliver;
    this.paddedQuote = new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*(?:"|$))(?: +$)?`, 'g');
  }

  /** True inside a quoted cell: the next line must come here, whatever it looks like. */
  get isOpen(): boolean {
    return this.held.length > 0;
  }

  add(text: string, line: number): void {
    const wasOpen = this.isOpen;
    if (!wasOpen) this.firstLine = line;
    this.held.push(text);
    this.heldLength += text.length;
    if (this.held.length > this.mostLines || (wasOpen && this.heldLength > MAX_LINE_BYTES)) this.giveUp();
    else if (text.includes('"')) this.parseHeld();
    else if (!wasOpen) this.release(text.split(this.separator), false);
  }

  end(): void {
    while (this.isOpen) this.giveUp();
  }

  private parseHeld(): void {
    // papaparse takes a quote for text where a space comes before it.
    const text = this.held.join('\n').replace(this.paddedQuote, '$1$2');
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: this.separator, newline: '\n' });
    if (errors.length === 0 && !this.holdsRows()) this.release(data[0], false);
    else if (errors.length === 0 || errors.some((error) => error.code !== 'MissingQuotes')) this.giveUp();
  }

  /** Two stray quotes, as in `"start` and `rim 17"`, would make one cell of all the rows between them. */
  private holdsRows(): boolean {
    if (this.held.length === 1) return false;
    const widthOf = (text: string) => text.split(this.separator).length;
    const [first, ...rest] = this.held.filter((text) => text !== '');
    const width = widthOf(first);
    // A single further line may be a note's own, unless it starts as the row does.
    const startOf = (text: string) => text.split(this.separator)[0].replace(/\d+/g, '0');
    const isEnough = rest.length > 1 || (rest.length === 1 && startOf(rest[0]) === startOf(first));
    return width > 1 && isEnough && rest.every((text) => /^\d/.test(text) && widthOf(text) === width);
  }

  private giveUp(): void {
    const [first, ...rest] = this.held;
    const line = this.firstLine;
    const cells = first.split(this.separator);
    const isOpen = (cell: string) => cell.split('"').length % 2 === 0;
    this.release(cells, cells.some(isOpen));
    rest.forEach((text, index) => this.add(text, line + 1 + index));
  }

  private release(cells: string[], hasOpenQuote: boolean): void {
    this.held = [];
    this.heldLength = 0;
    this.deliver({ line: this.firstLine, cells: cells.map((cell) => cell.trim()), hasOpenQuote });
  }
}

/** Nothing but separators and padding, or the fence round a table that was copied from Markdown. */
export function isBlank({ cells }: CsvRecord): boolean {
  return cells.every((cell) => /^(?:[^ -\uffff]*|```\w*)$/.test(cell));
}

/** The records that are not blank. */
export function recordsOf(lines: string[], separator: Separator, mostLines?: number): CsvRecord[] {
  const records: CsvRecord[] = [];
  const joiner = new RecordJoiner(
    separator,
    (record) => {
      if (!isBlank(record)) records.push(record);
    },
    mostLines,
  );
  lines.forEach((text, index) => joiner.add(text, index + 1));
  joiner.end();
  return records;
}

/** The number of cells up to the last that holds something. */
export function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

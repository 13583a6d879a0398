import { isBlank, isLineEnd, LOWER_CASE, type LineCursor } from './line-cursor.ts';

const [QUOTE, APOSTROPHE, EQUALS, ZERO, X, H, POINT, COMMA] = Buffer.from(`"'=0xh.,`);

/** Far more than a time, an id, some flags and 64 bytes need. Cells beyond it are not looked at. */
const MAX_CELLS = 256;

/** Where the cells of the current row lie in the cursor's block, without their quotes and padding. */
export class CsvCells {
  readonly starts = new Int32Array(MAX_CELLS);
  readonly ends = new Int32Array(MAX_CELLS);
  count = 0;
  private readonly separator: number;

  constructor(separator: string) {
    this.separator = separator.charCodeAt(0);
  }

  /** False for a row with nothing in it. */
  split({ bytes, at: lineStart }: LineCursor): boolean {
    const { starts, ends, separator } = this;
    const isPadding = (byte: number) => byte !== separator && isBlank(byte);
    let at = lineStart;
    let count = 0;
    let filled = false;
    do {
      while (isPadding(bytes[at])) at++;
      // A spreadsheet keeps a value as text where it is written '0123 or ="0123".
      if (bytes[at] === APOSTROPHE || (bytes[at] === EQUALS && bytes[at + 1] === QUOTE)) at++;
      const closer = bytes[at] === QUOTE ? QUOTE : separator;
      if (closer === QUOTE) at++;
      let start = at;
      for (let byte = bytes[at]; byte !== closer && !isLineEnd(byte);) byte = bytes[++at];
      let end = at;
      if (closer === QUOTE) {
        while (start < end && isBlank(bytes[start])) start++;
        while (bytes[at] !== separator && !isLineEnd(bytes[at])) at++;
      }
      while (end > start && isBlank(bytes[end - 1])) end--;
      starts[count] = start;
      ends[count++] = end;
      filled ||= end > start;
    } while (bytes[at++] === separator && count < MAX_CELLS);
    this.count = count;
    return filled;
  }

  /** 0 for a column that the file or the row lacks. */
  width(column: number): number {
    return column >= 0 && column < this.count ? this.ends[column] - this.starts[column] : 0;
  }

  /** The cell as an unsigned integer, or -1. pandas writes `8.0` in a column that has an empty cell. */
  integer(cursor: LineCursor, column: number, base: number): number {
    if (this.width(column) === 0) return -1;
    cursor.at = this.starts[column];
    const value = markedInteger(cursor, base, this.ends[column]);
    if (cursor.at < this.ends[column] && (cursor.take(POINT) || cursor.take(COMMA))) while (cursor.take(ZERO));
    return cursor.at === this.ends[column] ? value : -1;
  }
}

export function takeHexMark(cursor: LineCursor): boolean {
  const marked = cursor.bytes[cursor.at] === ZERO && (cursor.bytes[cursor.at + 1] | LOWER_CASE) === X;
  if (marked) cursor.at += 2;
  return marked;
}

/** An integer in `base`, unless it is marked as hex by `0x` in front or by `h` just before `end`. */
export function markedInteger(cursor: LineCursor, base: number, end: number): number {
  const suffixed = (cursor.bytes[end - 1] | LOWER_CASE) === H;
  const value = cursor.integer(takeHexMark(cursor) || suffixed ? 16 : base);
  if (suffixed) cursor.takeLetter(H);
  return value;
}

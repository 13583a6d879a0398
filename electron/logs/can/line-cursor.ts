import type { Encoding } from '../../contract/read-options.ts';
import { asBuffer, decodeLine } from '../text/encoding.ts';
import { CR, LF } from '../text/line-blocks.ts';

const TAB = 0x09;
const SPACE = 0x20;
const COMMA = 0x2c;
const POINT = 0x2e;
const MINUS = 0x2d;
const ZERO = 0x30;
/** Or-ing this into an ASCII letter makes it lower case. */
export const LOWER_CASE = 0x20;

const NOT_A_DIGIT = 0xff;
export const DIGIT_VALUE = new Uint8Array(256).fill(NOT_A_DIGIT);
for (const digit of '0123456789abcdefABCDEF') DIGIT_VALUE[digit.charCodeAt(0)] = parseInt(digit, 16);

const MAX_DECIMALS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_DECIMALS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const MAX_CACHED_NAMES = 64;
const MAX_TEXT_BYTES = 1024;

export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;
export const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;
const isBreak = (byte: number): boolean => byte <= SPACE && (isBlank(byte) || isLineEnd(byte));

/**
 * Reads words and numbers straight from a block of lines, allocating nothing.
 * The block must end with a line end: every scan stops at one, and so needs no bounds check.
 */
export class LineCursor {
  bytes: Uint8Array = Buffer.of(LF);
  encoding: Encoding = 'utf-8';
  at = 0;
  /** How many digits the last `integer` had. */
  digits = 0;
  private readonly names: { spelling: Uint8Array; name: string }[] = [];

  /** Moves past blanks, and gives the byte after them. */
  skipBlanks(): number {
    const { bytes } = this;
    let { at } = this;
    while (isBlank(bytes[at])) at++;
    this.at = at;
    return bytes[at];
  }

  atLineEnd(): boolean {
    return isLineEnd(this.skipBlanks());
  }

  atWordEnd(): boolean {
    return isBreak(this.bytes[this.at]);
  }

  /** Moves past the next word, and gives its start. */
  skipWord(): number {
    this.skipBlanks();
    const { bytes, at: start } = this;
    let at = start;
    while (!isBreak(bytes[at])) at++;
    this.at = at;
    return start;
  }

  skipToLineEnd(): void {
    const { bytes } = this;
    let { at } = this;
    while (!isLineEnd(bytes[at])) at++;
    this.at = at;
  }

  /** Moves past `byte` if it comes next. */
  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** Moves past a lower-case `letter` if it comes next, in either case. */
  takeLetter(letter: number): boolean {
    return this.take(letter) || this.take(letter ^ LOWER_CASE);
  }

  /** Moves past the next word if it is `word`, a lower-case one, in any case. */
  takeWord(word: string): boolean {
    this.skipBlanks();
    const { bytes, at } = this;
    for (let index = 0; index < word.length; index++) {
      if ((bytes[at + index] | LOWER_CASE) !== word.charCodeAt(index)) return false;
    }
    if (!isBreak(bytes[at + word.length])) return false;
    this.at = at + word.length;
    return true;
  }

  /** The unsigned integer that starts here, or -1. */
  integer(base: number): number {
    const { bytes, at: start } = this;
    let at = start;
    let value = 0;
    for (let digit = DIGIT_VALUE[bytes[at]]; digit < base; digit = DIGIT_VALUE[bytes[++at]])
      value = value * base + digit;
    this.at = at;
    this.digits = at - start;
    return at === start ? -1 : value;
  }

  /** The next word as an unsigned integer. If it is none, gives -1 and stays before it. */
  integerWord(base: number): number {
    this.skipBlanks();
    const start = this.at;
    const value = this.integer(base);
    if (this.atWordEnd()) return value;
    this.at = start;
    return -1;
  }

  /** The number that starts here, with a decimal point or comma, or NaN. It stops before `limit`. */
  decimal(limit = this.bytes.length): number {
    const { bytes } = this;
    const sign = this.take(MINUS) ? -1 : 1;
    const start = this.at;
    let at = start;
    let whole = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit < 10; digit = bytes[++at] - ZERO) whole = whole * 10 + digit;
    if (at === start || whole > 1e19) return NaN;

    let fraction = 0;
    let decimals = 0;
    if (at < limit && (bytes[at] === POINT || bytes[at] === COMMA)) {
      for (digit = bytes[++at] - ZERO; digit >= 0 && digit < 10; digit = bytes[++at] - ZERO) {
        if (decimals === MAX_DECIMALS) continue;
        fraction = fraction * 10 + digit;
        decimals++;
      }
    }
    this.at = at;
    // One division rounds as `Number` does, while the digits fit a double.
    const scale = POWERS_OF_TEN[decimals];
    const scaled = whole * scale + fraction;
    return sign * (scaled <= Number.MAX_SAFE_INTEGER ? scaled / scale : whole + fraction / scale);
  }

  /** Reads up to `most` bytes written as separate words into `data`, and gives their count. */
  byteWords(data: Uint8Array, most: number, base: number): number {
    const { bytes } = this;
    const widest = base === 16 ? 2 : 3;
    let count = 0;
    let end = this.at;
    // Nearly every byte of a hex log is a space and two digits.
    while (base === 16 && count < most && bytes[end] === SPACE) {
      const high = DIGIT_VALUE[bytes[end + 1]];
      if (high > 15) break;
      const low = DIGIT_VALUE[bytes[end + 2]];
      if (low > 15 || !isBreak(bytes[end + 3])) break;
      data[count++] = (high << 4) | low;
      end += 3;
    }
    this.digits = 2;
    for (; count < most; count++) {
      let start = end;
      while (isBlank(bytes[start])) start++;
      let at = start;
      let value = 0;
      for (; at - start < widest && DIGIT_VALUE[bytes[at]] < base; at++) value = value * base + DIGIT_VALUE[bytes[at]];
      if (at === start || value > 0xff || !isBreak(bytes[at])) break;
      data[count] = value;
      this.digits = at - start;
      end = at;
    }
    this.at = end;
    return count;
  }

  /** After `byteWords`: whether the last byte could be the first digits of a longer one. */
  lastByteIsOpen(base: number): boolean {
    return this.digits < (base === 16 ? 2 : 3) && isLineEnd(this.bytes[this.at]);
  }

  /** Text that recurs, such as a bus's name. It is decoded once. */
  name(start: number, end: number): string {
    const { bytes, names } = this;
    for (let index = 0; index < names.length; index++) {
      const { spelling, name } = names[index];
      let same = spelling.length === end - start;
      for (let at = 0; same && at < spelling.length; at++) same = spelling[at] === bytes[start + at];
      if (same) return name;
    }
    const name = this.text(start, end);
    if (names.length < MAX_CACHED_NAMES) names.push({ spelling: new Uint8Array(bytes.subarray(start, end)), name });
    return name;
  }

  hasNameBeyondAscii(): boolean {
    return this.names.some(({ spelling }) => spelling.some((byte) => byte >= 0x80));
  }

  nameWord(): string {
    const start = this.skipWord();
    return this.name(start, this.at);
  }

  /** Allocates, so it is for headers and other rare lines. */
  text(start: number, end: number): string {
    return decodeLine(asBuffer(this.bytes), start, Math.min(end, start + MAX_TEXT_BYTES), this.encoding);
  }

  restOfLine(): string {
    const start = this.at;
    this.skipToLineEnd();
    return this.text(start, this.at).trim();
  }
}

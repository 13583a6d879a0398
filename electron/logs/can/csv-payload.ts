import { MAX_PAYLOAD_BYTES } from '../log-reader.ts';
import { markedInteger, takeHexMark } from './csv-cells.ts';
import { DIGIT_VALUE, type LineCursor } from './line-cursor.ts';

// Each reader takes the cell from the cursor to `end`, fills `data`, and gives the count of bytes, or -1.

const [PADDING, ZERO] = Buffer.from('=0');
const BYTE_SEPARATORS = new Set(Buffer.from(' ,:.-[]'));
const BASE64_VALUE = new Int8Array(256).fill(-1);
Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').forEach((letter, value) => {
  BASE64_VALUE[letter] = value;
});

export function readPacked(cursor: LineCursor, end: number, data: Uint8Array): number {
  takeHexMark(cursor);
  const { bytes, at: start } = cursor;
  const count = (end - start) >> 1;
  if ((end - start) & 1 || count > MAX_PAYLOAD_BYTES) return -1;
  for (let index = 0; index < count; index++) {
    const high = DIGIT_VALUE[bytes[start + 2 * index]];
    const low = DIGIT_VALUE[bytes[start + 2 * index + 1]];
    if ((high | low) > 15) return -1;
    data[index] = (high << 4) | low;
  }
  return count;
}

export function readSpaced(cursor: LineCursor, end: number, data: Uint8Array, base: number): number {
  let count = 0;
  while (cursor.at < end) {
    if (BYTE_SEPARATORS.has(cursor.bytes[cursor.at])) {
      cursor.at++;
      continue;
    }
    const value = markedInteger(cursor, base, end);
    if (value < 0 || value > 0xff || count === MAX_PAYLOAD_BYTES) return -1;
    data[count++] = value;
  }
  return count;
}

export function readBase64({ bytes, at: start }: LineCursor, end: number, data: Uint8Array): number {
  if ((end - start) % 4 !== 0) return -1;
  let count = 0;
  let pending = 0;
  let pendingBits = 0;
  for (let at = start; at < end && bytes[at] !== PADDING; at++) {
    const value = BASE64_VALUE[bytes[at]];
    if (value < 0 || count === MAX_PAYLOAD_BYTES) return -1;
    pending = (pending << 6) | value;
    pendingBits += 6;
    if (pendingBits >= 8) data[count++] = pending >> (pendingBits -= 8);
  }
  return count;
}

/** Whether the text could be a hex payload after a spreadsheet read it as a number and dropped its leading zeros. */
export function isBareNumber(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (DIGIT_VALUE[bytes[at]] > 9) return false;
  return end - start === 1 || (end > start && bytes[start] !== ZERO);
}

/** Fills `length` bytes from a bare number's digits, with the zeros put back in front. */
export function padWithZeros(bytes: Uint8Array, start: number, end: number, data: Uint8Array, length: number): void {
  data.fill(0, 0, length);
  for (let place = 0; place < end - start; place++) {
    data[length - 1 - (place >> 1)] |= DIGIT_VALUE[bytes[end - 1 - place]] << (4 * (place & 1));
  }
}

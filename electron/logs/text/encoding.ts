import { isUtf8 } from 'node:buffer';
import type { ReadOptions } from '../../contract/read-options.ts';

export type Encoding = NonNullable<ReadOptions['encoding']>;

const SAMPLE_BYTES = 4096;

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some Node versions decode these as Latin-1. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A byte-order mark outranks `chosen`. `bytes` may stop in the middle of a character. */
export function detectEncoding(bytes: Uint8Array, chosen?: Encoding): Encoding {
  const marked = markedEncoding(bytes) ?? chosen ?? unmarkedUtf16(bytes);
  if (marked) return marked;
  if (isMostlyUtf8(bytes)) return 'utf-8';
  return isJapanese(bytes) ? 'shift_jis' : 'windows-1252';
}

/** Drops a byte-order mark. Bytes that the encoding does not allow become U+FFFD. */
export function decodeText(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes);
  return asBuffer(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS.charAt(character.charCodeAt(0) - 0x80));
}

/**
 * Part of a line block as text. A file that begins in plain ASCII is taken for UTF-8, so a later line that is not UTF-8
 * is judged by itself.
 */
export function decodeLine(bytes: Buffer, start: number, end: number, encoding: Encoding): string {
  const text = bytes.toString('latin1', start, end);
  if (!/[\x80-\xff]/.test(text)) return text;
  const part = bytes.subarray(start, end);
  return decodeText(part, encoding === 'utf-8' ? detectEncoding(part) : encoding);
}

/** False for an empty or binary file. Zeros at the end, or a run of them between lines, are what a power cut leaves. */
export function looksLikeText(head: Uint8Array): boolean {
  const sample = withoutTrailingZeros(head.subarray(0, SAMPLE_BYTES));
  const decoded = decodeText(sample, markedEncoding(sample) ?? unmarkedUtf16(sample) ?? 'windows-1252');
  const text = decoded.includes('\n') ? decoded.replace(/\0{16,}/g, '') : decoded;
  let controls = 0;
  for (const character of text) if (character < ' ' && !'\t\n\r\f\x1a'.includes(character)) controls++;
  return text.length > 0 && controls <= text.length / 50;
}

/** The same memory, with Buffer's native searching and decoding. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function withoutTrailingZeros(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, bytes.length - end > 1 ? end : bytes.length);
}

export function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** Digits and separators have a zero high byte, so zeros crowd on one side of each pair. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const pairs = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little > pairs / 4 && little > 4 * big) return 'utf-16le';
  if (big > pairs / 4 && big > 4 * little) return 'utf-16be';
  return undefined;
}

/** One damaged byte does not turn a UTF-8 file into a legacy one. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const text = new TextDecoder().decode(bytes, { stream: bytes.length >= SAMPLE_BYTES });
  return count(text, /[\x80-\ufffc]/g) >= 2 * count(text, /\ufffd/g);
}

/**
 * Western text often decodes as Shift_JIS too: "°C" gives a half-width kana, and "ße" a rare kanji beside Latin
 * letters. Japanese has full-width kana and symbols, common kanji, and runs of half-width kana.
 */
function isJapanese(bytes: Uint8Array): boolean {
  const text = new TextDecoder('shift_jis').decode(bytes, { stream: bytes.length >= SAMPLE_BYTES });
  const runs = text.match(/[a-z]?[\x80-\uffff]+[a-z]?/gi) ?? [];
  const japanese = runs.filter(
    (run) =>
      !/[\ue000-\uf8ff\ufffd]/.test(run) &&
      /[\u0391-\u03c9\u2010-\u33ff\uff01-\uff5e]|^[\u4e00-\u9fff]{2}|[\u4e00-\u9fff]{2}$|[\uff66-\uff9f]{3}|^[\u4e00-\u9fff]$/.test(
        run,
      ),
  );
  return japanese.length > 0 && 2 * japanese.length >= runs.length;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

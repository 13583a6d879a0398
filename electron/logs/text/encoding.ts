import { isAscii, isUtf8 } from 'node:buffer';
import type { Encoding } from '../../contract/read-options.ts';
import { decodeCodePage, isCodePage } from './code-pages.ts';
import { judgeCodePage, wordsBeyondAscii, type Judgment } from './judge-code-page.ts';

const SAMPLE_BYTES = 4096;

/** A byte-order mark outranks `chosen`. */
export function judgeEncoding(bytes: Uint8Array, chosen?: Encoding): Judgment {
  const marked = markedEncoding(bytes) ?? chosen ?? unmarkedUtf16(bytes);
  if (marked) return { encoding: marked };
  if (isAscii(bytes)) return { encoding: 'utf-8' };
  const words = wordsBeyondAscii(asBuffer(bytes));
  if (!isUtf8(bytes) && !isMostlyUtf8(words)) return judgeCodePage(words);
  if (!isUtf8ByChance(words)) return { encoding: 'utf-8' };
  const { encoding, readings = [] } = judgeCodePage(words);
  return { encoding, readings: [...readings, { encoding: 'utf-8', words: words.map(String) }] };
}

/** Drops a byte-order mark. Bytes that the encoding does not allow become U+FFFD. */
export function decodeText(bytes: Uint8Array, encoding: Encoding): string {
  return isCodePage(encoding) ? decodeCodePage(bytes, encoding) : new TextDecoder(encoding).decode(bytes);
}

/** Part of a line block as text. */
export function decodeLine(bytes: Buffer, start: number, end: number, encoding: Encoding): string {
  const text = bytes.toString('latin1', start, end);
  return /[\x80-\xff]/.test(text) ? decodeText(bytes.subarray(start, end), encoding) : text;
}

/** False for an empty or binary file. Zeros at the end, or a run of them between lines, are what a power cut leaves. */
export function looksLikeText(head: Uint8Array): boolean {
  const sample = withoutTrailingZeros(head.subarray(0, SAMPLE_BYTES));
  const unicode = markedEncoding(sample) ?? unmarkedUtf16(sample);
  const decoded = unicode ? decodeText(sample, unicode) : asBuffer(sample).toString('latin1');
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
function isMostlyUtf8(words: Buffer[]): boolean {
  return (
    words.length > 0 && words.filter((word) => isUtf8(word)).length >= 2 * words.filter((word) => !isUtf8(word)).length
  );
}

/**
 * A few Chinese or Korean characters can be valid UTF-8 too: 为什么 in GBK reads "Ϊʲô", and 谢 reads "л". That leaves
 * letters of two bytes which make no word of any one script.
 */
function isUtf8ByChance(words: Buffer[]): boolean {
  const inPairs = (word: Buffer): boolean => /^(?:[^\x80-\xff]|[\xa1-\xfe]{2})*$/.test(word.toString('latin1'));
  const runs = words.flatMap((word) => word.toString().match(/[a-z\x80-\uffff]+/gi) ?? []);
  const isOrdinary = (run: string): boolean =>
    /[a-z\u0800-\uffff]/i.test(run) ||
    /^(?:[¢£¥§©«®°±²³µ·»¼½¾¿à-üмαβγδεθκλμνρστφψωΩ]+|[Ѐ-џ]{2,}|[Ά-ώ]{3,}|[\u05d0-\u06ff]{3,})$/.test(run);
  return runs.length > 0 && words.every(inPairs) && !runs.some((run) => /[^ -~]/.test(run) && isOrdinary(run));
}

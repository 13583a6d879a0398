import { isAscii, isUtf8 } from 'node:buffer';
import type { Encoding, ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { HEAD_BYTES, type LogSource } from '../log-source.ts';
import { asBuffer, decodeText, judgeEncoding, markedEncoding } from './encoding.ts';
import type { Judgment } from './judge-code-page.ts';

export const LF = 0x0a;
export const CR = 0x0d;
const UTF8_MARK_BYTES = 3;

export const MAX_LINE_BYTES = 1024 * 1024;

export const LINE_TOO_LONG: Wording = { en: 'The line is longer than 1 MB.', ja: '行の長さが 1 MB を超えています。' };

interface Lines {
  /** Whole lines, each ending in LF, which a CR may precede. Valid until the next block is asked for. */
  bytes: Buffer;
  /** The block is the file's last line alone, which had no ending and may be cut. An LF was added. */
  unterminated: boolean;
  /** The block is one empty line, standing for a line of more than `MAX_LINE_BYTES`. */
  tooLong: boolean;
}

/** Its encoding is never UTF-16. A reader that keeps text must heed `readings`. */
export type LineBlock = Lines & Judgment;

/** Without a line that the head cuts, maybe in the middle of a character. */
function judgeHead({ head }: LogSource, chosen?: Encoding): Judgment {
  const end = head.length < HEAD_BYTES ? head.length : Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1;
  return judgeEncoding(end > 0 ? head.subarray(0, end) : head, chosen);
}

/** The lines in `source.head`, without their endings and without a line that the head cuts. */
export function headLines(source: LogSource, options: ReadOptions): string[] {
  const lines = decodeText(source.head, judgeHead(source, options.encoding).encoding).split(/\r\n?|\n/);
  if (lines.at(-1) === '' || source.head.length >= HEAD_BYTES) lines.pop();
  return lines;
}

/** The file as whole lines. Only a line that spans two chunks is copied. */
export async function* lineBlocks(source: LogSource, options: ReadOptions): AsyncGenerator<LineBlock> {
  const stored = judgeHead(source, options.encoding);
  const isUtf16 = stored.encoding === 'utf-16le' || stored.encoding === 'utf-16be';
  const isMarked = markedEncoding(source.head) !== undefined;
  const chunks = isUtf16
    ? transcoded(source.chunks(), stored.encoding)
    : withoutFirst(source.chunks(), isMarked ? UTF8_MARK_BYTES : 0);
  // A file that begins in plain ASCII is taken for UTF-8, so later lines that are not UTF-8 are judged by themselves.
  const isOpen = isAscii(source.head) && options.encoding === undefined;
  const judged = (lines: Lines): LineBlock => {
    if (isUtf16) return { ...lines, encoding: 'utf-8' };
    return { ...lines, ...(isOpen && !isUtf8(lines.bytes) ? judgeEncoding(lines.bytes) : stored) };
  };
  const open = new OpenLine();

  for await (const chunk of withLineFeeds(chunks)) {
    const end = chunk.lastIndexOf(LF) + 1;
    let start = 0;
    if (end > 0 && !open.isEmpty) {
      start = chunk.indexOf(LF) + 1;
      open.add(chunk.subarray(0, start - 1));
      yield judged(open.close(false));
    }
    if (end > start) yield judged({ bytes: chunk.subarray(start, end), unterminated: false, tooLong: false });
    open.add(chunk.subarray(end));
  }
  if (!open.isEmpty) yield judged(open.close(true));
}

/** A line whose end has not arrived yet. */
class OpenLine {
  private parts: Buffer[] = [];
  private length = 0;
  private endsInCr = false;

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(part: Buffer): void {
    if (part.length === 0) return;
    this.length += part.length;
    this.endsInCr = part.at(-1) === CR;
    if (this.length <= MAX_LINE_BYTES + 1) this.parts.push(Buffer.from(part));
  }

  close(unterminated: boolean): Lines {
    const tooLong = this.length - Number(this.endsInCr) > MAX_LINE_BYTES;
    const bytes = Buffer.concat([...(tooLong ? [] : this.parts), Buffer.of(LF)]);
    this.parts = [];
    this.length = 0;
    return { bytes, unterminated, tooLong };
  }
}

async function* transcoded(chunks: AsyncIterable<Uint8Array>, encoding: Encoding): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

async function* withoutFirst(chunks: AsyncIterable<Uint8Array>, count: number): AsyncGenerator<Uint8Array> {
  let left = count;
  for await (const chunk of chunks) {
    yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** Turns each CR that ends a line by itself into LF, in pieces too short to hold a line over the limit. */
async function* withLineFeeds(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let afterCr = false;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += MAX_LINE_BYTES) {
      const piece = asBuffer(chunk.subarray(at, at + MAX_LINE_BYTES));
      yield replaceLoneCrs(afterCr && piece[0] === LF ? piece.subarray(1) : piece);
      afterCr = piece.at(-1) === CR;
    }
  }
}

function replaceLoneCrs(bytes: Buffer): Buffer {
  let result = bytes;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) {
    if (bytes[at + 1] === LF) continue;
    if (result === bytes) result = Buffer.from(bytes);
    result[at] = LF;
  }
  return result;
}

import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { HEAD_BYTES, type LogSource } from '../log-source.ts';
import { asBuffer, decodeText, detectEncoding, markedEncoding, type Encoding } from './encoding.ts';

const LF = 0x0a;
const CR = 0x0d;
const UTF8_MARK_BYTES = 3;

export const MAX_LINE_BYTES = 1024 * 1024;

export const LINE_TOO_LONG: Wording = { en: 'The line is longer than 1 MB.', ja: '行の長さが 1 MB を超えています。' };

export interface LineBlock {
  /** Whole lines, each ending in LF, which a CR may precede. Valid until the next block is asked for. */
  bytes: Buffer;
  /** Of `bytes`; never UTF-16. */
  encoding: Encoding;
  /** The block is the file's last line alone, which had no ending and may be cut. An LF was added. */
  unterminated: boolean;
  /** The block is one empty line, standing for a line of more than `MAX_LINE_BYTES`. */
  tooLong: boolean;
}

/** The lines in `source.head`, without their endings and without a line that the head cuts. */
export function headLines(source: LogSource, options: ReadOptions): string[] {
  const lines = decodeText(source.head, detectEncoding(source.head, options.encoding)).split(/\r\n?|\n/);
  if (lines.at(-1) === '' || source.head.length >= HEAD_BYTES) lines.pop();
  return lines;
}

/** The file as whole lines. Only a line that spans two chunks is copied. */
export async function* lineBlocks(source: LogSource, options: ReadOptions): AsyncGenerator<LineBlock> {
  const stored = detectEncoding(source.head, options.encoding);
  const isUtf16 = stored === 'utf-16le' || stored === 'utf-16be';
  const encoding = isUtf16 ? 'utf-8' : stored;
  const chunks = isUtf16
    ? transcoded(source.chunks(), stored)
    : withoutFirst(source.chunks(), markedEncoding(source.head) ? UTF8_MARK_BYTES : 0);
  const open = new OpenLine(encoding);

  for await (const chunk of withLineFeeds(chunks)) {
    const end = chunk.lastIndexOf(LF) + 1;
    let start = 0;
    if (end > 0 && !open.isEmpty) {
      start = chunk.indexOf(LF) + 1;
      open.add(chunk.subarray(0, start - 1));
      yield open.close(false);
    }
    if (end > start) yield { bytes: chunk.subarray(start, end), encoding, unterminated: false, tooLong: false };
    open.add(chunk.subarray(end));
  }
  if (!open.isEmpty) yield open.close(true);
}

/** A line whose end has not arrived yet. */
class OpenLine {
  private readonly encoding: Encoding;
  private parts: Buffer[] = [];
  private length = 0;
  private endsInCr = false;

  constructor(encoding: Encoding) {
    this.encoding = encoding;
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(part: Buffer): void {
    if (part.length === 0) return;
    this.length += part.length;
    this.endsInCr = part.at(-1) === CR;
    if (this.length <= MAX_LINE_BYTES + 1) this.parts.push(Buffer.from(part));
  }

  close(unterminated: boolean): LineBlock {
    const tooLong = this.length - Number(this.endsInCr) > MAX_LINE_BYTES;
    const bytes = Buffer.concat([...(tooLong ? [] : this.parts), Buffer.of(LF)]);
    this.parts = [];
    this.length = 0;
    return { bytes, encoding: this.encoding, unterminated, tooLong };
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

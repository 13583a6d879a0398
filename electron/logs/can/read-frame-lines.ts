import { InputError } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { guessedEncoding } from '../text/encoding-doubt.ts';
import type { Reading } from '../text/judge-code-page.ts';
import { LINE_TOO_LONG, lineBlocks, type LineBlock } from '../text/line-blocks.ts';
import { Frame } from './frame.ts';
import { LF, LineCursor } from './line-cursor.ts';

/** A line holds a frame; or no data, as a header or comment does; or is skipped for the reason given. */
export type Outcome = 'frame' | 'no-data' | Wording;

export interface LineParser {
  /** Fills `frame` from the line that starts at the cursor, and may stop anywhere in it. `line` counts from 1. */
  parse(cursor: LineCursor, frame: Frame, line: number): Outcome;
}

const SHAPE_SLOTS = 1 << 14;

function parseLine(parser: LineParser, cursor: LineCursor, frame: Frame, line: number): Outcome {
  frame.flags = 0;
  frame.length = 0;
  frame.cutRisk = 'none';
  return parser.parse(cursor, frame, line);
}

export type SampledFrame = Pick<Frame, 'time' | 'bus' | 'id' | 'length'>;

/** Tries a parser on some lines of text, to recognise a format or to learn a file's habits. */
export function sampleFrames(lines: string[], parser: LineParser): SampledFrame[] {
  const cursor = new LineCursor();
  const frame = new Frame();
  return lines.flatMap((text, index) => {
    cursor.bytes = Buffer.from(`${text}\n`);
    cursor.at = 0;
    if (parseLine(parser, cursor, frame, index + 1) !== 'frame') return [];
    const { time, bus, id, length } = frame;
    return [{ time, bus, id, length }];
  });
}

class FrameLines {
  frameCount = 0;
  firstSkip?: { line: number; reason: Wording };
  readonly cursor = new LineCursor();
  private line = 0;
  private readonly frame = new Frame();
  /** The id and length of recent frames, by a hash of the id: the evidence that an unended last line is whole. */
  private readonly seenIds = new Int32Array(SHAPE_SLOTS).fill(-1);
  private readonly seenLengths = new Uint8Array(SHAPE_SLOTS);
  private readonly parser: LineParser;
  private readonly sink: LogSink;

  constructor(parser: LineParser, sink: LogSink) {
    this.parser = parser;
    this.sink = sink;
  }

  readBlock({ bytes, encoding, unterminated, tooLong }: LineBlock): void {
    const { cursor, frame, parser } = this;
    cursor.bytes = bytes;
    cursor.encoding = encoding;
    cursor.at = 0;
    if (tooLong) return this.skip(++this.line, LINE_TOO_LONG);
    if (unterminated) return this.readUnendedLine();
    while (cursor.at < bytes.length) {
      const outcome = parseLine(parser, cursor, frame, ++this.line);
      if (outcome === 'frame') this.deliver();
      else if (outcome !== 'no-data') this.skip(this.line, outcome);
      cursor.skipToLineEnd();
      if (bytes[cursor.at++] !== LF) cursor.at++;
    }
  }

  private readUnendedLine(): void {
    const outcome = parseLine(this.parser, this.cursor, this.frame, ++this.line);
    if (outcome === 'no-data') return;
    const verdict = outcome === 'frame' ? this.judgeUnendedFrame() : 'cut';
    if (verdict === 'unsure') {
      this.sink.warn({
        en: `The last line, ${this.line}, has no line ending. Its frame was kept, but may have lost data bytes.`,
        ja: `最終行（${this.line} 行目）に改行がありません。このフレームは読み込みましたが、データバイトが欠けている可能性があります。`,
      });
    }
    if (verdict !== 'cut') return this.deliver();
    this.sink.truncated({
      en: `The file ends inside line ${this.line}, which may be incomplete and was left out. All before it was read.`,
      ja: `ファイルが ${this.line} 行目の途中で終わっています。この行は不完全な可能性があるため除外し、それより前は読み込みました。`,
    });
  }

  private slot(): number {
    return (this.frame.id ^ (this.frame.id >> 14)) & (SHAPE_SLOTS - 1);
  }

  /** Lost bytes falsify no signal, so such a frame is kept unless its id has been seen with more. */
  private judgeUnendedFrame(): 'whole' | 'unsure' | 'cut' {
    const { cutRisk, id, length } = this.frame;
    if (cutRisk === 'none') return 'whole';
    if (cutRisk === 'value') return 'cut';
    if (this.seenIds[this.slot()] === id) return length >= this.seenLengths[this.slot()] ? 'whole' : 'cut';
    return cutRisk === 'bytes' ? 'unsure' : 'cut';
  }

  private deliver(): void {
    const { time, bus, id, flags, data, length } = this.frame;
    const slot = this.slot();
    if (this.seenIds[slot] !== id || this.seenLengths[slot] < length) this.seenLengths[slot] = length;
    this.seenIds[slot] = id;
    this.frameCount++;
    this.sink.frame(time, bus, id, flags, data, length);
  }

  private skip(line: number, reason: Wording): void {
    this.firstSkip ??= { line, reason };
    this.sink.skip(line, reason);
  }
}

/** Streams a text log of one frame a line through `parser`, accounting for every line. */
export async function readFrameLines(
  source: LogSource,
  sink: LogSink,
  options: ReadOptions,
  parser: LineParser,
): Promise<void> {
  const lines = new FrameLines(parser, sink);
  let doubt: Reading[] | undefined;
  for await (const block of lineBlocks(source, options)) {
    doubt ??= block.readings;
    lines.readBlock(block);
  }
  if (doubt && lines.cursor.hasNameBeyondAscii()) sink.warn(guessedEncoding(source.name, doubt));
  if (lines.frameCount > 0) return;

  const skip = lines.firstSkip;
  const cause = skip && {
    en: ` (line ${skip.line}: ${skip.reason.en})`,
    ja: `（${skip.line} 行目: ${skip.reason.ja}）`,
  };
  throw new InputError({
    en: `${source.name} holds no readable CAN frame${cause?.en ?? ''}. Check that the logger was recording, and that this is the whole, unedited file.`,
    ja: `${source.name} には読み取れる CAN フレームがありません${cause?.ja ?? ''}。ロガーが記録していたこと、編集されていない完全なファイルであることを確認してください。`,
  });
}

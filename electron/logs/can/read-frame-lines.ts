import { refuseIf } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { guessedEncoding } from '../text/encoding-doubt.ts';
import type { Reading } from '../text/judge-code-page.ts';
import { LF, LINE_TOO_LONG, lineBlocks, type LineBlock } from '../text/line-blocks.ts';
import { Frame } from './frame.ts';
import { LineCursor } from './line-cursor.ts';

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

/** Streams a text log of one frame a line through `parser`, accounting for every line. */
export async function readFrameLines(
  source: LogSource,
  sink: LogSink,
  options: ReadOptions,
  parser: LineParser,
): Promise<void> {
  let frameCount = 0;
  let firstSkip: { line: number; reason: Wording } | undefined;
  const cursor = new LineCursor();
  let line = 0;
  const frame = new Frame();
  /** The id and length of recent frames, by a hash of the id: the evidence that an unended last line is whole. */
  const seenIds = new Int32Array(SHAPE_SLOTS).fill(-1);
  const seenLengths = new Uint8Array(SHAPE_SLOTS);

  function readBlock({ bytes, encoding, unterminated, tooLong }: LineBlock): void {
    cursor.bytes = bytes;
    cursor.encoding = encoding;
    cursor.at = 0;
    if (tooLong) return skip(++line, LINE_TOO_LONG);
    if (unterminated) return readUnendedLine();
    while (cursor.at < bytes.length) {
      const outcome = parseLine(parser, cursor, frame, ++line);
      if (outcome === 'frame') deliver();
      else if (outcome !== 'no-data') skip(line, outcome);
      cursor.skipToLineEnd();
      if (bytes[cursor.at++] !== LF) cursor.at++;
    }
  }

  function readUnendedLine(): void {
    const outcome = parseLine(parser, cursor, frame, ++line);
    if (outcome === 'no-data') return;
    const verdict = outcome === 'frame' ? judgeUnendedFrame() : 'cut';
    if (verdict === 'unsure') {
      sink.warn({
        en: `The last line, ${line}, has no line ending. Its frame was kept, but may have lost data bytes.`,
        ja: `最終行（${line} 行目）に改行がありません。このフレームは読み込みましたが、データバイトが欠けている可能性があります。`,
      });
    }
    if (verdict !== 'cut') return deliver();
    sink.truncated({
      en: `The file ends inside line ${line}, which may be incomplete and was left out. All before it was read.`,
      ja: `ファイルが ${line} 行目の途中で終わっています。この行は不完全な可能性があるため除外し、それより前は読み込みました。`,
    });
  }

  function slotOfId(): number {
    return (frame.id ^ (frame.id >> 14)) & (SHAPE_SLOTS - 1);
  }

  /** Lost bytes falsify no signal, so such a frame is kept unless its id has been seen with more. */
  function judgeUnendedFrame(): 'whole' | 'unsure' | 'cut' {
    const { cutRisk, id, length } = frame;
    if (cutRisk === 'none') return 'whole';
    if (cutRisk === 'value') return 'cut';
    if (seenIds[slotOfId()] === id) return length >= seenLengths[slotOfId()] ? 'whole' : 'cut';
    return cutRisk === 'bytes' ? 'unsure' : 'cut';
  }

  function deliver(): void {
    const { time, bus, id, flags, data, length } = frame;
    const slot = slotOfId();
    if (seenIds[slot] !== id || seenLengths[slot] < length) seenLengths[slot] = length;
    seenIds[slot] = id;
    frameCount++;
    sink.frame(time, bus, id, flags, data, length);
  }

  function skip(place: number, reason: Wording): void {
    firstSkip ??= { line: place, reason };
    sink.skip(place, reason);
  }

  let doubt: Reading[] | undefined;
  for await (const block of lineBlocks(source, options)) {
    doubt ??= block.readings;
    readBlock(block);
  }
  if (doubt && cursor.hasNameBeyondAscii()) sink.warn(guessedEncoding(source.name, doubt));

  const cause = firstSkip && {
    en: ` (line ${firstSkip.line}: ${firstSkip.reason.en})`,
    ja: `（${firstSkip.line} 行目: ${firstSkip.reason.ja}）`,
  };
  refuseIf(frameCount === 0, {
    en: `${source.name} holds no readable CAN frame${cause?.en ?? ''}. Check that the logger was recording, and that this is the whole, unedited file.`,
    ja: `${source.name} には読み取れる CAN フレームがありません${cause?.ja ?? ''}。ロガーが記録していたこと、編集されていない完全なファイルであることを確認してください。`,
  });
}

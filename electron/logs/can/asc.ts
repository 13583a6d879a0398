import { FrameFlag, MAX_PAYLOAD_BYTES, type LogReader } from '../log-reader.ts';
import { headLines } from '../text/line-blocks.ts';
import { parseAscDate } from './asc-date.ts';
import { unreadableStart } from './calendar.ts';
import { CLASSIC_PAYLOAD_BYTES, lengthOfCode, MAX_STANDARD_ID, type Frame } from './frame.ts';
import { DIGIT_VALUE, isLineEnd, type LineCursor } from './line-cursor.ts';
import { readFrameLines, sampleFrames, type LineParser, type Outcome } from './read-frame-lines.ts';
import { reasons } from './reasons.ts';

const [X] = Buffer.from('x');

/** Bits of the flags column of a CANFD line, which also carries classic frames. */
const REMOTE_BIT = 0x10;
const FD_BIT = 0x1000;

const SAMPLE_LINES = 100;
const BASE_LINE = /^\s{0,20}base\s{1,20}(hex|dec)\b/i;
const RELATIVE = /\brelative\b/i;
/** Steps between frames do not grow this many times for each time that they shrink. */
const RISES_OF_A_CLOCK = 15;
const TRAILING_ID = /\bID = (\d{1,9})(x?)/;

/** Reads an id such as `1A0` or `18EBFF00x`. Gives false, and passes over the word, where it is a message's name. */
function readId(cursor: LineCursor, frame: Frame, base: number): boolean {
  cursor.skipBlanks();
  const id = cursor.integer(base);
  const extended = cursor.takeLetter(X);
  if (!cursor.atWordEnd()) {
    cursor.skipWord();
    return false;
  }
  return (extended || id <= MAX_STANDARD_ID) && frame.setId(id, extended);
}

const takeDirection = (cursor: LineCursor) => cursor.takeWord('rx') || cursor.takeWord('tx');

class AscParser implements LineParser {
  /** The text of the date at which the clock reads 0. */
  start?: string;
  private triggerDate?: string;
  private base = 16;
  private timesAreSteps = false;
  private elapsed = 0;
  private readonly mayBeSteps: boolean;

  constructor(mayBeSteps: boolean) {
    this.mayBeSteps = mayBeSteps;
  }

  parse(cursor: LineCursor, frame: Frame): Outcome {
    if (cursor.atLineEnd()) return 'no-data';
    const time = cursor.decimal();
    if (Number.isNaN(time) || !cursor.atWordEnd()) return this.readHeader(cursor.restOfLine());
    frame.time = this.timesAreSteps ? (this.elapsed += time) : time;

    if (DIGIT_VALUE[cursor.skipBlanks()] < 10) return this.readClassic(cursor, frame);
    if (cursor.takeWord('canfd')) return this.readFd(cursor, frame);
    if (cursor.takeWord('canxl')) return reasons.canXl;
    if (!cursor.takeWord('start')) return reasons.event;
    // "Start of measurement". python-can dates the file when it opens it, and this block by the first frame.
    if (time === 0 && !Number.isNaN(parseAscDate(this.triggerDate ?? ''))) this.start = this.triggerDate;
    return 'no-data';
  }

  private readHeader(text: string): Outcome {
    const base = BASE_LINE.exec(text);
    if (base) {
      this.base = base[1].toLowerCase() === 'hex' ? 16 : 10;
      this.timesAreSteps = this.mayBeSteps && RELATIVE.test(text);
    } else if (/^date\s/i.test(text)) {
      this.start ??= text.slice('date'.length).trim();
    } else if (/^begin triggerblock/i.test(text)) {
      this.triggerDate ??= text.slice('begin triggerblock'.length).trim();
    } else if (!/^(?:\/\/|(?:no )?internal events logged|end triggerblock)/i.test(text)) {
      return reasons.notAFrame;
    }
    return 'no-data';
  }

  /** `<bus> <id> <direction> d <length code> <bytes>`, `<bus> <id> <direction> r` or `<bus> ErrorFrame`. */
  private readClassic(cursor: LineCursor, frame: Frame): Outcome {
    frame.bus = cursor.nameWord();
    if (cursor.takeWord('errorframe')) return frame.setError();
    const idStart = cursor.at;
    const hasId = readId(cursor, frame, this.base);
    if (!takeDirection(cursor)) return reasons.event;
    if (cursor.takeWord('d')) {
      if (!this.readClassicData(cursor, frame)) return reasons.wrongLength;
    } else if (cursor.takeWord('r')) {
      frame.flags |= FrameFlag.remote;
    } else {
      return reasons.badData;
    }
    return hasId || this.recoverId(cursor, frame, idStart) ? 'frame' : reasons.badId;
  }

  private readClassicData(cursor: LineCursor, frame: Frame): boolean {
    // One digit is hex. Two are decimal, from loggers that write CAN FD frames as classic lines.
    const decimal = cursor.integerWord(10);
    const code = decimal < 0 ? cursor.integerWord(16) : decimal;
    const stated = lengthOfCode(code);
    if (code < 0 || stated > MAX_PAYLOAD_BYTES) return false;
    const count = cursor.byteWords(frame.data, stated, this.base);
    frame.setLength(count);
    if (count > 0 && cursor.lastByteIsOpen(this.base)) frame.cutRisk = 'value';
    else if (count < stated) frame.cutRisk = 'bytes';
    return count === stated || count === code || (count === CLASSIC_PAYLOAD_BYTES && code < 16);
  }

  /** A log written with message names gives the id, in decimal, at the line's end. Other loggers omit the `x`. */
  private recoverId(cursor: LineCursor, frame: Frame, idStart: number): boolean {
    const trailing = TRAILING_ID.exec(cursor.restOfLine());
    if (trailing) {
      if (trailing[2] === '') frame.cutRisk = 'id';
      return frame.setId(Number(trailing[1]), trailing[2] === 'x');
    }
    cursor.at = idStart;
    const startsWithDigit = DIGIT_VALUE[cursor.skipBlanks()] < 10;
    const id = cursor.integerWord(this.base);
    return (startsWithDigit || cursor.digits > 6) && frame.setId(id, true);
  }

  /** `<bus> <direction> <id> [<name>] <BRS> <ESI> <length code> <length> <bytes> <duration> <bits> <flags> …` */
  private readFd(cursor: LineCursor, frame: Frame): Outcome {
    frame.bus = cursor.nameWord();
    if (!takeDirection(cursor)) return reasons.event;
    if (cursor.takeWord('errorframe')) return frame.setError();
    cursor.skipBlanks();
    const id = cursor.integer(this.base);
    if (!frame.setId(id, cursor.takeLetter(X)) || !cursor.atWordEnd()) return reasons.badId;
    if (cursor.integerWord(2) < 0) {
      cursor.skipWord();
      cursor.skipWord();
    }
    cursor.skipWord();
    cursor.skipWord();
    const length = cursor.integerWord(10);
    if (length < 0 || length > MAX_PAYLOAD_BYTES) return reasons.badData;
    if (cursor.byteWords(frame.data, length, this.base) < length) return reasons.wrongLength;
    frame.setLength(length);

    cursor.skipWord();
    cursor.skipWord();
    const stated = cursor.integerWord(16);
    const flags = stated < 0 ? FD_BIT : stated;
    if (isLineEnd(cursor.bytes[cursor.at])) frame.cutRisk = 'value';
    if (flags & FD_BIT) frame.flags |= FrameFlag.fd;
    else if (flags & REMOTE_BIT && length === 0) frame.flags |= FrameFlag.remote;
    return 'frame';
  }
}

/** Some tools write “relative” for times that count from the start. Adding those up would stretch the log. */
function isWronglyCalledRelative(lines: string[]): boolean {
  if (!lines.some((line) => BASE_LINE.test(line) && RELATIVE.test(line))) return false;
  const times = sampleFrames(lines, new AscParser(false)).map((frame) => frame.time);
  const rises = times.filter((time, index) => time > times[index - 1]).length;
  const falls = times.filter((time, index) => time < times[index - 1]).length;
  return rises >= RISES_OF_A_CLOCK * (1 + falls);
}

/** Vector's ASCII log, and the dialects of it that other loggers write. */
export const ascReader: LogReader = {
  format: 'Vector ASC',

  recognises(source, options) {
    const lines = headLines(source, options).slice(0, SAMPLE_LINES);
    return lines.some((line) => BASE_LINE.test(line)) || sampleFrames(lines, new AscParser(false)).length > 0;
  },

  async read(source, sink, options) {
    const lines = headLines(source, options).slice(0, SAMPLE_LINES);
    const isMislabelled = isWronglyCalledRelative(lines);
    const parser = new AscParser(!isMislabelled);
    await readFrameLines(source, sink, options, parser);
    if (isMislabelled) {
      sink.warn({
        en: 'The header calls the times relative, but they rise steadily, so they were read as counting from the start.',
        ja: 'ヘッダーでは時刻が相対値（relative）とされていますが、増え続けているため、開始からの経過時間として読み込みました。',
      });
    }
    if (!lines.some((line) => BASE_LINE.test(line))) {
      sink.warn({
        en: 'The header has no “base” line, so ids and data were read as hexadecimal, and times as absolute.',
        ja: 'ヘッダーに「base」行がないため、ID とデータは 16 進数、時刻は絶対値として読み込みました。',
      });
    }
    if (parser.start === undefined) return;
    const start = parseAscDate(parser.start);
    if (Number.isNaN(start)) sink.warn(unreadableStart(parser.start));
    else sink.clockZero(start);
  },
};

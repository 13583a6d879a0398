import { required } from '../../contract/input-error.ts';
import { FrameFlag, MAX_PAYLOAD_BYTES, type LogReader } from '../log-reader.ts';
import { DAY_SECONDS } from '../text/clock.ts';
import { headLines } from '../text/line-blocks.ts';
import { unixTimeOfLocal, unixTimeOfWallClock, unreadableStart } from './calendar.ts';
import { CLASSIC_PAYLOAD_BYTES, lengthOfCode, type Frame } from './frame.ts';
import { isLineEnd, type LineCursor } from './line-cursor.ts';
import { readFrameLines, sampleFrames, type LineParser, type Outcome } from './read-frame-lines.ts';
import { reasons } from './reasons.ts';

const [SEMICOLON] = Buffer.from(';');

/**
 * In the letters of `$COLUMNS`: Number, time Offset, Type, Bus, Id, direction, Reserved, length in bytes (l) or as a
 * code (L), and Data. Version 1 has no such line, and its type is the direction, `Error` or `Warng`.
 */
const COLUMNS_OF_VERSION = new Map([
  ['1.0', 'NOILD'],
  ['1.1', 'NOTILD'],
  ['1.2', 'NOBTILD'],
  ['1.3', 'NOBTIRLD'],
  ['2.0', 'NOTIdlD'],
  ['2.1', 'NOTBIdRLD'],
]);

/** Version 1.0 marks a change of bus status with this id. */
const STATUS_ID = 0xffff_ffff;
const SAMPLE_LINES = 100;
/** `$STARTTIME` counts days from here, on the logging computer's wall clock. */
const DAY_ZERO = Date.UTC(1899, 11, 30) / 1000;
const START_COMMENT = /Start time: ?(\d\d?)\.(\d\d?)\.(\d{4}) (\d\d?):(\d\d):(\d\d(?:\.\d{1,3})?)/;

/** The frame flags that the type column stands for, or undefined for an event that is no frame. */
function readType(cursor: LineCursor): number | undefined {
  if (cursor.takeWord('dt') || cursor.takeWord('rx') || cursor.takeWord('tx')) return 0;
  if (cursor.takeWord('fd') || cursor.takeWord('fb') || cursor.takeWord('fe') || cursor.takeWord('bi')) {
    return FrameFlag.fd;
  }
  if (cursor.takeWord('rr')) return FrameFlag.remote;
  return cursor.takeWord('er') || cursor.takeWord('error') ? FrameFlag.error : undefined;
}

/** `stated` is the number of bytes that the length column's `written` value stands for. */
function readData(cursor: LineCursor, frame: Frame, written: number, stated: number): Outcome {
  if (cursor.takeWord('rtr')) frame.flags |= FrameFlag.remote;
  else if (cursor.takeWord('error')) frame.setError();
  if (frame.flags & (FrameFlag.remote | FrameFlag.error)) return 'frame';
  if (stated < 0 || stated > MAX_PAYLOAD_BYTES) return reasons.badData;

  const count = cursor.byteWords(frame.data, stated, 16);
  // A classic frame may carry a length code above 8, and still has 8 bytes.
  const isClassic = count === CLASSIC_PAYLOAD_BYTES && !(frame.flags & FrameFlag.fd);
  // Some writers put the length where the code belongs.
  if (count < stated && count !== written && !isClassic) return reasons.wrongLength;
  frame.setLength(count);
  if (count > 0 && cursor.lastByteIsOpen(16)) frame.cutRisk = 'value';
  else if (count < stated || (count === 0 && isLineEnd(cursor.bytes[cursor.at]))) frame.cutRisk = 'bytes';
  return 'frame';
}

function trcParser(letters: string): LineParser {
  const columns = [...letters];

  function parse(cursor: LineCursor, frame: Frame): Outcome {
    const first = cursor.skipBlanks();
    if (isLineEnd(first) || first === SEMICOLON) return 'no-data';
    frame.bus = '1';
    let written = -1;
    let length = -1;
    for (const column of columns) {
      if (column === 'O') {
        cursor.skipBlanks();
        frame.time = cursor.decimal() / 1000;
        if (Number.isNaN(frame.time) || !cursor.atWordEnd()) return reasons.badTime;
      } else if (column === 'T') {
        const flags = readType(cursor);
        if (flags === undefined) return cursor.takeWord('xl') ? reasons.canXl : reasons.event;
        frame.flags |= flags;
      } else if (column === 'B') {
        frame.bus = cursor.nameWord();
      } else if (column === 'I') {
        if (frame.flags & FrameFlag.error) return frame.setError();
        const id = cursor.integerWord(16);
        if (id === STATUS_ID) return reasons.event;
        if (!frame.setId(id, cursor.digits > 4)) return reasons.badId;
      } else if (column === 'l' || column === 'L') {
        written = cursor.integerWord(10);
        length = column === 'L' ? lengthOfCode(written) : written;
      } else if (column !== 'D') {
        cursor.skipWord();
      }
    }
    return readData(cursor, frame, written, length);
  }

  return { parse };
}

function keyword(lines: string[], name: string): string | undefined {
  const prefix = `;$${name}=`;
  const line = lines.find((each) => each.startsWith(prefix));
  return line?.slice(prefix.length, prefix.length + 100).trim();
}

function columnsOf(lines: string[]): string | undefined {
  const version = keyword(lines, 'FILEVERSION') ?? '1.0';
  const columns = keyword(lines, 'COLUMNS')?.replace(/[,\s]/g, '') ?? COLUMNS_OF_VERSION.get(version.slice(0, 3));
  return columns !== undefined && /O.*I.*[lL].*D$/.test(columns) ? columns : undefined;
}

/** Version 1.0 has its start only in a comment. Its order is sure only in the dotted, day-first spelling. */
function startOfComment(comment: string): number {
  const match = START_COMMENT.exec(comment);
  if (!match) return NaN;
  const [day, month, year, hour, minute, second] = match.slice(1).map(Number);
  return unixTimeOfLocal(year, month, day, hour, minute, second);
}

/** PEAK-System's trace file, versions 1.0 to 3.0. */
export const trcReader: LogReader = {
  format: 'PEAK TRC',

  recognises(source, options) {
    const lines = headLines(source, options).slice(0, SAMPLE_LINES);
    if (keyword(lines, 'FILEVERSION') !== undefined) return true;
    const numbered = lines.filter((line) => /^\s{0,20}\d{1,10}\)\s/.test(line));
    return lines.some((line) => line.startsWith(';')) && sampleFrames(numbered, trcParser('NOILD')).length > 0;
  },

  async read(source, sink, options) {
    const lines = headLines(source, options).slice(0, SAMPLE_LINES);
    const columns = required(columnsOf(lines), {
      en: `${source.name} is a PEAK trace whose $FILEVERSION or $COLUMNS line is not understood. Convert it to version 2.1 with PEAK-Converter.`,
      ja: `${source.name} は PEAK のトレースですが、$FILEVERSION または $COLUMNS の行を解釈できません。PEAK-Converter でバージョン 2.1 に変換してください。`,
    });
    const days = keyword(lines, 'STARTTIME');
    const written = days ?? lines.find((line) => line.includes('Start time:'))?.slice(1, 100);
    if (written !== undefined) {
      const start = days
        ? unixTimeOfWallClock(DAY_ZERO + Number(days.replace(',', '.')) * DAY_SECONDS)
        : startOfComment(written);
      if (start > 0) sink.clockZero(start);
      else sink.warn(unreadableStart(written.trim()));
    }
    await readFrameLines(source, sink, options, trcParser(columns));
  },
};

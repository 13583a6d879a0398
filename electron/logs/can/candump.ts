import { refuseIf } from '../../contract/input-error.ts';
import { FrameFlag, MAX_PAYLOAD_BYTES, type LogReader } from '../log-reader.ts';
import { headLines } from '../text/line-blocks.ts';
import { isUnixTime, unixTimeOfLocal } from './calendar.ts';
import { areSteps } from './candump-steps.ts';
import { CLASSIC_PAYLOAD_BYTES, MAX_EXTENDED_ID, type Frame } from './frame.ts';
import { DIGIT_VALUE, isLineEnd, type LineCursor } from './line-cursor.ts';
import { readFrameLines, sampleFrames, type LineParser, type Outcome } from './read-frame-lines.ts';
import { reasons } from './reasons.ts';

const [OPEN, CLOSE, HASH, POINT, DASH, UNDERSCORE, R, BRACKET, BRACE, COLON] = Buffer.from('()#.-_r[{:');

/** SocketCAN's mark, in the id, of an error frame. */
const ERROR_FLAG = 0x2000_0000;
const SAMPLE_LINES = 200;
/** Enough to hold several bursts of a busy bus. */
const TIME_SAMPLE_LINES = 1000;
const UNTIMED_LINE = /^\s{0,20}\S{1,32}\s{1,20}(?:[RT]X [B-] [E-]\s{1,20})?[\dA-F]{3,8}\s{1,20}\[\d\d?\]/;

/** The rest of `2024-03-05 14:07:09.250000`, as `candump -tA` writes it. */
function dateAfterYear(cursor: LineCursor, year: number): number {
  const nextPart = () => {
    if (!isLineEnd(cursor.bytes[cursor.at])) cursor.at++;
    return cursor.decimal();
  };
  return unixTimeOfLocal(year, nextPart(), nextPart(), nextPart(), nextPart(), nextPart());
}

/** What follows the first `#` of the log form: `1122`, `R2`, `#11122` (CAN FD) or `1122334455667788_F`. */
function readCompactData(cursor: LineCursor, frame: Frame): Outcome {
  if (cursor.takeLetter(R)) return frame.setRemote();
  const { bytes } = cursor;
  if (cursor.take(HASH)) {
    if (DIGIT_VALUE[bytes[cursor.at]] > 15) return reasons.badData;
    cursor.at++;
    frame.flags |= FrameFlag.fd;
  }

  const { data } = frame;
  let { at } = cursor;
  let length = 0;
  while (length < MAX_PAYLOAD_BYTES) {
    const high = DIGIT_VALUE[bytes[at]];
    if (high > 15) break;
    const low = DIGIT_VALUE[bytes[at + 1]];
    if (low > 15) return reasons.badData;
    data[length++] = (high << 4) | low;
    at += bytes[at + 2] === POINT ? 3 : 2;
  }
  cursor.at = at;
  // Some converters write a long frame with a single `#`.
  frame.setLength(length);
  const most = frame.flags & FrameFlag.fd ? MAX_PAYLOAD_BYTES : CLASSIC_PAYLOAD_BYTES;
  if (length < most && isLineEnd(bytes[at])) frame.cutRisk = 'bytes';
  if (length === CLASSIC_PAYLOAD_BYTES && cursor.take(UNDERSCORE)) cursor.integer(16);
  if (cursor.atWordEnd()) return 'frame';
  return length === 1 && cursor.take(COLON) ? reasons.canXl : reasons.badData;
}

/** What follows the id in the screen form: `[2]  11 22`, `[02]  11 22` (CAN FD) or `[2]  remote request`. */
function readSpacedData(cursor: LineCursor, frame: Frame): Outcome {
  cursor.skipBlanks();
  // `candump -8` puts a classic frame's raw length code in braces.
  const isCode = cursor.take(BRACE);
  if (!isCode && !cursor.take(BRACKET)) return reasons.notAFrame;
  const stated = isCode ? Math.min(cursor.integer(16), CLASSIC_PAYLOAD_BYTES) : cursor.integer(10);
  if (cursor.digits > 2) return reasons.canXl;
  if (stated < 0 || stated > MAX_PAYLOAD_BYTES || cursor.atWordEnd()) return reasons.badData;
  if (cursor.digits === 2) frame.flags |= FrameFlag.fd;
  cursor.skipWord();
  if (cursor.takeWord('remote')) return frame.setRemote();
  if (cursor.byteWords(frame.data, stated, 16) < stated) return reasons.wrongLength;
  frame.setLength(stated);
  if (stated === 0) frame.cutRisk = 'bytes';
  else if (cursor.lastByteIsOpen(16)) frame.cutRisk = 'value';
  return 'frame';
}

function candumpParser(timesAreSteps: boolean): LineParser {
  let elapsed = 0;

  function parse(cursor: LineCursor, frame: Frame): Outcome {
    const first = cursor.skipBlanks();
    if (isLineEnd(first) || first === HASH) return 'no-data';
    if (!cursor.take(OPEN)) return reasons.notAFrame;
    let time = cursor.decimal();
    if (cursor.bytes[cursor.at] === DASH) time = dateAfterYear(cursor, time);
    if (Number.isNaN(time) || !cursor.take(CLOSE)) return reasons.badTime;
    frame.time = timesAreSteps ? (elapsed += time) : time;
    frame.bus = cursor.nameWord();

    if (DIGIT_VALUE[cursor.skipBlanks()] > 15 && (cursor.takeWord('rx') || cursor.takeWord('tx'))) {
      // `candump -x` adds the direction, then marks for bit rate switch and error state.
      cursor.skipWord();
      cursor.skipWord();
      cursor.skipBlanks();
    }
    const id = cursor.integer(16);
    const idDigits = cursor.digits;
    const isError = id >= ERROR_FLAG && id <= ERROR_FLAG + MAX_EXTENDED_ID;
    if (idDigits > 8 || !(isError || frame.setId(id, idDigits > 3))) return reasons.badId;

    const outcome = cursor.take(HASH) ? readCompactData(cursor, frame) : readSpacedData(cursor, frame);
    if (isError) frame.setError();
    return outcome;
  }

  return { parse };
}

const sample = (lines: string[]) => sampleFrames(lines, candumpParser(false));

/** The output of can-utils' `candump`, in its log form or its screen form. */
export const candumpReader: LogReader = {
  format: 'candump',

  recognises(source, options) {
    const lines = headLines(source, options).slice(0, SAMPLE_LINES);
    return sample(lines).length > 0 || lines.some((line) => UNTIMED_LINE.test(line));
  },

  async read(source, sink, options) {
    const lines = headLines(source, options).slice(0, TIME_SAMPLE_LINES);
    const frames = sample(lines);
    refuseIf(frames.length === 0 && lines.some((line) => UNTIMED_LINE.test(line)), {
      en: `${source.name} is candump output without times, so its frames cannot be placed. Record with “candump -l” or “candump -ta”.`,
      ja: `${source.name} は時刻のない candump 出力のため、フレームを時間軸に配置できません。「candump -l」または「candump -ta」で記録してください。`,
    });
    const timesAreSteps = areSteps(frames);
    if (timesAreSteps) {
      sink.warn({
        en: 'The times look like steps from one frame to the next (candump -td), and were added up.',
        ja: '時刻は直前のフレームからの差分（candump -td）と判断し、積算しました。',
      });
    }
    if (frames.length > 0 && isUnixTime(frames[0].time)) sink.clockZero(0);
    await readFrameLines(source, sink, options, candumpParser(timesAreSteps));
  },
};

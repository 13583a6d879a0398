import { recordOf } from '../../contract/fields.ts';
import { when, type Wording } from '../../contract/wording.ts';
import type { TimeScale } from '../csv/time-scale.ts';
import { FrameFlag, MAX_PAYLOAD_BYTES } from '../log-reader.ts';
import { CsvCells } from './csv-cells.ts';
import { flagColumn } from './csv-flag.ts';
import type { CanHeader } from './csv-header.ts';
import type { Notation } from './csv-notation.ts';
import { isBareNumber, padWithZeros, readBase64, readPacked, readSpaced } from './csv-payload.ts';
import { timeStandsStill } from './csv-time.ts';
import { CLASSIC_PAYLOAD_BYTES, lengthOfCode, type CutRisk, type Frame } from './frame.ts';
import type { LineCursor } from './line-cursor.ts';
import type { Outcome } from './read-frame-lines.ts';
import { reasons } from './reasons.ts';

/** A spreadsheet keeps this many digits of a number. */
const SPREADSHEET_DIGITS = 15;
const SCIENTIFIC = /^-?\d(?:[.,](\d+))?e([+-]\d+)$/i;

export function csvRowParser(header: CanHeader, notation: Notation, scale: TimeScale) {
  /** Payloads whose leading zeros were put back. */
  let restoredCount = 0;
  let firstTime = NaN;
  let timedCount = 0;
  let timeMoves = false;
  let lastCellWidth = 0;
  const cells = new CsvCells(header.separator);
  const { time, bus, id, length, extended, remote, error, fd } = header;
  const neededCells = 1 + Math.max(time, bus, id, length, extended, remote, error, fd);
  const flags = recordOf(['extended', 'remote', 'error', 'fd'] as const, (kind) => flagColumn(kind, header[kind]));

  /** What the rows read so far give cause to say. */
  function warnings(): Wording[] {
    const { columnNames } = header;
    return [
      ...(timedCount > 1 && !timeMoves ? [timeStandsStill(columnNames[time])] : []),
      ...Object.values(flags).flatMap((flag) => flag.warning(columnNames) ?? []),
      ...when(restoredCount > 0, {
        en: `Leading zeros were missing from the data of ${restoredCount} of the rows, as after saving in a spreadsheet. They were put back from the length column.`,
        ja: `${restoredCount} 行のデータで先頭のゼロが失われていました（表計算ソフトで保存した場合に起こります）。長さの列をもとに復元しました。`,
      }),
    ];
  }

  function parse(cursor: LineCursor, frame: Frame, line: number): Outcome {
    if (!cells.split(cursor) || line === header.line) return 'no-data';
    if (line < header.line) return reasons.aboveHeader;
    if (cells.count < neededCells) return reasons.missingCells;

    frame.time = readTime(cursor);
    if (Number.isNaN(frame.time)) return faultIn(cursor, header.time, reasons.badTime);
    if (timedCount++ === 0) firstTime = frame.time;
    timeMoves ||= frame.time !== firstTime;
    frame.bus = header.bus < 0 ? '0' : readBus(cursor);
    if (flags.error.isSet(cursor, cells, line)) return frame.setError();
    const id = cells.integer(cursor, header.id, notation.idBase);
    if (!frame.setId(id, flags.extended.isSet(cursor, cells, line))) {
      return faultIn(cursor, header.id, reasons.badId);
    }
    if (flags.fd.isSet(cursor, cells, line)) frame.flags |= FrameFlag.fd;
    frame.cutRisk = riskInLastCell();
    if (flags.remote.isSet(cursor, cells, line)) return frame.setRemote();

    const stated = cells.integer(cursor, header.length, 10);
    if (header.length >= 0 && (stated < 0 || stated > MAX_PAYLOAD_BYTES)) return reasons.wrongLength;
    return header.data < 0 ? readByteColumns(cursor, frame, stated) : readPayload(cursor, frame, stated);
  }

  function textOf(cursor: LineCursor, column: number): string {
    return cells.width(column) > 0 ? cursor.text(cells.starts[column], cells.ends[column]) : '';
  }

  function faultIn(cursor: LineCursor, column: number, otherwise: Outcome): Outcome {
    return SCIENTIFIC.test(textOf(cursor, column)) ? reasons.spreadsheetDamage : otherwise;
  }

  function readBus(cursor: LineCursor): string {
    const name = cursor.name(cells.starts[header.bus], cells.ends[header.bus]);
    return /^\d+[.,]0$/.test(name) ? name.slice(0, -2) : name;
  }

  function readTime(cursor: LineCursor): number {
    if (header.time < 0) return 0;
    const reading = scale.parse ? scale.parse(textOf(cursor, header.time)) : readTimeNumber(cursor);
    return Number.isNaN(reading) ? NaN : scale.toSeconds(reading);
  }

  function readTimeNumber(cursor: LineCursor): number {
    cursor.at = cells.starts[header.time];
    const ticks = cursor.decimal(cells.ends[header.time]);
    if (cursor.at === cells.ends[header.time]) return ticks;

    const text = textOf(cursor, header.time);
    const scientific = SCIENTIFIC.exec(text);
    if (!scientific) return NaN;
    const [, decimals = '', exponent] = scientific;
    const keptEveryDigit = decimals.length >= Math.min(Number(exponent), SPREADSHEET_DIGITS);
    return keptEveryDigit && Number(exponent) < 20 ? Number(text.replace(',', '.')) : NaN;
  }

  /** A cut can only have shortened the row's last cell. A payload's own risk is judged where it is read. */
  function riskInLastCell(): CutRisk {
    const last = cells.count - 1;
    const narrower = cells.width(last) < lastCellWidth;
    lastCellWidth = cells.width(last);
    if (last === header.id) return 'id';
    if (last === header.length) return narrower ? 'bytes' : 'none';
    if (last === header.time || last === header.bus) return narrower ? 'value' : 'none';
    return last === neededCells - 1 && cells.width(last) === 0 ? 'value' : 'none';
  }

  /** `stated` is a length or a length code, or -1 where the file has neither. */
  function readByteColumns(cursor: LineCursor, frame: Frame, stated: number): Outcome {
    const columns = header.byteColumns;
    const most = stated < 0 ? MAX_PAYLOAD_BYTES : lengthOfCode(stated);
    const available = Math.min(most, columns.length);
    let count = 0;
    for (; count < available && cells.width(columns[count]) > 0; count++) {
      const value = cells.integer(cursor, columns[count], notation.byteBase);
      if (value < 0 || value > 0xff) return reasons.badData;
      frame.data[count] = value;
    }
    if (stated >= 0 && count !== most && count !== stated) return reasons.wrongLength;
    frame.setLength(count);
    const endsInByte = count > 0 && columns[count - 1] === cells.count - 1;
    if (endsInByte && cursor.digits < (notation.byteBase === 16 ? 2 : 3)) frame.cutRisk = 'value';
    else if (stated < 0 && count < columns.length && cells.count <= columns[count] + 1) frame.cutRisk = 'bytes';
    return 'frame';
  }

  function readPayload(cursor: LineCursor, frame: Frame, stated: number): Outcome {
    if (header.data >= cells.count && stated !== 0) return reasons.missingCells;
    const start = cells.starts[header.data];
    const end = start + cells.width(header.data);
    const isLast = header.data === cells.count - 1;

    if (notation.payload === 'packed' && (stated < 0 ? notation.resaved : end - start < 2 * stated)) {
      if (end - start <= SPREADSHEET_DIGITS && isBareNumber(cursor.bytes, start, end)) {
        // From 9 to 15 the column may hold a length or a code, so the count of lost zeros is not certain.
        if (stated < 0 || lengthOfCode(stated) !== stated) return reasons.spreadsheetDamage;
        padWithZeros(cursor.bytes, start, end, frame.data, stated);
        frame.setLength(stated);
        if (isLast) frame.cutRisk = 'value';
        restoredCount++;
        return 'frame';
      }
    }

    const count = decode(cursor, start, end, frame.data);
    if (count < 0) return faultIn(cursor, header.data, reasons.badData);
    if (stated >= 0 && count !== stated && count !== lengthOfCode(stated)) {
      const isPadded = count === CLASSIC_PAYLOAD_BYTES && stated < count;
      if (!isPadded || frame.data.subarray(stated, count).some((byte) => byte !== 0)) return reasons.wrongLength;
      frame.setLength(stated);
    } else {
      frame.setLength(count);
    }
    if (isLast && notation.payload === 'spaced' && count > 0 && cursor.lastByteIsOpen(notation.byteBase)) {
      frame.cutRisk = 'value';
    } else if (isLast && (stated < 0 || count < lengthOfCode(stated))) {
      frame.cutRisk = 'bytes';
    }
    return 'frame';
  }

  function decode(cursor: LineCursor, start: number, end: number, data: Uint8Array): number {
    if (start === end) return 0;
    cursor.at = start;
    const { payload, byteBase } = notation;
    if (payload === 'packed') return readPacked(cursor, end, data);
    return payload === 'base64' ? readBase64(cursor, end, data) : readSpaced(cursor, end, data, byteBase);
  }

  return { warnings, parse };
}

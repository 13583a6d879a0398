import type { Wording } from '../../contract/wording.ts';
import type { TimeScale } from '../csv/time-scale.ts';
import { FrameFlag, MAX_PAYLOAD_BYTES } from '../log-reader.ts';
import { CsvCells } from './csv-cells.ts';
import { FlagColumn } from './csv-flag.ts';
import type { CanHeader } from './csv-header.ts';
import type { Notation } from './csv-notation.ts';
import { isBareNumber, padWithZeros, readBase64, readPacked, readSpaced } from './csv-payload.ts';
import { timeStandsStill } from './csv-time.ts';
import { CLASSIC_PAYLOAD_BYTES, lengthOfCode, type CutRisk, type Frame } from './frame.ts';
import type { LineCursor } from './line-cursor.ts';
import type { LineParser, Outcome } from './read-frame-lines.ts';
import { reasons } from './reasons.ts';

/** A spreadsheet keeps this many digits of a number. */
const SPREADSHEET_DIGITS = 15;
const SCIENTIFIC = /^-?\d(?:[.,](\d+))?e([+-]\d+)$/i;

const zerosRestored = (count: number) => ({
  en: `Leading zeros were missing from the data of ${count} of the rows, as after saving in a spreadsheet. They were put back from the length column.`,
  ja: `${count} 行のデータで先頭のゼロが失われていました（表計算ソフトで保存した場合に起こります）。長さの列をもとに復元しました。`,
});

export class CsvRows implements LineParser {
  /** Payloads whose leading zeros were put back. */
  private restoredCount = 0;
  private firstTime = NaN;
  private timedCount = 0;
  private timeMoves = false;
  private readonly header: CanHeader;
  private readonly notation: Notation;
  private readonly scale: TimeScale;
  private readonly flags: Record<'extended' | 'remote' | 'error' | 'fd', FlagColumn>;
  private readonly cells: CsvCells;
  private readonly neededCells: number;
  private lastCellWidth = 0;

  constructor(header: CanHeader, notation: Notation, scale: TimeScale) {
    this.scale = scale;
    this.header = header;
    this.notation = notation;
    this.cells = new CsvCells(header.separator);
    const { time, bus, id, length, extended, remote, error, fd } = header;
    this.neededCells = 1 + Math.max(time, bus, id, length, extended, remote, error, fd);
    this.flags = {
      extended: new FlagColumn('extended', extended),
      remote: new FlagColumn('remote', remote),
      error: new FlagColumn('error', error),
      fd: new FlagColumn('fd', fd),
    };
  }

  /** What the rows read so far give cause to say. */
  warnings(): Wording[] {
    const { columnNames, time } = this.header;
    return [
      ...(this.timedCount > 1 && !this.timeMoves ? [timeStandsStill(columnNames[time])] : []),
      ...Object.values(this.flags).flatMap((flag) => flag.warning(columnNames) ?? []),
      ...(this.restoredCount > 0 ? [zerosRestored(this.restoredCount)] : []),
    ];
  }

  parse(cursor: LineCursor, frame: Frame, line: number): Outcome {
    const { header, cells, flags } = this;
    if (!cells.split(cursor) || line === header.line) return 'no-data';
    if (line < header.line) return reasons.aboveHeader;
    if (cells.count < this.neededCells) return reasons.missingCells;

    frame.time = this.readTime(cursor);
    if (Number.isNaN(frame.time)) return this.faultIn(cursor, header.time, reasons.badTime);
    if (this.timedCount++ === 0) this.firstTime = frame.time;
    this.timeMoves ||= frame.time !== this.firstTime;
    frame.bus = header.bus < 0 ? '0' : this.readBus(cursor);
    if (flags.error.isSet(cursor, cells, line)) {
      frame.setError();
      return 'frame';
    }

    const id = cells.integer(cursor, header.id, this.notation.idBase);
    if (!frame.setId(id, flags.extended.isSet(cursor, cells, line))) {
      return this.faultIn(cursor, header.id, reasons.badId);
    }
    if (flags.fd.isSet(cursor, cells, line)) frame.flags |= FrameFlag.fd;
    frame.cutRisk = this.riskInLastCell();
    if (flags.remote.isSet(cursor, cells, line)) {
      frame.flags |= FrameFlag.remote;
      return 'frame';
    }

    const stated = cells.integer(cursor, header.length, 10);
    if (header.length >= 0 && (stated < 0 || stated > MAX_PAYLOAD_BYTES)) return reasons.wrongLength;
    return header.data < 0 ? this.readByteColumns(cursor, frame, stated) : this.readPayload(cursor, frame, stated);
  }

  private text(cursor: LineCursor, column: number): string {
    return this.cells.width(column) > 0 ? cursor.text(this.cells.starts[column], this.cells.ends[column]) : '';
  }

  private faultIn(cursor: LineCursor, column: number, otherwise: Outcome): Outcome {
    return SCIENTIFIC.test(this.text(cursor, column)) ? reasons.spreadsheetDamage : otherwise;
  }

  private readBus(cursor: LineCursor): string {
    const { cells, header } = this;
    const name = cursor.name(cells.starts[header.bus], cells.ends[header.bus]);
    return /^\d+[.,]0$/.test(name) ? name.slice(0, -2) : name;
  }

  private readTime(cursor: LineCursor): number {
    if (this.header.time < 0) return 0;
    const { scale } = this;
    const reading = scale.parse ? scale.parse(this.text(cursor, this.header.time)) : this.readTimeNumber(cursor);
    return Number.isNaN(reading) ? NaN : scale.toSeconds(reading);
  }

  private readTimeNumber(cursor: LineCursor): number {
    const { cells, header } = this;
    cursor.at = cells.starts[header.time];
    const ticks = cursor.decimal(cells.ends[header.time]);
    if (cursor.at === cells.ends[header.time]) return ticks;

    const text = this.text(cursor, header.time);
    const scientific = SCIENTIFIC.exec(text);
    if (!scientific) return NaN;
    const [, decimals = '', exponent] = scientific;
    const keptEveryDigit = decimals.length >= Math.min(Number(exponent), SPREADSHEET_DIGITS);
    return keptEveryDigit && Number(exponent) < 20 ? Number(text.replace(',', '.')) : NaN;
  }

  /** A cut can only have shortened the row's last cell. A payload's own risk is judged where it is read. */
  private riskInLastCell(): CutRisk {
    const { header, cells } = this;
    const last = cells.count - 1;
    const narrower = cells.width(last) < this.lastCellWidth;
    this.lastCellWidth = cells.width(last);
    if (last === header.id) return 'id';
    if (last === header.length) return narrower ? 'bytes' : 'none';
    if (last === header.time || last === header.bus) return narrower ? 'value' : 'none';
    return last === this.neededCells - 1 && cells.width(last) === 0 ? 'value' : 'none';
  }

  /** `stated` is a length or a length code, or -1 where the file has neither. */
  private readByteColumns(cursor: LineCursor, frame: Frame, stated: number): Outcome {
    const { cells, header, notation } = this;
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

  private readPayload(cursor: LineCursor, frame: Frame, stated: number): Outcome {
    const { cells, header, notation } = this;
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
        this.restoredCount++;
        return 'frame';
      }
    }

    const count = this.decode(cursor, start, end, frame.data);
    if (count < 0) return this.faultIn(cursor, header.data, reasons.badData);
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

  private decode(cursor: LineCursor, start: number, end: number, data: Uint8Array): number {
    if (start === end) return 0;
    cursor.at = start;
    const { payload, byteBase } = this.notation;
    if (payload === 'packed') return readPacked(cursor, end, data);
    return payload === 'base64' ? readBase64(cursor, end, data) : readSpaced(cursor, end, data, byteBase);
  }
}

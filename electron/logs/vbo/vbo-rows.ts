import type { Wording } from '../../contract/wording.ts';
import type { Column, LogSink } from '../log-reader.ts';
import { DAY_SECONDS, packedClockSeconds, runningOn } from '../text/clock.ts';
import { cutLastLine, judgeLastCell, unsureLastLine, withoutPadding } from '../text/last-cell.ts';
import { LostCells, NOT_A_NUMBER } from '../text/lost-cells.ts';
import { RowBatch } from '../text/row-batch.ts';
import { scanDecimal } from '../text/scan-decimal.ts';
import { shortened } from '../text/shortened.ts';

const SPACE = 0x20;
const POINT = 0x2e;
const COMMA = 0x2c;
const ROWS_TO_JUDGE_LAST_CELL = 20;

const WRONG_COUNT: Wording = {
  en: 'The row does not have one value for each column.',
  ja: '値の数が列の数と合わない行です。',
};

/** Reads the lines of [data]: numbers between spaces. */
export function vboRows(columns: Column[], timePosition: number, sink: LogSink) {
  /** Seconds since midnight, UTC. */
  let firstTime: number | undefined;
  const lastCells: string[] = [];
  const lost = columns.map(() => new LostCells());
  const runOn = runningOn(DAY_SECONDS);
  const toSeconds = (packed: number) => {
    const seconds = packedClockSeconds(packed);
    if (Number.isNaN(seconds)) return NaN;
    firstTime ??= seconds;
    return runOn(seconds);
  };
  const channels = columns.flatMap((column, position) => (position === timePosition ? [] : [{ position, column }]));
  const batch = new RowBatch(columns.length, [{ timePosition, toSeconds, channels }], sink);

  /** `end` is the position of the line's LF. */
  function read(bytes: Buffer, start: number, end: number, line: number, unterminated: boolean): void {
    const isSample = lastCells.length < ROWS_TO_JUDGE_LAST_CELL;
    if (!isSample && !unterminated && scan(bytes, start, end)) return batch.commit(line);

    const text = withoutPadding(bytes.toString('latin1', start, end));
    const cells = text.split(/\s+/).filter((cell) => cell !== '');
    if (cells.length === 0) return;
    if (unterminated && isCut(cells, /\s$/.test(text), line)) return sink.truncated(cutLastLine(line));
    if (cells.length !== columns.length) return batch.skip(line, WRONG_COUNT);
    if (isSample) lastCells.push(cells[cells.length - 1]);
    cells.forEach((cell, position) => readCell(cell, position, line));
    batch.commit(line);
  }

  /** Gives the first row's time, where there was one. */
  function end(): number | undefined {
    batch.flush();
    const warnings = lost.flatMap((cells, position) => cells.report(columns[position].name, NOT_A_NUMBER));
    for (const warning of warnings) sink.warn(warning);
    return firstTime;
  }

  function scan(bytes: Buffer, start: number, end: number): boolean {
    const { values, capacity, row } = batch;
    let at = start;
    for (let position = 0; position < columns.length; position++) {
      while (at < end && bytes[at] <= SPACE) at++;
      at = scanDecimal(bytes, at, POINT, values, position * capacity + row);
      if (at < 0 || bytes[at] > SPACE) return false;
    }
    while (at < end && bytes[at] <= SPACE) at++;
    return at === end;
  }

  /** A file that was saved again on a computer with decimal commas has them too. */
  function readCell(cell: string, position: number, line: number): void {
    const { values, capacity, row } = batch;
    const bytes = Buffer.from(`${cell}\n`, 'latin1');
    const mark = cell.includes(',') ? COMMA : POINT;
    if (scanDecimal(bytes, 0, mark, values, position * capacity + row) === cell.length) return;
    batch.set(position, NaN);
    if (!/^[-+]?nan$/i.test(cell)) lost[position].add(cell, line);
  }

  function isCut(cells: string[], endsInSpace: boolean, line: number): boolean {
    if (cells.length !== columns.length || endsInSpace) return cells.length < columns.length;
    const cell = cells[cells.length - 1];
    const verdict = judgeLastCell(cell, lastCells);
    if (verdict === 'unsure') sink.warn(unsureLastLine(line, shortened(cell)));
    return verdict === 'cut';
  }

  return { batch, read, end };
}

export type VboRows = ReturnType<typeof vboRows>;

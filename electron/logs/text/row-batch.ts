import type { Wording } from '../../contract/wording.ts';
import type { Column, LogSink, TableWriter } from '../log-reader.ts';

/** Small enough to stay in the processor's cache. */
const BATCH_CELLS = 32_768;
const FEWEST_ROWS = 64;

const NO_TIME: Wording = { en: 'The time is missing or cannot be read.', ja: '時間が空か、読み取れません。' };

/** Columns of a file, by their position in a row, that share a time column. */
export interface TimedColumns {
  timePosition: number;
  /** Is given the times in file order. NaN for one that cannot be. */
  toSeconds: (time: number) => number;
  channels: { position: number; column: Column }[];
}

interface OpenTable {
  toSeconds: (time: number) => number;
  times: Float64Array;
  columns: Float64Array[];
  writer: TableWriter;
}

/** Gathers rows column by column, and hands them to the sink with their times in seconds. */
export class RowBatch {
  /** Position `p` of the row being filled is at `p * capacity + row`. */
  readonly values: Float64Array;
  readonly capacity: number;
  row = 0;
  /** Rows that had a time. */
  delivered = 0;
  private readonly lines: Float64Array;
  private readonly tables: OpenTable[];
  private readonly sink: LogSink;

  constructor(width: number, groups: TimedColumns[], sink: LogSink) {
    this.sink = sink;
    // An odd stride keeps the cells of a row from competing for one cache line.
    this.capacity = Math.max(FEWEST_ROWS, Math.floor(BATCH_CELLS / width)) | 1;
    this.values = new Float64Array(this.capacity * width);
    this.lines = new Float64Array(this.capacity);
    const valuesAt = (position: number) =>
      this.values.subarray(position * this.capacity, (position + 1) * this.capacity);
    this.tables = groups.map(({ timePosition, toSeconds, channels }) => ({
      toSeconds,
      times: valuesAt(timePosition),
      columns: channels.map(({ position }) => valuesAt(position)),
      writer: sink.table(channels.map(({ column }) => column)),
    }));
  }

  set(position: number, value: number): void {
    this.values[position * this.capacity + this.row] = value;
  }

  commit(line: number): void {
    this.lines[this.row++] = line;
    if (this.row === this.capacity) this.flush();
  }

  /** Rows before the line go first, so that skipped lines are reported in order. */
  skip(line: number, reason: Wording): void {
    this.flush();
    this.sink.skip(line, reason);
  }

  flush(): void {
    for (const table of this.tables) {
      const count = this.keepTimedRows(table);
      if (count > 0) table.writer.append(table.times, table.columns, count);
      this.delivered += count;
    }
    this.row = 0;
  }

  private keepTimedRows({ toSeconds, times, columns }: OpenTable): number {
    let kept = 0;
    for (let row = 0; row < this.row; row++) {
      const time = Number.isNaN(times[row]) ? NaN : toSeconds(times[row]);
      if (Number.isFinite(time)) {
        if (kept < row) for (const column of columns) column[kept] = column[row];
        times[kept++] = time;
      } else if (this.tables.length === 1 || holdsValue(columns, row)) this.sink.skip(this.lines[row], NO_TIME);
    }
    return kept;
  }
}

function holdsValue(columns: Float64Array[], row: number): boolean {
  return columns.some((column) => !Number.isNaN(column[row]));
}

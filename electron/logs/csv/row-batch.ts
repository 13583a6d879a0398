import type { Wording } from '../../contract/wording.ts';
import type { LogSink, TableWriter } from '../log-reader.ts';
import type { ColumnPlan } from './column-plan.ts';
import type { TimeAxis } from './time-axes.ts';

/** Small enough to stay in the processor's cache. */
const BATCH_CELLS = 32_768;
const FEWEST_ROWS = 64;

const NO_TIME: Wording = { en: 'The time is missing or cannot be read.', ja: '時間が空か、読み取れません。' };

interface AxisTable {
  axis: TimeAxis;
  times: Float64Array;
  columns: Float64Array[];
  writer: TableWriter;
}

/** Gathers rows column by column, and hands them to the sink with their times in seconds. */
export class RowBatch {
  /** Column `c` of the row being filled is at `c * capacity + row`. */
  readonly values: Float64Array;
  readonly capacity: number;
  row = 0;
  /** Rows that had a time. */
  delivered = 0;
  private readonly lines: Float64Array;
  private readonly tables: AxisTable[];
  private readonly sink: LogSink;

  constructor(plan: ColumnPlan, sink: LogSink) {
    this.sink = sink;
    // An odd stride keeps the columns of a row from competing for one cache line.
    this.capacity = Math.max(FEWEST_ROWS, Math.floor(BATCH_CELLS / plan.width)) | 1;
    this.values = new Float64Array(this.capacity * plan.width);
    this.lines = new Float64Array(this.capacity);
    const valuesOf = (column: number) => this.values.subarray(column * this.capacity, (column + 1) * this.capacity);
    this.tables = plan.axes.map((axis, index) => {
      const from = index === 0 ? 0 : axis.column;
      const channels = plan.channels.slice(from, plan.axes.at(index + 1)?.column);
      return {
        axis,
        times: valuesOf(axis.column),
        columns: channels.flatMap((channel, offset) => (channel ? [valuesOf(from + offset)] : [])),
        writer: sink.table(channels.flatMap((channel) => channel?.column ?? [])),
      };
    });
  }

  commit(line: number): void {
    this.lines[this.row++] = line;
    if (this.row === this.capacity) this.flush();
  }

  flush(): void {
    for (const table of this.tables) {
      const count = this.keepTimedRows(table);
      if (count > 0) table.writer.append(table.times, table.columns, count);
      this.delivered += count;
    }
    this.row = 0;
  }

  private keepTimedRows({ axis, times, columns }: AxisTable): number {
    let kept = 0;
    for (let row = 0; row < this.row; row++) {
      const time = Number.isNaN(times[row]) ? NaN : axis.toSeconds(times[row]);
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

import type { LogSink, TableWriter } from '../log-reader.ts';
import type { ColumnReader } from './columns.ts';
import type { NumberField } from './fields.ts';
import type { RecordView } from './records.ts';

const MAX_ROWS = 4096;
/** For all the channel groups that are read together. */
const MAX_BATCH_VALUES = 1_000_000;

/** Gathers a channel group's records into columns, and hands them to the sink a batch at a time. */
export class TableBatch {
  private readonly writer: TableWriter;
  private readonly fields: NumberField[];
  private readonly capacity: number;
  private times = new Float64Array(0);
  private columns: Float64Array[] = [];
  private count = 0;

  constructor(sink: LogSink, readers: ColumnReader[], columnsReadTogether: number) {
    this.writer = sink.table(readers.map(({ column }) => column));
    this.fields = readers.map(({ read }) => read);
    this.capacity = Math.min(MAX_ROWS, Math.ceil(MAX_BATCH_VALUES / columnsReadTogether));
  }

  add(record: RecordView, time: number): void {
    if (this.times.length === 0) {
      this.times = new Float64Array(this.capacity);
      this.columns = this.fields.map(() => new Float64Array(this.capacity));
    }
    const { fields, columns, count } = this;
    for (let index = 0; index < fields.length; index++) columns[index][count] = fields[index](record);
    this.times[count] = time;
    if (++this.count === this.capacity) this.flush();
  }

  flush(): void {
    if (this.count > 0) this.writer.append(this.times, this.columns, this.count);
    this.count = 0;
  }
}

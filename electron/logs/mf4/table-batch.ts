import type { LogSink } from '../log-reader.ts';
import type { ColumnReader } from './columns.ts';
import type { RecordView } from './records.ts';

const MAX_ROWS = 4096;
/** For all the channel groups that are read together. */
const MAX_BATCH_VALUES = 1_000_000;

/** Gathers a channel group's records into columns, and hands them to the sink a batch at a time. */
export function tableBatch(sink: LogSink, readers: ColumnReader[], columnsReadTogether: number) {
  let times = new Float64Array(0);
  let columns: Float64Array[] = [];
  let count = 0;
  const writer = sink.table(readers.map(({ column }) => column));
  const fields = readers.map(({ read }) => read);
  const capacity = Math.min(MAX_ROWS, Math.ceil(MAX_BATCH_VALUES / columnsReadTogether));

  function add(record: RecordView, time: number): void {
    if (times.length === 0) {
      times = new Float64Array(capacity);
      columns = fields.map(() => new Float64Array(capacity));
    }
    for (let index = 0; index < fields.length; index++) columns[index][count] = fields[index](record);
    times[count] = time;
    if (++count === capacity) flush();
  }

  function flush(): void {
    if (count > 0) writer.append(times, columns, count);
    count = 0;
  }

  return { add, flush };
}

export type TableBatch = ReturnType<typeof tableBatch>;

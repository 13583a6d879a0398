import { refuseIf } from '../../contract/input-error.ts';
import type { LogReport } from '../../contract/log.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Column, LogSink, TableWriter } from '../../logs/log-reader.ts';
import { ReportBuilder } from '../../logs/report-builder.ts';
import { leastBy } from '../../models/numerics/statistics.ts';
import type { Database } from '../database.ts';
import { chunkWriter, type ChunkWriter } from './chunk-writer.ts';
import { streamFinder } from './frame-streams.ts';
import { LogClock } from './log-clock.ts';
import { FrameBuffer, TableBuffer, type StreamBuffer } from './stream-buffers.ts';
import { refuseRepeatedTime, timeOrderWarnings } from './time-order.ts';

const CHUNK_ROWS = 16_384;
/** All that waits is written when it passes this, which bounds both memory and the length of a transaction. */
const WAITING_BYTES = 8 * 2 ** 20;
const MAX_STREAMS = 100_000;

export interface StoredSpan {
  report: LogReport;
  startTime: number | null;
  duration: number;
  earliestTime: number;
}

/** Writes what a reader delivers into the project, under a log that is not yet visible. */
export class StoringSink extends ReportBuilder implements LogSink {
  private readonly writer: ChunkWriter;
  private readonly fileName: string;
  private readonly options: ReadOptions;
  private readonly streams: StreamBuffer[] = [];
  private readonly clocks: LogClock[] = [];
  private readonly streamOf = streamFinder((stream) => this.register(stream));
  private frameClock: LogClock | undefined;
  private origin: number | undefined;
  private waitingBytes = 0;

  constructor(db: Database, logId: number, fileName: string, options: ReadOptions) {
    super();
    this.writer = chunkWriter(db, logId);
    this.fileName = fileName;
    this.options = options;
  }

  frame(time: number, bus: string, id: number, flags: number, data: Uint8Array, length: number): void {
    const stream = this.streamOf(bus, id, flags);
    this.frameClock ??= this.newClock(time);
    stream.add(this.frameClock.storedTime(time), flags, data, length);
    this.report.frames++;
    this.waitingBytes += 10 + length;
    if (this.waitingBytes > WAITING_BYTES) this.flush();
  }

  table(columns: Column[]): TableWriter {
    const table = this.register(new TableBuffer(columns));
    const rowBytes = 8 * (columns.length + 1);
    const chunkRows = Math.min(CHUNK_ROWS, Math.ceil(WAITING_BYTES / rowBytes));
    let clock: LogClock | undefined;
    const storedTime = (time: number): number => (clock ??= this.newClock(time)).storedTime(time);
    return {
      append: (times, values, count) => {
        this.report.rows += count;
        for (let from = 0; from < count;) {
          const to = Math.min(count, from + chunkRows - table.waiting);
          table.add(times, values, from, to, storedTime);
          this.waitingBytes += (to - from) * rowBytes;
          from = to;
          if (table.waiting === chunkRows) {
            this.waitingBytes -= chunkRows * rowBytes;
            this.writer.write(() => table.flush(this.writer));
          } else if (this.waitingBytes > 2 * WAITING_BYTES) this.flush();
        }
      },
    };
  }

  /** Writes what still waits. Undefined where the file gave no sample at all. */
  finish(): StoredSpan | undefined {
    this.flush();
    const filled = this.streams.filter((stream) => stream.count > 0);
    if (this.origin === undefined) return undefined;
    if (this.options.stepBack === undefined) refuseRepeatedTime(this.fileName, filled, this.writer);
    this.writer.write(() => this.streams.forEach((stream) => this.describe(stream)));

    const earliestTime = filled.reduce((min, stream) => Math.min(min, stream.minTime), Infinity);
    const latestTime = filled.reduce((max, stream) => Math.max(max, stream.maxTime), -Infinity);
    const restarts = this.clocks.reduce((most, clock) => Math.max(most, clock.restarts), 0);
    timeOrderWarnings(filled, restarts).forEach((warning) => this.warn(warning));
    // Tables of one file share their holes, so the report takes those of the clock that has fewest.
    const steadiest = leastBy(this.clocks, ({ holeCount }) => holeCount);
    this.report.holeCount = steadiest.holeCount;
    this.report.holes = steadiest.holes.map(({ start, end }) => ({
      start: start - earliestTime,
      end: end - earliestTime,
    }));
    return {
      report: this.report,
      startTime: this.epoch === null ? null : this.epoch + this.origin + earliestTime,
      duration: latestTime - earliestTime,
      earliestTime,
    };
  }

  private describe(stream: StreamBuffer): void {
    if (stream.id === undefined) return;
    const span = stream.count > 0 ? stream.maxTime - stream.minTime : 0;
    const longestPayload = stream instanceof FrameBuffer ? stream.longestPayload : 0;
    this.writer.finishStream(stream.id, stream.count, span, stream.longestStep, longestPayload);
    if (!(stream instanceof TableBuffer)) return;
    stream.columns.forEach((column, index) => {
      const filled = stream.filledCells[index];
      this.writer.finishChannel(stream.channelIds[index], column, filled);
      if (!column.isText) this.report.emptyCells += stream.count - filled;
    });
  }

  private newClock(firstTime: number): LogClock {
    const clock = new LogClock((this.origin ??= firstTime), this.options.stepBack === 'continue');
    this.clocks.push(clock);
    return clock;
  }

  private register<Stream extends StreamBuffer>(stream: Stream): Stream {
    refuseIf(this.streams.push(stream) > MAX_STREAMS, {
      en: `${this.fileName} has more than ${MAX_STREAMS} CAN ids or channel groups, which is the limit. Filter the log first.`,
      ja: `${this.fileName} の CAN ID またはチャンネルグループが上限の ${MAX_STREAMS} を超えています。先にログを絞り込んでください。`,
    });
    return stream;
  }

  private flush(): void {
    this.writer.write(() => this.streams.forEach((stream) => stream.flush(this.writer)));
    for (const stream of this.streams) if (stream instanceof TableBuffer) stream.shrink();
    this.waitingBytes = 0;
  }
}

import { FrameFlag } from '../logs/log-reader.ts';
import { inTimeOrder, type Series } from '../models/numerics/series.ts';
import { fromBlob } from './blobs.ts';
import type { StoredLog } from './logs.ts';
import { unpackValues } from './packed-values.ts';
import { allRows, Store } from './sql.ts';

const CHUNKS_PER_READ = 16;

export interface StoredStream {
  id: number;
  /** Null for a table of columns. */
  bus: string | null;
  /** Null for a table, and for a bus's error frames. */
  canId: number | null;
  extended: boolean;
  count: number;
  /** From the first sample to the last, and the longest step between two, in s. */
  span: number;
  longestStep: number;
  longestPayload: number;
}

export interface StoredChannel {
  id: number;
  streamId: number;
  name: string;
  unit: string;
  labels: Map<number, string> | undefined;
  isText: boolean;
  count: number;
}

type FrameDecoder = (data: Uint8Array, offset: number, length: number) => number | undefined;
type Row<Type, Replaced extends keyof Type, Stored> = Omit<Type, Replaced> & Stored;

/** Reads a log's samples back, always in time order and without its empty cells. Times are in s from its first. */
export class SampleStore extends Store {
  streams(log: StoredLog): StoredStream[] {
    return allRows<Row<StoredStream, 'extended', { extended: number }>>(
      this.db,
      `SELECT id, bus, can_id AS canId, extended, count, span, longest_step AS longestStep,
           longest_payload AS longestPayload
         FROM streams WHERE log_id = ? ORDER BY bus, can_id, id`,
      log.id,
    ).map((row) => ({ ...row, extended: row.extended === 1 }));
  }

  channels(log: StoredLog): StoredChannel[] {
    return allRows<Row<StoredChannel, 'labels' | 'isText', { labels: string | null; isText: number }>>(
      this.db,
      `SELECT channels.id, stream_id AS streamId, name, unit, labels, is_text AS isText, channels.count
         FROM channels JOIN streams ON streams.id = stream_id WHERE log_id = ? ORDER BY channels.id`,
      log.id,
    ).map((row) => ({
      ...row,
      labels: row.labels === null ? undefined : new Map(JSON.parse(row.labels) as [number, string][]),
      isText: row.isText === 1,
    }));
  }

  readChannel(log: StoredLog, channel: StoredChannel): Series {
    const times = new Float64Array(channel.count);
    const values = new Float64Array(channel.count);
    const chunks = this.chunks<{ times: Uint8Array; samples: Uint8Array }>(
      `SELECT time_chunk_id AS id, times, samples FROM value_chunks JOIN time_chunks ON time_chunks.id = time_chunk_id
       WHERE channel_id = ? AND time_chunk_id > ? ORDER BY time_chunk_id`,
    );
    let count = 0;
    for (const chunk of chunks(channel.id)) {
      const chunkTimes = fromBlob(chunk.times);
      const chunkValues = unpackValues(chunk.samples);
      for (let i = 0; i < chunkValues.length; i++) {
        if (Number.isNaN(chunkValues[i])) continue;
        times[count] = chunkTimes[i] - log.earliestTime;
        values[count++] = chunkValues[i];
      }
    }
    return inTimeOrder({ times, values });
  }

  /** One signal from the data frames of some streams. */
  decodeFrames(log: StoredLog, streams: StoredStream[], decode: FrameDecoder): Series {
    const capacity = streams.reduce((sum, stream) => sum + stream.count, 0);
    const times = new Float64Array(capacity);
    const values = new Float64Array(capacity);
    const chunks = this.chunks<{ times: Uint8Array; frames: Uint8Array }>(
      'SELECT id, times, frames FROM time_chunks WHERE stream_id = ? AND id > ? ORDER BY id',
    );
    let count = 0;
    for (const stream of streams) {
      for (const { times: timeBlob, frames } of chunks(stream.id)) {
        const chunkTimes = fromBlob(timeBlob);
        for (let i = 0, at = 0; i < chunkTimes.length; i++, at += 2 + frames[at + 1]) {
          const value = frames[at] & FrameFlag.remote ? undefined : decode(frames, at + 2, frames[at + 1]);
          if (value === undefined || Number.isNaN(value)) continue;
          times[count] = chunkTimes[i] - log.earliestTime;
          values[count++] = value;
        }
      }
    }
    return inTimeOrder({ times: times.subarray(0, count), values: values.subarray(0, count) });
  }

  /** A few at a time, as no rating can be saved while a statement is being read. `sql` takes an owner and the last id. */
  private chunks<Chunk>(sql: string): (ownerId: number) => Generator<Chunk> {
    const next = this.db.prepare<[number, number], Chunk & { id: number }>(`${sql} LIMIT ${CHUNKS_PER_READ}`);
    return function* (ownerId) {
      for (let last = 0, isMore = true; isMore;) {
        const batch = next.all(ownerId, last);
        yield* batch;
        isMore = batch.length === CHUNKS_PER_READ;
        last = batch.at(-1)?.id ?? last;
      }
    };
  }
}

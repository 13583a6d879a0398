import type { Column } from '../../logs/log-reader.ts';
import type { Database } from '../database.ts';
import { requireImporting } from '../logs.ts';
import { packValues } from '../packed-values.ts';

/** The SQL of an import. Each `write` is one short transaction, so that other writers are never kept waiting. */
export class ChunkWriter {
  private readonly db: Database;
  private readonly logId: number;
  private readonly sql;

  constructor(db: Database, logId: number) {
    this.db = db;
    this.logId = logId;
    this.sql = {
      addStream: db.prepare('INSERT INTO streams (log_id, bus, can_id, extended) VALUES (?, ?, ?, ?)'),
      addChannel: db.prepare('INSERT INTO channels (stream_id) VALUES (?)'),
      addTimes: db.prepare(
        'INSERT INTO time_chunks (stream_id, min_time, max_time, times, frames) VALUES (?, ?, ?, ?, ?)',
      ),
      addValues: db.prepare('INSERT INTO value_chunks VALUES (?, ?, ?, ?, ?)'),
      finishStream: db.prepare(
        'UPDATE streams SET count = ?, span = ?, longest_step = ?, longest_payload = ? WHERE id = ?',
      ),
      finishChannel: db.prepare(
        'UPDATE channels SET name = ?, unit = ?, labels = ?, is_text = ?, count = ? WHERE id = ?',
      ),
      readTimes: db
        .prepare<[number], Uint8Array>('SELECT times FROM time_chunks WHERE stream_id = ? ORDER BY id')
        .pluck(),
    };
  }

  write(change: () => void): void {
    const write = this.db.transaction(() => {
      requireImporting(this.db, this.logId);
      change();
    });
    write.immediate();
  }

  addStream(bus: string | null, canId: number | null, extended: boolean): number {
    return Number(this.sql.addStream.run(this.logId, bus, canId, Number(extended)).lastInsertRowid);
  }

  addChannel(streamId: number): number {
    return Number(this.sql.addChannel.run(streamId).lastInsertRowid);
  }

  addTimes(streamId: number, min: number, max: number, times: Uint8Array, frames: Uint8Array | null): number {
    return Number(this.sql.addTimes.run(streamId, min, max, times, frames).lastInsertRowid);
  }

  /** Returns how many of the first `length` values are not empty. */
  addValues(channelId: number, timeChunkId: number, values: Float64Array, length: number): number {
    const { blob, min, max, filled } = packValues(values, length);
    if (filled > 0) this.sql.addValues.run(channelId, timeChunkId, min, max, blob);
    return filled;
  }

  finishStream(id: number, count: number, span: number, longestStep: number, longestPayload: number): void {
    this.sql.finishStream.run(count, span, longestStep, longestPayload, id);
  }

  finishChannel(id: number, column: Column, count: number): void {
    const labels = column.labels?.size ? JSON.stringify([...column.labels]) : null;
    this.sql.finishChannel.run(column.name, column.unit, labels, Number(column.isText ?? false), count, id);
  }

  readTimes(streamId: number): Uint8Array[] {
    return this.sql.readTimes.all(streamId);
  }
}

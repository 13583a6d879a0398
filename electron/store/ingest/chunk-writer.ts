import type { Column } from '../../logs/log-reader.ts';
import type { Database } from '../database.ts';
import { requireImporting } from '../logs.ts';
import { packValues } from '../packed-values.ts';
import { allValues } from '../sql.ts';

/** The SQL of an import. Each `write` is one short transaction, so that other writers are never kept waiting. */
export function chunkWriter(db: Database, logId: number) {
  const insertStream = db.prepare('INSERT INTO streams (log_id, bus, can_id, extended) VALUES (?, ?, ?, ?)');
  const insertChannel = db.prepare('INSERT INTO channels (stream_id) VALUES (?)');
  const insertTimes = db.prepare(
    'INSERT INTO time_chunks (stream_id, min_time, max_time, times, frames) VALUES (?, ?, ?, ?, ?)',
  );
  const insertValues = db.prepare('INSERT INTO value_chunks VALUES (?, ?, ?, ?, ?)');
  const updateStream = db.prepare(
    'UPDATE streams SET count = ?, span = ?, longest_step = ?, longest_payload = ? WHERE id = ?',
  );
  const updateChannel = db.prepare(
    'UPDATE channels SET name = ?, unit = ?, labels = ?, is_text = ?, count = ? WHERE id = ?',
  );

  function write(change: () => void): void {
    const transaction = db.transaction(() => {
      requireImporting(db, logId);
      change();
    });
    transaction.immediate();
  }

  function addStream(bus: string | null, canId: number | null, extended: boolean): number {
    return Number(insertStream.run(logId, bus, canId, Number(extended)).lastInsertRowid);
  }

  function addChannel(streamId: number): number {
    return Number(insertChannel.run(streamId).lastInsertRowid);
  }

  function addTimes(streamId: number, min: number, max: number, times: Uint8Array, frames: Uint8Array | null): number {
    return Number(insertTimes.run(streamId, min, max, times, frames).lastInsertRowid);
  }

  /** Returns how many of the first `length` values are not empty. */
  function addValues(channelId: number, timeChunkId: number, values: Float64Array, length: number): number {
    const { blob, min, max, filled } = packValues(values, length);
    if (filled > 0) insertValues.run(channelId, timeChunkId, min, max, blob);
    return filled;
  }

  function finishStream(id: number, count: number, span: number, longestStep: number, longestPayload: number): void {
    updateStream.run(count, span, longestStep, longestPayload, id);
  }

  function finishChannel(id: number, column: Column, count: number): void {
    const labels = column.labels?.size ? JSON.stringify([...column.labels]) : null;
    updateChannel.run(column.name, column.unit, labels, Number(column.isText ?? false), count, id);
  }

  function readTimes(streamId: number): Uint8Array[] {
    return allValues(db, 'SELECT times FROM time_chunks WHERE stream_id = ? ORDER BY id', streamId);
  }

  return { write, addStream, addChannel, addTimes, addValues, finishStream, finishChannel, readTimes };
}

export type ChunkWriter = ReturnType<typeof chunkWriter>;

import type { Database } from './database.ts';
import { requireImporting } from './logs.ts';
import { storeError } from './store-error.ts';

/** One transaction holds about this much, so that a rating can be saved between any two. */
const STEP_BYTES = 4 * 2 ** 20;

type Row = Record<string, unknown>;

/** Copies a log's samples from another project, under an id that `LogStore.begin` gave. */
export function copyLog(
  from: { db: Database; logId: number },
  to: { db: Database; logId: number },
  advance: (fraction: number) => void,
): void {
  const STREAMS = 'SELECT id FROM streams WHERE log_id = ?';
  const read = (sql: string, id: unknown): Row[] => from.db.prepare<[unknown], Row>(sql).all(id);

  function inserter(table: string): (row: Row) => number {
    const columns = (to.db.pragma(`table_info(${table})`) as { name: string }[]).map(({ name }) => `@${name}`);
    const insert = to.db.prepare(`INSERT INTO ${table} VALUES (${columns.join()})`);
    return (row) => Number(insert.run({ ...row, id: null }).lastInsertRowid);
  }
  const [addStream, addChannel, addTimes, addValues] = ['streams', 'channels', 'time_chunks', 'value_chunks'].map(
    inserter,
  );

  const streams = new Map<unknown, { id: number; channels: Map<unknown, number> }>();
  to.db
    .transaction(() => {
      for (const stream of read('SELECT * FROM streams WHERE log_id = ? ORDER BY id', from.logId))
        streams.set(stream.id, { id: addStream({ ...stream, log_id: to.logId }), channels: new Map() });
      for (const channel of read(`SELECT * FROM channels WHERE stream_id IN (${STREAMS}) ORDER BY id`, from.logId)) {
        const stream = streams.get(channel.stream_id);
        stream?.channels.set(channel.id, addChannel({ ...channel, stream_id: stream.id }));
      }
    })
    .immediate();

  const timesOf = from.db.prepare<[unknown], Row>('SELECT * FROM time_chunks WHERE id = ?');
  const valuesOf = from.db.prepare<unknown[], Row>(
    'SELECT * FROM value_chunks WHERE channel_id = ? AND time_chunk_id = ?',
  );
  const sizeOf = (blob: unknown): number => (blob instanceof Uint8Array ? blob.length : 0);

  /** Returns its size in bytes. */
  function copyChunk({ id, stream_id }: Row): number {
    const [times, stream] = [timesOf.get(id), streams.get(stream_id)];
    if (!times || !stream) throw storeError('CORRUPT', from.db.name);
    const chunkId = addTimes({ ...times, stream_id: stream.id });
    for (const [channelId, copyId] of stream.channels) {
      const values = valuesOf.get(channelId, id);
      if (values) addValues({ ...values, channel_id: copyId, time_chunk_id: chunkId });
    }
    return sizeOf(times.times) * (1 + stream.channels.size) + sizeOf(times.frames);
  }

  const chunks = read(`SELECT id, stream_id FROM time_chunks WHERE stream_id IN (${STREAMS}) ORDER BY id`, from.logId);
  let next = 0;
  const step = to.db.transaction(() => {
    requireImporting(to.db, to.logId);
    for (let bytes = 0; next < chunks.length && bytes < STEP_BYTES; next++) bytes += copyChunk(chunks[next]);
  });
  while (next < chunks.length) {
    advance(next / chunks.length);
    step.immediate();
  }
}

import { setTimeout as pause } from 'node:timers/promises';
import type { Database } from './database.ts';

const STREAMS = "SELECT streams.id FROM streams JOIN logs ON logs.id = log_id WHERE state = 'discarded'";
const CHANNELS = `SELECT id FROM channels WHERE stream_id IN (${STREAMS})`;
const ROWS_PER_STEP = 128;
const PAGES_PER_STEP = 256;
/** Long enough for a writer that is waiting on the lock to wake and take it. */
const PAUSE_MS = 5;

/** Frees the space of discarded logs, in steps so short that a rating can be saved between any two. */
export async function purgeDiscarded(db: Database, giveWay: () => void): Promise<void> {
  async function rest(): Promise<void> {
    await pause(PAUSE_MS);
    giveWay();
  }
  async function shrink(): Promise<void> {
    let freePages = db.pragma('freelist_count', { simple: true }) as number;
    for (; freePages > 0; freePages -= PAGES_PER_STEP) {
      db.exec(`PRAGMA incremental_vacuum(${PAGES_PER_STEP})`);
      await rest();
    }
  }

  for (const [table, condition] of [
    ['value_chunks', `channel_id IN (${CHANNELS})`],
    ['time_chunks', `stream_id IN (${STREAMS})`],
  ]) {
    const step = db.prepare(
      `DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} WHERE ${condition} LIMIT ${ROWS_PER_STEP})`,
    );
    while (step.run().changes === ROWS_PER_STEP) await rest();
  }
  // While the logs are still listed, as that is what tells the next opening that a purge was cut off.
  await shrink();
  // A log discarded since the steps above began still has chunks, and waits for the next purge.
  const emptied = `SELECT id FROM logs WHERE state = 'discarded'
    AND NOT EXISTS (SELECT 1 FROM streams JOIN time_chunks ON stream_id = streams.id WHERE log_id = logs.id)`;
  db.transaction(() =>
    db.exec(`
      DELETE FROM channels WHERE stream_id IN (SELECT id FROM streams WHERE log_id IN (${emptied}));
      DELETE FROM streams WHERE log_id IN (${emptied});
      DELETE FROM logs WHERE id IN (${emptied});`),
  ).immediate();
  await shrink();
}

import type Sqlite from 'better-sqlite3';

/**
 * Makes a connection see the project as it is now, whatever is saved later. An open transaction would do that too, but
 * would keep every rating out of the file until it ended. Here temporary tables hide the two that change in place:
 * revisions are only added, and a log's samples stay as they are until it is discarded.
 */
export function takeSnapshot(db: Sqlite.Database): void {
  db.pragma('temp_store = MEMORY');
  db.transaction(() => {
    const latest = db.prepare<[], number | null>('SELECT max(sequence) FROM revisions').pluck().get() ?? 0;
    const views = db.prepare<[], string>("SELECT sql FROM sqlite_schema WHERE type = 'view'").pluck().all();
    db.exec(`
      CREATE TEMP TABLE records AS SELECT * FROM main.records ORDER BY rowid;
      CREATE UNIQUE INDEX temp.records_by_key ON records (kind, id);
      CREATE TEMP TABLE logs AS SELECT * FROM main.logs;
      CREATE TEMP VIEW revisions AS SELECT * FROM main.revisions WHERE +sequence <= ${latest};`);
    for (const view of views) db.prepare(view.replace('CREATE VIEW', 'CREATE TEMP VIEW')).run();
  })();
}

/** False where a log of the snapshot has been discarded since, so that samples may have been missing. */
export function isSnapshotWhole(db: Sqlite.Database): boolean {
  const lost = db.prepare(
    `SELECT 1 FROM temp.logs WHERE state IN ('staged', 'ready')
     AND id NOT IN (SELECT id FROM main.logs WHERE state IN ('staged', 'ready'))`,
  );
  return lost.get() === undefined;
}

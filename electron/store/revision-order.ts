import type { RecordKind } from '../contract/records.ts';
import type { Project } from './project.ts';
import { allValues } from './sql.ts';

/** Rises with every change to anything that people type. */
export function latestSequence({ db }: Project): number {
  return db.prepare<[], { latest: number | null }>('SELECT max(sequence) AS latest FROM revisions').get()?.latest ?? 0;
}

/** The ids of the revisions saved since `latestSequence` gave `sequence`, oldest first. */
export function savedAfter({ db }: Project, sequence: number): string[] {
  return allValues(db, 'SELECT revision FROM revisions WHERE sequence > ? ORDER BY sequence', sequence);
}

/** The ids of the records that are removed now, and were removed after the given revision. */
export function removedAfter({ db }: Project, kind: RecordKind, revision: string): string[] {
  const sql = `SELECT records.id FROM records JOIN revisions USING (revision)
       WHERE records.kind = ? AND body IS NULL AND sequence > (SELECT sequence FROM revisions WHERE revision = ?)`;
  return allValues(db, sql, kind.name, revision);
}

import type { RecordKind } from '../contract/records.ts';
import type { Project } from './project.ts';

/** Rises with every change to anything that people type. */
export function latestSequence({ db }: Project): number {
  return db.prepare<[], { latest: number | null }>('SELECT max(sequence) AS latest FROM revisions').get()?.latest ?? 0;
}

/** The ids of the revisions saved since `latestSequence` gave `sequence`, oldest first. */
export function savedAfter({ db }: Project, sequence: number): string[] {
  const later = db.prepare<[number], string>('SELECT revision FROM revisions WHERE sequence > ? ORDER BY sequence');
  return later.pluck().all(sequence);
}

/** The ids of the records that are removed now, and were removed after the given revision. */
export function removedAfter({ db }: Project, kind: RecordKind, revision: string): string[] {
  return db
    .prepare<[string, string], { id: string }>(
      `SELECT records.id FROM records JOIN revisions USING (revision)
       WHERE records.kind = ? AND body IS NULL AND sequence > (SELECT sequence FROM revisions WHERE revision = ?)`,
    )
    .all(kind.name, revision)
    .map(({ id }) => id);
}

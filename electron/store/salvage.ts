import Sqlite from 'better-sqlite3';
import { SELECT_REVISIONS, type StoredRevision } from './history.ts';

/** Unreadable revisions are stepped over one by one, up to this many in a row. */
const LONGEST_GAP = 5000;

/** The revisions that can still be read in a damaged project, oldest first. Give it a copy, as it may be written to. */
export function salvageRevisions(copy: string): StoredRevision[] {
  const found: StoredRevision[] = [];
  const db = new Sqlite(copy, { fileMustExist: true });
  try {
    // Lets SQLite open a file that is shorter than its header says.
    db.unsafeMode().pragma('writable_schema = ON');
    const read = db.prepare<[number], StoredRevision>(`${SELECT_REVISIONS} WHERE sequence = ?`);
    for (let sequence = 1, gap = 0; gap < LONGEST_GAP; sequence++) {
      const revision = unlessDamaged(() => read.get(sequence));
      gap = revision ? 0 : gap + 1;
      if (revision) found.push(revision);
    }
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError)) throw error;
  } finally {
    db.close();
  }
  return found;
}

function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Sqlite.SqliteError) return undefined;
    throw error;
  }
}

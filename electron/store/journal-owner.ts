// SQLite applies whatever journal has a file's name. These tell whether it was written for that file.
import Sqlite from 'better-sqlite3';
import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  databasePages,
  HEADER_BYTES,
  headerOf,
  journalPages,
  parseHeader,
  withBytes,
  type Header,
} from './page-files.ts';
import { copyProjectFile } from './project-file.ts';
import { salvageRevisions } from './salvage.ts';

/** SQLite itself counts the schema cookie up from 0, by one for each change of the schema. */
const LOWEST_STAMP = 2 ** 16;
const HIGHEST_STAMP = 2 ** 31 - LOWEST_STAMP;
const MOST_SCHEMA_CHANGES_IN_COMMIT = 256;

/**
 * Gives the file's header a random number, which every later journal then holds and no earlier copy does. The schema
 * cookie serves, as it needs no new format: a new value only makes other connections read the schema again.
 */
export function stampFile(db: Sqlite.Database): void {
  try {
    // One sector changes, so this commit needs no journal, which would be the one that no stamp covers.
    db.pragma('journal_mode = MEMORY');
    db.unsafeMode(true).pragma(`schema_version = ${randomInt(LOWEST_STAMP, HIGHEST_STAMP)}`);
  } finally {
    db.unsafeMode(false);
    // By way of PERSIST, as leaving that removes a journal that a crash left before it came into force.
    db.pragma('journal_mode = PERSIST');
    db.pragma('journal_mode = DELETE');
  }
}

/** Every commit changes the first page, so its journal has the header as it was. */
function headerBefore(journal: string): Header | undefined {
  return withBytes(journal, (bytes) => {
    const first = journalPages(bytes).find(({ page }) => page === 1);
    return first && parseHeader(bytes.read(first.offset, HEADER_BYTES));
  });
}

export function ownsRollbackJournal(file: string, journal: string): boolean {
  const [before, now] = [headerBefore(journal), headerOf(file)];
  if (!before || now.usesWal !== before.usesWal) return false;
  const [commits, schemaChanges] = [now.commits - before.commits, now.stamp - before.stamp];
  if (commits < 0 || commits > 1 || schemaChanges < 0 || schemaChanges > MOST_SCHEMA_CHANGES_IN_COMMIT) return false;
  // Release 0.1 stamped nothing, and used such a journal only in a new project's first import. Another file may have
  // as many commits, but only one that was cut off in that import has another length than its header gives.
  return before.stamp >= LOWEST_STAMP || statSync(file).size !== now.bytes;
}

/**
 * A write-ahead log says nothing of its file, so it is tried on a copy. Its own file comes out sound, and keeps every
 * revision in its place, as revisions are only ever added.
 */
export function ownsWal(file: string): boolean {
  if (!headerOf(file).usesWal) return false;
  const folder = mkdtempSync(path.join(tmpdir(), 'debrief-trial-'));
  const copy = path.join(folder, 'trial');
  let db: Sqlite.Database | undefined;
  try {
    copyProjectFile(file, copy, ['-wal']);
    const alone = salvageRevisions(copy, databasePages).revisions;
    db = new Sqlite(copy, { readonly: true });
    if (db.pragma('integrity_check(1)', { simple: true }) !== 'ok') return false;
    if ((db.pragma('foreign_key_check') as unknown[]).length > 0) return false;
    if (alone.length === 0) return true;
    const at = db.prepare<[number], string>('SELECT revision FROM revisions WHERE sequence = ?').pluck();
    return alone.every(({ sequence, revision }) => at.get(sequence) === revision);
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(error.code)) return false;
    throw error;
  } finally {
    db?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

import Sqlite from 'better-sqlite3';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import type { StoredRevision } from './history.ts';
import { ownsRollbackJournal, ownsWal } from './journal-owner.ts';
import { journalPages, PAGE_BYTES, walPages, withBytes } from './page-files.ts';
import { journalOf, keptName } from './project-file.ts';
import { salvageRevisions } from './salvage.ts';
import { BUSY_WAIT_MS, isSqliteError } from './store-error.ts';

export interface StaleJournal {
  /** The name that it is kept under. */
  keptAs: string;
  /** What can be read in it of the file that it was written for. */
  revisions: StoredRevision[];
}

const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

const indexOf = (wal: string): string => wal.replace(/wal$/, 'shm');

/** A log shorter than a page holds nothing. */
const hasWal = (file: string): boolean => sizeOf(journalOf(file, '-wal')) > PAGE_BYTES;

/** SQLite takes an empty log for none, and would leave it for good beside a file that has been copied over its own. */
export function removeEmptyWal(file: string): void {
  const wal = journalOf(file, '-wal');
  if (sizeOf(wal) === 0) for (const part of [wal, indexOf(wal)]) rmSync(part, { force: true });
}

/** Whether its writer has died. SQLite knows that by the locks, and a read-only connection says so without applying it. */
function hasHotJournal(file: string): boolean {
  if (sizeOf(journalOf(file, '-journal')) === 0) return false;
  if (sizeOf(file) === 0) return sizeOf(journalOf(file, '-journal')) > PAGE_BYTES;
  const db = new Sqlite(file, { readonly: true, timeout: BUSY_WAIT_MS });
  try {
    db.pragma('user_version');
    return false;
  } catch (error) {
    if (isSqliteError(error, 'SQLITE_BUSY')) throw error;
    return isSqliteError(error, 'SQLITE_READONLY_ROLLBACK');
  } finally {
    db.close();
  }
}

export const hasLeftoverJournal = (file: string): boolean => hasWal(file) || hasHotJournal(file);

/** Its first sector holds a random number. Undefined once it is gone. */
function journalMark(journal: string): string | undefined {
  return existsSync(journal) ? withBytes(journal, (bytes) => bytes.read(0, 16).toString('hex')) : undefined;
}

function hasStaleRollbackJournal(file: string, journal: string): boolean {
  try {
    const mark = journalMark(journal);
    if (mark === undefined || !hasHotJournal(file)) return false;
    // Another program may have dealt with it meanwhile, and be writing a journal of its own.
    return (sizeOf(file) === 0 || !ownsRollbackJournal(file, journal)) && journalMark(journal) === mark;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
    throw error;
  }
}

/**
 * Renames any journal beside `file` that was written for another file, before SQLite can apply it. `rescue` is given
 * each one first, so that a crash in between loses nothing.
 */
export function setAsideStaleJournals(file: string, rescue?: (journal: StaleJournal) => void): void {
  function setAside(journal: string, pagesOf: typeof walPages): void {
    const keptAs = keptName(journal, 'stale');
    rescue?.({ keptAs, revisions: salvageRevisions(journal, pagesOf).revisions });
    renameSync(journal, keptAs);
  }
  const [wal, journal] = [journalOf(file, '-wal'), journalOf(file, '-journal')];
  if (hasWal(file) && (sizeOf(file) === 0 || !ownsWal(file))) {
    setAside(wal, walPages);
    rmSync(indexOf(wal), { force: true });
  }
  if (hasStaleRollbackJournal(file, journal)) setAside(journal, journalPages);
}

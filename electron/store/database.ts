import Sqlite from 'better-sqlite3';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { InputError, refuseIf } from '../contract/input-error.ts';
import { stampFile } from './journal-owner.ts';
import { removeEmptyWal, setAsideStaleJournals, type StaleJournal } from './leftover-journals.ts';
import { LogStore } from './logs.ts';
import { MIGRATIONS } from './migrations.ts';
import { PAGE_BYTES } from './page-files.ts';
import { isWritable } from './project-file.ts';
import { takeSnapshot } from './snapshot.ts';
import {
  BUSY_WAIT_MS,
  explainStoreError,
  isSqliteError,
  notAProject,
  openInOlderRelease,
  storeError,
} from './store-error.ts';

export type Database = Sqlite.Database;

/**
 * `create` makes the project where there is none. `bulk` is the import thread's connection, to a project that its
 * program has open already. `read` sees the project as it was at the opening.
 */
export type Access = 'create' | 'write' | 'bulk' | 'read';

/** "TDBF" */
export const APPLICATION_ID = 0x54444246;
const RETRY_MS = 10;
const OLDER_RELEASE_WAIT_MS = 2000;

export const numberPragma = (db: Database, name: string): number => db.pragma(name, { simple: true }) as number;

function checkPlace(file: string, access: Access): void {
  refuseIf(!existsSync(file) && access !== 'create', {
    en: `${file}: there is no such project. Check the path.`,
    ja: `${file}: プロジェクトが見つかりません。パスを確認してください。`,
  });
  if (!existsSync(file)) return;
  if (!statSync(file).isFile()) throw notAProject(file);
  if (access !== 'read' && !isWritable(file)) throw storeError('READONLY', file);
}

/**
 * Opens a project file. One that is foreign, damaged or newer is refused before anything is written to it.
 * It commits through a rollback journal, so that what is saved is in the file itself.
 */
export function openDatabase(
  file: string,
  access: Access,
  migrations = MIGRATIONS,
  rescue?: (journal: StaleJournal) => void,
): Database {
  checkPlace(file, access);
  let db: Database | undefined;
  try {
    setAsideStaleJournals(file, rescue);
    db = new Sqlite(file, { timeout: BUSY_WAIT_MS, fileMustExist: access !== 'create' });
    const { isBlank, version } = db.transaction(identify)(db);
    if (version === undefined && !(isBlank && access === 'create')) throw notAProject(file);
    if (version !== undefined && version > migrations.length) throw fromNewerRelease(file, version, migrations.length);
    if (access === 'read') {
      takeSnapshot(db);
      db.pragma('query_only = ON');
      return db;
    }

    if (isBlank) {
      db.pragma(`page_size = ${PAGE_BYTES}`);
      db.pragma('journal_mode = MEMORY');
      whenFree(db, 'auto_vacuum = INCREMENTAL');
    } else if (access !== 'bulk') {
      checkTypedData(db);
      // Where logs were being written, the file may have been parted from its journal, and be torn anywhere.
      if (new LogStore(db).hasAbandoned()) checkEveryPage(db);
    }
    if (access !== 'bulk') leaveWal(db);
    // Removing the journal is what commits, and only EXTRA waits for that to reach the disk.
    db.pragma('synchronous = EXTRA');
    db.pragma('fullfsync = ON');
    db.pragma('foreign_keys = ON');
    // Until its commit, a transaction then leaves the file whole and lets others read.
    db.pragma('cache_spill = OFF');
    if (access !== 'bulk') stampFile(db);
    if (version !== migrations.length) migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    throw explainStoreError(error, file);
  }
}

/** Only a project has a version. */
function identify(db: Database): { isBlank: boolean; version: number | undefined } {
  const isBlank = db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  const isOurs = numberPragma(db, 'application_id') === APPLICATION_ID;
  return { isBlank, version: isOurs ? numberPragma(db, 'user_version') : undefined };
}

/** Where two programs make one project at once, SQLite refuses one of them without waiting. */
function whenFree(db: Database, pragma: string, waitMs = BUSY_WAIT_MS): void {
  for (const deadline = Date.now() + waitMs; ;) {
    try {
      db.pragma(pragma);
      return;
    } catch (error) {
      if (!isSqliteError(error, 'SQLITE_BUSY') || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Release 0.1 kept a write-ahead log. That is moved into the file, which goes without one from then on. */
function leaveWal(db: Database): void {
  try {
    whenFree(db, 'journal_mode = MEMORY', OLDER_RELEASE_WAIT_MS);
  } catch (error) {
    throw isSqliteError(error, 'SQLITE_BUSY') ? openInOlderRelease(db.name) : error;
  }
  removeEmptyWal(db.name);
}

/**
 * The samples are left out, as reading them all would make a large project slow to open. With the schema's table SQLite
 * checks the list of free pages, from which a rating's next page comes.
 */
export function checkTypedData(db: Database): void {
  const unreadable = `SELECT 1 FROM main.revisions WHERE NOT json_valid(body)
    UNION ALL SELECT 1 FROM main.records WHERE revision NOT IN (SELECT revision FROM main.revisions)`;
  const isWhole =
    ['revisions', 'records', 'logs', 'dbcs', 'results', 'sqlite_schema'].every(
      (table) => db.pragma(`main.integrity_check(${table})`, { simple: true }) === 'ok',
    ) && db.prepare(unreadable).get() === undefined;
  if (!isWhole) throw storeError('CORRUPT', db.name);
}

export function checkEveryPage(db: Database): void {
  if (db.pragma('main.quick_check(1)', { simple: true }) !== 'ok') throw storeError('CORRUPT', db.name);
}

/** Through a connection of its own, as the caller's holds the lock that keeps the project as it is. */
function keepCopy(file: string, copy: string): void {
  const unfinished = `${copy}.unfinished`;
  const clear = (): void => ['', '-journal'].forEach((ending) => rmSync(unfinished + ending, { force: true }));
  const source = new Sqlite(file, { readonly: true });
  try {
    clear();
    source.pragma('synchronous = FULL');
    source.prepare('VACUUM INTO ?').run(unfinished);
    renameSync(unfinished, copy);
  } finally {
    source.close();
    clear();
  }
}

function migrate(db: Database, migrations: readonly string[]): void {
  db.transaction(() => {
    // Read again under the lock: another program may have just done it.
    const version = numberPragma(db, 'user_version');
    if (version > migrations.length) throw fromNewerRelease(db.name, version, migrations.length);
    if (version === migrations.length) return;
    if (version > 0) keepCopy(db.name, `${db.name}.format-${version}.backup`);
    for (const migration of migrations.slice(version)) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

function fromNewerRelease(file: string, version: number, known: number): InputError {
  return new InputError({
    en: `${file} was saved by a newer Track Debrief (format ${version}; this one reads up to ${known}). Update the app. The file was not changed.`,
    ja: `${file} は新しい Track Debrief で保存されています（形式 ${version}。この版は ${known} まで対応）。アプリを更新してください。ファイルは変更していません。`,
  });
}

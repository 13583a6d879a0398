import Sqlite from 'better-sqlite3';
import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { InputError } from '../contract/input-error.ts';
import { MIGRATIONS } from './migrations.ts';
import { hasSideLog, isWritable } from './project-file.ts';
import { explainStoreError, notAProject, storeError } from './store-error.ts';

export type Database = Sqlite.Database;

/**
 * `create` makes the project where there is none. `alone` does so for a single command's first import: without the
 * write-ahead log, which would write every sample twice, until any other opening turns that on. `bulk` is the import
 * thread's connection.
 */
export type Access = 'create' | 'alone' | 'write' | 'bulk' | 'read';

const mayCreate = (access: Access): boolean => access === 'create' || access === 'alone';

/** "TDBF" */
const APPLICATION_ID = 0x54444246;
const BUSY_WAIT_MS = 10_000;
const RETRY_MS = 10;

export const numberPragma = (db: Database, name: string): number => db.pragma(name, { simple: true }) as number;

function checkPlace(file: string, access: Access): void {
  if (existsSync(file)) {
    if (!statSync(file).isFile()) throw notAProject(file);
    if (access !== 'read' && !isWritable(file)) throw storeError('READONLY', file);
  } else if (!mayCreate(access)) {
    throw new InputError({
      en: `${file}: there is no such project. Check the path.`,
      ja: `${file}: プロジェクトが見つかりません。パスを確認してください。`,
    });
  }
}

/** Opens a project file. One that is foreign, damaged or newer is refused before anything is written to it. */
export function openDatabase(file: string, access: Access, migrations = MIGRATIONS): Database {
  checkPlace(file, access);
  let db: Database | undefined;
  try {
    // A read-only connection cannot remove the side files that it makes, so it is used only where they are there.
    db = new Sqlite(file, { readonly: access === 'read' && hasSideLog(file), timeout: BUSY_WAIT_MS });
    const isBlank = db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
    const isOurs = numberPragma(db, 'application_id') === APPLICATION_ID;
    if (!isOurs && !(isBlank && mayCreate(access))) throw notAProject(file);
    const version = numberPragma(db, 'user_version');
    if (version > migrations.length) throw fromNewerRelease(file, version, migrations.length);
    if (access === 'read') {
      db.pragma('query_only = ON');
      return db;
    }

    if (isBlank) {
      db.pragma('page_size = 16384');
      whenFree(db, 'auto_vacuum = INCREMENTAL');
    } else if (access !== 'bulk') checkTypedData(db);
    if (access === 'create' || access === 'write') whenFree(db, 'journal_mode = WAL');
    // Samples can be imported again; what people type cannot, so it waits for the disk.
    db.pragma(`synchronous = ${access === 'bulk' ? 'NORMAL' : 'FULL'}`);
    db.pragma('fullfsync = ON');
    db.pragma('foreign_keys = ON');
    if (version < migrations.length) migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    throw explainStoreError(error, file);
  }
}

/** Where two programs make one project at once, SQLite refuses one of them without waiting. */
function whenFree(db: Database, pragma: string): void {
  for (const deadline = Date.now() + BUSY_WAIT_MS; ;) {
    try {
      db.pragma(pragma);
      return;
    } catch (error) {
      const isBusy = error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');
      if (!isBusy || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** The samples are left out, as reading them all would make a large project slow to open. */
export function checkTypedData(db: Database): void {
  const isWhole =
    ['revisions', 'records', 'logs'].every(
      (table) => db.pragma(`integrity_check(${table})`, { simple: true }) === 'ok',
    ) && db.prepare('SELECT 1 FROM revisions WHERE NOT json_valid(body)').get() === undefined;
  if (!isWhole) throw storeError('CORRUPT', db.name);
}

export function checkEveryPage(db: Database): void {
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw storeError('CORRUPT', db.name);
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

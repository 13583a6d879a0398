import Sqlite from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { InputError } from '../contract/input-error.ts';
import { MIGRATIONS } from './migrations.ts';
import { explainStoreError, notAProject } from './store-error.ts';

export type Database = Sqlite.Database;

/** `create` makes the project where there is none. `bulk` is the import's connection. */
export type Access = 'create' | 'write' | 'bulk' | 'read';

/** "TDBF" */
const APPLICATION_ID = 0x54444246;
const BUSY_WAIT_MS = 10_000;

const numberPragma = (db: Database, name: string): number => db.pragma(name, { simple: true }) as number;

/** Opens a project file. One that is foreign or newer is refused before anything is written to it. */
export function openDatabase(file: string, access: Access, migrations = MIGRATIONS): Database {
  if (access !== 'create' && !existsSync(file)) {
    throw new InputError({
      en: `${file}: there is no such project. Check the path.`,
      ja: `${file}: プロジェクトが見つかりません。パスを確認してください。`,
    });
  }
  let db: Database | undefined;
  try {
    db = new Sqlite(file, { readonly: access === 'read', timeout: BUSY_WAIT_MS });
    const isBlank = db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
    const isOurs = numberPragma(db, 'application_id') === APPLICATION_ID;
    if (!isOurs && !(isBlank && access === 'create')) throw notAProject(file);
    const version = numberPragma(db, 'user_version');
    if (version > migrations.length) throw fromNewerRelease(file, version, migrations.length);
    if (access === 'read') return db;

    if (isBlank) {
      db.pragma('page_size = 16384');
      db.pragma('auto_vacuum = INCREMENTAL');
    }
    db.pragma('journal_mode = WAL');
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

function migrate(db: Database, migrations: readonly string[]): void {
  const before = numberPragma(db, 'user_version');
  if (before > 0) db.prepare('VACUUM INTO ?').run(`${db.name}.format-${before}.${Date.now()}.backup`);
  db.transaction(() => {
    // Read again under the lock: another program may have just done it.
    for (const migration of migrations.slice(numberPragma(db, 'user_version'))) db.exec(migration);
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

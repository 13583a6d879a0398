// A commit writes its pages one after another. A file that is parted from its journal in the middle of that is torn,
// but the commits before are all in it.
import Sqlite from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import type { LogInfo } from '../contract/log.ts';
import { runRecord } from '../contract/run.ts';
import { copyLog } from './copy-log.ts';
import { APPLICATION_ID, numberPragma, type Database } from './database.ts';
import { latestOfEach, type StoredRevision } from './history.ts';
import { LogStore } from './logs.ts';
import { MIGRATIONS } from './migrations.ts';
import { newOwner } from './owner.ts';
import { unpackValues } from './packed-values.ts';
import { databasePages, headerOf } from './page-files.ts';
import { keptName } from './project-file.ts';
import { Project } from './project.ts';
import { salvageRevisions } from './salvage.ts';
import { allRows, allValues } from './sql.ts';
import { DamagedProject, isSqliteError, storeError } from './store-error.ts';

/** A rating may bring its subject and its questionnaire. */
const MOST_REVISIONS_IN_ENTRY = 3;

export interface Mending {
  /** The name that the torn file is kept under. */
  keptAs: string;
  /** The names of the runs whose logs could not be taken over. */
  runsWithoutLogs: string[];
  /** How many entries show an earlier value than the one that the file pointed at. */
  setBack: number;
}

interface LogRow {
  id: number;
  state: string;
  info: string;
  earliestTime: number;
}

function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    const isDamage = isSqliteError(error, 'SQLITE_CORRUPT', 'SQLITE_CONSTRAINT', 'SQLITE_NOTADB', 'SQLITE_ERROR');
    if (isDamage || error instanceof DamagedProject) return undefined;
    throw error;
  }
}

function readableRows<Row>(db: Database, sql: string): Row[] {
  const rows: Row[] = [];
  unlessDamaged(() => {
    for (const row of db.prepare<[], Row>(sql).iterate()) rows.push(row);
  });
  return rows;
}

/** A torn index loses rows without an error, so what was copied is counted. */
function hasEverySample(db: Database, logId: number): boolean {
  const rows = (sql: string, id: number) => allRows<{ id: number; count: number }>(db, sql, id);
  const chunksOf = db.prepare<[number], Uint8Array>('SELECT samples FROM value_chunks WHERE channel_id = ?').pluck();
  function valuesIn(channelId: number): number {
    let count = 0;
    for (const chunk of chunksOf.iterate(channelId))
      for (const value of unpackValues(chunk)) if (!isNaN(value)) count++;
    return count;
  }
  const streams = rows('SELECT id, count FROM streams WHERE log_id = ?', logId);
  return (
    streams.length > 0 &&
    streams.every(
      ({ id, count }) =>
        allValues(db, 'SELECT total(length(times)) / 8 FROM time_chunks WHERE stream_id = ?', id)[0] === count &&
        rows('SELECT id, count FROM channels WHERE stream_id = ?', id).every((one) => valuesIn(one.id) === one.count),
    )
  );
}

function takeLog(torn: Database, { id, info, earliestTime }: LogRow, project: Project): boolean {
  const take = (): true => {
    const logId = project.logs.begin(newOwner());
    copyLog({ db: torn, logId: id }, { db: project.db, logId }, () => undefined);
    if (!hasEverySample(project.db, logId)) throw storeError('CORRUPT', torn.name);
    project.logs.stage(logId, JSON.parse(info) as LogInfo, earliestTime);
    project.logs.accept(logId);
    return true;
  };
  return unlessDamaged(() => project.transaction(take)) ?? false;
}

/** All of them from the first on, or undefined where the damage is not of the kind that one commit leaves. */
function revisionsOf(file: string, torn: Database, mayLackPages: boolean): StoredRevision[] | undefined {
  const { revisions, garbled } = salvageRevisions(file, databasePages);
  if (garbled > 0 || new Set(revisions.map(({ sequence }) => sequence)).size !== revisions.at(-1)?.sequence)
    return undefined;
  const count = (table: string): number =>
    unlessDamaged(() => torn.prepare<[], number>(`SELECT count(*) FROM ${table} NOT INDEXED`).pluck().get()) ??
    Infinity;
  const most = revisions.length + MOST_REVISIONS_IN_ENTRY;
  return mayLackPages || (count('revisions') <= most && count('records') <= most) ? revisions : undefined;
}

function rebuild(file: string, torn: Database, into: string): Omit<Mending, 'keptAs'> | undefined {
  const logs = readableRows<LogRow>(
    torn,
    'SELECT id, state, info, earliest_time AS earliestTime FROM logs NOT INDEXED',
  );
  const wasPurging = logs.some(({ state }) => state === 'discarded');
  const wasWritingLogs = wasPurging || logs.some(({ state }) => state === 'importing');
  const revisions = revisionsOf(file, torn, wasWritingLogs || statSync(file).size < headerOf(file).bytes);
  if (!revisions) return undefined;
  const heads = readableRows<{ revision: string }>(torn, 'SELECT revision FROM records NOT INDEXED').map(
    ({ revision }) => revision,
  );

  return new Project(into, 'create').useAndClose((project) => {
    project.db.pragma('cache_spill = ON'); // A log may be larger than memory.
    project.transaction(() => {
      project.history.add(revisions);
      for (const { head, isDisputed } of latestOfEach({ revisions, heads }))
        project.history.setHead(head, head.revision, isDisputed);
    });
    const tornLogs = new LogStore(torn);
    for (const dbc of unlessDamaged(() => tornLogs.dbcs()) ?? []) {
      const content = unlessDamaged(() => tornLogs.dbc(dbc.hash)?.content);
      if (content && createHash('sha256').update(content).digest('hex') === dbc.hash) {
        project.logs.stageDbc(dbc, content, '');
        project.logs.acceptDbc(dbc.hash);
      }
    }
    // A purge moves other logs' pages, and nothing would show that a sample came from the wrong one.
    const lost = logs.filter((log) => log.state === 'ready' && (wasPurging || !takeLog(torn, log, project)));
    if (lost.length > 0 && !wasWritingLogs) return undefined;
    return {
      // By the runs, as the list of logs may itself be torn.
      runsWithoutLogs: project.records
        .list(runRecord)
        .filter((run) => run.logs.some(({ hash }) => !project.logs.find(hash)))
        .map(({ name }) => name),
      setBack: heads.filter((revision) => !project.history.has(revision)).length,
    };
  });
}

/** Puts a sound project in the place of a torn one, which is kept. Undefined, with nothing changed, for other damage. */
export function mendTornProject(link: string): Mending | undefined {
  const file = realpathSync(link);
  const unfinished = `${file}.${process.pid}.unfinished`;
  const torn = new Sqlite(file);
  try {
    // Lets SQLite open a file that is shorter than its header says.
    torn.unsafeMode().pragma('writable_schema = ON');
    torn.pragma('query_only = ON');
    const isOurs = unlessDamaged(
      () =>
        numberPragma(torn, 'application_id') === APPLICATION_ID &&
        numberPragma(torn, 'user_version') === MIGRATIONS.length,
    );
    const rebuilt = isOurs && rebuild(file, torn, unfinished);
    if (!rebuilt) return undefined;
    torn.close();
    const keptAs = keptName(file, 'torn');
    renameSync(file, keptAs);
    renameSync(unfinished, file);
    return { ...rebuilt, keptAs };
  } finally {
    torn.close();
    rmSync(unfinished, { force: true });
  }
}

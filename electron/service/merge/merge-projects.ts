import { isDeepStrictEqual } from 'node:util';
import { runRecord, type RunLog } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { copyLog } from '../../store/copy-log.ts';
import { checkEveryPage } from '../../store/database.ts';
import type { History } from '../../store/history.ts';
import type { StoredLog } from '../../store/logs.ts';
import type { Project } from '../../store/project.ts';
import { changedWhileRead, explainStoreError, storeError } from '../../store/store-error.ts';
import { bodyOf } from './lineage.ts';
import { isReadable, planMerge, storedRecord, storePlan } from './plan-merge.ts';
import type { Outcome } from './summarise.ts';

export interface Copying {
  /** Marks the logs while they are copied, so that they are purged if the program dies. */
  owner: string;
  /** Throws once the user has cancelled. */
  advance: (fraction: number) => void;
}

/** The logs of every run that the project will have, or may have once its conflicts are decided. */
function logsNeeded(project: Project, incoming: History): RunLog[] {
  const runs = { ...incoming, revisions: incoming.revisions.filter(({ kind }) => kind === runRecord.name) };
  const planned = planMerge(project, runs).records;
  const changing = new Set(planned.map(({ lineage }) => lineage.key.id));
  const unchanged = [
    ...project.records.list(runRecord).map(({ id }) => ({ kind: runRecord.name, id })),
    ...project.history.disputed(),
  ]
    .filter(({ kind, id }) => kind === runRecord.name && !changing.has(id))
    .flatMap((key) => storedRecord(project, key) ?? []);
  return [...planned, ...unchanged]
    .flatMap(({ lineage }) => lineage.tips())
    .flatMap((tip) => runRecord.schema.safeParse(bodyOf(tip)).data?.logs ?? []);
}

function readDifferently({ info }: StoredLog): Wording {
  return {
    en: `${info.name} was read with other options in the other project. This project’s reading is kept: check the stops that ratings and edited onsets point at.`,
    ja: `${info.name} は相手側では別の読み込み設定で取り込まれています。こちらの読み込み結果を残しました。評価や編集が指す制動を確認してください。`,
  };
}

/** Throws unless all that was typed into `other` can be read. */
export function historyOf(other: Project, file: string): History {
  const history = other.history.all();
  if (!history.revisions.every(isReadable)) throw storeError('CORRUPT', file);
  return history;
}

function checkWhole(other: Project): void {
  try {
    checkEveryPage(other.db);
  } catch (error) {
    throw explainStoreError(error, other.file);
  }
}

/** Copies logs from `other` unseen, then shows them and the records of `incoming` in one transaction. */
export function mergeProjects(
  project: Project,
  other: Project,
  incoming: History,
  { owner, advance }: Copying,
): Outcome {
  const needed = logsNeeded(project, incoming);
  const offered = [...new Set(needed.map(({ hash }) => hash))].flatMap((hash) => {
    const theirs = other.logs.find(hash);
    const ours = project.logs.find(hash);
    return theirs?.ready ? [{ theirs, ours: ours?.ready ? ours : undefined }] : [];
  });
  const lacking = offered.filter(({ ours }) => !ours).map(({ theirs }) => theirs);
  const warnings = offered
    .filter(({ ours, theirs }) => ours && !isDeepStrictEqual(ours.info.options, theirs.info.options))
    .map(({ theirs }) => readDifferently(theirs));
  const knownDbcs = new Set(project.logs.dbcs().map(({ hash }) => hash));
  const dbcs = other.logs.dbcs().filter(({ hash }) => !knownDbcs.has(hash));
  if (lacking.length + dbcs.length > 0) checkWhole(other);

  const copies = new Map<number, StoredLog>();
  try {
    for (const [index, log] of lacking.entries()) {
      const logId = project.logs.begin(owner);
      copies.set(logId, log);
      copyLog({ db: other.db, logId: log.id }, { db: project.db, logId }, (part) =>
        advance((index + part) / lacking.length),
      );
    }
    advance(1);
    if (copies.size > 0 && !other.isSnapshotWhole()) throw changedWhileRead(other.file);
    return project.transaction(() => {
      for (const [logId, { info, earliestTime }] of copies) {
        const arrivedMeanwhile = project.logs.find(info.hash)?.ready;
        project.logs.stage(logId, info, earliestTime);
        if (arrivedMeanwhile) project.logs.discard(logId);
        else project.logs.accept(logId);
      }
      for (const dbc of dbcs) {
        const content = other.logs.dbc(dbc.hash)?.content;
        if (content) project.logs.stageDbc(dbc, content, owner);
        project.logs.acceptDbc(dbc.hash);
      }
      const plan = planMerge(project, incoming);
      storePlan(project, plan);
      return { logs: copies.size, dbcs: dbcs.length, records: plan.records, warnings };
    });
  } catch (error) {
    try {
      for (const logId of copies.keys()) project.logs.abandon(logId, owner);
    } catch {
      // On a full disk even this fails. The copies stay unseen, and are purged when the project is next opened.
    }
    throw error;
  }
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../contract/input-error.ts';
import type { MergeSummary } from '../../contract/safekeeping.ts';
import type { Wording } from '../../contract/wording.ts';
import { checkEveryPage } from '../../store/database.ts';
import { joinHistories, keyText, type History } from '../../store/history.ts';
import { openUntouched } from '../../store/open-project.ts';
import { databasePages, walPages } from '../../store/page-files.ts';
import { journalOf, mayWrite, writeWhole } from '../../store/project-file.ts';
import { Project } from '../../store/project.ts';
import { salvageRevisions } from '../../store/salvage.ts';
import { explainStoreError, storeError } from '../../store/store-error.ts';
import { witnessOfCopy } from '../file-warnings.ts';
import type { SafekeepingTask } from '../import-tasks.ts';
import { bodyOf } from '../merge/lineage.ts';
import { historyOf, mergeProjects, type Copying } from '../merge/merge-projects.ts';
import { isReadable, planMerge, storedRecord, storePlan, storeRecord } from '../merge/plan-merge.ts';
import { summarise, type Outcome } from '../merge/summarise.ts';
import { readBackup, unreadableBackup } from './backup-file.ts';

type NewProjectTask = Extract<SafekeepingTask, { kind: 'restore-as-new' }>;

function checkedBackup(file: string): History {
  const history = readBackup(file);
  if (!history.revisions.every(isReadable)) throw unreadableBackup(file);
  return history;
}

export function takeHistory(project: Project, history: History, warnings: Wording[] = []): Outcome {
  return project.transaction(() => {
    const plan = planMerge(project, history);
    storePlan(project, plan);
    return { logs: 0, dbcs: 0, records: plan.records, warnings };
  });
}

const changedSince = (count: number): Wording => ({
  en: `Entries changed since this backup (${count}) keep their newer values. To see the older ones, restore the backup alone as a new project.`,
  ja: `このバックアップより後に変更された項目（${count} 件）は新しい値のままです。古い値を見るには、バックアップのみを新しいプロジェクトに復元してください。`,
});

/** Adds what the project lacks, and brings back what has been removed since, as it was when it was removed. */
export function restoreInto(project: Project, backupFile: string): Outcome {
  const history = checkedBackup(backupFile);
  const heads = new Set(history.heads);
  return project.transaction(() => {
    const outcome = takeHistory(project, history);
    const records = new Map(outcome.records.map((record) => [keyText(record.lineage.key), record]));
    let changed = 0;
    for (const saved of history.revisions.filter(({ revision, body }) => body !== null && heads.has(revision))) {
      const record = records.get(keyText(saved)) ?? storedRecord(project, saved);
      if (!record || record.head.body === saved.body) continue;
      const { lineage, head } = record;
      if (head.body !== null) changed++;
      else if (lineage.ancestry(head).has(lineage.get(saved.revision) ?? saved)) {
        const last = [...lineage.ancestry(head)].find(({ body }) => body !== null) ?? saved;
        const revived = { ...record, head: lineage.append(bodyOf(last), head) };
        storeRecord(project, revived);
        records.set(keyText(saved), revived);
      }
    }
    return { ...outcome, records: [...records.values()], warnings: changed > 0 ? [changedSince(changed)] : [] };
  });
}

/** Undefined where it is gone, or is not sound in every page. */
function openIfWhole(
  { formerFile, scratchFile }: NewProjectTask,
  warn: (wording: Wording) => void,
): { former: Project; typed: History } | undefined {
  let former: Project | undefined;
  try {
    former = openUntouched(formerFile, scratchFile, witnessOfCopy(formerFile, warn));
    checkEveryPage(former.db);
    return { former, typed: historyOf(former, formerFile) };
  } catch (error) {
    former?.close();
    if (explainStoreError(error, formerFile) instanceof InputError) return undefined;
    throw error;
  }
}

/** No samples are taken from a damaged file: nothing would show a wrong one, and they can be imported again. */
function salvaged({ formerFile, backupOnly }: NewProjectTask, backup: History): [History, Wording[]] {
  if (backupOnly || !existsSync(formerFile)) return [backup, []];
  const wal = journalOf(formerFile, '-wal');
  const found = [
    salvageRevisions(formerFile, databasePages),
    ...(existsSync(wal) ? [salvageRevisions(wal, walPages)] : []),
  ];
  const known = new Set(backup.revisions.map(({ revision }) => revision));
  const later = joinHistories(found.map(({ revisions }) => ({ revisions, heads: [] }))).revisions.filter(
    (one) => !known.has(one.revision) && isReadable(one),
  );
  const warning = {
    en: `${formerFile} cannot be read whole, and was left as it is. Changes saved after the backup that could still be read in it: ${later.length}. Check the last entries.`,
    ja: `${formerFile} は一部を読み込めないため、そのまま残しています。バックアップより後の変更のうち ${later.length} 件を読み出せました。最後の入力を確認してください。`,
  };
  return [{ ...backup, revisions: [...backup.revisions, ...later] }, [warning]];
}

function fill(project: Project, task: NewProjectTask, backup: History, advance: Copying['advance']): Outcome {
  const warnings: Wording[] = [];
  const whole = openIfWhole(task, (wording) => warnings.push(wording));
  if (!whole) return takeHistory(project, ...salvaged(task, backup));
  const { revisions, heads } = task.backupOnly ? backup : whole.typed;
  const distinct = new Map([...backup.revisions, ...revisions].map((one) => [one.revision, one]));
  const incoming = { revisions: [...distinct.values()], heads };
  const outcome = whole.former.useAndClose((former) =>
    mergeProjects(project, former, incoming, { owner: task.owner, advance }),
  );
  return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
}

/** The new project has its name only once it is whole. */
export function restoreAsNew(task: NewProjectTask, advance: Copying['advance']): MergeSummary {
  const backup = typeof task.backup === 'string' ? checkedBackup(task.backup) : task.backup;
  if (!mayWrite(path.dirname(task.projectFile))) throw storeError('READONLY', task.projectFile);
  return writeWhole(task.projectFile, (unfinished) =>
    new Project(unfinished, 'create').useAndClose((project) =>
      summarise(project, { ...fill(project, task, backup, advance), isNewProject: true }),
    ),
  );
}

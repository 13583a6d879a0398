import { rmSync } from 'node:fs';
import path from 'node:path';
import { InputError, refuseIf } from '../../contract/input-error.ts';
import type { ProjectInfo } from '../../contract/projects.ts';
import { safekeepingCalls, type MergeSummary } from '../../contract/safekeeping.ts';
import { fileIdOf } from '../../store/project-file.ts';
import { latestSequence } from '../../store/revision-order.ts';
import { allBackups, backUp } from '../backups/backup-folder.ts';
import { backupsOf, knownFrom, readKnown, type FoundBackup } from '../backups/find-backups.ts';
import { takeHistory } from '../backups/restore.ts';
import { anotherProject } from '../file-wording.ts';
import { serve, type MainContext } from '../handler.ts';
import { despiteFault } from '../host.ts';
import type { SafekeepingTask } from '../import-tasks.ts';
import { countConflicts, decideConflicts, listConflicts } from '../merge/conflicts.ts';
import { replay } from '../merge/replay.ts';
import { newProjectFile } from './projects.ts';

/** Of one project, or else of all, with those of the open one under its present path. */
function findBackups(file: string | undefined, { projects, files, host: { dataFolder } }: MainContext): FoundBackup[] {
  if (file !== undefined) {
    const known = projects.isOpen(file) ? knownFrom(file, projects.typed()) : readKnown(file, files.scratchPath(file));
    return backupsOf(dataFolder, known);
  }
  const open = projects.hasOne() ? backupsOf(dataFolder, knownFrom(projects.info().path, projects.typed())) : [];
  const ofOpen = new Map(open.map((backup) => [backup.path, backup]));
  return allBackups(dataFolder).map((backup) => ofOpen.get(backup.path) ?? { ...backup, missing: null });
}

/** A file that the user picked must be the same project; one that has taken the project's place need not be. */
function carryOnIn(file: string, { projects, host }: MainContext): ProjectInfo {
  const ours = projects.typed();
  const isPicked = file !== projects.info().path;
  return projects.carryOnIn(file, (project) => {
    const theirs = project.history.all();
    const held = new Set(theirs.revisions.map(({ revision }) => revision));
    const lacking = ours.revisions.filter(({ revision }) => !held.has(revision)).length;
    if (lacking === 0) return;
    if (isPicked && held.size > 0 && lacking === ours.revisions.length) throw new InputError(anotherProject(file));
    // A full data folder must not keep the entries from their file.
    if (held.size > 0) despiteFault(host, () => backUp(theirs, file, host.dataFolder));
    takeHistory(project, ours);
  });
}

const perform = (task: SafekeepingTask, { importer, signal, progress }: MainContext): Promise<MergeSummary> =>
  importer.run(task, { signal, progress }) as Promise<MergeSummary>;

export default serve({ calls: safekeepingCalls })({
  async 'merge.project'({ file }, context) {
    const { project, projects, files, importer, host } = context;
    const otherFile = files.projectPathOf(file);
    refuseIf(fileIdOf(project.file) === fileIdOf(otherFile), {
      en: `${otherFile} is this project itself. Choose the file from the other laptop.`,
      ja: `${otherFile} はこのプロジェクト自身です。もう一方の PC のファイルを選んでください。`,
    });
    projects.backUpNow();
    const scratchFile = files.scratchPath(path.basename(otherFile));
    try {
      return await perform(
        { kind: 'merge', projectFile: project.file, otherFile, scratchFile, owner: importer.owner },
        context,
      );
    } finally {
      despiteFault(host, () => importer.purge(project)); // A fault must not hide how the merge ended.
    }
  },

  'merge.conflicts': (_, { project }) => listConflicts(project),
  'merge.conflictCount': (_, { project }) => countConflicts(project),

  'merge.decide'({ decisions }, { project }) {
    decideConflicts(project, decisions);
    return listConflicts(project);
  },

  'history.replay'({ step, direction }, { project, undoSteps, warn }) {
    const refusal = project.transaction(() => replay(project, undoSteps.get(step), direction));
    if (refusal) warn(refusal);
    return refusal ? null : latestSequence(project);
  },

  'backups.list'({ project }, context) {
    const { files } = context;
    return findBackups(project && files.projectPathOf(project), context).map(({ digest, ...backup }) => ({
      ...backup,
      file: files.grant(backup.path),
      projectFile: files.grant(backup.projectPath),
    }));
  },

  'backups.restore': ({ backup }, context) =>
    perform({ kind: 'restore', projectFile: context.project.file, backupFile: context.files.pathOf(backup) }, context),

  async 'backups.restoreAsNew'({ backup, former, place, backupOnly }, context) {
    const { files, importer } = context;
    const projectFile = newProjectFile(place, context);
    const summary = await perform(
      {
        ...{ kind: 'restore-as-new', projectFile, backupOnly, owner: importer.owner },
        backup: files.pathOf(backup),
        formerFile: files.projectPathOf(former),
        scratchFile: files.scratchPath('former.debrief'),
      },
      context,
    );
    return { ...summary, project: files.grant(projectFile) };
  },

  'rescue.carryOn': ({ file }, context) =>
    carryOnIn(file ? context.files.projectPathOf(file) : context.projects.info().path, context),

  async 'rescue.saveElsewhere'({ place }, context) {
    const { projects, importer } = context;
    const projectFile = newProjectFile(place, context);
    // Not in the temporary folder, which may be on the disk that is full.
    const scratchFile = `${projectFile}.former.${process.pid}.unfinished`;
    try {
      const summary = await perform(
        {
          ...{ kind: 'restore-as-new', projectFile, scratchFile, backupOnly: true, owner: importer.owner },
          backup: projects.typed(),
          formerFile: projects.info().path,
        },
        context,
      );
      return { ...summary, path: carryOnIn(projectFile, context).path };
    } finally {
      rmSync(scratchFile, { force: true });
    }
  },
});

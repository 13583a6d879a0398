import { statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../contract/input-error.ts';
import type { MergeSummary, safekeepingCalls } from '../../contract/safekeeping.ts';
import { allBackups, backupsOf } from '../backups/backup-folder.ts';
import type { Handlers, MainContext } from '../handler.ts';
import type { SafekeepingTask } from '../import-tasks.ts';
import { countConflicts, decideConflicts, listConflicts } from '../merge/conflicts.ts';
import { newProjectFile } from './projects.ts';

function refuseItself(projectFile: string, otherFile: string): void {
  const [ours, theirs] = [projectFile, otherFile].map((file) =>
    statSync(file, { bigint: true, throwIfNoEntry: false }),
  );
  // Some network drives give every file the number 0.
  const isSame =
    projectFile === otherFile || (Boolean(ours?.ino) && ours?.ino === theirs?.ino && ours?.dev === theirs?.dev);
  if (!isSame) return;
  throw new InputError({
    en: `${otherFile} is this project itself. Choose the file from the other laptop.`,
    ja: `${otherFile} はこのプロジェクト自身です。もう一方の PC のファイルを選んでください。`,
  });
}

const perform = (task: SafekeepingTask, { importer, signal, progress }: MainContext): Promise<MergeSummary> =>
  importer.run(task, { signal, progress }) as Promise<MergeSummary>;

export const safekeepingHandlers: Handlers<typeof safekeepingCalls> = {
  async 'merge.project'({ file }, context) {
    const { project, projects, files, importer, host } = context;
    const otherFile = files.pathOf(file);
    refuseItself(project.file, otherFile);
    projects.backUpNow();
    const scratchFile = files.scratchPath(path.basename(otherFile));
    try {
      return await perform(
        { kind: 'merge', projectFile: project.file, otherFile, scratchFile, owner: importer.owner },
        context,
      );
    } finally {
      try {
        importer.purge(project);
      } catch (error) {
        host.logFault?.(error); // It must not hide how the merge ended.
      }
    }
  },

  'merge.conflicts': (_, { project }) => listConflicts(project),
  'merge.conflictCount': (_, { project }) => countConflicts(project),

  'merge.decide'({ decisions }, { project }) {
    decideConflicts(project, decisions);
    return listConflicts(project);
  },

  'backups.list'({ project }, { host, files }) {
    const backups = project ? backupsOf(host.dataFolder, files.pathOf(project)) : allBackups(host.dataFolder);
    return backups.map(({ digest, ...backup }) => ({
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
        backupFile: files.pathOf(backup),
        formerFile: files.pathOf(former),
        scratchFile: files.scratchPath('former.debrief'),
      },
      context,
    );
    return { ...summary, project: files.grant(projectFile) };
  },
};

// What the import thread does for a merge or a restore.
import type { MergeSummary } from '../../contract/safekeeping.ts';
import { openUntouched } from '../../store/other-project.ts';
import { Project } from '../../store/project.ts';
import { restoreAsNew, restoreInto } from '../backups/restore.ts';
import type { SafekeepingTask } from '../import-tasks.ts';
import { historyOf, mergeProjects, type Copying } from './merge-projects.ts';
import { summarise } from './summarise.ts';

export function performSafekeeping(task: SafekeepingTask, advance: Copying['advance']): MergeSummary {
  if (task.kind === 'restore-as-new') return restoreAsNew(task, advance);
  const project = new Project(task.projectFile, 'write');
  try {
    if (task.kind === 'restore') return summarise(project, restoreInto(project, task.backupFile));
    const other = openUntouched(task.otherFile, task.scratchFile);
    try {
      const incoming = historyOf(other, task.otherFile);
      return summarise(project, mergeProjects(project, other, incoming, { owner: task.owner, advance }));
    } finally {
      other.close();
    }
  } finally {
    project.close();
  }
}

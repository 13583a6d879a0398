// What the import thread does for a merge or a restore.
import type { MergeSummary } from '../../contract/safekeeping.ts';
import type { Wording } from '../../contract/wording.ts';
import { openUntouched } from '../../store/open-project.ts';
import { Project } from '../../store/project.ts';
import { restoreAsNew, restoreInto } from '../backups/restore.ts';
import { witnessOfCopy } from '../file-warnings.ts';
import type { SafekeepingTask } from '../import-tasks.ts';
import { historyOf, mergeProjects, type Copying } from './merge-projects.ts';
import { summarise } from './summarise.ts';

export function performSafekeeping(task: SafekeepingTask, advance: Copying['advance']): MergeSummary {
  if (task.kind === 'restore-as-new') return restoreAsNew(task, advance);
  return new Project(task.projectFile, 'bulk').useAndClose((project) => {
    if (task.kind === 'restore') return summarise(project, restoreInto(project, task.backupFile));
    const warnings: Wording[] = [];
    const witness = witnessOfCopy(task.otherFile, (wording) => warnings.push(wording));
    const outcome = openUntouched(task.otherFile, task.scratchFile, witness).useAndClose((other) =>
      mergeProjects(project, other, historyOf(other, task.otherFile), { owner: task.owner, advance }),
    );
    return summarise(project, { ...outcome, warnings: [...warnings, ...outcome.warnings] });
  });
}

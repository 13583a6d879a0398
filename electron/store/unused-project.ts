import { rmSync, statSync } from 'node:fs';
import { hasJournal } from './project-file.ts';
import { Project } from './project.ts';

function holdsNothing(file: string): boolean {
  if (statSync(file).size === 0) return true;
  return new Project(file, 'create').useAndClose(
    ({ history, logs }) => history.latest() === undefined && !logs.hasOthersAtWork(),
  );
}

/** Removes a closed project in which nothing was ever saved, unless another program is adding to it. */
export function removeIfUnused(file: string): void {
  try {
    if (holdsNothing(file) && !hasJournal(file)) rmSync(file);
  } catch {
    // What cannot be shown to be empty stays.
  }
}

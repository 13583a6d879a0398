// A project's identity is its first revision, which every copy of it and every backup of it begins with.
import { existsSync } from 'node:fs';
import { InputError, valueOr } from '../../contract/input-error.ts';
import { explainFileError } from '../../logs/file-error.ts';
import { joinHistories, type History } from '../../store/history.ts';
import type { StaleJournal } from '../../store/leftover-journals.ts';
import { openUntouched } from '../../store/open-project.ts';
import { databasePages } from '../../store/page-files.ts';
import { salvageRevisions } from '../../store/salvage.ts';
import { explainStoreError } from '../../store/store-error.ts';
import { identityOfBackup, readableBackup } from './backup-file.ts';
import { allBackups, backUp, backupsAt, heldBy, type StoredBackup } from './backup-folder.ts';

export interface KnownProject {
  file: string;
  /** Oldest first. Of a damaged file only the first, if that can be read. */
  revisions: string[];
  isWhole: boolean;
}

export interface FoundBackup extends StoredBackup {
  /** How many of its changes the project lacks; null where that is not known. */
  missing: number | null;
}

export const knownFrom = (file: string, { revisions }: History): KnownProject => ({
  file,
  revisions: revisions.map(({ revision }) => revision),
  isWhole: true,
});

/** Of a project that is not open, and may be damaged or gone. */
export function readKnown(file: string, scratchFile: string): KnownProject {
  try {
    return openUntouched(file, scratchFile).useAndClose(({ history }) => knownFrom(file, history.all()));
  } catch (error) {
    if (!(explainFileError(explainStoreError(error, file)) instanceof InputError)) throw error;
  }
  const found = valueOr([], () => salvageRevisions(file, databasePages).revisions);
  const first = found.filter(({ sequence }) => sequence === 1);
  return { file, revisions: first.map(({ revision }) => revision), isWhole: false };
}

function countMissing(backup: StoredBackup, held: Set<string>): number | null {
  return readableBackup(backup.path)?.revisions.filter(({ revision }) => !held.has(revision)).length ?? null;
}

/**
 * Newest first: those made where the project is now, and those with its identity. Two copies share an identity and
 * then go their own ways, so a backup that has another copy's changes keeps that copy's path; the rest get this one's.
 */
export function backupsOf(dataFolder: string, { file, revisions, isWhole }: KnownProject): FoundBackup[] {
  const madeHere = new Set(backupsAt(dataFolder, file).map(({ path }) => path));
  const wasMadeHere = (backup: StoredBackup): boolean => madeHere.has(backup.path);
  const related = allBackups(dataFolder).filter(
    (backup) => wasMadeHere(backup) || (revisions.length > 0 && identityOfBackup(backup.path) === revisions[0]),
  );
  const [held, known] = [new Set(heldBy(revisions, related)), new Set(revisions)];
  return related.map((backup) => {
    const missing = !isWhole ? null : held.has(backup) ? 0 : countMissing(backup, known);
    const isOwn = wasMadeHere(backup) || (isWhole ? held.has(backup) : !existsSync(backup.projectPath));
    return { ...backup, missing, projectPath: isOwn ? file : backup.projectPath };
  });
}

/** The last backup made at a project's place, where the file now there lacks some of it. */
export function backupWithMore(dataFolder: string, { file, revisions }: KnownProject): FoundBackup | undefined {
  const last = backupsAt(dataFolder, file).at(0);
  if (!last || heldBy(revisions, [last]).length > 0) return undefined;
  const missing = countMissing(last, new Set(revisions));
  return missing ? { ...last, missing } : undefined;
}

/** A journal holds only the pages that changed, so it is joined to the backup that it carries on from. */
export function backUpStaleJournal(dataFolder: string, file: string, { revisions }: StaleJournal): void {
  if (revisions.length === 0) return;
  const mentioned = new Set(revisions.flatMap(({ revision, parent }) => [revision, parent]));
  const last = backupsAt(dataFolder, file).at(0);
  const before = last && readableBackup(last.path);
  const isRelated = before?.revisions.some(({ revision }) => mentioned.has(revision));
  const found = { revisions, heads: [] };
  backUp(joinHistories(before && isRelated ? [before, found] : [found]), file, dataFolder);
}

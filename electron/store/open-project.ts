import { existsSync, statSync } from 'node:fs';
import { InputError } from '../contract/input-error.ts';
import { checkEveryPage, checkTypedData, numberPragma } from './database.ts';
import { hasLeftoverJournal, type StaleJournal } from './leftover-journals.ts';
import { mendTornProject, type Mending } from './mend.ts';
import { MIGRATIONS } from './migrations.ts';
import { copyProjectFile, isWritable } from './project-file.ts';
import { Project } from './project.ts';
import { DamagedProject, explainStoreError } from './store-error.ts';

/** Told of what a crash had left, as it is dealt with. */
export interface Witness {
  staleJournal?: (journal: StaleJournal) => void;
  mended?: (mending: Mending) => void;
}

/** Opens a project for work, whatever a crash has left of it. */
export function openRecovering(file: string, access: 'create' | 'write', witness: Witness = {}): Project {
  try {
    return new Project(file, access, witness.staleJournal);
  } catch (error) {
    const mending = error instanceof DamagedProject ? mendTornProject(file) : undefined;
    if (!mending) throw error;
    witness.mended?.(mending);
    return new Project(file, 'write');
  }
}

/** Opens a copy of `file`, in today's format. What is wrong with it is said of `file`. */
export function openCopy(file: string, copy: string, witness?: Witness): Project {
  copyProjectFile(file, copy);
  try {
    return openRecovering(copy, 'write', witness);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { en, ja } = error.wording;
    throw new InputError({ en: en.split(copy).join(file), ja: ja.split(copy).join(file) });
  }
}

export const isReadOnlyFile = (file: string): boolean =>
  existsSync(file) && statSync(file).isFile() && !isWritable(file);

/** Undefined where it would first have to be migrated or mended. */
function openAsItIs(file: string): Project | undefined {
  let project: Project | undefined;
  try {
    project = new Project(file, 'read');
    checkTypedData(project.db);
    if (project.logs.hasAbandoned()) checkEveryPage(project.db);
    if (numberPragma(project.db, 'user_version') === MIGRATIONS.length) return project;
    project.close();
  } catch (error) {
    project?.close();
    const explained = explainStoreError(error, file);
    if (!(explained instanceof DamagedProject)) throw explained;
  }
  return undefined;
}

/** Opens a project that must stay as it is. One that opening would change, or that is read-only, is read from `copy`. */
export function openUntouched(file: string, copy: string, witness?: Witness): Project {
  const needsCopy = isReadOnlyFile(file) || (existsSync(file) && hasLeftoverJournal(file));
  return (needsCopy ? undefined : openAsItIs(file)) ?? openCopy(file, copy, witness);
}

import { existsSync, statSync } from 'node:fs';
import { InputError } from '../contract/input-error.ts';
import { checkTypedData, numberPragma } from './database.ts';
import { MIGRATIONS } from './migrations.ts';
import { copyProjectFile, isWritable } from './project-file.ts';
import { Project } from './project.ts';
import { explainStoreError } from './store-error.ts';

/** Opens a copy of `file`, in today's format. What is wrong with it is said of `file`. */
export function openCopy(file: string, copy: string): Project {
  copyProjectFile(file, copy);
  try {
    return new Project(copy, 'write');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { en, ja } = error.wording;
    throw new InputError({ en: en.split(copy).join(file), ja: ja.split(copy).join(file) });
  }
}

export const isReadOnlyFile = (file: string): boolean =>
  existsSync(file) && statSync(file).isFile() && !isWritable(file);

/** Opens a project that must stay as it is. One that is read-only, or of an older format, is read from `copy`. */
export function openUntouched(file: string, copy: string): Project {
  if (isReadOnlyFile(file)) return openCopy(file, copy);
  const project = new Project(file, 'read');
  try {
    checkTypedData(project.db);
    if (numberPragma(project.db, 'user_version') === MIGRATIONS.length) return project;
  } catch (error) {
    project.close();
    throw explainStoreError(error, file);
  }
  project.close();
  return openCopy(file, copy);
}

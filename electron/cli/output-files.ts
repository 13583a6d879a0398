import { closeSync, existsSync, openSync, readSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../contract/input-error.ts';
import { isFolder, makeFolder } from '../service/make-folder.ts';
import { newStaging, removeStaging } from '../service/staging-folders.ts';

const SQLITE_START = 'SQLite format 3\0';

/** `STEM.EXTENSION` in `folder`, or else the first of `STEM-2`, `STEM-3`… that is not there. */
export function freeName(folder: string, stem: string, extension = ''): string {
  for (let count = 1; ; count++) {
    const place = path.join(folder, `${stem}${count > 1 ? `-${count}` : ''}${extension}`);
    if (!existsSync(place)) return place;
  }
}

export function isDatabase(file: string): boolean {
  if (!existsSync(file) || !statSync(file).isFile()) return false;
  const start = Buffer.alloc(SQLITE_START.length);
  const handle = openSync(file, 'r');
  try {
    readSync(handle, start);
  } finally {
    closeSync(handle);
  }
  return start.toString('latin1') === SQLITE_START;
}

/** By content too, as a project can have any name. */
const isPartOfProject = (file: string): boolean =>
  /\.debrief(-wal|-shm|-journal)?$/i.test(file) || isDatabase(file.replace(/-(wal|shm|journal)$/, ''));

/** Call it before the project is opened: on POSIX, closing any handle to a file drops the process's locks on it. */
export function refuseProject(place: string): void {
  if (!isPartOfProject(place)) return;
  throw new InputError({
    en: `${place} is a project's file or is named like one, and is never written over. Give --out another name.`,
    ja: `${place} はプロジェクトのファイル（またはその名前）のため、上書きできません。--out に別の名前を指定してください。`,
  });
}

/** Refuses a place that is taken, unless `force` is given and it is an ordinary file or folder. */
export function requireWritable(place: string, force: boolean): void {
  refuseProject(place);
  if (!existsSync(place)) return;
  if (!statSync(place).isFile() && !isFolder(place)) {
    throw new InputError({
      en: `${place} is not an ordinary file. Give --out another name.`,
      ja: `${place} は通常のファイルではありません。--out に別の名前を指定してください。`,
    });
  }
  if (force) return;
  throw new InputError({
    en: `${place} is there already. Give --out another name, or add --force to replace it.`,
    ja: `${place} はすでにあります。--out に別の名前を指定するか、--force を付けて置き換えてください。`,
  });
}

/** A failure names `blamed`, which is the file that the user knows. */
export function moveFile(from: string, to: string, blamed = from): void {
  makeFolder(path.dirname(to));
  try {
    renameSync(from, to);
  } catch (error) {
    // Windows says EPERM of a file that is open in Excel.
    const isInUse = process.platform === 'win32' && (error as NodeJS.ErrnoException).code === 'EPERM';
    if (!isInUse) throw Object.assign(error as Error, { path: blamed });
    throw new InputError({
      en: `${blamed} is open in another program, or is read-only. Close it there, or give --out another name.`,
      ja: `${blamed} は他のプログラムで開かれているか、読み取り専用です。閉じるか、--out に別の名前を指定してください。`,
    });
  }
}

/** Lends a hidden folder inside `folder`, from which whole files are renamed into place. A failure leaves nothing. */
export async function withStaging<Result>(folder: string, work: (staging: string) => Promise<Result>): Promise<Result> {
  if (existsSync(folder) && !isFolder(folder)) {
    throw new InputError({
      en: `${folder} is a file, where a folder is needed. Give --out another name.`,
      ja: `${folder} はフォルダーではありません。--out に別の名前を指定してください。`,
    });
  }
  makeFolder(folder);
  const staging = newStaging(folder);
  const remove = (): void => removeStaging(staging);
  process.once('exit', remove);
  try {
    return await work(staging);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

import { closeSync, existsSync, openSync, readSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { isFolder, makeFolder } from '../service/make-folder.ts';
import { newStaging, removeStaging } from '../service/staging-folders.ts';
import { refusal } from './output.ts';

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
  throw refusal(
    `${place} is a project's file or is named like one, and is never written over. Give --out another name.`,
  );
}

/** Refuses a place that is taken, unless `force` is given and it is an ordinary file or folder. */
export function requireWritable(place: string, force: boolean): void {
  refuseProject(place);
  if (!existsSync(place)) return;
  if (!statSync(place).isFile() && !isFolder(place)) {
    throw refusal(`${place} is not an ordinary file. Give --out another name.`);
  }
  if (force) return;
  throw refusal(`${place} is there already. Give --out another name, or add --force to replace it.`);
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
    throw refusal(`${blamed} is open in another program, or is read-only. Close it there, or give --out another name.`);
  }
}

/** Lends a hidden folder inside `folder`, from which whole files are renamed into place. A failure leaves nothing. */
export async function withStaging<Result>(folder: string, work: (staging: string) => Promise<Result>): Promise<Result> {
  if (existsSync(folder) && !isFolder(folder)) {
    throw refusal(`${folder} is a file, where a folder is needed. Give --out another name.`);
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

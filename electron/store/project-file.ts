import { accessSync, chmodSync, constants, copyFileSync, existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../contract/input-error.ts';

/** SQLite's write-ahead log. It is there while a program has the project open, and after a crash. */
const sideLogOf = (file: string): string => `${existsSync(file) ? realpathSync(file) : file}-wal`;

export const hasSideLog = (file: string): boolean => existsSync(sideLogOf(file));

export function mayWrite(place: string): boolean {
  try {
    accessSync(place, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite keeps two files beside an open project, even to read it, so the folder counts too. */
export const isWritable = (file: string): boolean => mayWrite(file) && mayWrite(path.dirname(realpathSync(file)));

/** Copies a project without SQLite, so with no lock and no trace. One that changes meanwhile is refused. */
export function copyProjectFile(file: string, copy: string): void {
  const state = (): string =>
    [file, sideLogOf(file)]
      .map((part) => statSync(part, { throwIfNoEntry: false }))
      .map((stats) => `${stats?.size} ${stats?.mtimeMs}`)
      .join();
  function copyPart(source: string, target: string): void {
    copyFileSync(source, target, constants.COPYFILE_FICLONE);
    chmodSync(target, 0o600);
  }
  const before = state();
  copyPart(file, copy);
  if (hasSideLog(file)) copyPart(sideLogOf(file), `${copy}-wal`);
  if (state() === before) return;
  throw new InputError({
    en: `${file} changed while it was being read. Close it in the other program, and try again.`,
    ja: `${file} は読み込み中に変更されました。他のプログラムで閉じてから、やり直してください。`,
  });
}

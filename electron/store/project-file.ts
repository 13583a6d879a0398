import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { valueOr } from '../contract/input-error.ts';
import { changedWhileRead } from './store-error.ts';

/** A rollback journal lasts for one commit. Release 0.1 kept a write-ahead log for as long as a project was open. */
export const JOURNAL_ENDINGS = ['-journal', '-wal'] as const;
export type JournalEnding = (typeof JOURNAL_ENDINGS)[number];

/** SQLite keeps a journal beside the file itself, not beside a link to it. */
export const journalOf = (file: string, ending: JournalEnding): string =>
  (existsSync(file) ? realpathSync(file) : file) + ending;

export const hasJournal = (file: string): boolean =>
  JOURNAL_ENDINGS.some((ending) => existsSync(journalOf(file, ending)));

/** What tells a file from every other, whatever it is called. Undefined where there is none. */
export function fileIdOf(file: string): string | undefined {
  return valueOr(undefined, () => {
    const { dev, ino } = statSync(file, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? realpathSync(file) : `${dev} ${ino}`;
  });
}

/** A name beside the project that nothing has yet, for what is kept but no longer used. */
export const keptName = (file: string, word: string): string =>
  `${file}.${word}-${new Date().toISOString().replace(/[-:.]/g, '')}`;

/**
 * On Windows `access` sees only a file's read-only mark, and no permissions, so writing is tried too. Not elsewhere: on
 * POSIX, closing the file would drop SQLite's locks.
 */
export function mayWrite(place: string): boolean {
  try {
    accessSync(place, constants.W_OK);
    if (process.platform !== 'win32') return true;
    if (statSync(place).isDirectory()) rmdirSync(mkdtempSync(path.join(place, '.debrief-')));
    else closeSync(openSync(place, 'r+'));
    return true;
  } catch (error) {
    // A full disk, or another program's hold on it, is named by the write that meets it.
    return ['ENOSPC', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
  }
}

/** Each change makes a journal beside the project, so the folder counts too. */
export const isWritable = (file: string): boolean => mayWrite(file) && mayWrite(path.dirname(realpathSync(file)));

/** Copies a project without SQLite, so with no lock and no trace. One that changes meanwhile is refused. */
export function copyProjectFile(file: string, copy: string, endings: readonly JournalEnding[] = JOURNAL_ENDINGS): void {
  const parts = [[file, copy], ...endings.map((ending) => [journalOf(file, ending), copy + ending])];
  const state = (): string =>
    parts
      .map(([source]) => statSync(source, { throwIfNoEntry: false }))
      .map((stats) => `${stats?.size} ${stats?.mtimeMs}`)
      .join();
  const before = state();
  for (const [source, target] of parts) {
    if (source !== file && !existsSync(source)) continue;
    copyFileSync(source, target, constants.COPYFILE_FICLONE);
    chmodSync(target, 0o600);
  }
  if (state() !== before) throw changedWhileRead(file);
}

/** `write` makes a file beside `file`, which takes that name only once it is whole. */
export function writeWhole<Result>(file: string, write: (unfinished: string) => Result): Result {
  const unfinished = `${file}.${process.pid}.unfinished`;
  try {
    const result = write(unfinished);
    renameSync(unfinished, file);
    return result;
  } finally {
    for (const ending of ['', '-journal']) rmSync(unfinished + ending, { force: true });
  }
}

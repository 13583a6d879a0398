import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { FileRef } from '../contract/files.ts';
import { InputError, required } from '../contract/input-error.ts';
import { explainFileError } from '../logs/file-error.ts';

const MAX_FILES = 5000;
const MAX_FOLDER_DEPTH = 8;
/** For files that are read whole: profiles, tables, DBCs. */
const MAX_SMALL_FILE_MB = 64;
/** A project, its journals, and what is kept beside it after a migration or a crash. */
const PROJECT_PART = /\.debrief(-(journal|wal|shm))?(\.(stale-\w+|torn-\w+|format-\d+\.backup|\d+\.unfinished))?$/i;

function folderTooLarge(folder: string): InputError {
  return new InputError({
    en: `${folder}: one import takes up to ${MAX_FILES} files, in folders up to ${MAX_FOLDER_DEPTH} deep. Choose a smaller folder.`,
    ja: `${folder}: 一度に取り込めるのは ${MAX_FILES} ファイル、フォルダーの深さ ${MAX_FOLDER_DEPTH} までです。より小さいフォルダーを選んでください。`,
  });
}

/** Hidden files are the operating system's own, never logs. */
function collectFiles(place: string, depth: number, found: string[]): void {
  if (depth > MAX_FOLDER_DEPTH || found.length >= MAX_FILES) throw folderTooLarge(path.dirname(place));
  if (!statSync(place, { throwIfNoEntry: false })?.isDirectory()) {
    found.push(place);
    return;
  }
  const names = readdirSync(place).filter(
    (name) => !name.startsWith('.') && !/^(thumbs\.db|desktop\.ini)$/i.test(name),
  );
  names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  for (const name of names) collectFiles(path.join(place, name), depth + 1, found);
}

/** The files that the service may touch: those the user picked or dropped, and its own scratch files. */
export class FileGrants {
  private readonly paths = new Map<string, string>();
  private readonly isOpenProject: (file: string) => boolean;
  private scratchFolder: string | undefined;

  constructor(isOpenProject: (file: string) => boolean = () => false) {
    this.isOpenProject = isOpenProject;
  }

  grant(file: string): FileRef {
    const token = randomUUID();
    this.paths.set(token, path.resolve(file));
    return { token, name: path.basename(file) };
  }

  /** A folder stands for every file in and below it, apart from projects. */
  grantAll(places: string[]): FileRef[] {
    const found: string[] = [];
    try {
      for (const place of places) collectFiles(place, 0, found);
    } catch (error) {
      throw explainFileError(error);
    }
    const isProjectPart = (file: string): boolean => PROJECT_PART.test(file) || this.isOpenProject(file);
    return found.filter((file) => places.includes(file) || !isProjectPart(file)).map((file) => this.grant(file));
  }

  /**
   * Never the open project's, under any name. On POSIX, closing any handle to a file drops all of the process's locks
   * on it, and SQLite's would go with them.
   */
  pathOf(ref: FileRef): string {
    const file = this.projectPathOf(ref);
    if (!this.isOpenProject(file)) return file;
    throw new InputError({
      en: `${file} is the open project itself, and cannot be read as another kind of file. Choose another file.`,
      ja: `${file} は開いているプロジェクト自身のため、別の種類のファイルとしては読み込めません。別のファイルを選んでください。`,
    });
  }

  /** For a file that only SQLite will open. */
  projectPathOf({ token, name }: FileRef): string {
    return required(this.paths.get(token), {
      en: `${name} was not picked or dropped in this window. Choose the file again.`,
      ja: `${name} はこのウィンドウで選択されたファイルではありません。もう一度選んでください。`,
    });
  }

  /** All of a small file. */
  read(ref: FileRef): Uint8Array {
    const file = this.pathOf(ref);
    try {
      if (statSync(file).size <= MAX_SMALL_FILE_MB * 2 ** 20) return readFileSync(file);
    } catch (error) {
      throw explainFileError(error, file);
    }
    throw new InputError({
      en: `${ref.name} is larger than ${MAX_SMALL_FILE_MB} MB, the limit for this kind of file. Check that it is the right one.`,
      ja: `${ref.name} はこの種類のファイルの上限（${MAX_SMALL_FILE_MB} MB）を超えています。正しいファイルか確認してください。`,
    });
  }

  /** A new path that ends in `name`, and is removed when the service closes. */
  scratchPath(name: string): string {
    // The system may clean its temporary folder while the app stays open.
    if (this.scratchFolder === undefined || !existsSync(this.scratchFolder))
      this.scratchFolder = mkdtempSync(path.join(tmpdir(), 'debrief-'));
    return path.join(mkdtempSync(path.join(this.scratchFolder, 'f')), path.basename(name));
  }

  isScratch(file: string): boolean {
    return this.scratchFolder !== undefined && file.startsWith(this.scratchFolder + path.sep);
  }

  removeScratch(): void {
    if (this.scratchFolder) rmSync(this.scratchFolder, { recursive: true, force: true, maxRetries: 3 });
    this.scratchFolder = undefined;
  }
}

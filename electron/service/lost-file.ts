import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { valueOr } from '../contract/input-error.ts';
import type { FileTrouble } from '../contract/projects.ts';
import type { History } from '../store/history.ts';
import type { StaleJournal } from '../store/leftover-journals.ts';
import { fileIdOf, journalOf } from '../store/project-file.ts';
import { Project } from '../store/project.ts';
import { fileGone, fileInOlderRelease, fileReplaced } from './file-wording.ts';

/** Hidden ones are a sync client's or the waste basket's, where a project must not be followed. */
function visibleIn(folder: string): string[] {
  const names = valueOr([], () => readdirSync(folder));
  return names.filter((name) => !/^[.$~]/.test(name)).map((name) => path.join(folder, name));
}

/** The file under a new name, in a folder next to or inside its own, or after any folder above it was renamed. */
function findMoved(file: string, fileId: string | undefined): string | undefined {
  const inFolder = visibleIn(path.dirname(file)).filter((name) => /\.debrief$/i.test(name));
  const candidates = [...inFolder];
  for (let folder = path.dirname(file), below = path.basename(file); ; folder = path.dirname(folder)) {
    const wasLost = !existsSync(path.join(folder, below.split(path.sep)[0]));
    const isNear = folder === path.dirname(file) || folder === path.dirname(path.dirname(file));
    const rest = below.split(path.sep).slice(1).join(path.sep) || below;
    if (wasLost || isNear) candidates.push(...[folder, ...visibleIn(folder)].map((place) => path.join(place, rest)));
    if (folder === path.dirname(folder)) break;
    below = path.join(path.basename(folder), below);
  }
  return candidates.find((candidate) => fileIdOf(candidate) === fileId);
}

/** An open project whose file has been moved, removed or replaced: what it held, and the search for it. */
export class LostFile {
  readonly file: string;
  readonly history: History;
  private readonly movedTo: string | undefined;
  private tried = '';

  /** Make it before closing the connection: until then no other file can be given the same id. */
  constructor(file: string, fileId: string | undefined, history: History) {
    this.file = file;
    this.history = history;
    this.movedTo = fileIdOf(file) === fileId ? undefined : findMoved(file, fileId);
  }

  trouble(): FileTrouble {
    const { file } = this;
    if (!existsSync(file)) return { wording: fileGone(file), hasFile: false };
    return {
      wording: existsSync(journalOf(file, '-wal')) ? fileInOlderRelease(file) : fileReplaced(file),
      hasFile: true,
    };
  }

  /** Opens the file where it has gone, or one that has come in its place, provided that it holds all that was saved. */
  reopen(rescue: (journal: StaleJournal) => void): Project | undefined {
    const file = this.movedTo !== undefined && existsSync(this.movedTo) ? this.movedTo : this.file;
    try {
      const { ino, size, ctimeMs } = statSync(file);
      const state = [file, ino, size, ctimeMs].join();
      if (state === this.tried || existsSync(journalOf(file, '-wal'))) return undefined;
      this.tried = state;
      return this.isAllIn(new Project(file, 'read', rescue)) ? new Project(file, 'write') : undefined;
    } catch {
      return undefined; // It is still away, or still being copied.
    }
  }

  private isAllIn(candidate: Project): boolean {
    const held = new Set(
      candidate.useAndClose(({ history }) => history.all()).revisions.map(({ revision }) => revision),
    );
    return this.history.revisions.every(({ revision }) => held.has(revision));
  }
}

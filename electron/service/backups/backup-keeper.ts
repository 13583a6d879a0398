import { joinHistories, type History } from '../../store/history.ts';
import type { Project } from '../../store/project.ts';
import { backUp } from './backup-folder.ts';
import { RecentChanges } from './recent-changes.ts';

const BACK_UP_EVERY_MS = 60_000;

interface Listeners {
  backedUp(): void;
  failed(error: unknown): void;
}

/** Holds all that was typed into an open project, in memory and in the data folder, in case its file is taken away. */
export function backupKeeper(project: Project, dataFolder: string, listeners: Listeners) {
  let recent: RecentChanges | undefined;
  let isBackedUp = false;
  let triedAt = -Infinity;
  let hasFailed = false;
  let parts: History[] = [project.history.all()];
  let count = parts[0].revisions.length;
  let latest = parts[0].revisions.at(-1)?.revision;

  /** As of the last `keepUp`, and without the file. */
  function history(): History {
    if (parts.length > 1) parts = [joinHistories(parts)];
    return parts[0];
  }

  /** Takes in what has been saved since. False where the file no longer begins with what it held, and so is another. */
  function keepUp(): boolean {
    const change = project.history.after(count, latest);
    if (!change) return false;
    if (change.revisions.length === 0) return true;
    parts.push(change);
    count += change.revisions.length;
    latest = change.revisions.at(-1)?.revision;
    isBackedUp = false;
    if (recent && !hasFailed) attempt(() => recent?.add(change));
    else backUpNow();
    return true;
  }

  function backUpIfDue(): void {
    if (performance.now() - triedAt >= BACK_UP_EVERY_MS) backUpNow();
  }

  function backUpNow(): void {
    if (isBackedUp || latest === undefined) return;
    triedAt = performance.now();
    attempt(() => {
      const backup = backUp(history(), project.file, dataFolder);
      recent?.remove();
      recent = new RecentChanges(backup.path);
      isBackedUp = true;
      if (backup.isNew) listeners.backedUp();
    });
  }

  /** A failure is told once, and never keeps a change from its project. */
  function attempt(write: () => void): void {
    try {
      write();
      hasFailed = false;
    } catch (error) {
      if (!hasFailed) listeners.failed(error);
      hasFailed = true;
    }
  }

  return { history, keepUp, backUpIfDue, backUpNow };
}

export type BackupKeeper = ReturnType<typeof backupKeeper>;

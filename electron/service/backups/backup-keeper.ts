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
export class BackupKeeper {
  private readonly project: Project;
  private readonly dataFolder: string;
  private readonly listeners: Listeners;
  private parts: History[];
  private count: number;
  private latest: string | undefined;
  private recent: RecentChanges | undefined;
  private isBackedUp = false;
  private triedAt = -Infinity;
  private hasFailed = false;

  constructor(project: Project, dataFolder: string, listeners: Listeners) {
    this.project = project;
    this.dataFolder = dataFolder;
    this.listeners = listeners;
    this.parts = [project.history.all()];
    this.count = this.parts[0].revisions.length;
    this.latest = this.parts[0].revisions.at(-1)?.revision;
  }

  /** As of the last `keepUp`, and without the file. */
  history(): History {
    if (this.parts.length > 1) this.parts = [joinHistories(this.parts)];
    return this.parts[0];
  }

  /** Takes in what has been saved since. False where the file no longer begins with what it held, and so is another. */
  keepUp(): boolean {
    const change = this.project.history.after(this.count, this.latest);
    if (!change) return false;
    if (change.revisions.length === 0) return true;
    this.parts.push(change);
    this.count += change.revisions.length;
    this.latest = change.revisions.at(-1)?.revision;
    this.isBackedUp = false;
    if (this.recent && !this.hasFailed) this.attempt(() => this.recent?.add(change));
    else this.backUpNow();
    return true;
  }

  backUpIfDue(): void {
    if (performance.now() - this.triedAt >= BACK_UP_EVERY_MS) this.backUpNow();
  }

  backUpNow(): void {
    if (this.isBackedUp || this.latest === undefined) return;
    this.triedAt = performance.now();
    this.attempt(() => {
      const backup = backUp(this.history(), this.project.file, this.dataFolder);
      this.recent?.remove();
      this.recent = new RecentChanges(backup.path);
      this.isBackedUp = true;
      if (backup.isNew) this.listeners.backedUp();
    });
  }

  /** A failure is told once, and never keeps a change from its project. */
  private attempt(write: () => void): void {
    try {
      write();
      this.hasFailed = false;
    } catch (error) {
      if (!this.hasFailed) this.listeners.failed(error);
      this.hasFailed = true;
    }
  }
}

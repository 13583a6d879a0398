import { existsSync } from 'node:fs';
import { valueOr } from '../contract/input-error.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import { CONTENT_TOPICS } from '../contract/safekeeping.ts';
import { setAsideStaleJournals, type StaleJournal } from '../store/leftover-journals.ts';
import { fileIdOf, journalOf } from '../store/project-file.ts';
import type { Project } from '../store/project.ts';
import { isSqliteError } from '../store/store-error.ts';
import { backupKeeper, type BackupKeeper } from './backups/backup-keeper.ts';
import { describeFailure } from './failure.ts';
import type { Host } from './host.ts';

/** Looks after an open project: whether its file is still the same, other programs' changes, and backups. */
export class ProjectWatch {
  readonly backups: BackupKeeper;
  readonly fileId: string | undefined;
  private readonly project: Project;
  private readonly emit: (event: ServiceEvent) => void;
  private seen: ReturnType<Project['changeMarks']>;

  constructor(project: Project, host: Host, emit: (event: ServiceEvent) => void) {
    this.project = project;
    this.emit = emit;
    this.fileId = project.fileId;
    this.seen = project.changeMarks();
    this.backups = backupKeeper(project, host.dataFolder, {
      backedUp: () => emit({ type: 'changed', topics: ['backups'] }),
      failed(error) {
        const { en, ja } = describeFailure(error, project.file, host.logFault).wording;
        const wording = { en: `No backup could be made. ${en}`, ja: `バックアップを作成できませんでした。${ja}` };
        emit({ type: 'notice', wording });
      },
    });
  }

  /** False once the file has been moved, removed or written over, after which the connection must not be used. */
  isInPlace(rescue: (journal: StaleJournal) => void): boolean {
    const { file } = this.project;
    // SQLite would take up a write-ahead log as soon as one was there.
    const hasWal = (): boolean => existsSync(journalOf(file, '-wal'));
    try {
      if (this.fileId === undefined || fileIdOf(file) !== this.fileId || hasWal()) return false;
      setAsideStaleJournals(file, rescue);
      this.project.forgetCachedPages();
      return this.backups.keepUp() && !hasWal();
    } catch (error) {
      return isSqliteError(error, 'SQLITE_BUSY');
    }
  }

  beforeRequest(): void {
    // Where it fails, the request meets the same trouble, and names it.
    valueOr(undefined, () => this.project.keepOwnStamp());
  }

  /** Straight after a change. False where it can no longer be read back. */
  secure(): boolean {
    try {
      return this.backups.keepUp();
    } catch (error) {
      return isSqliteError(error, 'SQLITE_BUSY');
    }
  }

  look(): void {
    const before = this.seen;
    // Where the disk is busy, the next request says so, and this looks again.
    this.seen = valueOr(before, () => this.project.changeMarks());
    const { byOthers, content } = this.seen;
    if (byOthers !== before.byOthers && content !== before.content)
      this.emit({ type: 'changed', topics: CONTENT_TOPICS });
    this.backups.backUpIfDue();
  }
}

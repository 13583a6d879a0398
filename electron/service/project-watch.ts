import type { ServiceEvent } from '../contract/messages.ts';
import { CONTENT_TOPICS } from '../contract/safekeeping.ts';
import type { Project } from '../store/project.ts';
import { backUp } from './backups/backup-folder.ts';
import { describeFailure } from './failure.ts';
import type { Host } from './host.ts';

const LOOK_EVERY_MS = 1000;
const BACK_UP_EVERY_MS = 60_000;

/** Looks after an open project: tells the window of other programs' changes, and backs up what is typed. */
export class ProjectWatch {
  private readonly project: Project;
  private readonly host: Host;
  private readonly emit: (event: ServiceEvent) => void;
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS).unref();
  private seen: ReturnType<Project['changeMarks']>;
  private backedUp = { content: '', at: -Infinity };
  private inFile = '';
  private hasWarned = false;

  constructor(project: Project, host: Host, emit: (event: ServiceEvent) => void) {
    this.project = project;
    this.host = host;
    this.emit = emit;
    this.seen = project.changeMarks();
  }

  backUpNow(): void {
    const { project, host } = this;
    this.backedUp.at = performance.now();
    try {
      const { content } = project.changeMarks();
      if (backUp(project, host.dataFolder)) this.emit({ type: 'changed', topics: ['backups'] });
      this.backedUp.content = content;
      this.hasWarned = false;
    } catch (error) {
      if (this.hasWarned) return;
      this.hasWarned = true;
      const { en, ja } = describeFailure(error, project.file, host.logFault).wording;
      const wording = { en: `No backup could be made. ${en}`, ja: `バックアップを作成できませんでした。${ja}` };
      this.emit({ type: 'notice', wording });
    }
  }

  stop(): void {
    clearInterval(this.timer);
    this.backUpNow();
  }

  private look(): void {
    const before = this.seen;
    try {
      this.seen = this.project.changeMarks();
      // People copy a project to the other laptop while it is open, and take only the one file.
      if (this.seen.content !== this.inFile && this.project.checkpoint()) this.inFile = this.seen.content;
    } catch {
      // The disk is away or busy. The next request says so, and this looks again.
    }
    const { byOthers, content } = this.seen;
    if (byOthers !== before.byOthers && content !== before.content)
      this.emit({ type: 'changed', topics: CONTENT_TOPICS });
    if (content !== this.backedUp.content && performance.now() - this.backedUp.at >= BACK_UP_EVERY_MS) this.backUpNow();
  }
}

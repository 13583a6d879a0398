import { numberPragma, openDatabase, type Access, type Database } from './database.ts';
import { HistoryStore } from './history.ts';
import { stampFile } from './journal-owner.ts';
import type { StaleJournal } from './leftover-journals.ts';
import { LogStore } from './logs.ts';
import { MIGRATIONS } from './migrations.ts';
import { fileIdOf } from './project-file.ts';
import { RecordStore } from './records.ts';
import { ResultStore } from './results.ts';
import { SampleStore } from './samples.ts';
import { isSnapshotWhole } from './snapshot.ts';

/** One connection to a project file. */
export class Project {
  readonly file: string;
  readonly records: RecordStore;
  readonly history: HistoryStore;
  readonly logs: LogStore;
  readonly samples: SampleStore;
  readonly results: ResultStore;
  /** Of the file as it was opened, whatever has its name since. */
  readonly fileId: string | undefined;
  /** For other files of the store only. */
  readonly db: Database;
  private readonly access: Access;
  private stamp: number;

  constructor(file: string, access: Access, rescue?: (journal: StaleJournal) => void) {
    this.file = file;
    this.access = access;
    const fileId = fileIdOf(file);
    this.db = openDatabase(file, access, MIGRATIONS, rescue);
    this.fileId = fileId ?? fileIdOf(file);
    this.stamp = numberPragma(this.db, 'schema_version');
    this.records = new RecordStore(this.db);
    this.history = new HistoryStore(this.db);
    this.logs = new LogStore(this.db);
    this.samples = new SampleStore(this.db);
    this.results = new ResultStore(this.db);
  }

  /** Only for a scratch project, which nobody would miss after a power cut. */
  neverWaitForDisk(): void {
    this.db.pragma('synchronous = OFF');
  }

  /** All of the changes or none. Use it around any read-then-write, as another program may have the project open. */
  transaction<Result>(change: () => Result): Result {
    return this.db.transaction(change).immediate();
  }

  /** `byOthers` changes when another connection commits, and `content` when a record or a log does. */
  changeMarks(): { byOthers: number; content: string } {
    return this.db.transaction(() => {
      const logs = this.db.prepare<[], number>("SELECT count(*) FROM logs WHERE state = 'ready'").pluck().get();
      return { byOthers: numberPragma(this.db, 'data_version'), content: `${this.history.latest()} ${logs}` };
    })();
  }

  /** For a reader: false where a log that it sees has been discarded since, so that samples may have been missing. */
  isSnapshotWhole(): boolean {
    return this.access !== 'read' || isSnapshotWhole(this.db);
  }

  /** SQLite trusts its cache while the header's count of commits stands, and a file copied over this one may match it. */
  forgetCachedPages(): void {
    this.db.pragma('shrink_memory');
  }

  /** A file copied over this one brings its source's stamp, by which a later copy would pass for our journal's own. */
  keepOwnStamp(): void {
    if (numberPragma(this.db, 'schema_version') === this.stamp) return;
    stampFile(this.db);
    this.stamp = numberPragma(this.db, 'schema_version');
  }

  /** From now on a change fails, as it would on a read-only disk. */
  refuseWrites(): void {
    this.db.pragma('query_only = ON');
  }

  /** Closes it once `work` is over, however that ends. */
  useAndClose<Result>(work: (project: Project) => Result): Result {
    try {
      return work(this);
    } finally {
      this.close();
    }
  }

  close(): void {
    this.db.close();
  }
}

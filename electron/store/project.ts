import { numberPragma, openDatabase, type Access, type Database } from './database.ts';
import { HistoryStore } from './history.ts';
import { LogStore } from './logs.ts';
import { RecordStore } from './records.ts';
import { ResultStore } from './results.ts';
import { SampleStore } from './samples.ts';

/** One connection to a project file. */
export class Project {
  readonly file: string;
  readonly records: RecordStore;
  readonly history: HistoryStore;
  readonly logs: LogStore;
  readonly samples: SampleStore;
  readonly results: ResultStore;
  /** For other files of the store only. */
  readonly db: Database;

  constructor(file: string, access: Access) {
    this.file = file;
    this.db = openDatabase(file, access);
    this.records = new RecordStore(this.db);
    this.history = new HistoryStore(this.db);
    this.logs = new LogStore(this.db);
    this.samples = new SampleStore(this.db);
    this.results = new ResultStore(this.db);
    // A reader sees the project as it was when it first looked, whatever is saved meanwhile.
    if (access === 'read') this.db.exec('BEGIN');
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

  /** Moves what is saved from the write-ahead log into the file itself. False where a reader holds some of it back. */
  checkpoint(): boolean {
    const [result] = this.db.pragma('wal_checkpoint(PASSIVE)') as { busy: number; log: number; checkpointed: number }[];
    return result.busy === 0 && result.log === result.checkpointed;
  }

  /** From now on a change fails, as it would on a read-only disk. */
  refuseWrites(): void {
    this.db.pragma('query_only = ON');
  }

  close(): void {
    this.db.close();
  }
}

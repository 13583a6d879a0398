import { openDatabase, type Access, type Database } from './database.ts';
import { LogStore } from './logs.ts';
import { RecordStore } from './records.ts';
import { ResultStore } from './results.ts';
import { SampleStore } from './samples.ts';

/** One connection to a project file. */
export class Project {
  readonly file: string;
  readonly records: RecordStore;
  readonly logs: LogStore;
  readonly samples: SampleStore;
  readonly results: ResultStore;
  /** For other files of the store only. */
  readonly db: Database;

  constructor(file: string, access: Access) {
    this.file = file;
    this.db = openDatabase(file, access);
    this.records = new RecordStore(this.db);
    this.logs = new LogStore(this.db);
    this.samples = new SampleStore(this.db);
    this.results = new ResultStore(this.db);
    // A reader sees the project as it was when it first looked, whatever is saved meanwhile.
    if (access === 'read') this.db.exec('BEGIN');
  }

  /** All of the changes or none. Use it around any read-then-write, as another program may have the project open. */
  transaction<Result>(change: () => Result): Result {
    return this.db.transaction(change).immediate();
  }

  close(): void {
    this.db.close();
  }
}

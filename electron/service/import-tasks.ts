import type { Profile } from '../contract/mapping.ts';
import type { Progress, Reply } from '../contract/messages.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import type { LogFile } from '../logs/file-source.ts';
import type { History } from '../store/history.ts';

/** `scratchFile` is free for a copy of the project that is only read. */
export type SafekeepingTask = { projectFile: string } & (
  | { kind: 'merge'; otherFile: string; scratchFile: string; owner: string }
  | { kind: 'restore'; backupFile: string }
  | {
      kind: 'restore-as-new';
      /** A backup's file, or what an open project held. */
      backup: string | History;
      formerFile: string;
      backupOnly: boolean;
      scratchFile: string;
      owner: string;
    }
);

export type ImportTask =
  | SafekeepingTask
  | {
      kind: 'ingest';
      projectFile: string;
      isScratch: boolean;
      logId: number;
      file: LogFile;
      options: ReadOptions;
      profiles: Profile[];
    }
  | { kind: 'purge'; projectFile: string }
  | { kind: 'sample'; projectFile: string };

export interface TaskMessage {
  task: ImportTask;
  /** Shared memory, which a busy thread can read without waiting for messages: not 0 once the task is cancelled. */
  cancelled: Int32Array;
  /** Likewise: not 0 while the main thread wants the project. */
  wanted: Int32Array;
}

/** What the import thread says of its task. `fault` is a stack trace for the support log. */
export type TaskReport = { progress: Progress } | { reply: Reply; fault?: string };

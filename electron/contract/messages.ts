import type { Topic } from './call.ts';
import type { FileRef } from './files.ts';
import type { ReadQuestion } from './read-options.ts';
import type { Wording } from './wording.ts';

export interface Failure {
  /** `input`: the user can mend it. `fault`: the program or the machine went wrong. */
  kind: 'input' | 'cancelled' | 'fault';
  wording: Wording;
  question?: ReadQuestion;
  /** Set for an `UnreadableLog`. */
  isUnreadableLog?: true;
}

export type Reply<Value = unknown> = { ok: true; value: Value } | { ok: false; failure: Failure };

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  label?: Wording;
}

export type MenuAction = 'open-logs' | 'open-folder' | 'new-project' | 'open-project' | 'open-sample' | 'merge-project';

export type ServiceEvent =
  | { type: 'progress'; requestId: string; progress: Progress }
  | { type: 'changed'; topics: Topic[] }
  | { type: 'notice'; wording: Wording }
  /** For a terminal. A window reads these from `projects.fileState`. */
  | { type: 'file-warning'; text: string }
  | { type: 'menu'; action: MenuAction }
  /** From the native menu or the file manager. The window opens it once it has saved what is pending. */
  | { type: 'open-project'; file: FileRef };

/** A failure that already has its wording, as one has that comes from another thread or process. */
export class WordedFailure extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.wording.en);
    this.failure = failure;
  }
}

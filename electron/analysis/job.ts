import type { Wording } from '../contract/wording.ts';
import type { Project } from '../store/project.ts';

/** What an analysis is given. Cancelling ends its process, so it needs no checks of its own. */
export interface Job {
  /** Read-only, and unchanging for the length of the job. */
  project: Project;
  progress(fraction: number, label?: Wording): void;
  /** `compute`'s result, kept in the project under `slot` until `inputs` differ. Both must be plain JSON. */
  cached<Value>(slot: string, inputs: unknown, compute: () => Value): Value;
}

import type { Job } from '../job.ts';

/** The same job, whose progress fills the share between `from` and `to`. */
export const partOf = (job: Job, from: number, to: number): Job => ({
  ...job,
  progress: (fraction, label) => job.progress(from + fraction * (to - from), label),
});

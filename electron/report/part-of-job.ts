import type { Job } from '../analysis/job.ts';

/** The same job, whose progress fills the share between `from` and `to`. */
export const partOf = (job: Job, from: number, to: number): Job => ({
  ...job,
  progress: (fraction, label) => job.progress(from + fraction * (to - from), label),
});

export const nthPartOf = (job: Job, index: number, count: number): Job =>
  partOf(job, index / count, (index + 1) / count);

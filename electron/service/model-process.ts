import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import type { Job } from '../analysis/job.ts';
import type { CallName } from '../contract/index.ts';
import { valueOr } from '../contract/input-error.ts';
import type { Progress, Reply } from '../contract/messages.ts';
import { Project } from '../store/project.ts';
import type { CachedResult } from '../store/results.ts';
import { describeFailure } from './failure.ts';
import { findCall } from './handlers/index.ts';
import type { MessageChannelEnd } from './host.ts';
import { throttled } from './throttled.ts';

export interface JobOrder {
  projectFile: string;
  name: CallName;
  input: unknown;
  /** Differs between builds, so that a result is never taken from a program that computed it another way. */
  build: string;
}

export interface JobOutcome {
  reply: Reply;
  /** For the main process to store, as this one cannot write. */
  results: CachedResult[];
  /** A stack trace for the support log. */
  fault?: string;
}

export type JobReport = { progress: Progress } | JobOutcome;

/** Whether a run was removed during the job, so that some of its samples may have gone before they were read. */
function hasLostSamples(project: Project | undefined): boolean {
  // Where asking fails, the job's own outcome says more than that error would.
  return valueOr(false, () => project?.isSnapshotWhole() === false);
}

export async function performJob(order: JobOrder, onProgress: (progress: Progress) => void): Promise<JobOutcome> {
  const results = new Map<string, CachedResult>();
  let opened: Project | undefined;
  try {
    const project = (opened = new Project(order.projectFile, 'read'));
    const showProgress = throttled(onProgress);
    const job: Job = {
      project,
      progress: (fraction, label) => showProgress({ fraction, label }),
      cached<Value>(slot: string, inputs: unknown, compute: () => Value): Value {
        const inputsHash = createHash('sha256')
          .update(JSON.stringify([order.build, inputs]))
          .digest('hex');
        const fresh = results.get(slot);
        let value = fresh?.inputsHash === inputsHash ? fresh.value : project.results.get(slot, inputsHash);
        if (value === undefined) {
          value = JSON.stringify(compute());
          results.set(slot, { slot, inputsHash, value });
        }
        return JSON.parse(value) as Value;
      },
    };
    const value = await (await findCall(order.name))?.handle(order.input, job);
    if (hasLostSamples(project)) return await performJob(order, onProgress);
    return { reply: { ok: true, value }, results: [...results.values()] };
  } catch (error) {
    if (hasLostSamples(opened)) return await performJob(order, onProgress);
    let fault: string | undefined;
    const failure = describeFailure(error, order.projectFile, () => (fault = inspect(error)));
    return { reply: { ok: false, failure }, results: [], fault };
  } finally {
    opened?.close();
  }
}

/** The whole life of the process that runs the models. It is sent one job at a time. */
export function runModelProcess(channel: MessageChannelEnd): void {
  const report = (message: JobReport): void => channel.send(message);
  channel.onMessage((order) => void performJob(order as JobOrder, (progress) => report({ progress })).then(report));
}

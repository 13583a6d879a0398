import { WordedFailure, type Progress } from '../contract/messages.ts';
import { cancellation } from './failure.ts';
import type { Host, ModelProcess } from './host.ts';
import { performJob, type JobOrder, type JobOutcome, type JobReport } from './model-process.ts';

/** Most cancelled jobs end within this, in ms, which is cheaper than starting the process again. */
const CANCEL_GRACE_MS = 400;

interface WaitingJob {
  order: JobOrder;
  onProgress: (progress: Progress) => void;
  resolve: (outcome: JobOutcome) => void;
  reject: (error: Error) => void;
  killTimer?: NodeJS.Timeout;
}

const processDied = (): Error =>
  new WordedFailure({
    kind: 'fault',
    wording: {
      en: 'The process that runs the models stopped, and has been started again. Nothing was lost; try again.',
      ja: 'モデルを計算するプロセスが停止したため、再起動しました。データは失われていません。もう一度お試しください。',
    },
  });

/** Runs computations in the model process, in turn, and replaces that process when it ends. */
export class ModelJobs {
  private readonly host: Host;
  private waiting: WaitingJob[] = [];
  private running: WaitingJob | undefined;
  private process: ModelProcess | undefined;

  constructor(host: Host) {
    this.host = host;
  }

  run(order: JobOrder, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<JobOutcome> {
    if (signal.aborted) return Promise.reject(cancellation());
    if (!this.host.startModelProcess) return performJob(order, onProgress);
    return new Promise((resolve, reject) => {
      const job: WaitingJob = { order, onProgress, resolve, reject };
      signal.addEventListener('abort', () => this.cancel(job));
      this.waiting.push(job);
      this.startNext();
    });
  }

  /** Starts the process ahead of the first job. */
  warmUp(): ModelProcess | undefined {
    if (this.process || !this.host.startModelProcess) return this.process;
    const process = (this.process = this.host.startModelProcess());
    process.onMessage((message) => {
      if (this.process !== process) return;
      const report = message as JobReport;
      if ('progress' in report) this.running?.onProgress(report.progress);
      else this.finish((job) => job.resolve(report));
    });
    process.onExit(() => {
      if (this.process !== process) return;
      this.process = undefined;
      this.finish((job) => job.reject(processDied()));
    });
    return process;
  }

  /** Waits for the process to end, as Windows lets no open file be moved or removed. */
  async close(): Promise<void> {
    const { process } = this;
    this.process = undefined;
    for (const job of this.waiting.splice(0)) job.reject(cancellation());
    this.finish((job) => job.reject(cancellation()));
    if (!process) return;
    await new Promise<void>((resolve) => {
      process.onExit(resolve);
      process.kill();
    });
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (this.running) this.warmUp()?.send(this.running.order);
  }

  private finish(settle: (job: WaitingJob) => void): void {
    const job = this.running;
    this.running = undefined;
    clearTimeout(job?.killTimer);
    if (job) settle(job);
    this.startNext();
  }

  private cancel(job: WaitingJob): void {
    job.reject(cancellation());
    this.waiting = this.waiting.filter((other) => other !== job);
    if (this.running !== job) return;
    job.killTimer = setTimeout(() => {
      this.process?.kill();
      this.process = undefined;
      this.finish(() => undefined);
    }, CANCEL_GRACE_MS);
  }
}

import { Worker } from 'node:worker_threads';
import { newOwner } from '../store/owner.ts';
import type { Project } from '../store/project.ts';
import { cancellation, errorFor } from './failure.ts';
import type { Host } from './host.ts';
import type { ImportTask, TaskMessage, TaskReport } from './import-tasks.ts';

interface Watcher {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
}

/** Gives tasks to the import thread, one at a time. */
export class Importer {
  /** Marks what this service has staged. */
  readonly owner = newOwner();
  private readonly host: Host;
  private readonly wanted = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.host = host;
    this.worker = host.importWorker;
    this.worker?.ref();
  }

  run(task: ImportTask, watcher: Watcher = {}): Promise<unknown> {
    const result = this.queue.then(() => this.perform(task, watcher));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Has the thread pause between two of its transactions, until this one has done what it is about to. */
  holdBack(): void {
    if (Atomics.exchange(this.wanted, 0, 1) === 1) return;
    setImmediate(() => {
      Atomics.store(this.wanted, 0, 0);
      Atomics.notify(this.wanted, 0);
    });
  }

  /** In the background. What it fails to free is found again the next time. */
  purge(project: Project): void {
    if (!project.logs.hasDiscarded()) return;
    this.run({ kind: 'purge', projectFile: project.file }).catch((error: unknown) => this.host.logFault?.(error));
  }

  async close(): Promise<void> {
    await this.queue;
    await this.worker?.terminate();
    this.worker = undefined;
  }

  private perform(task: ImportTask, { signal, progress }: Watcher): Promise<unknown> {
    if (signal?.aborted) throw cancellation();
    const worker = (this.worker ??= new Worker(this.host.importWorkerFile));
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancelled, 0, 1);
    signal?.addEventListener('abort', cancel);
    return new Promise((resolve, reject) => {
      worker.on('message', (report: TaskReport) => {
        if ('progress' in report) return progress?.(report.progress.fraction);
        if (report.fault) this.host.logFault?.(report.fault);
        if (report.reply.ok) resolve(report.reply.value);
        else reject(errorFor(report.reply.failure));
      });
      worker.on('error', (error: Error) => {
        this.worker = undefined;
        reject(error);
      });
      worker.postMessage({ task, cancelled, wanted: this.wanted } satisfies TaskMessage);
    }).finally(() => {
      worker.removeAllListeners('message').removeAllListeners('error');
      signal?.removeEventListener('abort', cancel);
    });
  }
}

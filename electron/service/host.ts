import type { Worker } from 'node:worker_threads';

/** One end of the channel between the main process and the process that runs the models. */
export interface MessageChannelEnd {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
}

export interface ModelProcess extends MessageChannelEnd {
  onExit(listener: () => void): void;
  kill(): void;
}

/** What the service needs from the program around it: the desktop app, `debrief serve` or a single command. */
export interface Host {
  /** Holds the default project, the sample, saved profiles and the list of recent projects. */
  dataFolder: string;
  /** The built `import-worker` script. */
  importWorkerFile: string;
  /** A thread that is running that script already. */
  importWorker?: Worker;
  /** Starts a process that calls `runModelProcess`. Without it, models run in the calling thread. */
  startModelProcess?: () => ModelProcess;
  /** Receives faults of the program itself, for the support log. */
  logFault?: (error: unknown) => void;
}

/** For work whose failure must stop nothing else, and only goes to the support log. */
export function despiteFault(host: Host, work: () => void): void {
  try {
    work();
  } catch (error) {
    host.logFault?.(error);
  }
}

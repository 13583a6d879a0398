import { Worker } from 'node:worker_threads';
import { builtFile } from './places.ts';

const READS_LOGS = ['import', 'review', 'channels', 'following', 'friction', 'identify'];

/** The import thread, started before the rest of the program loads, so that the two load side by side. */
export const earlyWorker = READS_LOGS.includes(process.argv[2])
  ? new Worker(builtFile('import-worker.cjs'))
  : undefined;
earlyWorker?.unref();

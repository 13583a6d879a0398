import { constants } from 'node:os';
import { createService, type Service } from '../service/service.ts';
import { earlyWorker } from './early-worker.ts';
import { printWarnings } from './output.ts';
import { builtFile, dataFolder } from './places.ts';

/** Closing a terminal's window sends SIGHUP, on Windows too. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Work<Result> = (service: Service) => Promise<Result>;

/** For a command that opens no project. */
export async function withService<Result>(work: Work<Result>): Promise<Result> {
  const service = createService({
    dataFolder: dataFolder(),
    importWorkerFile: builtFile('import-worker.cjs'),
    importWorker: earlyWorker,
    logFault: process.env.DEBRIEF_DEBUG ? console.error : undefined,
  });
  service.subscribe((event) => {
    if (event.type === 'notice') printWarnings([event.wording.en]);
    if (event.type === 'file-warning') printWarnings([event.text]);
  });
  const interrupt = (signal: NodeJS.Signals): void => {
    void service.close().finally(() => process.exit(128 + constants.signals[signal]));
  };
  for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
  try {
    return await work(service);
  } finally {
    await service.close();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}

/** Without `create` or `writes`, it also works on a read-only project. */
export function withProject<Result>(
  file: string,
  work: Work<Result>,
  { create = false, writes = false } = {},
): Promise<Result> {
  return withService(async (service) => {
    const onlyReads = !create && !writes;
    service.open(file, { create, remember: false, onlyIfUsed: create, orCopy: onlyReads });
    const conflicts = onlyReads ? await service.call('merge.conflictCount', {}) : 0;
    if (conflicts > 0)
      printWarnings([
        `${file} has undecided conflicts (${conflicts}), and its own values are used. See "debrief conflicts".`,
      ]);
    return work(service);
  });
}

/** For a command that reads logs or needs only the default settings: its project is removed when it ends. */
export function withScratchProject<Result>(work: Work<Result>): Promise<Result> {
  return withService((service) => {
    service.open(service.files.scratchPath('scratch.debrief'), { create: true, remember: false });
    return work(service);
  });
}

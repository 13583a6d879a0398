import { fork } from 'node:child_process';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { createService } from '../../electron/service/service.ts';
import { inFolder } from './measure.ts';
import { writeNumericCsv } from './simulated-logs.ts';

const TARGET_MS = 500;
const BETWEEN_RATINGS_MS = 30;
const source = (file: string): string => path.join(import.meta.dirname, '../../electron', file);

function startModelProcess() {
  const child = fork(source('cli/model-process.ts'), { serialization: 'advanced' });
  return {
    send: (message: unknown) => void child.send(message as object),
    onMessage: (listener: (message: unknown) => void) => void child.on('message', listener),
    onExit: (listener: () => void) => void child.once('close', listener),
    kill: () => void child.kill('SIGKILL'),
  };
}

async function openRated(name: string) {
  const host = {
    dataFolder: inFolder('data'),
    importWorkerFile: source('service/import-worker.ts'),
    startModelProcess,
  };
  const service = createService(host);
  const { id: projectId, path: file } = service.open(inFolder(name), { create: true });
  const subjectId = await service.call('subjects.add', { projectId, code: 'S01' });
  let count = 0;

  /** Enters ratings for as long as `work` lasts, and gives each one's time in ms, shortest first. */
  async function rateDuring(work: Promise<unknown>): Promise<number[]> {
    const times: number[] = [];
    let isOver = false;
    const ended = work.finally(() => (isOver = true));
    while (!isOver) {
      const start = performance.now();
      const change = { comment: `Comment ${++count}` };
      await service.call('ratings.enter', { projectId, entry: { of: 'trial', subjectId, trial: 1, change } });
      times.push(performance.now() - start);
      await pause(BETWEEN_RATINGS_MS);
    }
    await ended;
    return times.sort((a, b) => a - b);
  }
  return { service, file, rateDuring };
}

async function saving() {
  const [first, second] = [await openRated('first.debrief'), await openRated('second.debrief')];
  try {
    const { service, rateDuring } = first;
    const idle = await rateDuring(pause(2000));
    const staging = service.call('import.stage', { file: service.files.grant(writeNumericCsv({ megabytes: 400 })) });
    const importing = await rateDuring(staging);
    const staged = await staging;
    if (staged.kind !== 'log') throw new Error('The simulated log was not read as a log');
    const logs = [{ hash: staged.log.hash, dbcs: [] }];
    const { mapping } = await service.call('runs.inspect', { logs });
    await service.call('import.commit', { runs: [{ logs, mapping, details: {} }] });
    const modelling = await rateDuring(service.call('runs.channelSummaries', { log: logs[0] }));
    const merging = await second.rateDuring(
      second.service.call('merge.project', { file: second.service.files.grant(first.file) }),
    );
    const all = Object.entries({ idle, import: importing, 'model job': modelling, merge: merging });
    const figures = all.map(
      ([name, times]) =>
        `${name} ${times[times.length >> 1].toFixed(0)}, ${times.at(-1)?.toFixed(0)} (${times.length})`,
    );
    return {
      what: 'Save a rating beside work on a 400 MB CSV',
      figure: `median, slowest in ms (ratings): ${figures.join('; ')}`,
      target: `${TARGET_MS} ms`,
      met: all.every(([, times]) => Math.max(...times) <= TARGET_MS),
    };
  } finally {
    await Promise.all([first.service.close(), second.service.close()]);
  }
}

export const savingCases = { saving };

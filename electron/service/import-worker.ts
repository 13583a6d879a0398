// The main process's worker thread: all long writes happen here, so that no window waits for them.
import { inspect } from 'node:util';
import { parentPort } from 'node:worker_threads';
import { withFileSource } from '../logs/file-source.ts';
import { ingestLog } from '../store/ingest/ingest-log.ts';
import { Project } from '../store/project.ts';
import { purgeDiscarded } from '../store/purge.ts';
import { cancellation, describeFailure } from './failure.ts';
import type { ImportTask, TaskMessage, TaskReport } from './import-tasks.ts';
import { readOptionsFromProfiles } from './profile-read-options.ts';
import { throttled } from './throttled.ts';

const LONGEST_COURTESY_MS = 250;

const report = (message: TaskReport): void => parentPort?.postMessage(message);

async function perform(task: ImportTask, advance: (fraction: number) => void): Promise<unknown> {
  if (task.kind === 'sample') {
    const { buildSample } = await import('./sample/build-sample.ts');
    return buildSample(task.projectFile, advance);
  }
  if (task.kind !== 'ingest' && task.kind !== 'purge') {
    const { performSafekeeping } = await import('./merge/tasks.ts');
    return performSafekeeping(task, advance);
  }
  const project = new Project(task.projectFile, 'bulk');
  try {
    if (task.kind === 'ingest' && task.isScratch) project.neverWaitForDisk();
    if (task.kind === 'purge') return await purgeDiscarded(project.db, () => advance(0));
    return await withFileSource(task.file, advance, (source) =>
      ingestLog(project, task.logId, source, { ...readOptionsFromProfiles(source, task.profiles), ...task.options }),
    );
  } finally {
    project.close();
  }
}

parentPort?.on('message', ({ task, cancelled, wanted }: TaskMessage) => {
  const showProgress = throttled((fraction: number) => report({ progress: { fraction } }));
  const advance = (fraction: number): void => {
    if (Atomics.load(cancelled, 0) !== 0) throw cancellation();
    // SQLite's lock has no queue: a thread that takes it again at once would keep a rating waiting.
    Atomics.wait(wanted, 0, 1, LONGEST_COURTESY_MS);
    showProgress(fraction);
  };
  perform(task, advance).then(
    (value) => report({ reply: { ok: true, value } }),
    (error: unknown) => {
      let fault: string | undefined;
      const failure = describeFailure(error, task.projectFile, () => (fault = inspect(error)));
      report({ reply: { ok: false, failure }, fault });
    },
  );
});

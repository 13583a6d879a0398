import { InputError } from '../contract/input-error.ts';
import { runDetailsSchema, runRecord, type RunDetails, type RunSources } from '../contract/run.ts';
import { derivedId } from '../store/ids.ts';
import type { StoredLog } from '../store/logs.ts';
import type { Project } from '../store/project.ts';

const BLANK_DETAILS = {
  subjectId: null,
  vehicle: '',
  condition: '',
  roadState: 'unknown',
  notes: '',
  simulated: false,
} as const;

function noLongerStaged(): InputError {
  return new InputError({
    en: 'A file of this run is no longer waiting to be imported. Open it again.',
    ja: 'この走行のファイルは取り込み待ちではなくなりました。もう一度開いてください。',
  });
}

/** Makes a run's staged logs and DBCs part of the project. */
export function acceptSources(project: Project, { logs }: RunSources): StoredLog[] {
  return logs.map(({ hash, dbcs }) => {
    const log = project.logs.find(hash);
    if (!log || !dbcs.every((dbc) => project.logs.acceptDbc(dbc.hash))) throw noLongerStaged();
    project.logs.accept(log.id);
    return log;
  });
}

/** Discards those of the logs that no run has any more. */
export function releaseLogs(project: Project, { logs }: RunSources): void {
  const used = new Set(project.records.list(runRecord).flatMap((run) => run.logs.map((log) => log.hash)));
  for (const { hash } of logs) {
    const log = project.logs.find(hash);
    if (log && !used.has(hash)) project.logs.discard(log.id);
  }
}

/** The id follows from the first log, so a run imported again, or on another laptop, is the same run. */
export function addRun(project: Project, sources: RunSources, details: Partial<RunDetails>): string {
  const isNewLog = !project.logs.find(sources.logs[0].hash)?.ready;
  const [{ info }] = acceptSources(project, sources);
  const id = derivedId('run', info.hash);
  const existing = project.records.get(runRecord, id);
  if (existing && !existing.logs.some((log) => log.hash === info.hash)) {
    throw new InputError({
      en: `${info.name} began the run "${existing.name}", which now has other logs. Add it to that run, or remove that run first.`,
      ja: `${info.name} から作られた走行「${existing.name}」には、現在別のログがあります。その走行に追加するか、先に走行を削除してください。`,
    });
  }
  // A run restored from a backup waits for its log, and keeps the mapping and offsets that were made for it.
  const awaited = existing?.logs.find((log) => isNewLog && log.hash === info.hash);
  const kept = awaited?.dbcs.every((dbc) => project.logs.dbc(dbc.hash)) ? existing : undefined;
  const earlier = project.records.history(runRecord, id).find((revision) => revision.body)?.body;
  const known = earlier ? runDetailsSchema.parse(earlier) : { ...BLANK_DETAILS, name: info.name };
  project.records.put(runRecord, id, { ...sources, ...kept, ...known, ...details });
  return id;
}

import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createService } from '../../electron/service/service.ts';
import { scratchFolder } from './scratch.ts';

export const importWorkerFile = path.join(import.meta.dirname, '../../electron/service/import-worker.ts');

/** The real service on a new project, or on `project`, closed when the test ends. Models run in the test's thread. */
export function startService({ project, dataFolder = scratchFolder(), ...host } = {}) {
  const service = createService({ dataFolder, importWorkerFile, logFault: console.error, ...host });
  onTestFinished(() => service.close());
  service.open(project, { create: true });
  return service;
}

/** Imports a log with the mapping that is proposed for it, and returns its run's id. `dbcs` are paths or `[bus, path]`. */
export async function importRun(
  service,
  file,
  { dbcs = [], choices = {}, options = {}, details = {}, antennas = null } = {},
) {
  const uses = [];
  for (const dbc of dbcs) {
    const [bus, dbcFile] = Array.isArray(dbc) ? dbc : [null, dbc];
    uses.push({ bus, hash: (await service.call('import.stageDbc', { file: service.files.grant(dbcFile) })).dbc.hash });
  }
  const { log } = await service.call('import.stage', { file: service.files.grant(file), options });
  const logs = [{ hash: log.hash, dbcs: uses }];
  const { mapping } = await service.call('runs.inspect', { logs, choices, antennas });
  const [id] = await service.call('import.commit', { runs: [{ logs, mapping, antennas, details }] });
  return id;
}

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { startRatings } from './ratings.ts';
import { scratchFile, scratchFolder } from './scratch.ts';
import { importRun } from './service.ts';
import { simulatedDrive } from './simulated-drive.ts';

export const newProjectPath = (name = 'day') => path.join(scratchFolder(), `${name}.debrief`);

export const fingerprint = (file) => createHash('sha256').update(readFileSync(file)).digest('hex');

/** The real service on a project of its own, with short ways to merge and decide. */
export async function startLaptop({ project = newProjectPath(), dataFolder = scratchFolder() } = {}) {
  const desk = await startRatings({ project, dataFolder });
  const { service } = desk;
  const conflicts = () => service.call('merge.conflicts', {});
  const fileState = () => service.call('projects.fileState', {});
  return {
    ...desk,
    ...{ project, dataFolder, conflicts },
    merge: (other) => service.call('merge.project', { file: service.files.grant(other.project) }),
    /** Decides the conflict whose field has these words. */
    async decide(field, keep) {
      const { id } = (await conflicts()).find((conflict) => conflict.field.en.includes(field));
      return service.call('merge.decide', { decisions: [{ id, keep }] });
    },
    ratings: async () => (await desk.sheet()).ratings,
    comments: async () => (await desk.sheet()).ratings.map(({ comment }) => comment).sort(),
    fileState,
    warnings: async () => (await fileState()).warnings.map(({ wording }) => wording.en),
    runs: () => service.call('runs.list', {}),
    stops: async () => (await service.call('braking.review', {})).events,
    importDrive: (drive = {}, details = {}) =>
      importRun(service, scratchFile('drive.csv', simulatedDrive(drive)), { details }),
  };
}

import { frictionAtEvent } from '../../analysis/friction/event-friction.ts';
import { readSweeps } from '../../analysis/friction/read-sweeps.ts';
import { curvesThrough, studySweeps } from '../../analysis/friction/sweep-study.ts';
import {
  describeTrailerRun,
  frictionDatabase,
  labelOf,
  surveyRun,
  trailerRunsOf,
} from '../../analysis/friction/trailer-runs.ts';
import { requireRun } from '../../analysis/roles/car-signals.ts';
import {
  frictionJoinRecord,
  frictionSettings,
  sweepRecord,
  trailerSetupRecord,
} from '../../contract/friction-records.ts';
import { friction } from '../../contract/friction.ts';
import { frictionReport } from '../../report/friction-section.ts';
import { derivedId } from '../../store/ids.ts';
import { serve } from '../handler.ts';
import { addFrictionSample } from '../sample/friction.ts';

export default serve({ ...friction, report: frictionReport, addSample: addFrictionSample })({
  'friction.runs': (_, job) => trailerRunsOf(job.project).map((run) => describeTrailerRun(job, run)),

  'friction.measured': (_, job) =>
    trailerRunsOf(job.project).flatMap((run) => {
      const { medianMu, lowestMu } = describeTrailerRun(job, run);
      return medianMu === null || lowestMu === null ? [] : { ...labelOf(job.project, run), medianMu, lowestMu };
    }),

  'friction.survey': ({ runId }, job) => surveyRun(job, requireRun(job.project, runId)),
  'friction.curves': ({ mu, roadState }, job) => curvesThrough(job, mu, roadState),
  'friction.database': (_, job) => frictionDatabase(job),
  'friction.atEvent': (at, job) => frictionAtEvent(job, at),
  'friction.sweeps': (_, job) => studySweeps(job),

  'friction.importSweeps'({ file, options, surface }, { project, files }) {
    const { sweeps, warnings } = readSweeps(file.name, files.read(file), options);
    return project.transaction(() => {
      let added = 0;
      for (const sweep of sweeps) {
        // By its points alone: a copy under another name would let leave-one-out score a sweep on itself.
        const id = derivedId('sweep', ...sweep.points.flatMap(({ slip, mu }) => [slip.toFixed(5), mu.toFixed(5)]));
        if (project.records.get(sweepRecord, id)) continue;
        project.records.put(sweepRecord, id, { ...sweep, surface: sweep.surface ?? surface });
        added++;
      }
      return { added, known: sweeps.length - added, warnings };
    });
  },

  'friction.updateSweeps'({ ids, change }, { project }) {
    project.transaction(() => {
      const sweeps = ids.flatMap((id) => project.records.get(sweepRecord, id) ?? []);
      for (const sweep of sweeps) project.records.put(sweepRecord, sweep.id, { ...sweep, ...change });
    });
  },

  'friction.removeSweeps': ({ ids }, { project }) =>
    project.transaction(() => ids.forEach((id) => project.records.remove(sweepRecord, id))),
  'friction.saveSetup': ({ runId, setup }, { project }) =>
    project.records.put(trailerSetupRecord, requireRun(project, runId).id, setup),
  'friction.saveJoin': ({ runId, join }, { project }) =>
    project.records.put(frictionJoinRecord, requireRun(project, runId).id, join),
  'friction.settings': (_, { project }) => project.records.settings(frictionSettings),
  'friction.saveSettings': (settings, { project }) => project.records.saveSettings(frictionSettings, settings),
});

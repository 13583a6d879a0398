import { brakingSettings, eventId, onsetEditRecord } from '../../contract/brake-event.ts';
import type { Review } from '../../contract/braking.ts';
import { followsACar } from '../../contract/follows-a-car.ts';
import { LEAD_MOTION_ROLES } from '../../contract/roles.ts';
import { runRecord } from '../../contract/run.ts';
import { subjectRecord } from '../../contract/subject.ts';
import type { Job } from '../job.ts';
import { requireRun, signalInputs } from '../roles/car-signals.ts';
import { findStops } from './find-stops.ts';
import { judgeStop } from './judge-stop.ts';

/** Every stop of the given runs, or of all, judged by the project's line. Excluded stops are included, and marked. */
export function reviewBraking(job: Job, runIds?: string[]): Review {
  const { project } = job;
  const settings = project.records.settings(brakingSettings);
  const runs = runIds ? runIds.map((id) => requireRun(project, id)) : project.records.list(runRecord);
  const allEdits = project.records.list(onsetEditRecord);
  const codes = new Map(project.records.list(subjectRecord).map((subject) => [subject.id, subject.code]));
  const review: Review = { events: [], settings, runs: [] };

  runs.forEach((run, index) => {
    job.progress(index / runs.length, { en: `Judging ${run.name}`, ja: `${run.name} を判定中` });
    const edits = allEdits.filter((edit) => edit.at.runId === run.id);
    const inputs = [signalInputs(project, run), run.name, settings.onset, edits];
    const { stops, loose, warnings, obstacle } = job.cached(`stops ${run.id}`, inputs, () =>
      findStops(project, run, settings.onset, edits),
    );
    const hasLeadSpeed = run.mapping.cars.some(({ roles }) => LEAD_MOTION_ROLES.some((role) => roles[role]));
    const leadless = !followsACar(run.mapping) && !hasLeadSpeed;
    const looseEdits = loose.map(({ id, at }) => ({ id, at }));
    review.runs.push({ id: run.id, name: run.name, leadless, obstacle, warnings, looseEdits });
    for (const stop of stops) {
      review.events.push({
        ...judgeStop(stop, settings),
        id: eventId({ runId: run.id, follower: stop.follower, time: stop.anchorTime }),
        runId: run.id,
        runName: run.name,
        subjectId: run.subjectId,
        subjectCode: codes.get(run.subjectId ?? '') ?? null,
        condition: run.condition,
        simulated: run.simulated,
      });
    }
  });
  return review;
}

import { followingTrials } from '../analysis/following/trials.ts';
import { surveyRun } from '../analysis/friction/trailer-runs.ts';
import type { Job } from '../analysis/job.ts';
import { requireRun } from '../analysis/roles/car-signals.ts';
import type { FollowingTrial } from '../contract/following.ts';
import { followsACar } from '../contract/follows-a-car.ts';
import type { Survey } from '../contract/friction-results.ts';
import { InputError } from '../contract/input-error.ts';
import type { ReportChoice } from '../contract/report.ts';
import { chooseRuns, type ChosenRuns } from './chosen-runs.ts';
import { nameHider, type Hide } from './hide-names.ts';
import { nthPartOf, partOf } from './part-of-job.ts';

/** What both the report and the export tell. Names are already left out of it, where that was asked. */
export interface Results extends ChosenRuns {
  surveys: Survey[];
  following: FollowingTrial[];
  /** For anything else that is read from the project. */
  hide: Hide;
}

export function gatherResults(job: Job, { runIds, withNames }: ReportChoice): Results {
  const { project } = job;
  const chosen = chooseRuns(partOf(job, 0, 0.5), runIds);
  if (chosen.runs.length === 0 && chosen.ratings.length === 0) {
    throw new InputError({
      en: `${project.file} has no runs and no ratings yet. Import a log first.`,
      ja: `${project.file} には走行も評価もまだありません。先にログを取り込んでください。`,
    });
  }
  const surveys = chosen.runs
    .filter(({ hasTrailer }) => hasTrailer)
    .map(({ id }, index, { length }) =>
      surveyRun(nthPartOf(partOf(job, 0.5, 0.7), index, length), requireRun(project, id)),
    );
  const { trials } = followingTrials(partOf(job, 0.7, 1), {
    runIds: chosen.runs.filter(({ mapping }) => followsACar(mapping)).map(({ id }) => id),
  });
  const hide = nameHider(project, withNames);
  return { ...hide({ ...chosen, surveys, following: trials }), hide };
}

import { reviewBraking } from '../analysis/braking/review.ts';
import { trailerRunsOf } from '../analysis/friction/trailer-runs.ts';
import type { Job } from '../analysis/job.ts';
import { clockOf } from '../analysis/log-channels.ts';
import { ratingRows } from '../analysis/ratings/rating-rows.ts';
import { readStudy } from '../analysis/ratings/subjects.ts';
import { requireRun } from '../analysis/roles/car-signals.ts';
import type { Review } from '../contract/braking.ts';
import { followsACar } from '../contract/follows-a-car.ts';
import { describeLosses } from '../contract/log-losses.ts';
import type { LogInfo } from '../contract/log.ts';
import type { RatingRow } from '../contract/rating-results.ts';
import type { ReportContents } from '../contract/report.ts';
import { runRecord, type Run, type RunLog } from '../contract/run.ts';
import { isUnsure } from '../contract/verdict-counts.ts';
import type { Project } from '../store/project.ts';

export interface SourceLog extends Omit<RunLog, 'dbcs'> {
  /** Null where the project has lost the log. */
  info: LogInfo | null;
  dbcs: (RunLog['dbcs'][number] & { name: string })[];
}

export interface DescribedRun extends Run {
  logs: SourceLog[];
  subjectCode: string | null;
  subjectName: string;
  /** ISO 8601, UTC. */
  start: string | null;
  /** In s. */
  duration: number;
  hasTrailer: boolean;
}

export interface ChosenRuns {
  runs: DescribedRun[];
  isWholeProject: boolean;
  review: Review;
  ratings: RatingRow[];
}

export function describeRuns(project: Project, runs: Run[]): DescribedRun[] {
  const subjects = new Map(readStudy(project).subjects.map((subject) => [subject.id, subject]));
  const dbcNames = new Map(project.logs.dbcs().map(({ hash, name }) => [hash, name]));
  const trailers = new Set(trailerRunsOf(project).map(({ id }) => id));
  return runs.map((run) => {
    const subject = subjects.get(run.subjectId ?? '');
    const clock = clockOf(project, run);
    const logs = run.logs.map((log) => ({
      ...log,
      info: project.logs.find(log.hash)?.info ?? null,
      dbcs: log.dbcs.map((use) => ({ ...use, name: dbcNames.get(use.hash) ?? '' })),
    }));
    return {
      ...run,
      logs,
      subjectCode: subject?.code ?? null,
      subjectName: subject?.name ?? '',
      start: clock === null ? null : new Date(clock * 1000).toJSON(),
      duration: Math.max(0, ...logs.map(({ offset, info }) => offset + (info?.duration ?? 0))),
      hasTrailer: trailers.has(run.id),
    };
  });
}

/** The runs in the project's order, judged. With them come their ratings, and their subjects' ones that belong to no run. */
export function chooseRuns(job: Job, runIds: string[] | undefined): ChosenRuns {
  const { project } = job;
  const all = project.records.list(runRecord);
  const ids = new Set((runIds?.map((id) => requireRun(project, id)) ?? all).map(({ id }) => id));
  const runs = all.filter(({ id }) => ids.has(id));
  const isWholeProject = runs.length === all.length;
  const subjectIds = new Set(runs.map(({ subjectId }) => subjectId));
  const review = reviewBraking(
    job,
    runs.map(({ id }) => id),
  );
  const isPresent = (runId: string): boolean => all.some(({ id }) => id === runId);
  const ratings = ratingRows(project, review.events).filter(
    ({ link, subjectId }) =>
      isWholeProject || (link && isPresent(link.runId) ? ids.has(link.runId) : subjectIds.has(subjectId)),
  );
  return { runs: describeRuns(project, runs), isWholeProject, review, ratings };
}

export function countContents({ runs, review: { events }, ratings }: ChosenRuns): ReportContents {
  const logs = [...new Map(runs.flatMap((run) => run.logs.map(({ hash, info }) => [hash, info]))).values()];
  const counted = events.filter(({ excluded }) => !excluded);
  return {
    runs: runs.length,
    simulatedRuns: runs.filter(({ simulated }) => simulated).length,
    stops: events.length,
    contacts: counted.filter(({ outcome }) => outcome === 'contact').length,
    closeCalls: counted.filter(({ outcome }) => outcome === 'close-call').length,
    stopsWithCautions: counted.filter(isUnsure).length,
    excludedStops: events.filter(({ excluded }) => excluded).length,
    ratings: ratings.length,
    ratingsNeedingLink: ratings.filter(({ link, event }) => link && !event).length,
    trailerRuns: runs.filter(({ hasTrailer }) => hasTrailer).length,
    followingRuns: runs.filter(({ mapping }) => followsACar(mapping)).length,
    logs: logs.length,
    logsWithLosses: logs.filter((info) => !info || describeLosses(info.format, info.report).length > 0).length,
  };
}

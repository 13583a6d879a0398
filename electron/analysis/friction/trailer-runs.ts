import { median, min } from 'simple-statistics';
import { isSound, type Place, type Stretch } from '../../contract/friction-model.ts';
import { frictionSettings, trailerSetupRecord, trailerSetupSchema } from '../../contract/friction-records.ts';
import type { DatabaseRow, MappedStretch, Survey, TrailerLabel, TrailerRun } from '../../contract/friction-results.ts';
import { attempt, type InputError } from '../../contract/input-error.ts';
import type { CarMapping } from '../../contract/mapping.ts';
import { ROLE_NAMES, ROLES } from '../../contract/roles.ts';
import { runRecord, type Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { offsetFrom } from '../../models/friction/places.ts';
import type { Project } from '../../store/project.ts';
import type { Job } from '../job.ts';
import { clockOf } from '../log-channels.ts';
import { openCar, signalInputs } from '../roles/car-signals.ts';
import { measureRoad, type MeasuredRoad } from './measure-road.ts';
import { lockModelFor } from './sweep-study.ts';

type Road = MeasuredRoad & { obstacle: Wording | null };

const tows = ({ roles }: CarMapping): boolean =>
  ROLE_NAMES.some((role) => ROLES[role].group === 'trailer' && roles[role]);

export const trailerRunsOf = (project: Project): Run[] =>
  project.records.list(runRecord).filter((run) => run.mapping.cars.some(tows));

const setupOf = (project: Project, run: Run) =>
  trailerSetupSchema.parse(project.records.get(trailerSetupRecord, run.id) ?? {});

/** In this computer's time zone. */
function dayOf(unixTime: number): string | null {
  const moment = new Date(unixTime * 1000);
  const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return Number.isNaN(local.getTime()) ? null : local.toISOString().slice(0, 10);
}

export function labelOf(project: Project, run: Run): TrailerLabel {
  const clock = clockOf(project, run);
  const date = setupOf(project, run).date ?? (clock === null ? null : dayOf(clock));
  return { runId: run.id, name: run.name, date, roadState: run.roadState, simulated: run.simulated };
}

/** The run's measurement, and all that it depends on. */
function measurementOf(job: Job, run: Run): { inputs: unknown; road: () => Road } {
  const { project } = job;
  const settings = project.records.settings(frictionSettings);
  const { cells } = setupOf(project, run);
  const model = lockModelFor(job, settings.lockMethod, run.roadState);
  const { joinRadius, joinWindow, ...measuring } = settings;
  const inputs = [signalInputs(project, run), measuring, cells, model];
  const measure = (): Road => {
    const car = openCar(project, run, run.mapping.cars.find(tows)?.follower);
    const label = { en: `Measuring ${run.name}`, ja: `${run.name} の摩擦を計算中` };
    return { ...measureRoad(car, { cells, settings, model }, (share) => job.progress(share, label)), obstacle: null };
  };
  const refused = ({ wording }: InputError): Road => ({ stretches: [], warnings: [], obstacle: wording });
  return { inputs, road: () => job.cached(`stretches ${run.id}`, inputs, () => attempt(measure, refused)) };
}

export const stretchesOf = (job: Job, run: Run): Stretch[] => measurementOf(job, run).road().stretches;

function summarise({ stretches, warnings, obstacle }: Road) {
  const peaks = stretches.filter(isSound).map(({ peakMu }) => peakMu);
  return {
    stretchCount: stretches.length,
    soundCount: peaks.length,
    medianMu: peaks.length > 0 ? median(peaks) : null,
    lowestMu: peaks.length > 0 ? min(peaks) : null,
    warnings,
    obstacle,
  };
}

/** The summary is cached apart, so that a list of runs does not read all of their stretches. */
export function describeTrailerRun(job: Job, run: Run): TrailerRun {
  const { inputs, road } = measurementOf(job, run);
  const summary = job.cached(`road summary ${run.id}`, inputs, () => summarise(road()));
  return { ...labelOf(job.project, run), setup: setupOf(job.project, run), ...summary };
}

/** One map for all of the stretches, centred where most of them are. */
function placeOnMap<Row extends Pick<Stretch, 'path'>>(rows: Row[]): (Row & Pick<MappedStretch, 'onMap'>)[] {
  const places = rows.flatMap(({ path }) => path?.[0] ?? []);
  const middle = (axis: keyof Place): number => (places.length > 0 ? median(places.map((place) => place[axis])) : 0);
  const origin = { latitude: middle('latitude'), longitude: middle('longitude') };
  return rows.map((row) => {
    const ends = row.path?.map((place) => offsetFrom(origin, place));
    const onMap = ends && { east: (ends[0].east + ends[1].east) / 2, north: (ends[0].north + ends[1].north) / 2 };
    return { ...row, onMap: onMap ?? null };
  });
}

export function surveyRun(job: Job, run: Run): Survey {
  const { project } = job;
  const road = measurementOf(job, run).road();
  return {
    run: { ...labelOf(project, run), setup: setupOf(project, run), ...summarise(road) },
    stretches: placeOnMap(road.stretches),
    settings: project.records.settings(frictionSettings),
  };
}

export function frictionDatabase(job: Job): DatabaseRow[] {
  return placeOnMap(
    trailerRunsOf(job.project).flatMap((run) =>
      stretchesOf(job, run).map(({ threePoint, fourPoint, startTime, endTime, ...row }) => ({ ...row, runId: run.id })),
    ),
  );
}

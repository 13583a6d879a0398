import { pick } from '../../contract/fields.ts';
import { attempt, type InputError } from '../../contract/input-error.ts';
import { passingSceneRecord } from '../../contract/passing.ts';
import { runRecord, type Run } from '../../contract/run.ts';
import type { Identification, Overlay } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { brakeCueRecord } from '../../contract/steering.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Project } from '../../store/project.ts';
import { withoutRepeats } from '../inspect-run.ts';
import type { Job } from '../job.ts';
import { openCars, requireRun, signalInputs, type CarSignals } from '../roles/car-signals.ts';
import { fitEmergencyStops, type FittedStop } from './emergency-stops.ts';
import { fitLaneChanges, type FittedLaneChange } from './lane-changes.ts';
import { projectSetup } from './setup.ts';

interface Search<Found> {
  found: (Found & { id: string; runId: string })[];
  /** Why nothing was found. */
  none: Wording | null;
  warnings: Wording[];
}

function search<Found>(
  job: Job,
  run: Run,
  kind: string,
  none: Wording,
  fit: (car: CarSignals) => Found[],
): Search<Found> {
  const found: Found[] = [];
  const warnings: Wording[] = [];
  const faults: Wording[] = [];
  const noteFault = ({ wording }: InputError): number => faults.push(wording);
  attempt(() => {
    for (const car of openCars(job.project, run)) {
      attempt(() => found.push(...fit(car)), noteFault);
      warnings.push(...car.warnings);
    }
  }, noteFault);
  return {
    found: found.map((one, index) => ({ ...one, id: `${run.id} ${kind} ${index}`, runId: run.id })),
    none: found.length > 0 ? null : (faults.at(0) ?? none),
    warnings: found.length > 0 ? [...warnings, ...faults] : [],
  };
}

function laneChangesOf(
  job: Job,
  run: Run,
  setup: SteeringSetup,
  progress: (share: number) => void,
): Search<FittedLaneChange> {
  const { vehicle, control, knownLength, laneChange } = setup;
  const used = [vehicle, control, laneChange.friction, knownLength && laneChange.length];
  const none = {
    en: `${run.name} has no lane change, so it does not determine a preview time. It needs a move of 2 to 6 m sideways above 20 km/h, with straight driving before and after.`,
    ja: `${run.name} にはレーンチェンジがないため、予測時間は求められません。20 km/h 以上で横に 2〜6 m 移動し、その前後が直進の区間が必要です。`,
  };
  return job.cached(`lane changes ${run.id}`, [signalInputs(job.project, run), run.name, used], () =>
    search(job, run, 'lane-change', none, (car) => fitLaneChanges(car, setup, progress)),
  );
}

function stopsOf(job: Job, run: Run, setup: SteeringSetup): Search<FittedStop> {
  const cues = job.project.records.list(brakeCueRecord).filter((cue) => cue.runId === run.id);
  const least = setup.logged.emergencyDeceleration;
  const none = {
    en: `${run.name} has no stop that reaches ${least} m/s², so it does not determine a brake dead time or lag.`,
    ja: `${run.name} には ${least} m/s² に達する制動がないため、制動のむだ時間と時定数は求められません。`,
  };
  return job.cached(`emergency stops ${run.id}`, [signalInputs(job.project, run), run.name, least, cues], () =>
    search(job, run, 'stop', none, (car) => fitEmergencyStops(car, setup, cues)),
  );
}

/** All but those in which a pass by a parked car would be taken for a lane change, or a trailer's halt for an emergency stop. */
export function runsToIdentify(project: Project): Run[] {
  const passing = new Set(project.records.list(passingSceneRecord).flatMap((scene) => scene.runIds));
  return project.records
    .list(runRecord)
    .filter(({ id, mapping }) => !passing.has(id) && !mapping.cars[0].roles.brake_force_3);
}

export function identifyDrivers(job: Job, which: { runIds?: string[]; subjectId?: string }): Identification {
  const { project } = job;
  const setup = projectSetup(project);
  const runs = (which.runIds?.map((id) => requireRun(project, id)) ?? runsToIdentify(project)).filter(
    (run) => which.subjectId === undefined || run.subjectId === which.subjectId,
  );
  const result: Identification = { laneChanges: [], stops: [], runs: [], setup };
  for (const [index, run] of runs.entries()) {
    const progress = (share: number): void =>
      job.progress((index + share) / runs.length, { en: `Fitting ${run.name}`, ja: `${run.name} を同定中` });
    progress(0);
    const laneChanges = laneChangesOf(job, run, setup, progress);
    const stops = stopsOf(job, run, setup);
    result.laneChanges.push(...laneChanges.found.map(({ overlay, ...found }) => found));
    result.stops.push(...stops.found.map(({ overlay, ...found }) => found));
    result.runs.push({
      ...pick(run, 'id', 'name', 'subjectId', 'simulated'),
      noLaneChange: laneChanges.none,
      noStop: stops.none,
      warnings: withoutRepeats([...laneChanges.warnings, ...stops.warnings]),
    });
  }
  return result;
}

export function manoeuvreOverlay(job: Job, runId: string, id: string): Overlay | null {
  const run = requireRun(job.project, runId);
  const setup = projectSetup(job.project);
  const found = [
    ...laneChangesOf(job, run, setup, (share) => job.progress(share)).found,
    ...stopsOf(job, run, setup).found,
  ];
  return found.find((one) => one.id === id)?.overlay ?? null;
}

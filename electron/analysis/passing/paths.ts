import { mean, median, rootMeanSquare } from 'simple-statistics';
import type { DriverPaths, PassTrace } from '../../contract/passing.ts';
import type { RiskParameters, Scene } from '../../contract/risk-potential.ts';
import type { Vehicle } from '../../contract/vehicle.ts';
import { finiteOrNull, indexAtOrBefore } from '../../models/numerics/series.ts';
import { driveClosedLoop, pathBand, sidewaysAt } from '../../models/steering/risk-potential/closed-loop.ts';
import { distributionOf, habitOf } from '../../models/steering/risk-potential/habit.ts';
import { determinedParameters } from '../../models/steering/risk-potential/identify.ts';
import { facing, modelSteering, riskAt } from '../../models/steering/risk-potential/risk-field.ts';
import type { Job } from '../job.ts';
import { requireRun } from '../roles/car-signals.ts';
import { identifyRun, requireScene, vehicleFor, type FittedPass } from './identify-run.ts';
import { identifyDrivers } from './study.ts';

const FIELD_CELLS = { along: 240, across: 72 };

const cellCentres = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from + ((k + 0.5) / count) * (to - from));

/** Turns a pass's coordinates into the scene's. */
const loggedPath = ({ direction, motion }: FittedPass): { x: number[]; y: number[] } => ({
  x: motion.samples.map(({ x }) => direction * x),
  y: motion.samples.map(({ y }) => direction * y),
});

function riskField(scene: Scene, driver: RiskParameters, pass: FittedPass): PassTrace['field'] {
  const along = loggedPath(pass).x;
  const x = cellCentres(Math.min(...along), Math.max(...along), FIELD_CELLS.along);
  const y = cellCentres(scene.road.right, scene.road.left, FIELD_CELLS.across);
  const { direction } = pass;
  const met = facing(scene, direction);
  return { x, y, risk: y.map((row) => x.map((column) => riskAt(met, driver, direction * column, direction * row))) };
}

/** From the pass's first pose, at its speeds. */
function closedLoop(scene: Scene, driver: RiskParameters, vehicle: Vehicle, pass: FittedPass): PassTrace['closedLoop'] {
  const { samples } = pass.motion;
  const places = samples.map(({ x }) => x);
  const [{ x, y, heading }] = samples;
  const drive = driveClosedLoop(facing(scene, pass.direction), driver, vehicle, {
    start: { x, y, heading },
    endX: Math.max(...places),
    speedAt: (at) => samples[Math.max(0, indexAtOrBefore(places, at))].speed,
  });
  const driven = sidewaysAt(drive, places);
  return {
    y: driven.map((value) => finiteOrNull(pass.direction * value)),
    rmsError: finiteOrNull(rootMeanSquare(driven.map((value, index) => value - samples[index].y))),
    leftRoad: drive.leftRoad,
  };
}

/** Null where the run no longer has such a pass, as after a change to the scene. */
export function tracePass(job: Job, sceneId: string, runId: string, number: number): PassTrace | null {
  const setUp = requireScene(job.project, sceneId);
  const pass = identifyRun(job, setUp, requireRun(job.project, runId)).passes.find((_, index) => index + 1 === number);
  if (!pass) return null;
  const { scene } = setUp;
  const { samples } = pass.motion;
  const { fit } = pass.identification;
  const met = facing(scene, pass.direction);
  const driver = determinedParameters(pass.identification);
  return {
    ...loggedPath(pass),
    steering: samples.map(({ steering }) => steering * scene.steeringRatio),
    modelSteering:
      fit && samples.map((pose) => (modelSteering(met, fit.parameters, pose) + fit.offset) * scene.steeringRatio),
    field: driver && riskField(scene, driver, pass),
    closedLoop: driver && closedLoop(scene, driver, vehicleFor(job.project, setUp), pass),
  };
}

/** In the direction that the driver mostly took, from their usual starting place and at their mean speed. */
function bandOf(scene: Scene, vehicle: Vehicle, passes: FittedPass[]): DriverPaths['band'] {
  const distribution = distributionOf(habitOf(passes.map(({ identification }) => identification)));
  if (!distribution) return null;
  const fitted = passes.filter(({ identification }) => identification.fit !== null);
  const direction = mean(fitted.map((pass) => pass.direction)) < 0 ? -1 : 1;
  const motions = fitted.filter((pass) => pass.direction === direction).map(({ motion }) => motion.samples);
  const speed = mean(motions.flat().map((sample) => sample.speed));
  const band = pathBand(facing(scene, direction), distribution, vehicle, {
    start: { x: median(motions.map(([{ x }]) => x)), y: median(motions.map(([{ y }]) => y)), heading: 0 },
    endX: median(motions.map((samples) => samples[samples.length - 1].x)),
    speedAt: () => speed,
  });
  const inScene = (values: number[]): (number | null)[] => values.map((value) => finiteOrNull(direction * value));
  const [low, high] = direction === 1 ? [band.low, band.high] : [band.high, band.low];
  const x = band.x.map((value) => direction * value);
  return { ...band, speed, x, low: inScene(low), median: inScene(band.median), high: inScene(high) };
}

export function driverPaths(job: Job, sceneId: string, driverIds: string[]): DriverPaths[] {
  const setUp = requireScene(job.project, sceneId);
  const vehicle = vehicleFor(job.project, setUp);
  const { drivers } = identifyDrivers(job, setUp, (id) => driverIds.includes(id));
  return drivers.map(({ id, name, passes }, index) => {
    job.progress(index / drivers.length, { en: `Drawing paths for ${name}`, ja: `${name} の経路を生成中` });
    const inputs = [setUp.scene, vehicle, passes.map(({ identification }) => identification)];
    const band = job.cached(`path band ${sceneId} ${id}`, inputs, () => bandOf(setUp.scene, vehicle, passes));
    return { driverId: id, logged: passes.map(loggedPath), band };
  });
}

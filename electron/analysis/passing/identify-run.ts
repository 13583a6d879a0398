import { attempt, InputError, required } from '../../contract/input-error.ts';
import { passingSceneRecord, type PassingScene } from '../../contract/passing.ts';
import { runRecord, type Run } from '../../contract/run.ts';
import { vehicleSettings, type Vehicle } from '../../contract/vehicle.ts';
import type { Wording } from '../../contract/wording.ts';
import { deriveMotion, type Motion } from '../../models/steering/risk-potential/derive-motion.ts';
import { crossingsOutside, findPasses } from '../../models/steering/risk-potential/find-passes.ts';
import { identifyDriver, type Identification } from '../../models/steering/risk-potential/identify.ts';
import { facing, type Direction } from '../../models/steering/risk-potential/risk-field.ts';
import type { Project } from '../../store/project.ts';
import type { Job } from '../job.ts';
import { signalInputs } from '../roles/car-signals.ts';
import { openPassingCar, readTrack } from './read-track.ts';
import { crossingsLeftOut, noPass } from './wording.ts';

/** In the coordinates of `facing(scene, direction)`. */
export interface FittedPass {
  direction: Direction;
  motion: Motion;
  identification: Identification;
}

export interface RunPasses {
  passes: FittedPass[];
  /** Why there is no pass, among others. */
  warnings: Wording[];
}

export function requireScene(project: Project, id: string): PassingScene {
  return required(project.records.get(passingSceneRecord, id), {
    en: 'That scene is no longer in the project.',
    ja: 'そのシーンはプロジェクトから削除されています。',
  });
}

export function runsOfScene(project: Project, { runIds }: PassingScene): Run[] {
  const wanted = new Set(runIds);
  return project.records.list(runRecord).filter(({ id }) => wanted.has(id));
}

/** The project's car, with the steering ratio of the one that drove the scene. */
export function vehicleFor(project: Project, { scene }: PassingScene): Vehicle {
  return { ...project.records.settings(vehicleSettings), steeringRatio: scene.steeringRatio };
}

/** Every pass of a run, identified. `report` is given the share of them done. */
export function identifyRun(job: Job, setUp: PassingScene, run: Run, report?: (share: number) => void): RunPasses {
  const { project } = job;
  const { scene, positionsOnly } = setUp;
  const vehicle = vehicleFor(project, setUp);
  const inputs = [signalInputs(project, run), run.name, scene, positionsOnly, vehicle];
  function identify(): RunPasses {
    const car = openPassingCar(project, run);
    const track = readTrack(car, scene.origin, positionsOnly);
    const found = findPasses(track, scene);
    const passes = found.map(({ direction, samples }, index) => {
      report?.(index / found.length);
      const motion = deriveMotion(samples, vehicle);
      return { direction, motion, identification: identifyDriver(facing(scene, direction), motion) };
    });
    if (passes.length === 0) return { passes, warnings: [noPass(run.name, track, scene), ...car.warnings] };
    const leftOut = crossingsOutside(found, track, scene);
    return {
      passes,
      warnings: [...(leftOut.length > 0 ? [crossingsLeftOut(run.name, leftOut)] : []), ...car.warnings],
    };
  }
  // One run that cannot be read must not hide the others.
  const refused = ({ wording }: InputError): RunPasses => ({ passes: [], warnings: [wording] });
  return job.cached(`passes ${setUp.id} ${run.id}`, inputs, () => attempt(identify, refused));
}

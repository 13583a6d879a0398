import { groupBy } from '../../contract/group-by.ts';
import type { IdentifiedPass, PassingDriver, PassingScene, PassingStudy } from '../../contract/passing.ts';
import type { Scene } from '../../contract/risk-potential.ts';
import type { Run } from '../../contract/run.ts';
import { subjectRecord } from '../../contract/subject.ts';
import type { Wording } from '../../contract/wording.ts';
import { leastBy } from '../../models/numerics/statistics.ts';
import { habitOf, judgePass } from '../../models/steering/risk-potential/habit.ts';
import { facing } from '../../models/steering/risk-potential/risk-field.ts';
import type { Job } from '../job.ts';
import { identifyRun, requireScene, runsOfScene, type FittedPass } from './identify-run.ts';
import { departureReason, disagreementNote, doubtNotes, unlikeReason } from './wording.ts';

type RunPass = FittedPass & { run: Run; number: number };

export interface DriverPasses {
  id: string;
  name: string;
  passes: RunPass[];
}

/** The passes of the drivers that `wanted` accepts, by driver. */
export function identifyDrivers(
  job: Job,
  setUp: PassingScene,
  wanted: (driverId: string) => boolean,
): { drivers: DriverPasses[]; warnings: Wording[] } {
  const codes = new Map(job.project.records.list(subjectRecord).map(({ id, code }) => [id, code]));
  const driverOf = ({ id, subjectId }: Run): string => (subjectId !== null && codes.has(subjectId) ? subjectId : id);
  const runs = runsOfScene(job.project, setUp).filter((run) => wanted(driverOf(run)));
  const warnings: Wording[] = [];
  const all = runs.flatMap((run, index) => {
    const label = { en: `Identifying ${run.name}`, ja: `${run.name} を同定中` };
    const found = identifyRun(job, setUp, run, (share) => job.progress((index + share) / runs.length, label));
    warnings.push(...found.warnings);
    return found.passes.map((pass, place) => ({ ...pass, run, number: place + 1 }));
  });
  const drivers = groupBy(all, ({ run }) => driverOf(run)).map((passes) => {
    const id = driverOf(passes[0].run);
    return { id, name: codes.get(id) ?? passes[0].run.name, passes };
  });
  const byName = new Intl.Collator('en', { numeric: true });
  return { drivers: drivers.sort((a, b) => byName.compare(a.name, b.name)), warnings };
}

function describePass(scene: Scene, pass: RunPass): Omit<IdentifiedPass, 'unusual'> {
  const { run, number, direction, motion, identification } = pass;
  const { estimates, fit } = identification;
  const { obstacle } = facing(scene, direction);
  const level = leastBy(motion.samples, ({ x }) => Math.abs(x - obstacle.x));
  return {
    runId: run.id,
    runName: run.name,
    number,
    time: level.time + (obstacle.x - level.x) / level.speed,
    speed: level.speed,
    passingDistance: Math.abs(level.y - obstacle.y),
    direction,
    sources: motion.sources,
    estimates,
    fit: fit && { explained: fit.explained, rmsError: fit.rmsError * scene.steeringRatio },
    notes: [...doubtNotes(estimates), ...motion.disagreements.map(disagreementNote)],
  };
}

function describeDriver(scene: Scene, { id, name, passes }: DriverPasses): PassingDriver {
  const identifications = passes.map(({ identification }) => identification);
  return {
    id,
    name,
    simulated: passes.some(({ run }) => run.simulated),
    habit: habitOf(identifications),
    passes: passes.map((pass, index) => {
      const judged = judgePass(identifications, index);
      const unusual = judged && [
        ...(judged.unlikeOthers ? [unlikeReason(judged.othersCount)] : []),
        ...judged.departures.map(departureReason),
      ];
      return { ...describePass(scene, pass), unusual };
    }),
  };
}

export function studyPassing(job: Job, sceneId: string, subjectId?: string): PassingStudy {
  const setUp = requireScene(job.project, sceneId);
  const { drivers, warnings } = identifyDrivers(job, setUp, (id) => subjectId === undefined || id === subjectId);
  return { drivers: drivers.map((driver) => describeDriver(setUp.scene, driver)), warnings };
}

import { InputError } from '../../contract/input-error.ts';
import type { SceneOutline } from '../../contract/passing.ts';
import { originSchema } from '../../contract/risk-potential.ts';
import { PASS_LIMITS, type Track } from '../../models/steering/risk-potential/find-passes.ts';
import { originOfDrive } from '../../models/steering/risk-potential/scene-origin.ts';
import type { Job } from '../job.ts';
import { requireScene, runsOfScene } from './identify-run.ts';
import { openPassingCar, readFixes, readPositions } from './read-track.ts';

/** A few runs show where the road is as well as all of them would. */
const MOST_RUNS = 12;
const MOST_POINTS = 6000;
/** A step this long (m) between two samples is a jump, not driving. */
const LONGEST_STEP = 60;

function thinned({ times, x, y }: Pick<Track, 'times' | 'x' | 'y'>, points: number): SceneOutline['paths'][number] {
  const path: SceneOutline['paths'][number] = { x: [], y: [] };
  const stride = Math.ceil(times.length / points);
  let [last, drawn] = [-1, -Infinity];
  for (let row = 0; row < times.length; row++) {
    if (!Number.isFinite(x[row] + y[row])) continue;
    const jumps = Math.hypot(x[row] - x[last], y[row] - y[last]) > LONGEST_STEP;
    if ((jumps || times[row] - times[last] > PASS_LIMITS.longestHole) && path.x.at(-1) !== null) {
      path.x.push(null);
      path.y.push(null);
    }
    last = row;
    if (row - drawn < stride) continue;
    drawn = row;
    path.x.push(x[row]);
    path.y.push(y[row]);
  }
  return path;
}

/** Where a scene's runs went, to set the scene by. */
export function outlineScene(job: Job, sceneId: string): SceneOutline {
  const setUp = requireScene(job.project, sceneId);
  const runs = runsOfScene(job.project, setUp).slice(0, MOST_RUNS);
  const outline: SceneOutline = { paths: [], suggestedOrigin: null, warnings: [] };
  runs.forEach((run, index) => {
    job.progress(index / runs.length);
    try {
      const car = openPassingCar(job.project, run);
      if (!outline.suggestedOrigin && car.has('latitude', 'longitude')) {
        const { latitude, longitude } = readFixes(car);
        outline.suggestedOrigin = originSchema.safeParse(originOfDrive(latitude.values, longitude.values)).data ?? null;
      }
      outline.paths.push(thinned(readPositions(car, setUp.scene.origin), MOST_POINTS / runs.length));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outline.warnings.push(error.wording);
    }
  });
  return outline;
}

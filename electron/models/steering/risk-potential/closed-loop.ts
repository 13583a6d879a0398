import { quantile } from 'simple-statistics';
import type { RiskParameters, Scene } from '../../../contract/risk-potential.ts';
import type { Vehicle } from '../../../contract/vehicle.ts';
import { seededRandom } from '../../numerics/seeded-random.ts';
import { stepCar, straightAhead, type CarState } from '../vehicle.ts';
import { PASS_LIMITS } from './find-passes.ts';
import { drawParameters, type Distribution } from './habit.ts';
import { modelSteering } from './risk-field.ts';

export const LOOP_STEP = 0.01;
/** A dry road: passing a parked car comes nowhere near the tyres' limit. */
const FRICTION = 0.9;

export interface Course {
  start: { x: number; y: number; heading: number };
  endX: number;
  /** In m/s. The model only steers. */
  speedAt(x: number): number;
}

export interface Drive {
  states: CarState[];
  /** The drive ends early where the car leaves the road or turns across it. */
  leftRoad: boolean;
}

/** The car steered by the model alone. */
export function driveClosedLoop(scene: Scene, driver: RiskParameters, vehicle: Vehicle, course: Course): Drive {
  const car = { ...vehicle, steeringRatio: scene.steeringRatio };
  const states: CarState[] = [];
  let state = { ...straightAhead(0), ...course.start };
  for (;;) {
    state.speed = Math.max(PASS_LIMITS.slowest, course.speedAt(state.x));
    states.push(state);
    const beyondEdge = Math.max(state.y - scene.road.left, scene.road.right - state.y);
    if (!(beyondEdge <= PASS_LIMITS.verge && Math.abs(state.heading) < 1)) return { states, leftRoad: true };
    if (state.x >= course.endX) return { states, leftRoad: false };
    const steeringAngle = modelSteering(scene, driver, state) * car.steeringRatio;
    state = stepCar(car, state, { steeringAngle, deceleration: 0, friction: FRICTION }, LOOP_STEP);
  }
}

/** A drive's y at each of the ascending `places`; NaN beyond where it ended. */
export function sidewaysAt({ states }: Drive, places: number[]): number[] {
  let index = 1;
  return places.map((x) => {
    while (index < states.length && states[index].x < x) index++;
    if (index >= states.length) return NaN;
    const [from, to] = [states[index - 1], states[index]];
    return from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x);
  });
}

export interface PathBand {
  x: number[];
  /** The 5th, 50th and 95th percentiles of y over the drives that stay on the road; NaN where none does. */
  low: number[];
  median: number[];
  high: number[];
  drawn: number;
  leftRoad: number;
}

const BAND = { draws: 200, places: 101, seed: 1 };

/** The paths of drivers drawn from one driver's distribution. [ours] */
export function pathBand(scene: Scene, distribution: Distribution, vehicle: Vehicle, course: Course): PathBand {
  const random = seededRandom(BAND.seed);
  const length = course.endX - course.start.x;
  const x = Array.from({ length: BAND.places }, (_, k) => course.endX - length * (1 - k / (BAND.places - 1)));
  const paths: number[][] = [];
  for (let draw = 0; draw < BAND.draws; draw++) {
    const drive = driveClosedLoop(scene, drawParameters(distribution, random), vehicle, course);
    if (!drive.leftRoad) paths.push(sidewaysAt(drive, x));
  }
  const across = x.map((_, k) => paths.map((path) => path[k]));
  const percentile = (share: number): number[] => across.map((ys) => (ys.length > 0 ? quantile(ys, share) : NaN));
  return {
    x,
    low: percentile(0.05),
    median: percentile(0.5),
    high: percentile(0.95),
    drawn: BAND.draws,
    leftRoad: BAND.draws - paths.length,
  };
}

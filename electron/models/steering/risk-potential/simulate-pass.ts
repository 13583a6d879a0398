import type { RiskParameters, Scene } from '../../../contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../contract/vehicle.ts';
import type { Random } from '../../numerics/seeded-random.ts';
import { driveClosedLoop, LOOP_STEP } from './closed-loop.ts';
import type { Track } from './find-passes.ts';

export interface SimulatedPass {
  /** m/s */
  speed: number;
  /** Hz; a divisor of 100. */
  rate: number;
  /** The sensors' standard deviations, in m and in rad at the steering wheel. */
  positionNoise: number;
  steeringNoise: number;
}

/** The log of the model's own pass, from the middle of the road at the start of the scene's interval. */
export function simulatePass(scene: Scene, driver: RiskParameters, pass: SimulatedPass, random: Random): Track {
  const { obstacle, road, interval } = scene;
  const { states } = driveClosedLoop(scene, driver, DEFAULT_VEHICLE, {
    start: { x: obstacle.x - interval.before, y: (road.left + road.right) / 2, heading: 0 },
    endX: obstacle.x + interval.after,
    speedAt: () => pass.speed,
  });
  const stride = Math.round(1 / (pass.rate * LOOP_STEP));
  const logged = states.filter((_, step) => step % stride === 0);
  return {
    times: Float64Array.from(logged, (_, row) => row / pass.rate),
    x: Float64Array.from(logged, ({ x }) => random.normal(x, pass.positionNoise)),
    y: Float64Array.from(logged, ({ y }) => random.normal(y, pass.positionNoise)),
    speed: Float64Array.from(logged, ({ speed }) => speed),
    heading: Float64Array.from(logged, ({ heading }) => heading),
    steeringWheel: Float64Array.from(logged, ({ steeringAngle }) => random.normal(steeringAngle, pass.steeringNoise)),
  };
}

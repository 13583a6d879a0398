import type { EmergencyDriver, SteeringSetup } from '../../../contract/steering-settings.ts';
import type { Outcome } from '../../../contract/steering-results.ts';
import { stepCar, straightAhead } from '../vehicle.ts';
import { strokeShare } from './brake-stroke.ts';
import { clearanceBetween, type Footprint } from './clearance.ts';
import { finalOutcome, lossOfControl, type Drive } from './drive.ts';
import { headingDemand, minimumJerkPath, STEP, steeringController, type TargetPath } from './driver.ts';
import { LANE_WIDTH } from './lane-change.ts';

export interface ObstacleDrive extends Drive {
  /** The least distance between the body and the obstacle, in m. */
  clearance: number;
  /** At that moment, so in a collision the speed of impact. In m/s. */
  speedAtObstacle: number;
}

/** Driving on after the path is back in the lane, and the longest drive, in s. */
const RUN_OUT = 6;
const LONGEST = 60;

/** A car's nose, come in from the right verge. The driven car's centre is at the origin when it appears. */
export function obstacleFootprint({ obstacle, vehicle }: SteeringSetup): Footprint {
  const [length, width] = [1.8, obstacle.reach + 2];
  const x = vehicle.length / 2 + obstacle.distance + length / 2;
  return { x, y: obstacle.reach - width / 2, heading: 0, length, width };
}

/** The brakes are released, and the way back is chosen, once the car's tail is past the obstacle. */
export function driveObstacle(setup: SteeringSetup, driver: EmergencyDriver): ObstacleDrive {
  const { speed, distance, reach, margin, returnLength, friction } = setup.obstacle;
  const maxSteeringRate = Math.min(setup.vehicle.maxSteeringRate, driver.maxSteeringRate);
  const vehicle = { ...setup.vehicle, maxSteeringRate };
  const obstacle = obstacleFootprint(setup);
  const beside = Math.max(0, reach + margin + vehicle.width / 2);
  const past = obstacle.x + (obstacle.length + vehicle.length) / 2;
  const steer = steeringController(setup);

  let car = straightAhead(speed);
  let target: TargetPath = () => 0;
  let phase: 'unaware' | 'avoiding' | 'returning' = 'unaware';
  let end = LONGEST;
  const states = [car];
  const pathErrors = [0];
  const nearest = { clearance: distance, speedAtObstacle: speed };
  const ended = (outcome: Outcome): ObstacleDrive => ({ states, pathErrors, outcome, ...nearest });

  for (let time = 0; time < end; time += STEP) {
    if (phase === 'unaware' && time >= driver.steeringReactionTime - STEP / 2) {
      phase = 'avoiding';
      if (car.x < distance) target = minimumJerkPath(car.x, car.y, distance, beside);
    }
    if (phase !== 'returning' && car.x >= past) {
      phase = 'returning';
      target = minimumJerkPath(car.x, car.y, car.x + returnLength, 0);
      end = Math.min(LONGEST, time + returnLength / car.speed + RUN_OUT);
    }
    const stroke = phase === 'returning' ? 0 : strokeShare(time + STEP / 2 - driver.brakeDeadTime, driver.brakeLag);
    const steeringAngle = steer(car, headingDemand(car, target, driver.previewTime));
    car = stepCar(vehicle, car, { steeringAngle, deceleration: stroke * driver.maxDeceleration, friction }, STEP);
    const pathError = car.y - target(car.x);
    states.push(car);
    pathErrors.push(pathError);

    if (Math.abs(car.x - obstacle.x) < nearest.clearance + vehicle.length + obstacle.width) {
      const body = { x: car.x, y: car.y, heading: car.heading, length: vehicle.length, width: vehicle.width };
      const clearance = clearanceBetween(body, obstacle);
      if (clearance < nearest.clearance) Object.assign(nearest, { clearance, speedAtObstacle: car.speed });
    }
    if (nearest.clearance === 0) return ended('collided');
    if (car.speed === 0) return ended('stopped');
    const loss = lossOfControl(car, pathError);
    if (loss) return ended(loss);
  }
  return ended(finalOutcome(states, pathErrors, LANE_WIDTH));
}

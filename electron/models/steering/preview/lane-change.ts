import type { SteeringSetup } from '../../../contract/steering-settings.ts';
import { stepCar, straightAhead } from '../vehicle.ts';
import { finalOutcome, lossOfControl, type Drive } from './drive.ts';
import { headingDemand, minimumJerkPath, STEP, steeringController, type TargetPath } from './driver.ts';

export const LANE_WIDTH = 3.5;

/** Straight driving after the change, in s. */
const RUN_OUT = 6;

/** The change begins at x = 0. */
export function laneChangeTarget({ laneChange }: SteeringSetup): TargetPath {
  return minimumJerkPath(0, 0, laneChange.length, laneChange.width);
}

export function driveLaneChange(setup: SteeringSetup, previewTime: number): Drive {
  const { speed, length, friction, ordinaryPreview, expertPreview } = setup.laneChange;
  const target = laneChangeTarget(setup);
  const steer = steeringController(setup);
  const runIn = Math.max(previewTime, ordinaryPreview, expertPreview) + 0.7;
  let car = { ...straightAhead(speed), x: -runIn * speed };
  const states = [car];
  const pathErrors = [0];
  for (let time = 0; time < runIn + length / speed + RUN_OUT; time += STEP) {
    const steeringAngle = steer(car, headingDemand(car, target, previewTime));
    car = stepCar(setup.vehicle, car, { steeringAngle, deceleration: 0, friction }, STEP);
    const pathError = car.y - target(car.x);
    states.push(car);
    pathErrors.push(pathError);
    const outcome = lossOfControl(car, pathError);
    if (outcome) return { states, pathErrors, outcome };
  }
  return { states, pathErrors, outcome: finalOutcome(states, pathErrors, LANE_WIDTH) };
}

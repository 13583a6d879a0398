import type { SteeringSetup } from '../../../contract/steering-settings.ts';
import { stepCar, straightAhead } from '../vehicle.ts';
import { finalOutcome, lossOfControl, type Drive } from './drive.ts';
import { previewDistance, STEP, steeringController } from './driver.ts';

/** Times in s. The patch comes once the car has settled in the turn. */
export const CURVE_ENTRY = 2;
export const PATCH_START = 5;
const RUN_OUT = 7;

export const curveDuration = ({ curve }: SteeringSetup): number => PATCH_START + curve.patchDuration + RUN_OUT;

/** A straight along x that turns left at the origin. `distance` counts from there, and `offset` is to the left. */
export function curvePoint(radius: number, distance: number, offset: number): { x: number; y: number } {
  if (distance < 0) return { x: distance, y: offset };
  const angle = distance / radius;
  return { x: (radius - offset) * Math.sin(angle), y: radius - (radius - offset) * Math.cos(angle) };
}

/** The driver takes `emergencyPreview` on reaching the patch, and keeps it while fighting the car afterwards. */
export function driveCurve(setup: SteeringSetup, emergencyPreview: number): Drive {
  const { speed, radius, roadHalfWidth, friction, patchFriction, patchDuration, previewTime } = setup.curve;
  const steer = steeringController(setup);
  let car = { ...straightAhead(speed), x: -CURVE_ENTRY * speed };
  let entered = false;
  const leftOfCentre = (x: number, y: number): number => (entered || x >= 0 ? radius - Math.hypot(x, y - radius) : y);
  const states = [car];
  const pathErrors = [0];
  for (let time = 0; time < curveDuration(setup); time += STEP) {
    // The paper's ε and L, taken across and along the road, since a curve has no one x axis.
    const ahead = previewDistance(car, time < PATCH_START ? previewTime : emergencyPreview);
    const error = -leftOfCentre(car.x + ahead * Math.cos(car.heading), car.y + ahead * Math.sin(car.heading));
    const steeringAngle = steer(car, Math.atan(error / ahead));
    const onPatch = time >= PATCH_START && time < PATCH_START + patchDuration;
    const input = { steeringAngle, deceleration: 0, friction: onPatch ? patchFriction : friction };
    car = stepCar(setup.vehicle, car, input, STEP);
    entered ||= car.x >= 0;
    const pathError = leftOfCentre(car.x, car.y);
    states.push(car);
    pathErrors.push(pathError);
    const outcome = lossOfControl(car, pathError);
    if (outcome) return { states, pathErrors, outcome };
  }
  return { states, pathErrors, outcome: finalOutcome(states, pathErrors, roadHalfWidth) };
}

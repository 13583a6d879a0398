// Amano, Hada and Doi, "A Model of Driver's Behavior in Ordinary and Emergent Situations".
import type { SteeringSetup } from '../../../contract/steering-settings.ts';
import { steadyYawGain, type CarState } from '../vehicle.ts';

/** The control law adds Δu once a step, so the step is part of the model. In s. */
export const STEP = 0.01;

/** A car braking to rest would otherwise look at its own centre, and ε/L would have no bound. In m. */
const NEAREST_PREVIEW = 3;

/** The lateral position that the driver wants at each x, in m. */
export type TargetPath = (x: number) => number;

export function minimumJerkPath(x1: number, y1: number, x2: number, y2: number): TargetPath {
  return (x) => {
    const s = Math.min(1, Math.max(0, (x - x1) / (x2 - x1)));
    return y1 + (y2 - y1) * s * s * s * (10 - 15 * s + 6 * s * s);
  };
}

export function previewDistance(car: CarState, previewTime: number): number {
  return Math.max(NEAREST_PREVIEW, previewTime * car.speed);
}

/** ψm: the change of heading that would put the predicted position on the target, in rad. */
export function headingDemand(car: CarState, target: TargetPath, previewTime: number): number {
  const distance = previewDistance(car, previewTime);
  const ahead = distance * Math.cos(car.heading);
  const error = target(car.x + ahead) - (car.y + distance * Math.sin(car.heading));
  return Math.atan2(error, ahead);
}

/** With one fixed tn the usual driver weaves below about 45 and above about 110 km/h, so it grows on both sides. */
function horizonAt({ horizon, tunedFrom, tunedTo }: SteeringSetup['control'], speed: number): number {
  return horizon * Math.max(1, speed / tunedTo, Math.min(2, Math.sqrt(tunedFrom / speed)));
}

/** Call the result once a step. It gives the steering-wheel angle that the driver decided on a dead time ago. */
export function steeringController({ vehicle, control }: SteeringSetup): (car: CarState, demand: number) => number {
  const decided = new Float64Array(Math.round(control.deadTime / STEP) + 1);
  let angle = 0;
  let step = 0;
  return (car, demand) => {
    const horizon = horizonAt(control, car.speed);
    const alpha = control.yawLag * (1 - Math.exp(-horizon / control.yawLag));
    const beta = steadyYawGain(vehicle, car.speed) * (horizon - alpha);
    angle += (beta / (control.effort + beta * beta)) * (demand - alpha * car.yawRate - beta * angle);
    decided[step++ % decided.length] = angle;
    return decided[step % decided.length];
  };
}

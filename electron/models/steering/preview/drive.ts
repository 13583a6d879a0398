import type { Outcome } from '../../../contract/steering-results.ts';
import type { CarState } from '../vehicle.ts';
import { STEP } from './driver.ts';

/** A simulated drive, with one state and one path error (m, positive left of the target) per step. */
export interface Drive {
  states: CarState[];
  pathErrors: number[];
  outcome: Outcome;
}

/** Beyond these the car is lost and the small-angle model has nothing more to say. In m and rad. */
const LOST_ERROR = 10;
const SPIN_SIDESLIP = Math.PI / 6;

/** A driver who still swings the yaw rate by this much, in rad/s, over the last seconds has not settled. */
const SETTLED_SWING = 0.05;
const SETTLING_TIME = 2;

export function lossOfControl(car: CarState, pathError: number): Outcome | null {
  if (Math.abs(pathError) > LOST_ERROR) return 'left-road';
  return Math.abs(Math.atan2(car.lateralSpeed, car.speed)) > SPIN_SIDESLIP ? 'spun' : null;
}

export const peakOf = (values: number[]): number => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** The outcome of a drive that reached the end of its course. */
export function finalOutcome(states: CarState[], pathErrors: number[], roadHalfWidth: number): Outcome {
  if (peakOf(pathErrors) > roadHalfWidth) return 'left-road';
  const yawRates = states.slice(-SETTLING_TIME / STEP).map((state) => state.yawRate);
  return Math.max(...yawRates) - Math.min(...yawRates) > SETTLED_SWING ? 'oscillating' : 'held';
}

/** The first time that the wheel is turned by more than a degree, in s. */
export function steeringStart(states: CarState[]): number | null {
  const index = states.findIndex((state) => Math.abs(state.steeringAngle) > Math.PI / 180);
  return index < 0 ? null : index * STEP;
}

export function peakSteeringRate(states: CarState[]): number {
  return peakOf(states.slice(1).map((state, i) => (state.steeringAngle - states[i].steeringAngle) / STEP));
}

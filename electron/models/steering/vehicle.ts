// A single-track car. x is forward; y, heading, yaw rate and steering are positive to the left.
import type { Vehicle } from '../../contract/vehicle.ts';

export const GRAVITY = 9.81;

/** Slip angles mean nothing near standstill, so below this speed the car rolls where its wheels point. In m/s. */
const ROLLING_SPEED = 1;

export interface CarState {
  /** The centre of mass on the ground, in m. */
  x: number;
  y: number;
  heading: number;
  /** Along and across the body, in m/s. */
  speed: number;
  lateralSpeed: number;
  yawRate: number;
  /** At the steering wheel, in rad. */
  steeringAngle: number;
}

export interface CarInput {
  /** Asked of the steering wheel, in rad; the car's limits of angle and rate apply. */
  steeringAngle: number;
  /** Asked of the brakes, in m/s². At 0 the driver holds the speed. */
  deceleration: number;
  friction: number;
}

export function straightAhead(speed: number): CarState {
  return { x: 0, y: 0, heading: 0, speed, lateralSpeed: 0, yawRate: 0, steeringAngle: 0 };
}

const wheelbaseOf = (car: Vehicle): number => car.frontAxle + car.rearAxle;

/** In s²/m²; positive for a car that understeers. */
function stabilityFactor(car: Vehicle): number {
  return (car.mass / wheelbaseOf(car) ** 2) * (car.rearAxle / car.frontStiffness - car.frontAxle / car.rearStiffness);
}

/** The speed above which an oversteering car has no steady turn, in m/s. Infinity for any other car. */
export function criticalSpeed(car: Vehicle): number {
  const factor = stabilityFactor(car);
  return factor < 0 ? Math.sqrt(-1 / factor) : Infinity;
}

/** Steady yaw rate per radian of the steering wheel, in 1/s, below the critical speed and the tyres' limit. */
export function steadyYawGain(car: Vehicle, speed: number): number {
  return speed / (wheelbaseOf(car) * (1 + stabilityFactor(car) * speed ** 2) * car.steeringRatio);
}

/** The friction circle: where braking and cornering together ask more than the grip, both shrink alike. In N. */
function axleForces(stiffness: number, slip: number, load: number, input: CarInput): { brake: number; side: number } {
  const grip = input.friction * load;
  const side = grip * Math.tanh((stiffness * slip) / grip);
  const brake = (load * input.deceleration) / GRAVITY;
  const share = Math.min(1, grip / Math.sqrt(side * side + brake * brake));
  return { brake: brake * share, side: side * share };
}

/** `from` after `duration` s at the rates of change that hold in `at`. */
function advance(car: Vehicle, from: CarState, at: CarState, input: CarInput, duration: number): CarState {
  const { speed, lateralSpeed, yawRate, heading } = at;
  const wheelAngle = at.steeringAngle / car.steeringRatio;
  const loadPerMetre = (car.mass * GRAVITY) / wheelbaseOf(car);
  const frontSlip = wheelAngle - Math.atan2(lateralSpeed + car.frontAxle * yawRate, speed);
  const rearSlip = -Math.atan2(lateralSpeed - car.rearAxle * yawRate, speed);
  const front = axleForces(car.frontStiffness, frontSlip, loadPerMetre * car.rearAxle, input);
  const rear = axleForces(car.rearStiffness, rearSlip, loadPerMetre * car.frontAxle, input);
  return {
    x: from.x + duration * (speed * Math.cos(heading) - lateralSpeed * Math.sin(heading)),
    y: from.y + duration * (speed * Math.sin(heading) + lateralSpeed * Math.cos(heading)),
    heading: from.heading + duration * yawRate,
    speed: from.speed - (duration * (front.brake + rear.brake)) / car.mass,
    lateralSpeed: from.lateralSpeed + duration * ((front.side + rear.side) / car.mass - speed * yawRate),
    yawRate: from.yawRate + (duration * (car.frontAxle * front.side - car.rearAxle * rear.side)) / car.yawInertia,
    steeringAngle: from.steeringAngle,
  };
}

function roll(car: Vehicle, state: CarState, input: CarInput, duration: number): CarState {
  const speed = Math.max(0, state.speed - duration * Math.min(input.deceleration, input.friction * GRAVITY));
  return {
    x: state.x + duration * speed * Math.cos(state.heading),
    y: state.y + duration * speed * Math.sin(state.heading),
    heading: state.heading + duration * state.yawRate,
    speed,
    lateralSpeed: 0,
    yawRate: (speed * Math.tan(state.steeringAngle / car.steeringRatio)) / wheelbaseOf(car),
    steeringAngle: state.steeringAngle,
  };
}

const limit = (value: number, most: number): number => Math.min(most, Math.max(-most, value));

/** The car `duration` s later, by the midpoint rule. Meant for steps of about 0.01 s. */
export function stepCar(car: Vehicle, state: CarState, input: CarInput, duration: number): CarState {
  const turn = limit(input.steeringAngle, car.maxSteeringAngle) - state.steeringAngle;
  let next = { ...state, steeringAngle: state.steeringAngle + limit(turn, car.maxSteeringRate * duration) };
  if (state.speed < ROLLING_SPEED) return roll(car, next, input, duration);

  // The tyres respond faster as the car slows, and a step longer than their time constant would diverge.
  const sideDamping = (car.frontStiffness + car.rearStiffness) / car.mass;
  const yawDamping = (car.frontAxle ** 2 * car.frontStiffness + car.rearAxle ** 2 * car.rearStiffness) / car.yawInertia;
  const parts = Math.ceil((duration * (sideDamping + yawDamping)) / state.speed);
  for (let part = 0; part < parts; part++) {
    next = advance(car, next, advance(car, next, next, input, duration / parts / 2), input, duration / parts);
  }
  return next;
}

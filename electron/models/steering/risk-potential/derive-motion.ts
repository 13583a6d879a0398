import { linearRegression, mean, rootMeanSquare, standardDeviation } from 'simple-statistics';
import type { Vehicle } from '../../../contract/vehicle.ts';
import { DEGREE } from '../../numerics/globe.ts';
import type { PassSample } from './find-passes.ts';
import type { Pose } from './risk-field.ts';
import { fitSigmoidPath } from './sigmoid-path.ts';

export interface MotionSample extends Pose {
  time: number;
  /** The road-wheel angle, in rad. */
  steering: number;
}

/** Where a logged channel and the path disagree. A ratio is logged over derived; the offset is in rad. */
export type Disagreement =
  { kind: 'heading-offset'; offset: number } | { kind: 'heading' | 'steering' | 'speed'; ratio: number };

export interface Motion {
  samples: MotionSample[];
  pathNoise: number;
  sources: Record<'heading' | 'steering', 'log' | 'path'>;
  disagreements: Disagreement[];
}

/** A channel that misses more of a pass than this is derived instead. */
const MOST_MISSING = 0.2;
/** Speed is the slope of x over this many s to either side. */
const SPEED_SPAN = 1;
const YAW_STEP = 0.02;
/** m/s; slip angles mean nothing below it. */
const SLOWEST = 0.5;
/** A path whose heading varies by less than this says too little to check the logged angles against. */
const TELLING_HEADING = 0.3 * DEGREE;
const HEADING_OFFSET_IGNORED = 0.2 * DEGREE;
const AGREEING_RATIO = { angle: 1.6, speed: 1.1 };

function speedsAlongRoad(samples: PassSample[]): number[] {
  return samples.map(({ time }, index) => {
    const near = samples.filter((other, j) => Math.abs(other.time - time) <= SPEED_SPAN || Math.abs(j - index) === 1);
    return linearRegression(near.map((other) => [other.time - time, other.x])).m;
  });
}

/**
 * The heading and road-wheel angle with which a single-track car on linear tyres follows the path. The path fixes the
 * sum of the axle forces, so the yaw equation becomes a stable filter from course to heading:
 * I·ψ̈ = lf·m·ay − L·Fr, with Fr = Cr·(ψ − course + lr·ψ̇/v).
 */
function motionFromPath(samples: PassSample[], car: Vehicle): MotionSample[] {
  const path = fitSigmoidPath(
    samples.map(({ x }) => x),
    samples.map(({ y }) => y),
  );
  const alongRoad = speedsAlongRoad(samples);
  const pointAt = (x: number, xRate: number): Record<'y' | 'speed' | 'course' | 'sideways', number> => {
    const { y, slope, bend } = path(x);
    const stretch = Math.hypot(1, slope);
    const speed = Math.max(xRate * stretch, SLOWEST);
    return { y, speed, course: Math.atan(slope), sideways: (speed ** 2 * bend) / stretch ** 3 };
  };

  const wheelbase = car.frontAxle + car.rearAxle;
  const spring = (wheelbase * car.rearStiffness) / car.yawInertia;
  const first = pointAt(samples[0].x, alongRoad[0]);
  const steadyRearSlip = (car.mass * first.sideways * car.frontAxle) / (wheelbase * car.rearStiffness);
  let yawRate = first.sideways / first.speed;
  let heading = first.course + steadyRearSlip - (car.rearAxle * yawRate) / first.speed;
  return samples.map(({ time, x }, index) => {
    const before = samples[Math.max(0, index - 1)];
    const steps = Math.ceil((time - before.time) / YAW_STEP);
    const half = (time - before.time) / steps / 2;
    // The implicit midpoint rule, which stays stable however slow the car.
    for (let step = 0; step < steps; step++) {
      const middle = pointAt(before.x + ((step + 0.5) / steps) * (x - before.x), alongRoad[index]);
      const drive = (car.frontAxle * car.mass * middle.sideways) / car.yawInertia + spring * (middle.course - heading);
      const middleRate = (yawRate + half * drive) / (1 + half * spring * (car.rearAxle / middle.speed + half));
      heading += 2 * half * middleRate;
      yawRate = 2 * middleRate - yawRate;
    }
    const { y, speed, course, sideways } = pointAt(x, alongRoad[index]);
    const bodySlip = course - heading;
    const rearForce = car.rearStiffness * ((car.rearAxle * yawRate) / speed - bodySlip);
    const frontSlip = (car.mass * sideways - rearForce) / car.frontStiffness;
    return { time, x, y, speed, heading, steering: frontSlip + bodySlip + (car.frontAxle * yawRate) / speed };
  });
}

/** The scatter of the positions about the fitted path, as if there were one sample a metre. In m. */
function pathNoise(pass: PassSample[], fitted: MotionSample[]): number {
  const spacing = (pass[pass.length - 1].x - pass[0].x) / pass.length;
  return rootMeanSquare(pass.map(({ y }, index) => y - fitted[index].y)) * Math.sqrt(spacing);
}

const isLogged = (values: number[]): boolean => values.filter(Number.isNaN).length <= MOST_MISSING * values.length;

const pairsOf = (derived: number[], logged: number[]): [number, number][] =>
  derived.map((value, index): [number, number] => [value, logged[index]]).filter(([, value]) => !Number.isNaN(value));

const agrees = (ratio: number, within: number): boolean => ratio <= within && ratio >= 1 / within;

const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The circular mean of logged minus derived heading: a sensor's zero need not be the road's direction. */
function headingOffset(derived: number[], logged: number[]): number {
  const differences = pairsOf(derived, logged).map(([path, log]) => log - path);
  return Math.atan2(mean(differences.map(Math.sin)), mean(differences.map(Math.cos)));
}

/** A pass's motion: each channel from the log where it has one, and otherwise from the path. [paper] */
export function deriveMotion(pass: PassSample[], car: Vehicle): Motion {
  const fromPath = motionFromPath(pass, car);
  const sources: Motion['sources'] = { heading: 'path', steering: 'path' };
  const disagreements: Disagreement[] = [];
  let headings = fromPath.map(({ heading }) => heading);
  let steerings = fromPath.map(({ steering }) => steering);
  let speeds = fromPath.map(({ speed }) => speed);
  const pathTells = standardDeviation(headings) > TELLING_HEADING;

  const loggedHeadings = pass.map(({ heading }) => heading);
  if (isLogged(loggedHeadings)) {
    const measuredOffset = headingOffset(headings, loggedHeadings);
    const offset = Math.abs(measuredOffset) > HEADING_OFFSET_IGNORED ? measuredOffset : 0;
    const aligned = loggedHeadings.map((heading) => wrapped(heading - offset));
    const ratio = linearRegression(pairsOf(headings, aligned)).m;
    if (pathTells && !agrees(ratio, AGREEING_RATIO.angle)) disagreements.push({ kind: 'heading', ratio });
    else {
      if (offset !== 0) disagreements.push({ kind: 'heading-offset', offset });
      headings = aligned;
      sources.heading = 'log';
    }
  }

  const loggedSteerings = pass.map(({ steeringWheel }) => steeringWheel / car.steeringRatio);
  if (isLogged(loggedSteerings)) {
    const ratio = linearRegression(pairsOf(steerings, loggedSteerings)).m;
    if (pathTells && !agrees(ratio, AGREEING_RATIO.angle)) disagreements.push({ kind: 'steering', ratio });
    steerings = loggedSteerings;
    sources.steering = 'log';
  }

  const loggedSpeeds = pass.map(({ speed }) => speed);
  if (isLogged(loggedSpeeds)) {
    const pairs = pairsOf(speeds, loggedSpeeds);
    const ratio = mean(pairs.map(([, log]) => log)) / mean(pairs.map(([path]) => path));
    if (agrees(ratio, AGREEING_RATIO.speed)) speeds = loggedSpeeds;
    else disagreements.push({ kind: 'speed', ratio });
  }

  const samples = fromPath.map((derived, index) => ({
    ...derived,
    speed: Number.isNaN(speeds[index]) ? derived.speed : speeds[index],
    heading: Number.isNaN(headings[index]) ? derived.heading : headings[index],
    steering: steerings[index],
  }));
  const steered = samples.filter(({ steering }) => !Number.isNaN(steering));
  return { samples: steered, sources, disagreements, pathNoise: pathNoise(pass, fromPath) };
}

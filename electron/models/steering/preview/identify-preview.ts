import type { SteeringSetup } from '../../../contract/steering-settings.ts';
import type { Doubt } from '../../../contract/steering-results.ts';
import { fitLeastSquares, fitUncertainty, type LeastSquaresProblem } from '../../numerics/least-squares.ts';
import { integrated, evenTimes, resample, valueAt, type Series } from '../../numerics/series.ts';
import { correlationLength, rmsOf } from '../../numerics/statistics.ts';
import { GRAVITY, stepCar, straightAhead } from '../vehicle.ts';
import { headingDemand, minimumJerkPath, STEP, steeringController } from './driver.ts';
import type { FoundLaneChange } from './find-lane-changes.ts';
import { detrended, explainedShare, followsShape, scaledFit } from './regression.ts';

/** One lane change with straight driving on both sides. Every sample is finite. */
export interface LoggedLaneChange {
  steering: Series;
  heading: Series;
  /** True where `heading` is the direction of travel, taken from positions, and so includes sideslip. */
  isCourse: boolean;
  speed: Series;
}

export interface PreviewFit {
  previewTime: number;
  /** Half of the 95 % interval, in s. */
  uncertainty: number;
  /** Why `previewTime` is not to be believed. */
  doubt: Doubt | null;
  /** Of the target path, in m. */
  length: number;
  width: number;
  /** Logged steering over the model's. Far from 1, the car in the settings is not the car in the log. */
  steeringScale: number;
  rmsSteering: number;
  explained: number;
  /** At the logged times, with the sensors' offsets. */
  steering: Float64Array;
  heading: Float64Array;
  /** The road's direction, at the times of the logged heading. */
  road: Float64Array;
}

const PREVIEW_BOUNDS = [0.25, 3] as const;
const PREVIEW_STARTS = [0.55, 0.9, 1.6];
const MOST_UNCERTAINTY = 0.15;
/** Beyond this share of the grip, the fit tells more about the tyre model than about the driver. */
const MOST_GRIP_USED = 0.75;
const STEERING_SCALES = { least: 0.5, most: 2 };
/** No sensor is better than these, in rad; they keep a noiseless log from getting infinite weight. */
const FINEST = { steering: 1e-3, heading: 2e-5 };

type Replay = (parameters: number[]) => Record<'steering' | 'heading', Float64Array> & { peakCornering: number };

/** Drives the model in closed loop at the logged speeds, so that no noisy position or heading is fed to the driver. */
function replayer(setup: SteeringSetup, log: LoggedLaneChange, times: Float64Array, speeds: Float64Array): Replay {
  return ([previewTime, middle, width, length = setup.laneChange.length]) => {
    const target = minimumJerkPath(middle - length / 2, 0, middle + length / 2, width);
    const steer = steeringController(setup);
    const steering = new Float64Array(times.length);
    const heading = new Float64Array(times.length);
    let car = straightAhead(speeds[0]);
    let peakCornering = 0;
    for (let i = 1; i < times.length; i++) {
      const steeringAngle = steer(car, headingDemand(car, target, previewTime));
      car = stepCar(setup.vehicle, car, { steeringAngle, deceleration: 0, friction: setup.laneChange.friction }, STEP);
      car.speed = speeds[i];
      peakCornering = Math.max(peakCornering, Math.abs(car.speed * car.yawRate));
      // The wheel is held through each step, so its angle belongs to the step's start.
      steering[i - 1] = steering[i] = car.steeringAngle;
      heading[i] = car.heading + (log.isCourse ? Math.atan2(car.lateralSpeed, car.speed) : 0);
    }
    return {
      peakCornering,
      steering: resample({ times, values: steering }, log.steering.times, Infinity),
      heading: resample({ times, values: heading }, log.heading.times, Infinity),
    };
  };
}

/** Fits the preview time together with the path that the driver aimed at, which no log records. */
export function identifyPreview(
  setup: SteeringSetup,
  log: LoggedLaneChange,
  found: FoundLaneChange,
): PreviewFit | null {
  const from = Math.min(log.steering.times[0], log.heading.times[0]);
  const to = Math.max(...[log.steering, log.heading].map(({ times }) => times[times.length - 1]));
  const times = evenTimes(from, to + STEP, STEP);
  const speeds = resample(log.speed, times, Infinity);
  const replay = replayer(setup, log, times, speeds);
  const loggedSteering = detrended(log.steering.values);
  const loggedHeading = detrended(log.heading.values, log.heading.times);
  const compare = (parameters: number[]): { scale: number; steering: Float64Array; heading: Float64Array } => {
    const model = replay(parameters);
    const { scale, residuals } = scaledFit(loggedSteering, detrended(model.steering));
    const heading = detrended(model.heading, log.heading.times).map((value, i) => loggedHeading[i] - value);
    return { scale, steering: residuals, heading };
  };

  const travelled = integrated({ times, values: speeds });
  const [start, end] = [found.start, found.end].map((time) => valueAt(travelled, time, Infinity));
  const [middle, length] = [(start + end) / 2, end - start];
  const free = setup.knownLength ? 3 : 4;
  const bounds: LeastSquaresProblem['bounds'] = [
    PREVIEW_BOUNDS,
    [middle - length, middle + length],
    [found.width - 2, found.width + 2],
    [length / 5, length * 2],
  ];
  const problem = (noise: typeof FINEST, starts: number[][]): LeastSquaresProblem => ({
    residuals(parameters) {
      const { steering, heading } = compare(parameters);
      const weighted = new Float64Array(steering.length + heading.length);
      for (let i = 0; i < steering.length; i++) weighted[i] = steering[i] / noise.steering;
      for (let i = 0; i < heading.length; i++) weighted[steering.length + i] = heading[i] / noise.heading;
      return weighted;
    },
    bounds: bounds.slice(0, free),
    starts,
    maxIterations: 25,
  });
  /** Each signal's error, enlarged by how little its neighbouring samples add. */
  const noiseAt = (parameters: number[]): typeof FINEST => {
    const errors = compare(parameters);
    const noiseOf = (name: keyof typeof FINEST): number =>
      Math.max(FINEST[name], rmsOf(errors[name]) * Math.sqrt(correlationLength(errors[name])));
    return { steering: noiseOf('steering'), heading: noiseOf('heading') };
  };

  const starts = PREVIEW_STARTS.map((previewTime) => [previewTime, middle, found.width, length].slice(0, free));
  const sizes = { steering: Math.max(FINEST.steering, rmsOf(loggedSteering)), heading: rmsOf(loggedHeading) };
  const rough = fitLeastSquares(problem(sizes, starts));
  if (!rough) return null;
  const weighted = problem(noiseAt(rough.parameters), [rough.parameters]);
  const fit = fitLeastSquares(weighted) ?? rough;
  // The weights already are the errors, so the library's own estimate of their size is divided out.
  const uncertainty = (1.96 * fitUncertainty(weighted, fit).standardErrors[0]) / fit.rms;

  const [previewTime, , width, fittedLength = setup.laneChange.length] = fit.parameters;
  const errors = compare(fit.parameters);
  const explained = explainedShare(loggedSteering, errors.steering);
  const model = replay(fit.parameters);
  const doubts: [Doubt, boolean][] = [
    ['poor-fit', !followsShape(loggedSteering, errors.steering)],
    ['opposite-sign', errors.scale < 0],
    ['other-car', errors.scale < STEERING_SCALES.least || errors.scale > STEERING_SCALES.most],
    ['near-grip', model.peakCornering > MOST_GRIP_USED * setup.laneChange.friction * GRAVITY],
    ['at-limit', fit.atBound.includes(true)],
    ['too-uncertain', !(uncertainty <= MOST_UNCERTAINTY)],
  ];
  const heading = log.heading.values.map((value, i) => value - errors.heading[i]);
  return {
    previewTime,
    uncertainty,
    doubt: doubts.find(([, holds]) => holds)?.[0] ?? null,
    length: fittedLength,
    width,
    steeringScale: errors.scale,
    rmsSteering: rmsOf(errors.steering),
    explained,
    steering: log.steering.values.map((value, i) => value - errors.steering[i]),
    heading,
    road: model.heading.map((value, i) => heading[i] - value),
  };
}

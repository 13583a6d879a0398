import { mean, quantile, variance } from 'simple-statistics';
import {
  byParameter,
  PARAMETER_NAMES,
  type Doubt,
  type Estimate,
  type ParameterName,
  type RiskParameters,
  type Scene,
} from '../../../contract/risk-potential.ts';
import { fitLeastSquares, fitUncertainty, type LeastSquaresProblem } from '../../numerics/least-squares.ts';
import { correlationLength, dot } from '../../numerics/statistics.ts';
import type { Motion, MotionSample } from './derive-motion.ts';
import { modelSteering } from './risk-field.ts';

export interface Identification {
  estimates: Record<ParameterName, Estimate>;
  /** Null where the model does not describe the pass. A doubtful parameter in it is arbitrary: never show it. */
  fit: {
    parameters: RiskParameters;
    /** The share of the steering's variance that the model accounts for. */
    explained: number;
    /** Both at the road wheels, in rad. The offset is measured minus model, and is not part of the error. */
    rmsError: number;
    offset: number;
  } | null;
}

export const SEARCH_RANGE: Record<ParameterName, [number, number]> = {
  tauRear: [1, 150],
  tauFront: [1, 150],
  tauSide: [0.2, 15],
  previewTime: [0.05, 4],
};

export const DOUBT_LIMITS = {
  /** m of sideways travel */
  straight: 0.1,
  /** m of scatter at one sample a metre; by the steering's source; beyond it, smoothing flattens the swerve itself */
  noisy: { log: 0.15, path: 0.06 },
  /** share of the steering's variance */
  explained: 0.5,
  /** standard error over value */
  imprecise: 0.2,
};
/** The parked car's part in the steering must stand this many standard errors clear of the noise. */
const AVOIDANCE_SIGMAS = 5;
/** A spread is read off its flank, so the preview point must cover this share of it, and the peak. */
const FLANK_COVERED = 0.5;
/** Another minimum is a rival unless it fits worse by this many standard errors. */
const RIVAL_SIGMAS = 4;

/** The search runs on logarithms, so a standard error there is a share of the value. */
const fromLogarithms = (logarithms: readonly number[]): RiskParameters =>
  byParameter((_, index) => Math.exp(logarithms[index]));

/** A narrow field and a wide one can push equally hard at one distance, so each width gets a search of its own. */
const STARTS_BY_WIDTH = [0.8, 1.5, 2.5, 4.5].map((side) =>
  [6, 15, 40].flatMap((along) => [0.4, 0.8, 1.3, 2.2].map((time) => [along, along, side, time].map(Math.log))),
);

const sumOfSquares = (values: number[]): number => dot(values, values);

const steeringErrors = (scene: Scene, driver: RiskParameters, motion: MotionSample[]): number[] =>
  motion.map((sample) => sample.steering - modelSteering(scene, driver, sample));

/** A steering sensor's zero is seldom true, and a degree of offset would pass for a wider risk. [ours] */
function withoutOffset(errors: number[]): number[] {
  const offset = mean(errors);
  return errors.map((error) => error - offset);
}

function isCovered(name: ParameterName, scene: Scene, driver: RiskParameters, motion: MotionSample[]): boolean {
  const beyond = motion.map(({ x, speed }) => x + speed * driver.previewTime - scene.obstacle.x);
  const [from, to] = [Math.min(...beyond), Math.max(...beyond)];
  if (name === 'previewTime') return true;
  if (name === 'tauRear') return -from > FLANK_COVERED * driver.tauRear;
  return from < 0 && (name === 'tauSide' || to > FLANK_COVERED * driver.tauFront);
}

const undetermined = (doubt: Doubt): Identification => ({ estimates: byParameter(() => ({ doubt })), fit: null });

/**
 * The four parameters by nonlinear least squares between the model's road-wheel angle and the driver's, along the
 * driver's path. [paper] The tests of whether the pass determines each are ours.
 */
export function identifyDriver(scene: Scene, { samples: motion, pathNoise, sources }: Motion): Identification {
  if (pathNoise > DOUBT_LIMITS.noisy[sources.steering]) return undetermined('noisy');
  const sideways = motion.map(({ y }) => y);
  if (quantile(sideways, 0.95) - quantile(sideways, 0.05) < DOUBT_LIMITS.straight) return undetermined('straight');

  const residualsAt = (logarithms: readonly number[]): number[] =>
    withoutOffset(steeringErrors(scene, fromLogarithms(logarithms), motion));
  const problem: LeastSquaresProblem = {
    residuals: residualsAt,
    bounds: PARAMETER_NAMES.map((name) => [Math.log(SEARCH_RANGE[name][0]), Math.log(SEARCH_RANGE[name][1])]),
    starts: [],
  };
  const minima = STARTS_BY_WIDTH.flatMap((starts) => {
    const costs = starts.map((start) => sumOfSquares(residualsAt(start)));
    const start = starts.filter((_, index) => costs[index] === Math.min(...costs)).slice(0, 1);
    return fitLeastSquares({ ...problem, starts: start }) ?? [];
  }).sort((a, b) => a.rms - b.rms);
  if (minima.length === 0) return undetermined('poor-fit');
  const [best] = minima;
  const explained = 1 - best.rms ** 2 / variance(motion.map(({ steering }) => steering));
  if (!(explained >= DOUBT_LIMITS.explained)) return undetermined('poor-fit');

  const parameters = fromLogarithms(best.parameters);
  const residuals = residualsAt(best.parameters);
  const correlation = correlationLength(Float64Array.from(residuals));
  const emptyRoad = { ...scene, obstacle: { ...scene.obstacle, gain: 0 } };
  const owedToObstacle =
    sumOfSquares(withoutOffset(steeringErrors(emptyRoad, parameters, motion))) - sumOfSquares(residuals);
  const avoids = owedToObstacle > AVOIDANCE_SIGMAS ** 2 * best.rms ** 2 * correlation;
  const { standardErrors } = fitUncertainty(problem, best);
  const rivals = minima
    .map((other) => ({
      ...other,
      sigmas: Math.sqrt((((other.rms / best.rms) ** 2 - 1) * motion.length) / correlation),
    }))
    .filter(({ sigmas }) => sigmas < RIVAL_SIGMAS);

  const estimates = byParameter((name, index): Estimate => {
    const relativeError = Math.max(
      standardErrors[index] * Math.sqrt(correlation),
      ...rivals.map((rival) => Math.abs(rival.parameters[index] - best.parameters[index]) / Math.max(1, rival.sigmas)),
    );
    if (!avoids && name !== 'previewTime') return { doubt: 'no-avoidance' };
    if (!isCovered(name, scene, parameters, motion)) return { doubt: 'not-covered' };
    if (best.atBound[index]) return { doubt: 'at-limit' };
    if (!(relativeError <= DOUBT_LIMITS.imprecise)) return { doubt: 'imprecise' };
    return { value: parameters[name], standardError: relativeError * parameters[name] };
  });
  const offset = mean(steeringErrors(scene, parameters, motion));
  return { estimates, fit: { parameters, explained, rmsError: best.rms, offset } };
}

/** The parameters, where the pass determines all four. */
export function determinedParameters({ estimates, fit }: Identification): RiskParameters | null {
  return fit !== null && Object.values(estimates).every((estimate) => 'value' in estimate) ? fit.parameters : null;
}

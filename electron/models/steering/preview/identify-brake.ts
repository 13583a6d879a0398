import type { BrakeSignal, Doubt } from '../../../contract/steering-results.ts';
import { fitLeastSquares, fitUncertainty, type LeastSquaresProblem } from '../../numerics/least-squares.ts';
import { typicalStep, type Series } from '../../numerics/series.ts';
import { correlationLength, rmsOf } from '../../numerics/statistics.ts';
import { strokeIntegral, strokeShare } from './brake-stroke.ts';
import { detrended, explainedShare, followsShape, scaledFit } from './regression.ts';

/** Times in s; uncertainties are half of the 95 % interval. */
export interface StrokeFit {
  /** When the dead time ran out and the stroke began. */
  start: number;
  startUncertainty: number;
  startDoubt: Doubt | null;
  lag: number;
  lagUncertainty: number;
  lagDoubt: Doubt | null;
  /** The full stroke, in the pedal's own unit or in m/s². */
  maximum: number;
  rms: number;
  explained: number;
  model: Float64Array;
}

const LAG_BOUNDS = [0.005, 3] as const;
const MOST_START_UNCERTAINTY = 0.1;
/** As a share of the lag. */
const MOST_LAG_UNCERTAINTY = 0.5;

/** `logged` runs from before the stroke to the end of its hold. */
export function identifyStroke(logged: Series, signal: BrakeSignal, onset: number): StrokeFit | null {
  const { times, values } = logged;
  const shape = signal === 'speed' ? strokeIntegral : strokeShare;
  const centred = detrended(values);
  const compare = ([start, logLag]: number[]): ReturnType<typeof scaledFit> =>
    scaledFit(centred, detrended(times.map((time) => shape(time - start, Math.exp(logLag)))));
  const last = times[times.length - 1];
  const problem: LeastSquaresProblem = {
    residuals: (parameters) => compare(parameters).residuals,
    bounds: [
      [times[0], last],
      [Math.log(LAG_BOUNDS[0]), Math.log(LAG_BOUNDS[1])],
    ],
    starts: [0, 0.2, 0.5].flatMap((delay) => [0.1, 0.5].map((lag) => [onset + delay, Math.log(lag)])),
    differenceStep: 1e-5,
  };
  const fit = fitLeastSquares(problem);
  if (!fit) return null;

  const { scale, residuals } = compare(fit.parameters);
  const widening = 1.96 * Math.sqrt(correlationLength(residuals));
  const [startError, logLagError] = fitUncertainty(problem, fit).standardErrors.map((error) => error * widening);
  const [start, lag] = [fit.parameters[0], Math.exp(fit.parameters[1])];
  const maximum = signal === 'speed' ? -scale : scale;
  // Any stop's speed is nearly a straight line, so only its bend tests the model.
  const shaped = signal === 'speed' ? detrended(values, times) : centred;
  const explained = explainedShare(shaped, residuals);
  const step = typicalStep(times);

  const misfit = !followsShape(shaped, residuals) || maximum <= 0 ? 'poor-fit' : null;
  // A stroke that is over within one sample still tells when it came, to that sample.
  const tooQuick = lag < step / 2 && signal !== 'speed';
  const startUncertainty = tooQuick ? step : startError;
  const lagDoubts: [Doubt, boolean][] = [
    ['too-quick', tooQuick],
    ['not-held', last - start < 2 * lag],
    ['at-limit', fit.atBound.includes(true)],
    ['too-uncertain', !(logLagError <= MOST_LAG_UNCERTAINTY)],
  ];
  const startIsSure = !fit.atBound[0] && startUncertainty <= MOST_START_UNCERTAINTY + 1e-3;
  return {
    start,
    startUncertainty,
    startDoubt: misfit ?? (startIsSure ? null : 'too-uncertain'),
    lag,
    lagUncertainty: lag * logLagError,
    lagDoubt: misfit ?? lagDoubts.find(([, holds]) => holds)?.[0] ?? null,
    maximum,
    rms: rmsOf(residuals),
    explained,
    model: values.map((value, i) => value - residuals[i]),
  };
}

// [ours] The paper's two regressions, made anew for the project's own tyre.
import { Matrix, solve } from 'ml-matrix';
import { extent, mean, rootMeanSquare } from 'simple-statistics';
import {
  FEWEST_SWEEPS,
  lockMethodSchema,
  type Calibration,
  type LockMethod,
  type MagicFormula,
  type Regression,
  type SlipPoint,
} from '../../contract/friction-model.ts';
import type { MethodError } from '../../contract/friction-results.ts';
import { valueAt } from '../numerics/series.ts';
import { meanOrNull } from '../numerics/statistics.ts';
import { fitThreePoints } from './curve-fits.ts';
import { estimateCurve } from './locked-wheel.ts';
import { meanCurvature, muAt, peakOf, staticRatio } from './magic-formula.ts';

/** A sweep as the trailer would see it, beside what the tester knows. */
export interface Example {
  points: SlipPoint[];
  threePoint: MagicFormula;
  staticRatio: number;
  curvature: number;
  lockMu: number;
  lockRatio: number;
  C: number;
}

/** With fewer sweeps, or a narrower span of R_s, a bend would be fitted to noise. */
const PARABOLA_NEEDS = { sweeps: 8, span: 0.05 };

/** In slip, around each of the trailer's: the points that are averaged against the tester's noise. */
const NEIGHBOURHOOD = [-0.01, -0.005, 0, 0.005, 0.01];

/**
 * The fitted curve corrected by its residuals there. The regressions are steep, so a formula that misses the tyre by
 * 1 % would score well on the sweeps and then be far off on the road.
 */
function measuredAt(slip: number, curve: MagicFormula, sweep: SlipPoint[]): number {
  const residuals = {
    times: Float64Array.from(sweep, (point) => point.slip),
    values: Float64Array.from(sweep, (point) => point.mu - muAt(curve, point.slip)),
  };
  const near = NEIGHBOURHOOD.map((offset) => valueAt(residuals, slip + offset, Infinity)).filter(Number.isFinite);
  return muAt(curve, slip) + (meanOrNull(near) ?? 0);
}

/** The predictors come from the three-point curve, because on the road there is nothing else to take them from. */
export function exampleOf(sweep: SlipPoint[], curve: MagicFormula, lockMu: number, slips: number[]): Example {
  const points = slips.map((slip) => ({ slip, mu: measuredAt(slip, curve, sweep) }));
  const threePoint = fitThreePoints(points).curve;
  const peak = peakOf(threePoint);
  return {
    points,
    threePoint,
    staticRatio: staticRatio(threePoint, peak),
    curvature: meanCurvature(threePoint, peak),
    lockMu,
    lockRatio: lockMu / peak.mu,
    C: curve.C,
  };
}

/** Trusted a little beyond the values seen. Values that barely differ support a mean and no slope. */
function regress(x: number[], y: number[], degree: number): Regression {
  const [least, most] = extent(x);
  const size = Math.abs(mean(x));
  const margin = Math.max(0.25 * (most - least), 0.05 * size);
  const distinct = new Set(x.map((value) => Math.round((value - least) / (0.02 * size || 1)))).size;
  const terms = Math.min(degree + 1, distinct);
  const design = new Matrix(x.map((value) => Array.from({ length: terms }, (_, power) => value ** power)));
  return { coefficients: solve(design, Matrix.columnVector(y)).getColumn(0), from: least - margin, to: most + margin };
}

function regressBoth(examples: Example[], lockDegree: number): Calibration {
  const column = (name: 'staticRatio' | 'lockRatio' | 'curvature' | 'C'): number[] => examples.map((one) => one[name]);
  return {
    lock: regress(column('staticRatio'), column('lockRatio'), lockDegree),
    shape: regress(column('curvature'), column('C'), 1),
  };
}

function lockDegreeFor(examples: Example[]): number {
  const [least, most] = extent(examples.map((example) => example.staticRatio));
  return examples.length >= PARABOLA_NEEDS.sweeps && most - least >= PARABOLA_NEEDS.span ? 2 : 1;
}

/** Give it the sweeps of one surface. Null with too few. */
export function recalibrate(examples: Example[]): Calibration | null {
  return examples.length < FEWEST_SWEEPS ? null : regressBoth(examples, lockDegreeFor(examples));
}

/** Each sweep is estimated with regressions made from the others. With too few, only the paper's methods are scored. */
export function leaveOneOut(examples: Example[], lockRegression: number[]): MethodError[] {
  if (examples.length === 0) return [];
  const enough = examples.length >= FEWEST_SWEEPS;
  const calibrations = examples.map((left) => {
    const others = examples.filter((example) => example !== left);
    return enough ? regressBoth(others, lockDegreeFor(examples)) : null;
  });
  const methods: LockMethod[] = enough ? lockMethodSchema.options : ['three-point', 'four-point'];
  return methods.map((method) => {
    const estimates = examples.map(({ points, threePoint }, i) =>
      estimateCurve(points, threePoint, { method, lockRegression, calibration: calibrations[i] }),
    );
    const errors = examples.map(({ threePoint, lockMu }, i) => (estimates[i]?.lockMu ?? muAt(threePoint, 1)) - lockMu);
    const fallbacks = estimates.filter((estimate) => estimate === null).length;
    return { method, rms: rootMeanSquare(errors), bias: mean(errors), fallbacks };
  });
}

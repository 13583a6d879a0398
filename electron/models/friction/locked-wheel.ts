import type { Calibration, LockMethod, MagicFormula, Regression } from '../../contract/friction-model.ts';
import { SHAPE_RANGE, fitFourPoints, fitWithShape } from './curve-fits.ts';
import { meanCurvature, muAt, peakOf, staticRatio, type SlipPoint } from './magic-formula.ts';

export interface LockModel {
  method: LockMethod;
  /** [paper, corrected: the scan garbles the square] R_lock = 10.846·R_s² − 12.722·R_s + 4.239, by default. */
  lockRegression: number[];
  calibration: Calibration | null;
}

export interface LockEstimate {
  lockMu: number;
  method: LockMethod;
  fullCurve: MagicFormula | null;
}

const polynomial = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

const predict = ({ coefficients, from, to }: Regression, x: number): number =>
  x >= from && x <= to ? polynomial(coefficients, x) : NaN;

/** A locked wheel grips, and no better than at the peak. */
const isPossible = (lockRatio: number): boolean => lockRatio > 0 && lockRatio <= 1;

/** Falls back to the three-point curve wherever the method asked for does not hold; the result names the one used. */
export function estimateLock(points: SlipPoint[], threePoint: MagicFormula, model: LockModel): LockEstimate {
  const { method, calibration } = model;
  const peak = peakOf(threePoint);
  const fallback: LockEstimate = { lockMu: muAt(threePoint, 1), method: 'three-point', fullCurve: null };

  const fromRatio = (lockRatio: number): LockEstimate => {
    if (!isPossible(lockRatio)) return fallback;
    const lockMu = lockRatio * peak.mu;
    return { lockMu, method, fullCurve: fitFourPoints(points, lockMu, threePoint).curve };
  };
  const fromShape = (C: number): LockEstimate => {
    if (!(C >= SHAPE_RANGE[0] && C <= SHAPE_RANGE[1])) return fallback;
    const fullCurve = fitWithShape(points, C, threePoint).curve;
    const lockMu = muAt(fullCurve, 1);
    return isPossible(lockMu / peak.mu) ? { lockMu, method, fullCurve } : fallback;
  };

  switch (method) {
    case 'three-point':
      return fallback;
    case 'four-point':
      return fromRatio(polynomial(model.lockRegression, staticRatio(threePoint, peak)));
    case 'recalibrated':
      return calibration ? fromRatio(predict(calibration.lock, staticRatio(threePoint, peak))) : fallback;
    case 'curvature':
      return calibration ? fromShape(predict(calibration.shape, meanCurvature(threePoint, peak))) : fallback;
  }
}

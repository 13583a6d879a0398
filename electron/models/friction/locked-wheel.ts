import type {
  Calibration,
  Estimate,
  LockMethod,
  MagicFormula,
  Regression,
  SlipPoint,
} from '../../contract/friction-model.ts';
import { SHAPE_RANGE, fitFourPoints, fitWithShape } from './curve-fits.ts';
import { meanCurvature, muAt, peakOf, staticRatio } from './magic-formula.ts';

export interface LockModel {
  method: LockMethod;
  /** [paper, corrected: the scan garbles the square] R_lock = 10.846·R_s² − 12.722·R_s + 4.239, by default. */
  lockRegression: number[];
  calibration: Calibration | null;
}

export const polynomial = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

const predict = ({ coefficients, from, to }: Regression, x: number): number =>
  x >= from && x <= to ? polynomial(coefficients, x) : NaN;

/** A locked wheel grips, and no better than at the peak. */
const isPossible = (lockRatio: number): boolean => lockRatio > 0 && lockRatio <= 1;

export function readCurve(coefficients: MagicFormula): Estimate {
  const peak = peakOf(coefficients);
  return { coefficients, peakMu: peak.mu, peakSlip: peak.slip, lockMu: muAt(coefficients, 1) };
}

/** The whole curve by the model's method, or null where that method does not hold. */
export function estimateCurve(points: SlipPoint[], threePoint: MagicFormula, model: LockModel): Estimate | null {
  const { method, calibration } = model;
  const peak = peakOf(threePoint);

  const fromRatio = (lockRatio: number): Estimate | null => {
    if (!isPossible(lockRatio)) return null;
    const lockMu = lockRatio * peak.mu;
    return { ...readCurve(fitFourPoints(points, lockMu, threePoint).curve), lockMu };
  };
  const fromShape = (C: number): Estimate | null => {
    if (!(C >= SHAPE_RANGE[0] && C <= SHAPE_RANGE[1])) return null;
    const estimate = readCurve(fitWithShape(points, C, threePoint).curve);
    return isPossible(estimate.lockMu / peak.mu) ? estimate : null;
  };

  switch (method) {
    case 'three-point':
      return readCurve(threePoint);
    case 'four-point':
      return fromRatio(polynomial(model.lockRegression, staticRatio(threePoint, peak)));
    case 'recalibrated':
      return calibration && fromRatio(predict(calibration.lock, staticRatio(threePoint, peak)));
    case 'curvature':
      return calibration && fromShape(predict(calibration.shape, meanCurvature(threePoint, peak)));
  }
}

import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { leastBy } from '../../numerics/statistics.ts';

/** y and its first two derivatives along x. */
export interface PathPoint {
  y: number;
  slope: number;
  bend: number;
}

/** Between sigmoids, in m: shorter than any bend that a car drives at speed. */
const SPACING = 4;
/** A sigmoid's scale over the spacing. Much less would leave a ripple in the curvature. */
const OVERLAP = 0.7;
/** Sigmoids centred beyond each end, so that the path need not flatten there. */
const OVERHANG = 3;
const PENALTIES = Array.from({ length: 13 }, (_, step) => 10 ** (step * 0.75 - 4));
/** Positions are taken as no finer than this, in m, which keeps a noise-free path well posed. */
const FINEST = 1e-5;

const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

/** Penalises second differences of the sigmoids' heights, that is, changes of the path's curvature. */
function roughness(count: number): Matrix {
  const differences = Matrix.zeros(count - 2, count + 1);
  for (let k = 0; k < count - 2; k++) [1, -2, 1].forEach((weight, j) => differences.set(k, k + j, weight));
  return differences.transpose().mmul(differences);
}

/** Penalised least squares, with the penalty that the restricted likelihood favours: more noise, more smoothing. */
function smoothestHeights(basis: Matrix, y: number[]): number[] {
  const measured = Matrix.columnVector(y);
  const normal = basis.transpose().mmul(basis);
  const projected = basis.transpose().mmul(measured);
  const penalty = roughness(basis.columns - 1);
  const unpenalised = 3;
  const fits = PENALTIES.map((weight) => {
    const sum = Matrix.mul(penalty, weight).add(normal);
    const system = new CholeskyDecomposition(sum.add(sum.transpose()).div(2));
    if (!system.isPositiveDefinite()) return { heights: [], score: Infinity };
    const heights = system.solve(projected);
    const misfit = basis.mmul(heights).sub(measured).norm() ** 2 + weight * heights.dot(penalty.mmul(heights));
    const logDeterminant = system.lowerTriangularMatrix.diag().reduce((total, pivot) => total + 2 * Math.log(pivot), 0);
    const score =
      (y.length - unpenalised) * Math.log(misfit + y.length * FINEST ** 2) +
      logDeterminant -
      (basis.columns - unpenalised) * Math.log(weight);
    return { heights: heights.to1DArray(), score };
  });
  return leastBy(fits, ({ score }) => score).heights;
}

/**
 * Fits y(x) with sigmoids, so that a noisy path can be differentiated twice. [paper] One out and one back cannot follow
 * a driver who overshoots, so there is a row of them, evenly spaced, and only their heights are fitted. [ours]
 */
export function fitSigmoidPath(x: number[], y: number[]): (at: number) => PathPoint {
  const first = Math.min(...x);
  const intervals = Math.ceil((Math.max(...x) - first) / SPACING);
  const width = OVERLAP * SPACING;
  const centres = Array.from({ length: intervals + 1 + 2 * OVERHANG }, (_, k) => first + (k - OVERHANG) * SPACING);
  const sigmoids = (at: number): number[] => centres.map((centre) => logistic((at - centre) / width));
  const heights = smoothestHeights(
    new Matrix(x.map((at) => [...sigmoids(at), 1])),
    y.map((value) => value - y[0]),
  );

  return (at) => {
    const point = { y: y[0] + heights[centres.length], slope: 0, bend: 0 };
    for (const [k, s] of sigmoids(at).entries()) {
      point.y += heights[k] * s;
      point.slope += (heights[k] * s * (1 - s)) / width;
      point.bend += (heights[k] * s * (1 - s) * (1 - 2 * s)) / width ** 2;
    }
    return point;
  };
}

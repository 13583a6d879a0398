import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot, rmsOf } from './statistics.ts';

export interface LeastSquaresProblem {
  /** Model minus measurement: at least two, and as many on every call. Only asked within the bounds. */
  residuals: (parameters: number[]) => ArrayLike<number>;
  /** Finite. The search is scaled by them, so fit the logarithm of a parameter that spans decades. */
  bounds: readonly (readonly [lower: number, upper: number])[];
  /** The best fit from any of them wins. */
  starts: readonly (readonly number[])[];
  /** Per start. */
  maxIterations?: number;
  /** The finite difference, as a share of each parameter's range. Raise it for a model that is not smooth. */
  differenceStep?: number;
  /** An RMS residual at which nothing is left to gain, so the search ends and other starts are not tried. */
  exactRms?: number;
}

export interface LeastSquaresFit {
  parameters: number[];
  rms: number;

  atBound: boolean[];
}

/** A place in the unit box that the bounds are mapped onto. */
interface Point {
  unit: number[];
  residuals: ArrayLike<number>;
  sumOfSquares: number;
}

const NEGLIGIBLE_GAIN = 1e-7;
const SINGULAR_RATIO = 1e-7;
const DAMPING = { first: 1e-3, least: 1e-12, most: 1e4 };

const toParameters = ({ bounds }: LeastSquaresProblem, unit: number[]): number[] =>
  bounds.map(([lower, upper], k) => (unit[k] === 1 ? upper : lower + unit[k] * (upper - lower)));

const toUnit = ({ bounds }: LeastSquaresProblem, parameters: readonly number[]): number[] =>
  bounds.map(([lower, upper], k) => Math.min(1, Math.max(0, (parameters[k] - lower) / (upper - lower) || 0)));

function evaluate(problem: LeastSquaresProblem, unit: number[]): Point {
  const residuals = problem.residuals(toParameters(problem, unit));
  return { unit, residuals, sumOfSquares: dot(residuals, residuals) };
}

/** One column per parameter. A column is zero where the model fails beside the point. */
function jacobianColumns(problem: LeastSquaresProblem, point: Point): number[][] {
  const size = problem.differenceStep ?? 1e-7;
  return point.unit.map((value, k) => {
    const step = value + size > 1 ? -size : size;
    const unit = point.unit.map((other, j) => (j === k ? value + step : other));
    const moved = evaluate(problem, unit);
    const column: number[] = [];
    for (let i = 0; i < point.residuals.length; i++) {
      column.push(Number.isFinite(moved.sumOfSquares) ? (moved.residuals[i] - point.residuals[i]) / step : 0);
    }
    return column;
  });
}

/** Zeroes the column of each parameter that presses on its bound, so that the others move as if it were fixed. */
function holdAtBounds(columns: number[][], { unit, residuals }: Point): number[][] {
  return columns.map((column, k) => {
    const slope = dot(column, residuals);
    return (unit[k] === 0 && slope > 0) || (unit[k] === 1 && slope < 0) ? column.fill(0) : column;
  });
}

/**
 * The library keeps steps that go uphill and has no test of convergence, so it is asked for one step at a time.
 * Returns `from` where the step gains nothing.
 */
function dampedStep(problem: LeastSquaresProblem, from: Point, columns: number[][], damping: number): Point {
  let reached = from;
  const model = (unit: number[]): ((row: number) => number) => {
    if (unit.some((value, k) => value !== reached.unit[k])) reached = evaluate(problem, [...unit]);
    const { residuals } = reached;
    return (row) => residuals[row];
  };
  const rows = columns[0].map((_, row) => row);
  levenbergMarquardt({ x: rows, y: rows.map(() => 0) }, model, {
    initialValues: from.unit,
    minValues: from.unit.map(() => 0),
    maxValues: from.unit.map(() => 1),
    jacobianFunction: () => (row) => columns.map((column) => column[row]),
    damping,
    maxIterations: 1,
    errorTolerance: 0,
  });
  return reached.sumOfSquares < from.sumOfSquares ? reached : from;
}

const isExact = (problem: LeastSquaresProblem, point: Point): boolean =>
  rmsOf(point.residuals) <= (problem.exactRms ?? 1e-12);

function descend(problem: LeastSquaresProblem, start: Point): Point {
  const maxIterations = problem.maxIterations ?? 100;
  let point = start;
  let damping = DAMPING.first;
  for (let iteration = 0; iteration < maxIterations && !isExact(problem, point); iteration++) {
    const columns = holdAtBounds(jacobianColumns(problem, point), point);
    const scale = Math.max(...columns.map((column) => dot(column, column)));
    let next = point;
    while (scale > 0 && next === point && damping <= DAMPING.most) {
      next = dampedStep(problem, point, columns, damping * scale);
      damping = next === point ? damping * 10 : Math.max(damping / 10, DAMPING.least);
    }
    const gain = 1 - next.sumOfSquares / point.sumOfSquares;
    point = next;
    if (gain < NEGLIGIBLE_GAIN) break;
  }
  return point;
}

/** Bounded Levenberg–Marquardt from several starts. Null where the model gives no finite residuals at any start. */
export function fitLeastSquares(problem: LeastSquaresProblem): LeastSquaresFit | null {
  let best: Point | null = null;
  for (const parameters of problem.starts) {
    const start = evaluate(problem, toUnit(problem, parameters));
    if (!Number.isFinite(start.sumOfSquares)) continue;
    const end = descend(problem, start);
    if (best === null || end.sumOfSquares < best.sumOfSquares) best = end;
    if (isExact(problem, best)) break;
  }
  if (best === null) return null;
  return {
    parameters: toParameters(problem, best.unit),
    rms: rmsOf(best.residuals),
    atBound: best.unit.map((value) => value === 0 || value === 1),
  };
}

/**
 * How well the data determine each parameter, from the Jacobian at the fit: σ²·(JᵀJ)⁻¹, for independent residuals.
 * Infinity where they do not determine it.
 */
export function fitUncertainty(
  problem: LeastSquaresProblem,
  { parameters }: LeastSquaresFit,
): { standardErrors: number[] } {
  const point = evaluate(problem, toUnit(problem, parameters));
  const freedom = point.residuals.length - parameters.length;
  if (freedom <= 0) return { standardErrors: parameters.map(() => Infinity) };

  const jacobian = new Matrix(jacobianColumns(problem, point)).transpose();
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(jacobian, {
    computeLeftSingularVectors: false,
  });
  const isSingular = (value: number): boolean => value <= SINGULAR_RATIO * diagonal[0];
  const standardErrors = problem.bounds.map(([lower, upper], k) => {
    let variance = 0;
    for (const [j, value] of diagonal.entries()) {
      const share = rightSingularVectors.get(k, j);
      if (!isSingular(value)) variance += (share / value) ** 2;
      else if (Math.abs(share) > 1e-3) return Infinity;
    }
    return (upper - lower) * Math.sqrt((variance * point.sumOfSquares) / freedom);
  });
  return { standardErrors };
}

import type { MagicFormula, SlipPoint } from '../../contract/friction-model.ts';
import { fitLeastSquares, type LeastSquaresProblem } from '../numerics/least-squares.ts';
import { muAt } from './magic-formula.ts';

export interface CurveFit {
  curve: MagicFormula;
  /** The RMS residual, as a share of the highest μ given. */
  misfit: number;
}

type Coefficient = keyof MagicFormula;
type Range = readonly [number, number];

/** [ours] Below 1 a curve has no peak. Above 2 lies a second family of fits, with E near 1, whose C says nothing. */
export const SHAPE_RANGE: Range = [1, 2];

/** [ours] B is searched by its logarithm; D and Sv are in units of the highest μ given. */
const RANGES: Record<Coefficient, Range> = {
  B: [0, Math.log(1000)],
  C: SHAPE_RANGE,
  D: [0.5, 3],
  E: [-10, 1],
  Sh: [-0.02, 0.02],
  Sv: [-0.05, 0.05],
};

const highest = (points: SlipPoint[]): number => points.reduce((top, { mu }) => Math.max(top, mu), 0);

/** Moves the `free` coefficients; the others keep their values in the first start. The points are finite. */
function fitCurve(
  points: SlipPoint[],
  free: Coefficient[],
  starts: MagicFormula[],
  options: Pick<LeastSquaresProblem, 'maxIterations' | 'exactRms'>,
): CurveFit {
  const top = highest(points);
  const scale = (name: Coefficient): number => (name === 'D' || name === 'Sv' ? top : 1);
  const toCurve = (values: number[]): MagicFormula => {
    const curve = { ...starts[0] };
    free.forEach((name, k) => (curve[name] = name === 'B' ? Math.exp(values[k]) : values[k] * scale(name)));
    return curve;
  };
  const fit = fitLeastSquares({
    ...options,
    residuals(values) {
      const curve = toCurve(values);
      return points.map(({ slip, mu }) => (muAt(curve, slip) - mu) / top);
    },
    bounds: free.map((name) => RANGES[name]),
    starts: starts.map((start) => free.map((name) => (name === 'B' ? Math.log(start.B) : start[name] / scale(name)))),
  });
  if (fit === null) throw new RangeError('A μ–s curve needs finite points, one of them above zero.');
  return { curve: toCurve(fit.parameters), misfit: fit.rms };
}

const START_SHAPES: MagicFormula[] = [1.05, 1.3, 1.6, 1.9].flatMap((C) =>
  [2, 4, 6, 9, 13, 20, 32, 55, 100, 300].map((B) => ({ B, C, D: 1, E: 0, Sh: 0, Sv: 0 })),
);

/** For a given shape the best D follows by linear regression, so many starts are ranked for the price of one fit. */
function bestStart(points: SlipPoint[]): MagicFormula {
  let best = { explained: -Infinity, curve: START_SHAPES[0] };
  for (const shape of START_SHAPES) {
    let cross = 0;
    let square = 0;
    for (const { slip, mu } of points) {
      const unit = muAt(shape, slip);
      cross += unit * mu;
      square += unit * unit;
    }
    const explained = (cross * cross) / square;
    if (explained > best.explained) best = { explained, curve: { ...shape, D: cross / square } };
  }
  return best.curve;
}

/** Far below what a load cell resolves; an hour's log has thousands of these fits. */
const PER_STRETCH = { exactRms: 1e-5, maxIterations: 50 };

/** [paper] μ = a·sin(b·atan(c·s)) + d, which is the full formula with D, C, B for a, b, c. [ours] d = 0, 1 ≤ b ≤ 2. */
export function fitThreePoints(points: SlipPoint[]): CurveFit {
  return fitCurve(points, ['B', 'C', 'D'], [bestStart(points)], PER_STRETCH);
}

/** [paper] The three points and an estimate at lock. [ours] Sh = Sv = 0 and E ≤ 1. */
export function fitFourPoints(points: SlipPoint[], lockMu: number, threePoint: MagicFormula): CurveFit {
  return fitCurve([...points, { slip: 1, mu: lockMu }], ['B', 'C', 'D', 'E'], [threePoint], PER_STRETCH);
}

/** [ours] With C known, three points settle B, D and E. The start keeps the three-point curve's initial slope. */
export function fitWithShape(points: SlipPoint[], C: number, threePoint: MagicFormula): CurveFit {
  const start = { ...threePoint, C, B: (threePoint.B * threePoint.C) / C };
  return fitCurve(points, ['B', 'D', 'E'], [start], PER_STRETCH);
}

/** All six coefficients, for a tyre tester's sweep. */
export function fitFullFormula(points: SlipPoint[]): CurveFit {
  const plain = bestStart(points);
  const starts = [plain, { ...plain, C: 1.9, B: (plain.B * plain.C) / 1.9, E: 0.8 }, { ...plain, E: -1 }];
  return fitCurve(points, ['B', 'C', 'D', 'E', 'Sh', 'Sv'], starts, { maxIterations: 60 });
}

import { describe, expect, it } from 'vitest';
import { fitLeastSquares, fitUncertainty } from './least-squares.ts';

const box = (count, lower, upper) => Array.from({ length: count }, () => [lower, upper]);
const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];

describe('fitLeastSquares', () => {
  it("follows Rosenbrock's valley to (1, 1)", () => {
    const fit = fitLeastSquares({ residuals: rosenbrock, bounds: box(2, -5, 5), starts: [[-1.2, 1]] });
    expect(fit.parameters[0]).toBeCloseTo(1, 6);
    expect(fit.parameters[1]).toBeCloseTo(1, 6);
    expect(fit).toMatchObject({ atBound: [false, false] });
  });

  it('finds the optimum along a bound, and never asks beyond it', () => {
    const residuals = (parameters) => {
      expect(parameters[0]).toBeLessThanOrEqual(0.5);
      return rosenbrock(parameters);
    };
    const bounds = [...box(1, -5, 0.5), [-5, 5]];
    const fit = fitLeastSquares({ residuals, bounds, starts: [[-1.2, 1]] });
    expect(fit.parameters).toEqual([0.5, expect.closeTo(0.25, 5)]);
    expect(fit.atBound).toEqual([true, false]);
  });

  it('keeps the best of several starts, and passes over those where the model fails', () => {
    const residuals = ([x]) => (x > 4 ? [NaN, NaN] : [x * x - 4, 0.1 * (x - 2)]);
    const problem = { residuals, bounds: box(1, -5, 5) };
    expect(fitLeastSquares({ ...problem, starts: [[4.5], [-3], [3]] }).parameters[0]).toBeCloseTo(2, 6);
    expect(fitLeastSquares({ ...problem, starts: [[4.5]] })).toBeNull();
  });
});

describe('fitUncertainty', () => {
  const x = [-2, -1, 0, 1, 2];
  const y = [1, 1, 4, 4, 5];
  const uncertainty = (model, count) => {
    const residuals = (parameters) => x.map((value, i) => model(parameters, value) - y[i]);
    const problem = { residuals, bounds: box(count, -10, 10), starts: [Array(count).fill(1)] };
    return fitUncertainty(problem, fitLeastSquares(problem));
  };

  it('gives the textbook standard errors of a straight line', () => {
    const variance = (14 - 11 ** 2 / 10) / 3; // (Syy − Sxy²/Sxx) / (n − 2)
    const { standardErrors } = uncertainty(([a, b], value) => a + b * value, 2);
    expect(standardErrors[0]).toBeCloseTo(Math.sqrt(variance / 5), 5);
    expect(standardErrors[1]).toBeCloseTo(Math.sqrt(variance / 10), 5);
  });

  it('marks only the parameters that the data cannot tell apart', () => {
    const { standardErrors } = uncertainty(([a, b, c], value) => a + b + c * value, 3);
    expect(standardErrors.map(Number.isFinite)).toEqual([false, false, true]);
  });
});

import * as fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../numerics/seeded-random.ts';
import { smooth } from './smoother.ts';

/** The same model as one weighted least-squares problem in every node's three states. */
function solveAtOnce({ gains: { f01, f02, f12 }, wander, start }, observed) {
  const size = 3 * wander[0].length;
  const [weights, pull] = [Matrix.zeros(size, size), Matrix.zeros(size, 1)];
  function equation(terms, value, variance) {
    for (const [i, a] of terms) {
      pull.set(i, 0, pull.get(i, 0) + (a * value) / variance);
      for (const [j, b] of terms) weights.set(i, j, weights.get(i, j) + (a * b) / variance);
    }
  }
  const transition = [
    [1, f01, f02],
    [0, 1, f12],
    [0, 0, 1],
  ];
  start.means.forEach((mean, state) => equation([[state, 1]], mean, start.variances[state]));
  for (let node = 0, at = 0; at < size; node++, at += 3) {
    for (const { of, next, values, variances } of observed) {
      const terms = [1, next[node]].map((gain, i) => [at + of + i, gain]);
      if (!Number.isNaN(values[node])) equation(terms, values[node], variances[node]);
    }
    if (at + 3 === size) break;
    transition.forEach((row, state) =>
      equation([[at + 3 + state, -1], ...row.map((gain, i) => [at + i, gain])], 0, wander[state][node]),
    );
  }
  const covariance = inverse(weights);
  return { means: covariance.mmul(pull).to1DArray(), variances: covariance.diag() };
}

test('the smoother gives the means and variances of least squares over the whole log', () => {
  const property = fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 1, max: 12 }), (seed, nodes) => {
    const random = seededRandom(seed);
    const positive = () => 0.05 + random.uniform();
    const column = (make) => Float64Array.from({ length: nodes }, make);
    const three = (make) => [make(), make(), make()];
    const model = {
      gains: { f01: positive(), f02: positive(), f12: positive() },
      wander: three(() => column(positive)),
      start: { means: three(() => random.normal(0, 3)), variances: three(positive) },
    };
    const observed = [0, 1].map((of) => ({
      ...{ of, next: column(positive), variances: column(positive) },
      values: column(() => (random.uniform() < 0.3 ? NaN : random.normal(0, 3))),
    }));
    const [smoothed, expected] = [smooth(model, observed), solveAtOnce(model, observed)];
    for (const part of ['means', 'variances'])
      smoothed[part].forEach((values, state) =>
        values.forEach((value, node) => expect(value).toBeCloseTo(expected[part][3 * node + state], 7)),
      );
  });
  fc.assert(property);
});

// A forward-backward Kalman smoother of three states on an even grid, in the form of Durbin and Koopman, "Time Series
// Analysis by State Space Methods", which takes measurements one at a time and inverts no matrix.

/** At each node: state[`of`] + `next`·state[`of` + 1], measured as `values`. A NaN value is no measurement. */
export interface Observations {
  of: 0 | 1;
  next: Float64Array;
  values: Float64Array;
  variances: Float64Array;
}

export interface StateModel {
  /** From node to node, state 0 gains f01 of state 1 and f02 of state 2, and state 1 gains f12 of state 2. */
  gains: { f01: number; f02: number; f12: number };
  /** The variance that each state gains after each node. */
  wander: Triple<Float64Array>;
  start: { means: Triple<number>; variances: Triple<number> };
}

type Triple<Value> = [Value, Value, Value];

export interface Smoothed {
  means: Triple<Float64Array>;
  /** Of states 0 and 1. */
  variances: [Float64Array, Float64Array];
}

/** Kept for the way back: a node's prediction (3 means, 6 covariances), and an update's gain, pull and weight. */
const NODE_SIZE = 9;
const UPDATE_SIZE = 5;

function filterForwards({ gains, wander, start }: StateModel, observed: Observations[]): Float64Array {
  const { f01, f02, f12 } = gains;
  const count = wander[0].length;
  const size = NODE_SIZE + UPDATE_SIZE * observed.length;
  const saved = new Float64Array(count * size);

  // x is the state and p its covariance; h is what a measurement sees of the state, and k its gain.
  let x0 = start.means[0],
    x1 = start.means[1],
    x2 = start.means[2];
  let p00 = start.variances[0],
    p11 = start.variances[1],
    p22 = start.variances[2];
  let p01 = 0,
    p02 = 0,
    p12 = 0;
  for (let node = 0; node < count; node++) {
    let at = node * size;
    saved[at++] = x0;
    saved[at++] = x1;
    saved[at++] = x2;
    saved[at++] = p00;
    saved[at++] = p01;
    saved[at++] = p02;
    saved[at++] = p11;
    saved[at++] = p12;
    saved[at++] = p22;
    for (let j = 0; j < observed.length; j++, at += UPDATE_SIZE) {
      const { of, next, values, variances } = observed[j];
      if (Number.isNaN(values[node])) continue;
      const h0 = 1 - of;
      const h1 = of === 0 ? next[node] : 1;
      const h2 = of * next[node];
      const ph0 = p00 * h0 + p01 * h1 + p02 * h2;
      const ph1 = p01 * h0 + p11 * h1 + p12 * h2;
      const ph2 = p02 * h0 + p12 * h1 + p22 * h2;
      const weight = 1 / (ph0 * h0 + ph1 * h1 + ph2 * h2 + variances[node]);
      const surprise = values[node] - x0 * h0 - x1 * h1 - x2 * h2;
      const k0 = (saved[at] = ph0 * weight);
      const k1 = (saved[at + 1] = ph1 * weight);
      const k2 = (saved[at + 2] = ph2 * weight);
      saved[at + 3] = surprise * weight;
      saved[at + 4] = weight;
      x0 += k0 * surprise;
      x1 += k1 * surprise;
      x2 += k2 * surprise;
      p00 -= k0 * ph0;
      p01 -= k0 * ph1;
      p02 -= k0 * ph2;
      p11 -= k1 * ph1;
      p12 -= k1 * ph2;
      p22 -= k2 * ph2;
    }
    x0 += f01 * x1 + f02 * x2;
    x1 += f12 * x2;
    const row1 = p01 + f01 * p11 + f02 * p12;
    const row2 = p02 + f01 * p12 + f02 * p22;
    p00 += f01 * (p01 + row1) + f02 * (p02 + row2) + wander[0][node];
    p01 = row1 + f12 * row2;
    p02 = row2;
    p11 += f12 * (2 * p12 + f12 * p22) + wander[1][node];
    p12 += f12 * p22;
    p22 += wander[2][node];
  }
  return saved;
}

export function smooth(model: StateModel, observed: Observations[]): Smoothed {
  const { f01, f02, f12 } = model.gains;
  const saved = filterForwards(model, observed);
  const count = model.wander[0].length;
  const size = NODE_SIZE + UPDATE_SIZE * observed.length;

  // r is the pull of all later measurements on the state, and n its weight.
  const column = (): Float64Array => new Float64Array(count);
  const { means, variances }: Smoothed = { means: [column(), column(), column()], variances: [column(), column()] };
  let r0 = 0,
    r1 = 0,
    r2 = 0;
  let n00 = 0,
    n01 = 0,
    n02 = 0,
    n11 = 0,
    n12 = 0,
    n22 = 0;
  for (let node = count - 1; node >= 0; node--) {
    const at = node * size;
    for (let j = observed.length - 1; j >= 0; j--) {
      const update = at + NODE_SIZE + j * UPDATE_SIZE;
      if (saved[update + 4] === 0) continue;
      const { of, next } = observed[j];
      const h0 = 1 - of;
      const h1 = of === 0 ? next[node] : 1;
      const h2 = of * next[node];
      const k0 = saved[update];
      const k1 = saved[update + 1];
      const k2 = saved[update + 2];
      const pull = saved[update + 3] - k0 * r0 - k1 * r1 - k2 * r2;
      r0 += h0 * pull;
      r1 += h1 * pull;
      r2 += h2 * pull;
      const nk0 = n00 * k0 + n01 * k1 + n02 * k2;
      const nk1 = n01 * k0 + n11 * k1 + n12 * k2;
      const nk2 = n02 * k0 + n12 * k1 + n22 * k2;
      const weight = saved[update + 4] + k0 * nk0 + k1 * nk1 + k2 * nk2;
      n00 += h0 * (h0 * weight - 2 * nk0);
      n01 += h0 * h1 * weight - h0 * nk1 - h1 * nk0;
      n02 += h0 * h2 * weight - h0 * nk2 - h2 * nk0;
      n11 += h1 * (h1 * weight - 2 * nk1);
      n12 += h1 * h2 * weight - h1 * nk2 - h2 * nk1;
      n22 += h2 * (h2 * weight - 2 * nk2);
    }
    means[0][node] = saved[at] + saved[at + 3] * r0 + saved[at + 4] * r1 + saved[at + 5] * r2;
    means[1][node] = saved[at + 1] + saved[at + 4] * r0 + saved[at + 6] * r1 + saved[at + 7] * r2;
    means[2][node] = saved[at + 2] + saved[at + 5] * r0 + saved[at + 7] * r1 + saved[at + 8] * r2;
    for (let state = 0; state < 2; state++) {
      const a = saved[at + 3 + state];
      const b = saved[at + 4 + 2 * state];
      const c = saved[at + 5 + 2 * state];
      const explained = a * (n00 * a + 2 * (n01 * b + n02 * c)) + b * (n11 * b + 2 * n12 * c) + n22 * c * c;
      variances[state][node] = Math.max(0, (state === 0 ? a : b) - explained);
    }
    r2 += f02 * r0 + f12 * r1;
    r1 += f01 * r0;
    n22 += f02 * (n00 * f02 + 2 * (n01 * f12 + n02)) + f12 * (n11 * f12 + 2 * n12);
    const column2 = f02 * n00 + f12 * n01 + n02;
    n12 += f01 * column2 + f02 * n01 + f12 * n11;
    n02 = column2;
    n11 += f01 * (f01 * n00 + 2 * n01);
    n01 += f01 * n00;
  }
  return { means, variances };
}

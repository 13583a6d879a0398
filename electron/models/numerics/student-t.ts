/** P(|T| > t) for Student's t with a whole number of degrees of freedom, by its finite series in cos θ. */
export function twoSidedTail(t: number, freedom: number): number {
  const theta = Math.atan(Math.abs(t) / Math.sqrt(freedom));
  const odd = freedom % 2;
  let series = 0;
  let term = Math.cos(theta) ** odd;
  for (let power = odd; power <= freedom - 2; power += 2) {
    series += term;
    term *= (Math.cos(theta) ** 2 * (power + 1)) / (power + 2);
  }
  return 1 - (odd ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series);
}

/** The t that |T| exceeds with probability `tail`. It bisects θ = atan(t/√freedom), whose range is finite. */
export function criticalT(tail: number, freedom: number): number {
  const tAt = (theta: number): number => Math.sqrt(freedom) * Math.tan(theta);
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (twoSidedTail(tAt(middle), freedom) > tail) low = middle;
    else high = middle;
  }
  return tAt(low);
}

export interface Random {
  /** Uniform in [0, 1). */
  uniform(): number;
  normal(mean?: number, standardDeviation?: number): number;
}

/** The same seed gives the same numbers on every machine (SplitMix32 steps, Box–Muller normals). */
export function seededRandom(seed: number): Random {
  let state = seed >>> 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const normal = (mean = 0, standardDeviation = 1): number =>
    mean + standardDeviation * Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

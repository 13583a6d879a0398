import { sampleCorrelation } from 'simple-statistics';

const FEWEST_PAIRS = 3;

/** Ranks from 1. Equal values share the mean of their ranks, which matters here: most answers are ties. */
function midRanks(values: readonly number[]): number[] {
  const sorted = [...values].sort((a, b) => a - b);
  const first = new Map<number, number>();
  const last = new Map<number, number>();
  sorted.forEach((value, place) => {
    if (!first.has(value)) first.set(value, place + 1);
    last.set(value, place + 1);
  });
  return values.map((value) => ((first.get(value) ?? 0) + (last.get(value) ?? 0)) / 2);
}

/** Spearman's ρ. Null with fewer than three pairs, or where either side never varies. */
export function rankCorrelation(x: readonly number[], y: readonly number[]): number | null {
  if (x.length < FEWEST_PAIRS || new Set(x).size < 2 || new Set(y).size < 2) return null;
  return sampleCorrelation(midRanks(x), midRanks(y));
}

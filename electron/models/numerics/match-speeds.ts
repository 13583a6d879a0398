import type { SpeedMatch } from '../../contract/viewer.ts';
import { evenTimes, resample, shifted, typicalStep, type Series } from './series.ts';
import { dot, meanOf } from './statistics.ts';

/** Holes longer than this, in s, are not compared. */
const MAX_HOLE = 2;
/** The search compares about this many pairs of samples, by coarsening its step for long logs. */
const SEARCH_PAIRS = 4e7;
const FINEST_STEP = 0.1;
/** In s. Errors in speed last about this long, and offsets this far apart are different answers. */
const MEMORY = 5;
const SHORTEST_OVERLAP = 10;
/** A match is sure where it is this close, this precise in s, and leaves this many times less unexplained than any other. */
const SURE = { correlation: 0.95, uncertainty: 0.2, lead: 4 };

interface Agreement {
  correlation: number;
  count: number;
}

/** Pearson's correlation of `a[i + shift]` with `b[i]`, over the samples that both have. NaN where either is constant. */
function correlate(a: Float64Array, b: Float64Array, shift: number): Agreement {
  let [count, sumA, sumB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  for (let i = Math.max(0, -shift), end = Math.min(b.length, a.length - shift); i < end; i++) {
    const x = a[i + shift];
    const y = b[i];
    if (Number.isNaN(x + y)) continue;
    count++;
    sumA += x;
    sumB += y;
    squaresA += x * x;
    squaresB += y * y;
    products += x * y;
  }
  const [spreadA, spreadB] = [squaresA - sumA ** 2 / count, squaresB - sumB ** 2 / count];
  const varies = spreadA > 1e-9 * squaresA && spreadB > 1e-9 * squaresB;
  return { count, correlation: varies ? (products - (sumA * sumB) / count) / Math.sqrt(spreadA * spreadB) : NaN };
}

const spanOf = ({ times }: Series): number => times[times.length - 1] - times[0];
const holeOf = ({ times }: Series): number => Math.max(MAX_HOLE, 3 * typicalStep(times));

/** The standard error of a least-squares shift: the residual over the speed's slope, for so many independent errors. */
function shiftError(values: Float64Array, step: number, { correlation, count }: Agreement): number {
  const reach = Math.ceil(1 / step);
  const known = values.filter(Number.isFinite);
  const mean = meanOf(known);
  const variance = meanOf(known.map((value) => (value - mean) ** 2));
  const slopes = values.map((value, i) => (values[i + reach] - value) / (reach * step)).filter(Number.isFinite);
  const slopeSquares = dot(slopes, slopes) / slopes.length;
  return Math.sqrt((Math.max(0, 1 - correlation ** 2) * variance) / slopeSquares / ((count * step) / MEMORY));
}

/**
 * The offset to add to `moving`'s times so that it follows `fixed`. Their units need not agree. At least half of the
 * shorter must overlap the other. Null where either is too short or never varies.
 */
export function matchSpeeds(
  fixed: Series,
  moving: Series,
  progress: (fraction: number) => void = () => {},
): SpeedMatch | null {
  const shorter = Math.min(spanOf(fixed), spanOf(moving));
  if (!(shorter >= SHORTEST_OVERLAP)) return null;
  const step = Math.max(FINEST_STEP, Math.sqrt((spanOf(fixed) * spanOf(moving)) / SEARCH_PAIRS));
  const gridOf = (series: Series, spacing: number): Float64Array =>
    evenTimes(series.times[0], series.times[0] + spanOf(series), spacing);
  const [a, b] = [fixed, moving].map((series) => resample(series, gridOf(series, step), holeOf(series)));
  const filled = Math.min(...[a, b].map((values) => values.filter(Number.isFinite).length));
  const leastCount = Math.max(SHORTEST_OVERLAP / step, filled / 2);

  const candidates: { offset: number; correlation: number }[] = [];
  for (let shift = 1 - b.length; shift < a.length; shift++) {
    progress((shift + b.length) / (a.length + b.length));
    const { correlation, count } = correlate(a, b, shift);
    if (count >= leastCount && !Number.isNaN(correlation))
      candidates.push({ offset: fixed.times[0] + shift * step - moving.times[0], correlation });
  }
  const coarse = candidates.sort((one, other) => other.correlation - one.correlation).at(0);
  if (!coarse) return null;
  const runnerUp =
    candidates.find(({ offset }) => Math.abs(offset - coarse.offset) > Math.max(MEMORY, 2 * step))?.correlation ?? null;

  const times = gridOf(moving, FINEST_STEP);
  const values = resample(moving, times, holeOf(moving));
  const fixedAt = (offset: number): Float64Array =>
    resample(fixed, shifted({ times, values }, offset).times, holeOf(fixed));
  let best = { offset: coarse.offset, ...correlate(fixedAt(coarse.offset), values, 0) };
  for (let move = step / 2; move > 0.001; move /= 2) {
    for (const offset of [best.offset - move, best.offset + move]) {
      const agreement = correlate(fixedAt(offset), values, 0);
      if (agreement.correlation > best.correlation) best = { offset, ...agreement };
    }
  }
  const { offset, correlation, count } = best;
  const uncertainty = shiftError(fixedAt(offset), FINEST_STEP, best);
  if (!Number.isFinite(uncertainty)) return null;
  // The small constant keeps two perfect matches, as on a steady ramp, from being told apart by rounding.
  const standsOut = runnerUp === null || 1 - runnerUp > SURE.lead * (1 - correlation) + 1e-3;
  const sure = correlation >= SURE.correlation && uncertainty <= SURE.uncertainty && standsOut;
  return { offset, uncertainty, correlation, runnerUp, overlap: count * FINEST_STEP, sure };
}

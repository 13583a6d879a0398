// Least squares on φ over a, b and c, as Wada et al. found their line; risk-index.ts cites the paper.
import { quantile, standardDeviation } from 'simple-statistics';
import { PUBLISHED_LINE, type JudgmentLine } from '../../contract/judgment.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { correctedKdb, unclampedKdbC, type Approach } from './risk-index.ts';

export interface FitOnset extends Approach {
  subject: string | null;
}

export interface LineFit {
  line: JudgmentLine;
  rmsDb: number;
  /** The share of the variation in the speeds' part of KdB_c that the gaps account for: R², from 0 to 1. */
  explained: number;
  /** Why `a` was left at the published value, if it was. */
  aHeld: 'one-lead-speed' | 'too-few' | 'degenerate' | null;
  resampled: 'subjects' | 'onsets';
  /** One fit per bootstrap resample. */
  replicates: JudgmentLine[];
  /** The same with `a` fixed as in `line`, so that all lie in one KdB_c–D plane. */
  replicatesInPlane: JudgmentLine[];
}

export type NoFit = 'too-few' | 'one-gap' | 'no-trend';

/** Two more than the coefficients that are fitted: b and c, or all three. */
export const FEWEST_ONSETS = 4;
const FEWEST_TO_FIT_A = 5;
/** Lead speeds with a smaller standard deviation, in m/s, are one speed driven imperfectly. */
const ONE_LEAD_SPEED = 1;
/** Likewise for log10 of the gaps: about 2 %. */
const ONE_GAP = 0.01;
/** φ changes by 30 + b over a tenfold gap. At or above this b, that is at least 1 dB; below it, a line cannot judge. */
export const STEEPEST_B = -29;

const FEWEST_SUBJECTS = 5;
const REPLICATES = 1000;
const SEED = 1;
/** Beyond this many, independent units are dealt into as many random groups, which spread alike and cost less. */
const MOST_GROUPS = 200;
const A_GRID = Array.from({ length: 101 }, (_, i) => i / 100);

/** Per value of a: n, Σx, Σx², Σy, Σxy and Σy², with x = log10 D and y = KdB_c. They add up across groups. */
const SUMS = 6;

function sums(onsets: readonly Approach[], aValues: readonly number[]): Float64Array {
  const totals = new Float64Array(SUMS * aValues.length);
  for (const onset of onsets) {
    const x = Math.log10(onset.gap);
    for (let i = 0, at = 0; i < aValues.length; i++, at += SUMS) {
      const y = unclampedKdbC(onset, aValues[i]);
      totals[at] += 1;
      totals[at + 1] += x;
      totals[at + 2] += x * x;
      totals[at + 3] += y;
      totals[at + 4] += x * y;
      totals[at + 5] += y * y;
    }
  }
  return totals;
}

type Regression = JudgmentLine & { meanSquare: number };

function regress(totals: Float64Array, index: number, a: number): Regression {
  const at = index * SUMS;
  const n = totals[at];
  const [x, y] = [totals[at + 1] / n, totals[at + 3] / n];
  const varianceX = totals[at + 2] / n - x * x;
  const covariance = totals[at + 4] / n - x * y;
  const b = varianceX > 1e-10 ? covariance / varianceX : NaN;
  const meanSquare = totals[at + 5] / n - y * y - b * covariance;
  return { a, b, c: y - b * x, meanSquare: Number.isFinite(meanSquare) ? Math.max(0, meanSquare) : Infinity };
}

const bestOf = (totals: Float64Array, aValues: readonly number[]): Regression =>
  aValues.map((a, i) => regress(totals, i, a)).reduce((best, fit) => (fit.meanSquare < best.meanSquare ? fit : best));

/** A grid over [0, 1], since the residual can have two minima, then ever finer grids around the best. */
function searchA(onsets: readonly Approach[]): number {
  let { a } = bestOf(sums(onsets, A_GRID), A_GRID);
  for (const step of [1e-3, 1e-4, 1e-5]) {
    const near = Array.from({ length: 21 }, (_, i) => a + (i - 10) * step).filter((value) => value >= 0 && value <= 1);
    ({ a } = bestOf(sums(onsets, near), near));
  }
  return Number(a.toFixed(5));
}

function bootstrap(
  onsets: readonly FitOnset[],
  aValues: readonly number[],
): Pick<LineFit, 'resampled' | 'replicates' | 'replicatesInPlane'> {
  const random = seededRandom(SEED);
  const bySubject = new Map<string | null, FitOnset[]>();
  for (const onset of onsets) {
    if (!bySubject.has(onset.subject)) bySubject.set(onset.subject, []);
    bySubject.get(onset.subject)?.push(onset);
  }
  const resampled = bySubject.size - Number(bySubject.has(null)) >= FEWEST_SUBJECTS ? 'subjects' : 'onsets';
  const units = (resampled === 'subjects' ? [...bySubject.values()] : onsets.map((onset) => [onset]))
    .map((members) => ({ members, order: random.uniform() }))
    .sort((first, second) => first.order - second.order);
  const groups = Array.from({ length: Math.min(MOST_GROUPS, units.length) }, (_, group) =>
    sums(
      units.filter((_, i) => i % MOST_GROUPS === group).flatMap((unit) => unit.members),
      aValues,
    ),
  );

  const replicates: JudgmentLine[] = [];
  const replicatesInPlane: JudgmentLine[] = [];
  for (let replicate = 0; replicate < REPLICATES; replicate++) {
    const totals = new Float64Array(SUMS * aValues.length);
    for (let drawn = 0; drawn < groups.length; drawn++) {
      const group = groups[Math.floor(random.uniform() * groups.length)];
      for (let i = 0; i < totals.length; i++) totals[i] += group[i];
    }
    const inPlane = regress(totals, 0, aValues[0]);
    if (inPlane.meanSquare === Infinity) continue; // It drew a single gap, which gives no slope.
    replicates.push(bestOf(totals, aValues));
    replicatesInPlane.push(inPlane);
  }
  return { resampled, replicates, replicatesInPlane };
}

/** Whether an onset has a place in the KdB_c–D plane. */
export const isFittable = (onset: Approach): boolean => onset.gap > 0 && correctedKdb(onset, PUBLISHED_LINE.a) !== null;

/** Every onset must be `isFittable`. Their order does not matter, even to the bootstrap. */
export function fitLine(unsorted: readonly FitOnset[]): LineFit | NoFit {
  if (unsorted.length < FEWEST_ONSETS) return 'too-few';
  const onsets = [...unsorted].sort((p, q) => p.gap - q.gap || p.relativeSpeed - q.relativeSpeed);
  const gapSpread = standardDeviation(onsets.map(({ gap }) => Math.log10(gap)));
  if (gapSpread < ONE_GAP) return 'one-gap';

  let aHeld: LineFit['aHeld'] = onsets.length < FEWEST_TO_FIT_A ? 'too-few' : null;
  if (standardDeviation(onsets.map(({ leadSpeed }) => leadSpeed)) < ONE_LEAD_SPEED) aHeld = 'one-lead-speed';
  const fitAt = (a: number): Regression => regress(sums(onsets, [a]), 0, a);
  const searched = aHeld ? undefined : fitAt(searchA(onsets));
  // With one closing speed a = 0, and with one own speed a = 1, lets b = −30 fit any gaps exactly.
  if (searched && searched.b < STEEPEST_B) aHeld = 'degenerate';
  const { meanSquare, ...line } = searched && !aHeld ? searched : fitAt(PUBLISHED_LINE.a);
  const { a } = line;
  if (!(line.b >= STEEPEST_B)) return 'no-trend';
  const explained = 1 / (1 + meanSquare / ((30 + line.b) * gapSpread) ** 2);
  return { line, rmsDb: Math.sqrt(meanSquare), explained, aHeld, ...bootstrap(onsets, aHeld ? [a] : [a, ...A_GRID]) };
}

/** The 95 % percentile interval of something that each replicate gives. */
export function intervalOf(replicates: JudgmentLine[], pick: (line: JudgmentLine) => number): [number, number] {
  const values = replicates.map(pick);
  return [quantile(values, 0.025), quantile(values, 0.975)];
}

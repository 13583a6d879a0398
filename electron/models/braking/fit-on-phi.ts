// Least squares on φ over a, b and c, as Wada et al. found their line; risk-index.ts cites the paper.
import { quantile, standardDeviation } from 'simple-statistics';
import type { Interval } from '../../contract/braking-lines.ts';
import { groupBy } from '../../contract/group-by.ts';
import { PUBLISHED_LINE, type JudgmentLine } from '../../contract/judgment.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { leastBy } from '../numerics/statistics.ts';
import {
  bandAcross,
  dealIntoGroups,
  FEWEST_TO_FIT_A,
  inFixedOrder,
  obstacleToFit,
  ONE_SPEED,
  searchA,
  STEEPEST_B,
  type FitOnset,
  type LineFit,
  type NoFit,
} from './fit-line.ts';
import { gapOnLine, unclampedKdbC, type Approach } from './risk-index.ts';

export interface PhiFit extends LineFit {
  /** The share of the variation in the speeds' part of KdB_c that the gaps account for: R², from 0 to 1. */
  explained: number;
}

interface Bootstrap extends Pick<LineFit, 'resampled'> {
  /** One fit per resample. */
  replicates: JudgmentLine[];
  /** The same with `a` fixed as in the line, so that all lie in one KdB_c–D plane. */
  replicatesInPlane: JudgmentLine[];
}

const FEWEST_SUBJECTS = 5;
const REPLICATES = 1000;
const SEED = 1;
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
  leastBy(
    aValues.map((a, i) => regress(totals, i, a)),
    ({ meanSquare }) => meanSquare,
  );

function bootstrap(onsets: readonly FitOnset[], aValues: readonly number[]): Bootstrap {
  const random = seededRandom(SEED);
  const bySubject = groupBy(onsets, ({ subject }) => subject);
  const resampled =
    bySubject.filter(([{ subject }]) => subject !== null).length >= FEWEST_SUBJECTS ? 'subjects' : 'onsets';
  const units = resampled === 'subjects' ? bySubject : onsets.map((onset) => [onset]);
  const groups = dealIntoGroups(units, MOST_GROUPS, random).map((members) => sums(members, aValues));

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

/** The 95 % percentile interval of something that each replicate gives. */
function intervalOf(replicates: JudgmentLine[], pick: (line: JudgmentLine) => number): Interval {
  const values = replicates.map(pick);
  return [quantile(values, 0.025), quantile(values, 0.975)];
}

/** Every onset must be `isFittable`. */
export function fitOnPhi(unsorted: readonly FitOnset[]): PhiFit | NoFit {
  const obstacle = obstacleToFit(unsorted);
  if (obstacle) return obstacle;
  const onsets = inFixedOrder(unsorted);
  const varies = (speedOf: (onset: Approach) => number): boolean => standardDeviation(onsets.map(speedOf)) >= ONE_SPEED;

  let aHeld: LineFit['aHeld'] = onsets.length < FEWEST_TO_FIT_A ? 'too-few' : null;
  if (!varies((one) => one.relativeSpeed) || !varies((one) => one.leadSpeed - one.relativeSpeed)) aHeld = 'degenerate';
  if (!varies((one) => one.leadSpeed)) aHeld = 'one-lead-speed';
  const fitAt = (a: number): Regression => regress(sums(onsets, [a]), 0, a);
  const searched = aHeld ? undefined : fitAt(searchA((a) => fitAt(a).meanSquare));
  // Where some a makes −Vr + a·Vp nearly constant, b = −30 fits any gaps.
  if (searched && searched.b < STEEPEST_B) aHeld = 'degenerate';
  const { meanSquare, ...line } = searched && !aHeld ? searched : fitAt(PUBLISHED_LINE.a);
  if (!(line.b >= STEEPEST_B)) return 'no-trend';

  const gaps = onsets.map(({ gap }) => gap);
  const explained = 1 / (1 + meanSquare / ((30 + line.b) * standardDeviation(gaps.map(Math.log10))) ** 2);
  const { resampled, replicates, replicatesInPlane } = bootstrap(onsets, aHeld ? [line.a] : [line.a, ...A_GRID]);
  const [a, b, c] = (['a', 'b', 'c'] as const).map((key) => intervalOf(replicates, (replicate) => replicate[key]));
  const usable = replicates.filter((replicate) => replicate.b >= STEEPEST_B);
  return {
    ...{ line, explained, aHeld, resampled },
    intervals: { a, b, c },
    gapInterval: (speeds) => (b[0] < STEEPEST_B ? null : intervalOf(usable, (one) => gapOnLine(speeds, one))),
    band: bandAcross(gaps, (gap) => {
      const heightOf = (one: JudgmentLine): number => one.b * Math.log10(gap) + one.c;
      return { y: heightOf(line), interval: intervalOf(replicatesInPlane, heightOf) };
    }),
  };
}

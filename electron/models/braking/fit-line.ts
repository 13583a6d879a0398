// What the two ways of fitting a judgment line share: fit-on-gap.ts and fit-on-phi.ts.
import { max, min, standardDeviation } from 'simple-statistics';
import type { Interval, LineBand } from '../../contract/braking-lines.ts';
import { PUBLISHED_LINE, type JudgmentLine } from '../../contract/judgment.ts';
import type { Random } from '../numerics/seeded-random.ts';
import { correctedKdb, type Approach } from './risk-index.ts';

export type Speeds = Omit<Approach, 'gap'>;

export interface FitOnset extends Approach {
  subject: string | null;
}

/** Every interval is 95 %. */
export interface LineFit {
  line: JudgmentLine;
  /** Why `a` was left at the published value, if it was. */
  aHeld: 'one-lead-speed' | 'too-few' | 'degenerate' | null;
  resampled: 'subjects' | 'onsets';
  intervals: Record<'a' | 'b' | 'c', Interval>;
  /** Of the line's gap at these speeds, in m. Null where the slope is too unsure to give one. */
  gapInterval: (speeds: Speeds) => Interval | null;
  band: LineBand;
}

export type NoFit = 'too-few' | 'one-gap' | 'no-trend' | 'unsure-trend' | 'one-condition';

/** Two more than the coefficients that are fitted: b and c, or all three. */
export const FEWEST_ONSETS = 4;
export const FEWEST_TO_FIT_A = 5;
/** Speeds with a smaller standard deviation, in m/s, are one speed driven imperfectly. */
export const ONE_SPEED = 1;
/** Likewise for log10 of the gaps: about 2 %. */
const ONE_GAP = 0.01;
/** φ changes by 30 + b over a tenfold gap. At or above this b, that is at least 1 dB; below it, a line cannot judge. */
export const STEEPEST_B = -29;
const BAND_STEPS = 40;

/** Whether an onset has a place in the KdB_c–D plane. */
export const isFittable = (onset: Approach): boolean => onset.gap > 0 && correctedKdb(onset, PUBLISHED_LINE.a) !== null;

/** Why neither method can fit these onsets, if that is plain before trying. */
export function obstacleToFit(onsets: readonly Approach[]): NoFit | null {
  if (onsets.length < FEWEST_ONSETS) return 'too-few';
  return standardDeviation(onsets.map(({ gap }) => Math.log10(gap))) < ONE_GAP ? 'one-gap' : null;
}

/** So that the order of a table's rows changes nothing, not even which of them are resampled together. */
export const inFixedOrder = <Onset extends Approach>(onsets: readonly Onset[]): Onset[] =>
  [...onsets].sort((p, q) => p.gap - q.gap || p.relativeSpeed - q.relativeSpeed);

/** The a in [0, 1] of least `cost`, to a millionth: a grid, since there can be two minima, then ever smaller steps. */
export function searchA(cost: (a: number) => number): number {
  const [millionths, gridStep] = [1e6, 25_000];
  let best = { at: 0, cost: Infinity };
  function consider(at: number): void {
    const value = at >= 0 && at <= millionths ? cost(at / millionths) : Infinity;
    if (value < best.cost) best = { at, cost: value };
  }
  for (let at = 0; at <= millionths; at += gridStep) consider(at);
  for (let step = gridStep; step > 1;) {
    step = Math.ceil(step / 2);
    for (const at of [best.at - step, best.at + step]) consider(at);
  }
  return best.at / millionths;
}

/** Independent units, dealt at random into at most so many groups, which spread alike and cost less to resample. */
export function dealIntoGroups<Member>(units: Member[][], most: number, random: Random): Member[][] {
  const groups = Array.from({ length: Math.min(most, units.length) }, (): Member[][] => []);
  units
    .map((members) => ({ members, order: random.uniform() }))
    .sort((first, second) => first.order - second.order)
    .forEach(({ members }, i) => groups[i % most].push(members));
  return groups.map((group) => group.flat());
}

/** A line and its interval, at steps of equal ratio from the least to the greatest of `xs`. */
export function bandAcross(xs: number[], at: (x: number) => { y: number; interval: Interval }): LineBand {
  const [least, greatest] = [min(xs), max(xs)];
  const x = Array.from({ length: BAND_STEPS + 1 }, (_, i) => least * (greatest / least) ** (i / BAND_STEPS));
  const steps = x.map(at);
  return {
    x,
    y: steps.map(({ y }) => y),
    low: steps.map(({ interval }) => interval[0]),
    high: steps.map(({ interval }) => interval[1]),
  };
}

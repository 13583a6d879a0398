// The speeds are given and the gap is the driver's choice: log10 D = α + β·log10(−Vr + a·Vp), with an α for each
// driver. D is on one side only, so scatter does not bias the slope as it does in fit-on-phi.ts. [ours]
import { mean, standardDeviation, variance } from 'simple-statistics';
import type { Interval } from '../../contract/braking-lines.ts';
import { groupBy } from '../../contract/group-by.ts';
import { PUBLISHED_LINE, type JudgmentLine } from '../../contract/judgment.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { dot } from '../numerics/statistics.ts';
import { criticalT } from '../numerics/student-t.ts';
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
  type Speeds,
} from './fit-line.ts';
import { DETECTION_GAIN, gapOnLine, weightedSpeed } from './risk-index.ts';

export interface GapOnset extends FitOnset {
  /**
   * The test condition of an onset behind a slowing lead. Its speeds depend on when the driver braked, so only the
   * condition's mean, over all drivers, may bear on a and β.
   */
  meanOf?: string;
}

export interface GapFit extends LineFit {
  /** True where the drivers' own stops give no slope, so that it had to be taken across drivers, with one α. */
  acrossDrivers: boolean;
  /** True where the interval of β reaches 0, at which b is infinite. That of b is then taken on log β. */
  slopeMayBeFlat: boolean;
  degreesOfFreedom: number;
}

const FEWEST_DRIVERS = 3;
/** The jackknife refits about this many onsets in all, by leaving out groups of units where there are too many. */
const JACKKNIFE_ONSETS = 1e6;
const FEWEST_GROUPS = 20;
const SEED = 1;

/** Places in a list of onsets. */
type Places = number[];
const placesBy = (onsets: readonly GapOnset[], keyOf: (onset: GapOnset) => unknown): Places[] =>
  groupBy(onsets.keys(), (place) => keyOf(onsets[place]));

const columnOf = (onsets: readonly GapOnset[], pick: (onset: GapOnset) => number): Float64Array =>
  new Float64Array(onsets.map(pick));

function meanAt(values: Float64Array, places: Places): number {
  let sum = 0;
  for (let i = 0; i < places.length; i++) sum += values[places[i]];
  return sum / places.length;
}

/** What a and β are fitted to: a value of each onset, or its condition's mean, less the mean of those that share its α. */
function deviationsOf(onsets: readonly GapOnset[], acrossDrivers: boolean): (values: Float64Array) => Float64Array {
  const conditions = placesBy(onsets, ({ meanOf }) => meanOf).filter(([first]) => onsets[first].meanOf !== undefined);
  const intercepts = placesBy(onsets, ({ subject }) => (acrossDrivers ? null : subject));
  return (values) => {
    const deviations = values.slice();
    for (const places of conditions) {
      const centre = meanAt(values, places);
      for (const place of places) deviations[place] = centre;
    }
    for (const places of intercepts) {
      const centre = meanAt(deviations, places);
      for (let i = 0; i < places.length; i++) deviations[places[i]] -= centre;
    }
    return deviations;
  };
}

/** `alpha` is the plain mean of the drivers', so each counts alike however many stops they made. */
interface Regression {
  a: number;
  alpha: number;
  beta: number;
}

/** `beta` is NaN where the speeds do not vary. */
function regress(onsets: readonly GapOnset[], acrossDrivers: boolean, heldA: number | undefined): Regression {
  const deviations = deviationsOf(onsets, acrossDrivers);
  const [closing, lead] = [columnOf(onsets, (one) => -one.relativeSpeed), columnOf(onsets, (one) => one.leadSpeed)];
  function xAt(a: number): Float64Array {
    // Nearly all of a fit's time is spent here, so it is a plain loop over packed columns.
    const x = new Float64Array(onsets.length);
    for (let i = 0; i < x.length; i++) x[i] = Math.log10(closing[i] + a * lead[i]);
    return x;
  }
  const y = columnOf(onsets, ({ gap }) => Math.log10(gap));
  const dy = deviations(y);
  const yy = dot(dy, dy);
  function slopeAt(a: number): { beta: number; sumOfSquares: number } {
    const dx = deviations(xAt(a));
    const [xx, xy] = [dot(dx, dx), dot(dx, dy)];
    const beta = xx > 1e-12 ? xy / xx : NaN;
    return { beta, sumOfSquares: yy - beta * xy };
  }
  const a = heldA ?? searchA((tried) => slopeAt(tried).sumOfSquares);
  const { beta } = slopeAt(a);
  const intercepts = xAt(a).map((x, i) => y[i] - beta * x);
  const drivers = placesBy(onsets, ({ subject }) => subject);
  return { a, alpha: mean(drivers.map((places) => meanAt(intercepts, places))), beta };
}

const bOf = (beta: number): number => 10 / beta - 30;
const lineOf = ({ a, alpha, beta }: Regression): JudgmentLine => ({
  a,
  b: bOf(beta),
  c: 10 * Math.log10(DETECTION_GAIN) - (10 * alpha) / beta,
});

/** In m/s, as `deviationsOf` gives them. */
function speedDeviations(onsets: readonly GapOnset[], acrossDrivers: boolean): Record<'own' | 'lead', number[]> {
  const deviations = deviationsOf(onsets, acrossDrivers);
  return {
    own: [...deviations(columnOf(onsets, ({ leadSpeed, relativeSpeed }) => leadSpeed - relativeSpeed))],
    lead: [...deviations(columnOf(onsets, ({ leadSpeed }) => leadSpeed))],
  };
}

const vary = (...speeds: number[][]): boolean => speeds.some((values) => standardDeviation(values) >= ONE_SPEED);

/** How many drivers braked at more than one pair of speeds. Only those show the slope. */
function countVariedDrivers(onsets: readonly GapOnset[]): number {
  const { own, lead } = speedDeviations(onsets, false);
  return placesBy(onsets, ({ subject }) => subject).filter((places) =>
    vary(...[own, lead].map((speeds) => places.map((place) => speeds[place]))),
  ).length;
}

/**
 * Telling a from β takes pairs of own and lead speed that do not lie on one straight line, as they do with one lead,
 * own or closing speed, or with two pairs only.
 */
function whySpeedsHoldA({ own, lead }: Record<'own' | 'lead', number[]>): LineFit['aHeld'] {
  if (!vary(lead)) return 'one-lead-speed';
  const [ownVariance, leadVariance, covariance] = [variance(own), variance(lead), dot(own, lead) / own.length];
  const acrossTheLine = (ownVariance + leadVariance) / 2 - Math.hypot((ownVariance - leadVariance) / 2, covariance);
  // A closing speed that varies by ONE_SPEED lies this far, squared, from the diagonal.
  return vary(own) && acrossTheLine >= ONE_SPEED ** 2 / 2 ? null : 'degenerate';
}

/** Every onset must be `isFittable`. Those without a subject are one driver's. */
export function fitOnGap(unsorted: readonly GapOnset[]): GapFit | NoFit {
  const obstacle = obstacleToFit(unsorted);
  if (obstacle) return obstacle;
  const onsets = inFixedOrder(unsorted);
  const overall = speedDeviations(onsets, true);
  if (!vary(overall.own, overall.lead))
    return onsets.some(({ meanOf }) => meanOf !== undefined) ? 'one-condition' : 'no-trend';

  const drivers = groupBy(onsets, ({ subject }) => subject);
  const variedDrivers = countVariedDrivers(onsets);
  const acrossDrivers = variedDrivers === 0 || onsets.length - drivers.length - 2 < 1;
  const intercepts = acrossDrivers ? 1 : drivers.length;
  const aHeld =
    whySpeedsHoldA(acrossDrivers ? overall : speedDeviations(onsets, false)) ??
    (onsets.length - (intercepts - 1) < FEWEST_TO_FIT_A ? 'too-few' : null);
  const refit = (some: readonly GapOnset[]): Regression =>
    regress(some, acrossDrivers, aHeld ? PUBLISHED_LINE.a : undefined);
  const estimate = refit(onsets);
  const line = lineOf(estimate);
  if (!(estimate.beta > 0 && line.b >= STEEPEST_B)) return 'no-trend';

  const byDriver = (acrossDrivers ? drivers.length : variedDrivers) >= FEWEST_DRIVERS;
  const units = byDriver ? drivers : onsets.map((onset) => [onset]);
  const mostGroups = Math.max(FEWEST_GROUPS, Math.floor(JACKKNIFE_ONSETS / onsets.length));
  const replicates = dealIntoGroups(units, mostGroups, seededRandom(SEED)).map((group) => {
    const leftOut = new Set(group);
    return refit(onsets.filter((onset) => !leftOut.has(onset)));
  });
  const degreesOfFreedom = Math.min(replicates.length - 1, byDriver ? Infinity : onsets.length - intercepts - 2);
  const t = criticalT(0.05, degreesOfFreedom);
  function intervalOf(pick: (fit: Regression) => number): Interval {
    const margin = t * Math.sqrt((replicates.length - 1) * variance(replicates.map(pick)));
    return [pick(estimate) - margin, pick(estimate) + margin];
  }

  const ofBeta = intervalOf(({ beta }) => beta);
  const slopeMayBeFlat = !(ofBeta[0] > 0);
  const [leastBeta, greatestBeta] = slopeMayBeFlat ? intervalOf(({ beta }) => Math.log(beta)).map(Math.exp) : ofBeta;
  // As where leaving out one unit leaves no slope, or reverses it.
  if (!Number.isFinite(bOf(leastBeta))) return 'unsure-trend';
  const [leastA, greatestA] = intervalOf(({ a }) => a);
  function gapInterval(speeds: Speeds): Interval {
    const [low, high] = intervalOf(({ a, alpha, beta }) => alpha + beta * Math.log10(weightedSpeed(speeds, a)));
    return [10 ** low, 10 ** high];
  }

  // The band is for closing and lead speeds in the ratio of their means.
  const [leadSpeed, relativeSpeed] = [mean(onsets.map((o) => o.leadSpeed)), mean(onsets.map((o) => o.relativeSpeed))];
  const band = bandAcross(
    onsets.map((onset) => weightedSpeed(onset, line.a)),
    (speed) => {
      const scale = speed / weightedSpeed({ leadSpeed, relativeSpeed }, line.a);
      const speeds = { leadSpeed: scale * leadSpeed, relativeSpeed: scale * relativeSpeed };
      return { y: gapOnLine(speeds, line), interval: gapInterval(speeds) };
    },
  );
  return {
    ...{ line, aHeld, acrossDrivers, slopeMayBeFlat, degreesOfFreedom, gapInterval, band },
    resampled: byDriver ? 'subjects' : 'onsets',
    intervals: {
      // a is only sought from 0 to 1.
      a: [Math.max(0, leastA), Math.min(1, greatestA)],
      b: [bOf(greatestBeta), bOf(leastBeta)],
      c: intervalOf((fit) => lineOf(fit).c),
    },
  };
}

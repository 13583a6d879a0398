import { max, mean, min, rootMeanSquare, sum, sumNthPowerDeviations } from 'simple-statistics';
import type { Fit, FitMethod, FittedLine, Onset } from '../../contract/braking-lines.ts';
import { groupBy } from '../../contract/group-by.ts';
import { PUBLISHED_LINE, type FittedSpeeds, type JudgmentLine } from '../../contract/judgment.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { isFittable, STEEPEST_B, type LineFit, type NoFit } from '../../models/braking/fit-line.ts';
import { fitOnGap } from '../../models/braking/fit-on-gap.ts';
import { fitOnPhi } from '../../models/braking/fit-on-phi.ts';
import { gapOnLine, unclampedKdbC, weightedSpeed } from '../../models/braking/risk-index.ts';
import { FIT_CAUTIONS, FIT_NOTES, leftOut, whyNoFit } from './fit-wording.ts';

/** Fewer onsets than this make a line provisional. */
const ENOUGH_ONSETS = 20;
/** So does, for the paper's method, a smaller R², and for the gap method a wider ratio of the ends of β's interval. */
const ENOUGH_EXPLAINED = 0.5;
const SURE_SLOPE_RATIO = 2;
/** In the paper's method, scatter shrinks 30 + b by a factor of about R²; below this it is worth saying. */
const UNBIASED_EXPLAINED = 0.85;
/** In m/s²: half way from a steady lead to the paper's slowing one. */
const SLOWING_LEAD = -0.5;
const MOST_POINTS = 4000;
/** Own and lead speed, in km/h. */
const EXAMPLE_SPEEDS = [
  [40, 20],
  [80, 40],
  [100, 60],
  [120, 20],
];

/** A method's line, with the reasons of its own to doubt it or to remark on it. */
interface Outcome extends LineFit, Pick<FittedLine, 'degreesOfFreedom' | 'cautions'> {
  notes: Wording[];
}

const behindSlowingLead = ({ leadAcceleration }: Onset): boolean => (leadAcceleration ?? 0) < SLOWING_LEAD;

function byGapMethod(onsets: Onset[]): Outcome | NoFit {
  const isAveraged = (onset: Onset): boolean => behindSlowingLead(onset) && onset.condition !== '';
  const fit = fitOnGap(onsets.map((onset) => ({ ...onset, meanOf: isAveraged(onset) ? onset.condition : undefined })));
  if (typeof fit === 'string') return fit;
  const averaged = onsets.filter(isAveraged);
  const conditions = new Set(averaged.map(({ condition }) => condition));
  const oneByOne = onsets.filter(behindSlowingLead).length - averaged.length;
  const unnamed = onsets.filter(({ subject }) => subject === null).length;
  const lone = groupBy(onsets, ({ subject }) => subject).flatMap((own) => (own.length === 1 && own[0].subject) || []);
  const [lowB, highB] = fit.intervals.b;
  return {
    ...fit,
    cautions: [
      ...when(oneByOne > 0, FIT_CAUTIONS.slowingLead(oneByOne)),
      ...when(fit.acrossDrivers, FIT_CAUTIONS.acrossDrivers),
      ...(fit.slopeMayBeFlat
        ? [FIT_CAUTIONS.mayBeFlat]
        : when((30 + highB) / (30 + lowB) > SURE_SLOPE_RATIO, FIT_CAUTIONS.unsureSlope)),
    ],
    notes: [
      ...when(averaged.length > 0, FIT_NOTES.conditionMeans(averaged.length, conditions.size)),
      ...when(lone.length > 0 && !fit.acrossDrivers, FIT_NOTES.loneOnsets(lone)),
      ...(unnamed === onsets.length
        ? [FIT_NOTES.noSubjects]
        : [
            ...when(unnamed > 0, FIT_NOTES.unnamed(unnamed)),
            ...when(fit.resampled === 'onsets', FIT_NOTES.fewDrivers),
          ]),
    ],
  };
}

function byPapersMethod(onsets: Onset[]): Outcome | NoFit {
  const fit = fitOnPhi(onsets);
  if (typeof fit === 'string') return fit;
  const slowing = onsets.filter(behindSlowingLead).length;
  return {
    ...fit,
    degreesOfFreedom: null,
    cautions: [
      ...when(slowing > 0, FIT_CAUTIONS.slowingLead(slowing)),
      ...when(fit.intervals.b[0] < STEEPEST_B || fit.explained < ENOUGH_EXPLAINED, FIT_CAUTIONS.scattered),
    ],
    notes: when(fit.explained < UNBIASED_EXPLAINED, FIT_NOTES.scatterBias),
  };
}

const METHODS = { gap: byGapMethod, paper: byPapersMethod };

function placeOf(onset: Onset, { a, b, c }: JudgmentLine): Fit['points'][number]['published'] {
  const kdbC = unclampedKdbC(onset, a);
  return { kdbC, phi: kdbC - b * Math.log10(onset.gap) - c, weightedSpeed: weightedSpeed(onset, a) };
}

const phisOf = (onsets: Onset[], line: JudgmentLine): number[] => onsets.map((onset) => placeOf(onset, line).phi);

function speedsOf(onsets: Onset[]): FittedSpeeds {
  const own = onsets.map(({ leadSpeed, relativeSpeed }) => leadSpeed - relativeSpeed);
  const lead = onsets.map(({ leadSpeed }) => leadSpeed);
  return { own: [min(own), max(own)], lead: [min(lead), max(lead)] };
}

/** A driver's mean φ is the −10·(α − ᾱ)/β of the gap method's intercepts. */
function driversAbout({ line, aHeld }: LineFit, onsets: Onset[]): Pick<FittedLine, 'drivers' | 'withinSdDb'> {
  const drivers = groupBy(onsets, ({ subject }) => subject).map((own) => ({
    subject: own[0].subject,
    phis: phisOf(own, line),
  }));
  const freedom = onsets.length - drivers.length - (aHeld ? 1 : 2);
  return {
    drivers: drivers.map(({ subject, phis }) => {
      const offsetDb = mean(phis);
      return { subject, count: phis.length, offsetDb, gapFactor: 10 ** (-offsetDb / (30 + line.b)) };
    }),
    withinSdDb:
      freedom > 0 ? Math.sqrt(sum(drivers.map(({ phis }) => sumNthPowerDeviations(phis, 2))) / freedom) : null,
  };
}

function describe(method: FitMethod, outcome: Outcome, onsets: Onset[]): FittedLine {
  const { line, aHeld, intervals, resampled, degreesOfFreedom, band } = outcome;
  return {
    ...{ method, resampled, degreesOfFreedom, band },
    line: { ...line, speeds: speedsOf(onsets) },
    rmsDb: rootMeanSquare(phisOf(onsets, line)),
    ...driversAbout(outcome, onsets),
    intervals: { ...intervals, a: aHeld ? null : intervals.a },
    gaps: EXAMPLE_SPEEDS.map(([own, lead]) => {
      const speeds = { leadSpeed: lead / 3.6, relativeSpeed: (lead - own) / 3.6 };
      return {
        ownSpeed: own / 3.6,
        leadSpeed: speeds.leadSpeed,
        gap: gapOnLine(speeds, line),
        interval: outcome.gapInterval(speeds),
        publishedGap: gapOnLine(speeds, PUBLISHED_LINE),
      };
    }),
    cautions: [
      ...when(onsets.length < ENOUGH_ONSETS, FIT_CAUTIONS.few(onsets.length, ENOUGH_ONSETS)),
      ...(aHeld ? [FIT_CAUTIONS[aHeld]] : when(line.a === 0 || line.a === 1, FIT_CAUTIONS.onBound(line.a))),
      ...outcome.cautions,
    ],
  };
}

export function fitOnsets(given: Onset[], method: FitMethod): Fit {
  const onsets = given.filter(isFittable);
  const outcome = METHODS[method](onsets);
  const fitted = typeof outcome === 'string' ? null : describe(method, outcome, onsets);
  const stride = Math.ceil(onsets.length / MOST_POINTS);
  const notClosing = given.filter((onset) => !isFittable(onset)).map(({ label }) => label);
  return {
    count: onsets.length,
    subjectCount: new Set(onsets.flatMap(({ subject }) => subject ?? [])).size,
    simulated: false,
    fitted,
    whyNoFit: typeof outcome === 'string' ? whyNoFit(onsets.length)[outcome] : null,
    publishedRmsDb: onsets.length > 0 ? rootMeanSquare(phisOf(onsets, PUBLISHED_LINE)) : null,
    points: onsets
      .filter((_, i) => i % stride === 0)
      .map((one) => ({ ...one, published: placeOf(one, PUBLISHED_LINE), fitted: fitted && placeOf(one, fitted.line) })),
    warnings: [...(typeof outcome === 'string' ? [] : outcome.notes), ...leftOut('not-closing', notClosing)],
  };
}

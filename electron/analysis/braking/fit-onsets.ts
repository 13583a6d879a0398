import { rootMeanSquare } from 'simple-statistics';
import type { BrakeEvent } from '../../contract/brake-event.ts';
import type { Fit, FittedLine, Onset } from '../../contract/braking-lines.ts';
import { PUBLISHED_LINE, type JudgmentLine } from '../../contract/judgment.ts';
import type { Wording } from '../../contract/wording.ts';
import { fitLine, intervalOf, isFittable, STEEPEST_B, type LineFit } from '../../models/braking/fit-line.ts';
import { gapOnLine, unclampedKdbC } from '../../models/braking/risk-index.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { FIT_CAUTIONS, leftOut, SCATTER_BIAS, whyNoFit } from './fit-wording.ts';

/** Fewer onsets than this, or a smaller R², make a line provisional. */
const ENOUGH_ONSETS = 20;
const ENOUGH_EXPLAINED = 0.5;
/** Scatter shrinks 30 + b by a factor of about R²; below this it is worth saying. */
const UNBIASED_EXPLAINED = 0.85;
const MOST_POINTS = 4000;
const BAND_STEPS = 40;
/** Own and lead speed, in km/h. */
const EXAMPLE_SPEEDS = [
  [40, 20],
  [80, 40],
  [100, 60],
];

function placeOf(onset: Onset, { a, b, c }: JudgmentLine): { kdbC: number; phi: number } {
  const kdbC = unclampedKdbC(onset, a);
  return { kdbC, phi: kdbC - b * Math.log10(onset.gap) - c };
}

function describe(fit: LineFit, onsets: Onset[]): FittedLine {
  const { line, rmsDb, aHeld, resampled, replicates, replicatesInPlane } = fit;
  const [a, b, c] = (['a', 'b', 'c'] as const).map((key) => intervalOf(replicates, (replicate) => replicate[key]));
  const slopeInDoubt = b[0] < STEEPEST_B;

  const cautions: Wording[] = [];
  if (onsets.length < ENOUGH_ONSETS) cautions.push(FIT_CAUTIONS.few(onsets.length, ENOUGH_ONSETS));
  if (aHeld) cautions.push(FIT_CAUTIONS[aHeld]);
  else if (line.a === 0 || line.a === 1) cautions.push(FIT_CAUTIONS.onBound(line.a));
  if (slopeInDoubt || fit.explained < ENOUGH_EXPLAINED) cautions.push(FIT_CAUTIONS.scattered);

  const { min, max } = extent(onsets.map(({ gap }) => gap)) ?? { min: NaN, max: NaN };
  const bandGaps = Array.from({ length: BAND_STEPS + 1 }, (_, i) => min * (max / min) ** (i / BAND_STEPS));
  const band = bandGaps.map((gap) => intervalOf(replicatesInPlane, (one) => one.b * Math.log10(gap) + one.c));
  const usable = replicates.filter((replicate) => replicate.b >= STEEPEST_B);
  return {
    line,
    rmsDb,
    intervals: { a: aHeld ? null : a, b, c },
    resampled,
    band: { gap: bandGaps, low: band.map(([low]) => low), high: band.map(([, high]) => high) },
    gaps: EXAMPLE_SPEEDS.map(([own, lead]) => {
      const speeds = { leadSpeed: lead / 3.6, relativeSpeed: (lead - own) / 3.6 };
      return {
        ownSpeed: own / 3.6,
        leadSpeed: speeds.leadSpeed,
        gap: gapOnLine(speeds, line),
        interval: slopeInDoubt ? null : intervalOf(usable, (replicate) => gapOnLine(speeds, replicate)),
        publishedGap: gapOnLine(speeds, PUBLISHED_LINE),
      };
    }),
    cautions,
  };
}

export function fitOnsets(given: Onset[]): Fit {
  const onsets = given.filter(isFittable);
  const fit = fitLine(onsets);
  const fitted = typeof fit === 'string' ? null : describe(fit, onsets);
  const biased = typeof fit !== 'string' && fit.explained < UNBIASED_EXPLAINED && fit.explained >= ENOUGH_EXPLAINED;
  const stride = Math.ceil(onsets.length / MOST_POINTS);
  const notClosing = given.filter((onset) => !isFittable(onset)).map(({ label }) => label);
  return {
    count: onsets.length,
    subjectCount: new Set(onsets.flatMap(({ subject }) => subject ?? [])).size,
    simulated: false,
    fitted,
    whyNoFit: typeof fit === 'string' ? whyNoFit(fit, onsets.length) : null,
    publishedRmsDb: onsets.length > 0 ? rootMeanSquare(onsets.map((one) => placeOf(one, PUBLISHED_LINE).phi)) : null,
    points: onsets
      .filter((_, i) => i % stride === 0)
      .map((one) => ({ ...one, published: placeOf(one, PUBLISHED_LINE), fitted: fitted && placeOf(one, fitted.line) })),
    warnings: [...(biased ? [SCATTER_BIAS] : []), ...leftOut('not-closing', notClosing)],
  };
}

export function fitEvents(events: BrakeEvent[]): Fit {
  const labelOf = ({ runName, time }: BrakeEvent): string => `${runName} ${time.toFixed(1)} s`;
  const kept = events.filter((event) => !event.excluded);
  const fit = fitOnsets(
    kept.flatMap((event) => {
      const { id, subjectId, gap, leadSpeed, relativeSpeed, reason } = event;
      if (reason || gap === null || leadSpeed === null || relativeSpeed === null) return [];
      return { id, label: labelOf(event), subject: subjectId, gap, leadSpeed, relativeSpeed };
    }),
  );
  const used = kept.filter((event) => event.phi !== null);
  const byPedal = used.filter((event) => event.byPedal).length;
  const inDoubt = used.filter((event) => event.cautions.length > 0).length;
  if (byPedal > 0 && byPedal < used.length)
    fit.fitted?.cautions.push(FIT_CAUTIONS.mixed(byPedal, used.length - byPedal));
  if (inDoubt > 0) fit.fitted?.cautions.push(FIT_CAUTIONS.inDoubt(inDoubt));
  return {
    ...fit,
    simulated: used.some((event) => event.simulated),
    warnings: [
      ...fit.warnings,
      ...leftOut('excluded', events.filter((event) => event.excluded).map(labelOf)),
      ...leftOut('not-judged', kept.filter((event) => event.reason).map(labelOf)),
    ],
  };
}

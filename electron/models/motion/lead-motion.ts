// The gap and the lead's speed, fused within each stretch of one lead. The states are the lead's own place, speed and
// acceleration: they go on smoothly when the own car brakes, so a slow radar can be bridged across that very moment.
import type { OnsetSettings } from '../../contract/brake-event.ts';
import {
  between,
  integrated,
  keeping,
  mapValues,
  NO_SAMPLES,
  plus,
  resample,
  spanOf,
  typicalStep,
  unbrokenStretches,
  type Series,
  type Span,
} from '../numerics/series.ts';
import { extent } from '../numerics/statistics.ts';
import { robustSd } from './cadence.ts';
import {
  cutSpans,
  endingAt,
  filled,
  gridOver,
  joinEstimates,
  NODE_STEP,
  observe,
  smoothMotion,
  throughSamples,
  type Estimate,
} from './fusion.ts';
import { leadBreaks, type LeadBreak, type LeadSigns } from './lead-breaks.ts';
import { codedTimes, keepMeasurements, type Measurements } from './measurements.ts';
import type { OwnMotion } from './own-motion.ts';
import { rangeSensor, RELATIVE_SPEED_SENSOR, speedSensor } from './sensors.ts';

/** How the lead moves, by a sensor on the own car (`relative`) or on the lead (`lead`). */
export interface LeadRate {
  of: 'relative' | 'lead';
  logged: Series;
  measured: Measurements;
}

/** Each series is NaN wherever the lead is absent or changes. */
export interface LeadMotion {
  gap: Estimate;
  /** Lead minus own: negative when closing. */
  relativeSpeed: Estimate;
  leadSpeed: Series;
  /** The smoother's own, without the samples' noise. */
  steadied: { gap: Series; leadSpeed: Series };
  breaks: LeadBreak[];
  measuredGap: Measurements;
  rate: LeadRate | undefined;
  /** The relative speed as the sensors give it, unfused. Undefined where only the gap tells of it. */
  measuredRelative: Series | undefined;
}

/** The gap and the integral of the relative speed are compared over this long, in s. */
const COMPARED_OVER = 1;
/** They part by at least this much in that time, in m. */
const LEAST_PARTING = 0.04;

/** How far the gap and the relative speed part in a second, in m, beyond the gap's noise. */
function partingOf(gap: Measurements, relativeSpeed: Series | undefined, maxHole: number): number {
  if (!relativeSpeed) return LEAST_PARTING;
  const rest = plus(gap, -1, integrated(relativeSpeed), maxHole);
  const apart = Math.max(1, Math.round(COMPARED_OVER / gap.cadence.period));
  const parting = robustSd(rest.times.length - apart, (i) => {
    return (rest.values[i + apart] - rest.values[i]) / Math.sqrt(rest.times[i + apart] - rest.times[i]);
  });
  return Math.sqrt(Math.max(LEAST_PARTING ** 2, parting ** 2 - 2 * gap.noise ** 2));
}

/** Any smooth stand-in for own speed serves where it is unknown, since it is added and then taken away again. */
function carrierOn(grid: Float64Array, steadied: Series): Series {
  const values = resample(steadied, grid, Infinity);
  let last = values.find(Number.isFinite) ?? 0;
  return mapValues({ times: grid, values }, (value) => (last = Number.isNaN(value) ? last : value));
}

interface Sources {
  own: OwnMotion;
  gap: Measurements;
  rate: LeadRate | undefined;
  parting: number;
  maxHole: number;
}

function fuseStretch(span: Span, { own, gap, rate, parting, maxHole }: Sources) {
  const grid = gridOver(span);
  const carrier = carrierOn(grid, own.steadied);
  const travel = integrated(carrier);
  const gaps = between(gap, span.from, span.to);
  const rates = between(rate?.measured ?? NO_SAMPLES, span.from, span.to);
  const rateNoise = rate?.measured.noise ?? 0;
  const leadSpeeds = rate?.of === 'lead' ? rates : plus(rates, 1, carrier, Infinity);
  const { means, variances } = smoothMotion(
    {
      gains: { f01: NODE_STEP, f02: NODE_STEP ** 2 / 2, f12: NODE_STEP },
      wander: [filled(grid, parting ** 2 * NODE_STEP), filled(grid, 0), filled(grid, 0)],
      start: {
        means: [gaps.values[0], leadSpeeds.values[0] ?? carrier.values[0], 0],
        variances: [100, 30 ** 2, 3 ** 2],
      },
    },
    2,
    [observe(plus(gaps, 1, travel, Infinity), gap.noise, 0, grid), observe(leadSpeeds, rateNoise, 1, grid)],
  );

  const [places, speeds] = means;
  const relative = speeds.map((speed, node) => speed - carrier.values[node]);
  const covered = integrated({ times: grid, values: speeds }).values;
  const ownSds = resample({ times: own.speed.times, values: own.speed.sds }, grid, Infinity);
  const reach = Math.round(COMPARED_OVER / 2 / NODE_STEP);
  const [gapSds, relativeSds] = [filled(grid, 0), filled(grid, 0)];
  // A held gap was read at some time since the row before.
  const staleness = gap.cadence.isHeld ? gap.cadence.step / 3 : 0;
  for (let node = 0; node < grid.length; node++) {
    const from = Math.max(0, node - reach);
    const to = Math.min(grid.length - 1, node + reach);
    const disagreement = (places[to] - places[from] - covered[to] + covered[from]) / (grid[to] - grid[from]) || 0;
    const ownVariance = (ownSds[node] || 0) ** 2;
    // Own speed's error cancels at each sample of a relative speed, and only shows between them.
    const fromOwn = rate?.of === 'lead' ? ownVariance : Math.min(ownVariance, variances[1][node]);
    const rounding = (rate?.measured.cadence.resolution ?? 0) / Math.sqrt(12);
    relativeSds[node] = Math.sqrt(variances[1][node] + fromOwn + disagreement ** 2 + rounding ** 2);
    gapSds[node] = Math.sqrt(variances[0][node] + gap.cadence.resolution ** 2 / 12 + (staleness * relative[node]) ** 2);
  }

  const onGrid = (values: Float64Array, sds: Float64Array): Estimate => endingAt({ times: grid, values, sds }, span.to);
  // Only a measurement can say that the cars touched.
  const nearest = Math.min(extent(gaps.values)?.min ?? 0, gap.noise);
  const smoothedGap = onGrid(
    places.map((place, node) => Math.max(nearest, place - travel.values[node])),
    gapSds,
  );
  const smoothedRate = onGrid(rate?.of === 'lead' ? speeds : relative, relativeSds);
  const bestRate = rate?.measured.isClean ? throughSamples(smoothedRate, rates, rateNoise) : smoothedRate;
  const other = plus(bestRate, rate?.of === 'lead' ? -1 : 1, own.speed, maxHole).values;
  return {
    steadyGap: smoothedGap,
    steadySpeed: onGrid(speeds, relativeSds),
    gap: gap.isClean ? throughSamples(smoothedGap, gaps, gap.noise) : smoothedGap,
    relativeSpeed: rate?.of === 'lead' ? { ...bestRate, values: other } : bestRate,
    leadSpeed: rate?.of === 'lead' ? bestRate : { ...bestRate, values: other },
  };
}

/** A radar without a target goes on sending some speed, often 0. `gap` is NaN or has a hole there. */
function whileRanging(relativeSpeed: Series, gap: Series): Series {
  const ranges = resample(gap, relativeSpeed.times, 3 * Math.max(typicalStep(gap.times) || 0, NODE_STEP));
  return ranges.includes(NaN) ? keeping(relativeSpeed, (i) => !Number.isNaN(ranges[i])) : relativeSpeed;
}

/** A logged relative speed, or else a logged lead speed, as measurements. */
export function leadRate(
  { gap, relativeSpeed, leadSpeed }: { gap?: Series; relativeSpeed?: Series; leadSpeed?: Series },
  maxHole: number,
): LeadRate | undefined {
  if (relativeSpeed) {
    const ranged = gap ? whileRanging(relativeSpeed, gap) : relativeSpeed;
    return {
      of: 'relative',
      logged: relativeSpeed,
      measured: keepMeasurements(ranged, RELATIVE_SPEED_SENSOR, maxHole),
    };
  }
  return leadSpeed && { of: 'lead', logged: leadSpeed, measured: keepMeasurements(leadSpeed, speedSensor(), maxHole) };
}

function measureLead(own: OwnMotion, logged: Series, rate: LeadRate | undefined, { leadJump, maxHole }: OnsetSettings) {
  const measuredRelative = rate?.of === 'lead' ? plus(rate.measured, -1, own.speed, maxHole) : rate?.measured;
  const gap = keepMeasurements(logged, rangeSensor(measuredRelative, leadJump, maxHole), maxHole);
  return { rate, measuredRelative, gap };
}

export function estimateLeadMotion(
  own: OwnMotion,
  logged: LeadSigns,
  loggedRate: LeadRate | undefined,
  settings: OnsetSettings,
): LeadMotion {
  const { maxHole } = settings;
  let lead = measureLead(own, logged.gap, loggedRate, settings);
  const coded = new Set(codedTimes(lead.gap));
  if (loggedRate?.of === 'relative' && coded.size > 0) {
    // Only now is it known where the radar had no target.
    const ranges = mapValues(logged.gap, (value, i) => (coded.has(logged.gap.times[i]) ? NaN : value));
    lead = measureLead(own, logged.gap, leadRate({ gap: ranges, relativeSpeed: loggedRate.logged }, maxHole), settings);
  }
  const { gap, rate, measuredRelative } = lead;
  const breaks = leadBreaks(logged, gap, rate?.measured, maxHole);
  const sources = { own, gap, rate, parting: partingOf(gap, measuredRelative, maxHole), maxHole };
  const parts = cutSpans(unbrokenStretches(gap, maxHole).map(spanOf), breaks)
    .map(({ from, to }) => between(gap, from, to))
    .filter(({ times }) => times.length > 1)
    .map((stretch) => fuseStretch(spanOf(stretch), sources));
  const joined = (name: keyof (typeof parts)[number]): Estimate => joinEstimates(parts.map((part) => part[name]));
  return {
    gap: joined('gap'),
    relativeSpeed: joined('relativeSpeed'),
    leadSpeed: joined('leadSpeed'),
    steadied: { gap: joined('steadyGap'), leadSpeed: joined('steadySpeed') },
    breaks,
    measuredGap: gap,
    rate,
    measuredRelative,
  };
}

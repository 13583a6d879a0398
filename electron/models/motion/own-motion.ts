// A car's own speed, from its speed channel and its accelerometer. The states are speed, acceleration and the
// accelerometer's offset, which includes the road's slope.
import {
  between,
  indexAtOrBefore,
  integrated,
  joinStretches,
  mapValues,
  NO_SAMPLES,
  resample,
  SAME_TIME,
  shifted,
  spanOf,
  unbrokenStretches,
  valueAt,
  withoutNaN,
  type Series,
  type Span,
} from '../numerics/series.ts';
import { spreadQuantile } from '../numerics/statistics.ts';
import { compareWithSpeed } from './accelerometer.ts';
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
  within,
  type Estimate,
} from './fusion.ts';
import { keepMeasurements, type Measurements } from './measurements.ts';
import { ACCELEROMETER, speedSensor } from './sensors.ts';
import type { Observations } from './smoother.ts';

export interface OwnMotion {
  speed: Estimate;
  /** The speed, and a guess at it through holes in which it is unknown: enough to tell that the car stopped there. */
  bridged: Series;
  /** The smoother's own, without the samples' noise. */
  steadied: Series;
  /** The speed's measurements, each at the time that it describes. */
  measured: Measurements;
  /** With a guess from the relative speed in their long holes. */
  guessed: Series;
  /** Where there is one, and it agrees with the speed. Its offset is still in it. */
  accelerometer: Measurements | undefined;
  /** An accelerometer that the speed contradicts. */
  refused: Measurements | undefined;
  /** How late the speed channel is, in s. */
  lag: number;
}

/** A stop is still sought in a hole of this length, in s. */
const LONGEST_GUESS = 10;
/** The accelerometer carries the speed through a hole for as long as it is this sure, in m/s. */
const CARRIED_SD = 1;
/** In m/s²: the offset's spread, and how far it wanders in a second. */
const OFFSET = { sd: 0.7, wander: 0.06 };
/** The accelerometer's scale errs by this share, as the body pitches. */
const SCALE_ERROR = 0.05;

/** Less its median, which is most of its offset, with NaN in its holes. */
function speedGained(accelerometer: Series, maxHole: number): Series {
  const offset = spreadQuantile(accelerometer.times.length, (i) => accelerometer.values[i]);
  const stretches = unbrokenStretches(accelerometer, maxHole);
  return joinStretches(stretches.map((stretch) => integrated(mapValues(stretch, (value) => value - offset))));
}

function united(spans: Span[]): Span[] {
  const union: Span[] = [];
  for (const span of spans.sort((a, b) => a.from - b.from)) {
    const last = union.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else union.push({ ...span });
  }
  return union;
}

/** The accelerometer's mean from each node to the next, which is the acceleration plus the offset. */
function feltOver(grid: Float64Array, gained: Series, noise: number): Observations {
  const sums = resample(gained, grid, Infinity);
  const values = sums.map((sum, node) => (sums[node + 1] - sum) / NODE_STEP);
  return { of: 1, next: filled(grid, 1), values, variances: filled(grid, noise ** 2) };
}

function smoothStretch(span: Span, measured: Measurements, felt: { gained: Series; noise: number }): Estimate {
  const grid = gridOver(span);
  const samples = between(measured, span.from, span.to);
  const speeds = observe(samples, measured.noise, 0, grid);
  const accelerations = feltOver(grid, felt.gained, felt.noise);
  // A held value was read at some time between two rows, or two irregular updates.
  const { isHeld, step, period, longestHold } = measured.cadence;
  const jitter = isHeld ? Math.max(step / 3, (longestHold - period) / 4) : 0;
  const slip = filled(grid, 0);
  for (let node = 0; node < grid.length; node++) {
    const acceleration = accelerations.values[node] || 0;
    speeds.variances[node] += (jitter * acceleration) ** 2;
    slip[node] = (SCALE_ERROR * acceleration) ** 2 * NODE_STEP;
  }
  const { means, variances } = smoothMotion(
    {
      gains: { f01: NODE_STEP, f02: 0, f12: 0 },
      wander: [slip, filled(grid, 0), filled(grid, OFFSET.wander ** 2 * NODE_STEP)],
      start: { means: [samples.values[0] ?? 0, 0, 0], variances: [30 ** 2, 3 ** 2, OFFSET.sd ** 2] },
    },
    1,
    felt.gained.times.length > 0 ? [speeds, accelerations] : [speeds],
  );
  // Smoothing rounds the corner at which a car comes to rest, and must not make it roll back.
  const floor = samples.values.length > 0 && samples.values.every((speed) => speed >= 0) ? 0 : -Infinity;
  return {
    times: grid,
    values: means[0].map((speed) => Math.max(floor, speed)),
    // A rounded value errs the same way for as long as it lasts, which no averaging removes.
    sds: variances[0].map((variance) => Math.sqrt(variance + measured.cadence.resolution ** 2 / 12)),
  };
}

/** NaN in holes of more than `maxHole` s, unless the accelerometer carries the speed through them. */
function knownPart(estimate: Estimate, measured: Series, maxHole: number, gained: Series): Estimate {
  const { times } = measured;
  let values = estimate.values;
  for (let i = 0; i <= times.length; i++) {
    const [from, to] = [i > 0 ? times[i - 1] : -Infinity, i < times.length ? times[i] : Infinity];
    if (to - from <= maxHole + SAME_TIME) continue;
    const hole = within(estimate, { from: from + 3 * SAME_TIME, to: to - 3 * SAME_TIME });
    const first = indexAtOrBefore(estimate.times, from + SAME_TIME) + 1;
    const felt = resample(gained, hole.times, Infinity);
    if (values === estimate.values && felt.length > 0) values = values.slice();
    for (let j = 0; j < felt.length; j++)
      if (Number.isNaN(felt[j]) || hole.sds[j] > CARRIED_SD) values[first + j] = NaN;
  }
  return { ...estimate, values };
}

/**
 * The measured speeds, with a guess in each hole of more than `maxHole` s over which the car lost speed: that it did so
 * while the relative speed rose. It shows where in the hole a stop was, and is never given as the speed.
 */
function withRadarGuesses(measured: Series, relativeSpeed: Series, maxHole: number): Series {
  const stretches = unbrokenStretches(measured, maxHole);
  const parts = stretches.flatMap((stretch, i) => {
    const next = stretches.at(i + 1);
    if (!next) return [stretch];
    const [before, after] = [stretch.values[stretch.values.length - 1], next.values[0]];
    const hole = { from: spanOf(stretch).to + NODE_STEP, to: next.times[0] - NODE_STEP };
    const seen = between(relativeSpeed, hole.from, hole.to);
    const start = valueAt(relativeSpeed, hole.from, maxHole);
    let [least, rise] = [start, 0];
    const rises = seen.values.map((speed) => (rise = Math.max(rise, speed - (least = Math.min(least, speed)))));
    const isShown = hole.to - hole.from < LONGEST_GUESS && before > after && rise > (before - after) / 3;
    return isShown ? [stretch, mapValues(seen, (_, j) => before + ((after - before) * rises[j]) / rise)] : [stretch];
  });
  if (parts.length === stretches.length) return measured;
  return withoutNaN(joinStretches(parts));
}

/** Without an accelerometer, `relativeSpeed` tells a speed that died from a car that stopped. */
export function estimateOwnMotion(
  logged: { speed: Series; acceleration?: Series; relativeSpeed?: Series },
  maxHole: number,
): OwnMotion {
  const { relativeSpeed } = logged;
  const candidate = logged.acceleration && keepMeasurements(logged.acceleration, ACCELEROMETER, maxHole);
  const gained = candidate ? speedGained(candidate, maxHole) : NO_SAMPLES;
  const firstLook = keepMeasurements(logged.speed, speedSensor(candidate ? gained : relativeSpeed), maxHole);
  const comparison = candidate && compareWithSpeed(gained, firstLook);
  const refused = comparison?.isUsable ? undefined : candidate;
  const asLogged = refused ? keepMeasurements(logged.speed, speedSensor(relativeSpeed), maxHole) : firstLook;
  const { lag = 0, scatter = 0 } = comparison?.isUsable ? comparison : {};

  const speedLag = Math.max(0, lag);
  const measured = shifted(asLogged, -speedLag);
  const accelerometer = candidate && !refused ? shifted(candidate, Math.min(0, lag)) : undefined;
  const felt = { gained: accelerometer ? shifted(gained, Math.min(0, lag)) : NO_SAMPLES, noise: candidate?.noise ?? 0 };
  const guessed = relativeSpeed && !accelerometer ? withRadarGuesses(measured, relativeSpeed, maxHole) : measured;
  const speeds = { ...measured, ...guessed, noise: Math.max(measured.noise, scatter) };

  const covered = [
    ...unbrokenStretches(measured, Math.max(maxHole, LONGEST_GUESS)),
    ...unbrokenStretches(felt.gained, Infinity),
  ].map(spanOf);
  const jumps = asLogged.jumps.map(({ from, to }) => ({ from: from - speedLag, to: to - speedLag }));
  const logStart = { from: -Infinity, to: Math.min(logged.speed.times[0], candidate?.times[0] ?? Infinity) };
  const parts = cutSpans(united(covered), [logStart, ...jumps]).map((span) => {
    const smoothed = endingAt(smoothStretch(span, speeds, felt), span.to);
    const samples = between(speeds, span.from, span.to);
    const best = measured.isClean && speedLag === 0 ? throughSamples(smoothed, samples, measured.noise) : smoothed;
    return { smoothed, best };
  });
  const bridged = joinEstimates(parts.map(({ best }) => best));
  return {
    speed: knownPart(bridged, measured, maxHole, felt.gained),
    bridged,
    steadied: joinEstimates(parts.map(({ smoothed }) => smoothed)),
    measured,
    accelerometer,
    guessed,
    refused,
    lag: speedLag,
  };
}

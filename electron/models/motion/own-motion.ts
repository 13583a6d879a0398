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
  spanOf,
  spreadQuantile,
  unbrokenStretches,
  type Series,
  type Span,
} from '../numerics/series.ts';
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

const shifted = <Samples extends Series>(samples: Samples, by: number): Samples =>
  by === 0 ? samples : { ...samples, times: samples.times.map((time) => time + by) };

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
    sds: variances[0].map((variance) => Math.sqrt(variance + (measured.cadence.resolution / 4) ** 2)),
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

/** Without an accelerometer, `relativeSpeed` tells a speed that died from a car that stopped. */
export function estimateOwnMotion(
  logged: { speed: Series; acceleration?: Series; relativeSpeed?: Series },
  maxHole: number,
): OwnMotion {
  const candidate = logged.acceleration && keepMeasurements(logged.acceleration, ACCELEROMETER, maxHole);
  const witness = candidate && speedGained(candidate, maxHole);
  let asLogged = keepMeasurements(logged.speed, speedSensor(witness ?? logged.relativeSpeed), maxHole);
  const { agrees, lag } = witness ? compareWithSpeed(witness, asLogged) : { agrees: false, lag: 0 };
  if (witness && !agrees) asLogged = keepMeasurements(logged.speed, speedSensor(logged.relativeSpeed), maxHole);

  const speedLag = agrees ? Math.max(0, lag) : 0;
  const measured = shifted(asLogged, -speedLag);
  const accelerometer = candidate && agrees ? shifted(candidate, Math.min(0, lag)) : undefined;
  const felt = {
    gained: witness && agrees ? shifted(witness, Math.min(0, lag)) : NO_SAMPLES,
    noise: candidate?.noise ?? 0,
  };

  const covered = [
    ...unbrokenStretches(measured, Math.max(maxHole, LONGEST_GUESS)),
    ...unbrokenStretches(felt.gained, Infinity),
  ].map(spanOf);
  const jumps = asLogged.jumps.map(({ from, to }) => ({ from: from - speedLag, to: to - speedLag }));
  const logStart = { from: -Infinity, to: Math.min(logged.speed.times[0], candidate?.times[0] ?? Infinity) };
  const parts = cutSpans(united(covered), [logStart, ...jumps]).map((span) => {
    const smoothed = endingAt(smoothStretch(span, measured, felt), span.to);
    const samples = between(measured, span.from, span.to);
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
    refused: agrees ? undefined : candidate,
    lag: speedLag,
  };
}

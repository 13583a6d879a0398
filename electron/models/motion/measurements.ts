// The conditioning stage: of a channel's samples, keep only those that are measurements.
import type { FaultKind } from '../../contract/sensor-faults.ts';
import { indexAtOrBefore, keeping, type Series, type Span } from '../numerics/series.ts';
import { cadenceOf, forEachRun, heldRepeats, noiseOf, type Cadence } from './cadence.ts';
import type { Sensor } from './sensors.ts';

export interface Dropped extends Series {
  kind: FaultKind;
}

export interface Measurements extends Series {
  cadence: Cadence;
  /** One measurement's standard deviation, rounding included. */
  noise: number;
  /** The same, as far as these samples show it: 0 in an exact simulation. */
  scatter: number;
  /** Fresh in every row and precise, so that nothing is gained by smoothing it. */
  isClean: boolean;
  /** Steps that no car could make and that nothing explains. No estimate crosses one. */
  jumps: Span[];
  dropped: Dropped[];
}

/** Noise alone does not go this many standard deviations. */
const NOISE_MULTIPLE = 6;
/** A spike may be held for up to this long, in s. */
const BRIEF = 0.15;
/** A speed that is 0 for no longer than this, in s, and well away from it on both sides, did not get there and back. */
const BLINK = 1.1;
/** A noisy value that stays exactly the same for this many updates and seconds is frozen. */
const FROZEN = { updates: 20, seconds: 2 };

interface Channel {
  series: Series;
  sensor: Sensor;
  cadence: Cadence;
  noise: number;
}

/**
 * Marks brief values that stand off the median of five and continue the line of neither side. A value counts once
 * however many rows repeat it.
 */
export function spikes(series: Series, allowedOver: (step: number) => number): Uint8Array {
  const marks = new Uint8Array(series.times.length);
  const firsts = new Uint32Array(marks.length + 1);
  let count = 0;
  // A value that stays is as good as a line of its own, so it keeps three rows.
  forEachRun(series, (first, end) => {
    firsts[count++] = first;
    if (series.times[end - 1] - series.times[first] < BRIEF || end - first < 3) return;
    firsts[count++] = end - 2;
    firsts[count++] = end - 1;
  });
  firsts[count] = marks.length;
  const time = (i: number): number => series.times[firsts[i]];
  const value = (i: number): number => (i >= 0 && i < count ? series.values[firsts[i]] : NaN);
  const offLine = (i: number, side: 1 | -1): number => {
    const [near, far] = [i + side, i + 2 * side];
    const slope = (value(near) - value(far)) / (time(near) - time(far)) || 0;
    return Math.abs(value(i) - value(near) - slope * (time(i) - time(near)));
  };
  for (let i = 0; i < count && count >= 5; i++) {
    const [first, end] = [firsts[i], firsts[i + 1]];
    const { times } = series;
    const step = Math.max(
      first > 0 ? times[first] - times[first - 1] : 0,
      end < times.length ? times[end] - times[end - 1] : 0,
    );
    const allowed = allowedOver(step + times[end - 1] - times[first]);
    if (Math.abs(value(i) - value(i - 1)) <= allowed || Math.abs(value(i) - value(i + 1)) <= allowed) {
      // Two spikes in a row may be alike by chance, but then each is still far from its other neighbour.
      if (
        Math.abs(value(i + 1) - value(i - 1)) <= 2 * allowed ||
        value(i) === value(i - 1) ||
        value(i) === value(i + 1)
      )
        continue;
    }
    const start = Math.min(Math.max(0, i - 2), count - 5);
    const median = Float64Array.from([0, 1, 2, 3, 4], (j) => value(start + j)).sort()[2];
    if (Math.abs(value(i) - median) > allowed && !(offLine(i, -1) <= allowed || offLine(i, 1) <= allowed))
      marks.fill(1, first, end);
  }
  return marks;
}

/** Whether no car could go from sample `i` to sample `j`, where the first may be `heldFor` s old. */
function isImpossible({ series, sensor, cadence, noise }: Channel, i: number, j: number, heldFor: number): boolean {
  const { times, values } = series;
  const step = { from: times[i], to: times[j], before: values[i], after: values[j] };
  // Rows that share a time are still a row apart.
  return sensor.excess({ ...step, heldFor: Math.max(heldFor, cadence.step) }) > NOISE_MULTIPLE * noise;
}

/** A slow sensor's fall to 0 may be possible by its size, and yet come unannounced and be felt by no other sensor. */
function isUnfelt({ series: { times, values }, sensor }: Channel, earlier: number, last: number, i: number): boolean {
  const fall = Math.abs(values[i] - values[last]);
  const announced = 2 * Math.abs(values[last] - values[earlier]) + 2 * sensor.spike.size;
  return values[i] === 0 && fall > announced && (sensor.witnessed?.(times[last], times[i]) ?? NaN) < fall / 3;
}

/** Marks runs of one value that are jumped into. A code other than 0 is then one wherever it stands. */
function codes(channel: Channel): Uint8Array {
  const { series, sensor, cadence } = channel;
  const { times, values } = series;
  const marks = new Uint8Array(times.length);
  const found = new Set<number>();
  const negatives = { value: 0, isSole: true, count: 0 };
  let [earlier, last] = [0, 0];
  forEachRun(series, (first, end) => {
    const value = values[first];
    if (sensor.mayBeCode(value) && (end - first > 1 || value === 0)) {
      const heldFor = Math.min(times[first] - times[last], cadence.longestHold);
      const isCode =
        first === 0
          ? end < times.length &&
            !sensor.mayBeCode(values[end]) &&
            isImpossible(channel, end - 1, end, cadence.longestHold)
          : (isImpossible(channel, first - 1, first, heldFor) && !isFelt(channel, first)) ||
            isUnfelt(channel, earlier, first - 1, first) ||
            (value === 0 && times[end] - times[first] <= BLINK && values[first - 1] * values[end] > 1);
      // A car that is really far away or fast returns from a code by a jump too, and then goes on changing.
      const isLeft = end === times.length || isImpossible(channel, end - 1, end, cadence.longestHold);
      if (isCode && (value <= 0 || isLeft) && !(value > 0 && marks[first - 1])) {
        marks.fill(1, first, end);
        if (value !== 0) found.add(value);
      }
    }
    if (value < 0) {
      negatives.isSole &&= negatives.count === 0 || value === negatives.value;
      negatives.value = value;
      negatives.count += end - first;
    }
    [earlier, last] = [last, first];
  });
  // A car that really reversed would show more than one speed below 0.
  if (negatives.isSole && negatives.count > 1 && sensor.mayBeCode(negatives.value)) found.add(negatives.value);
  found.delete(0);
  if (found.size > 0) for (let i = 0; i < times.length; i++) if (found.has(values[i])) marks[i] = 1;
  return marks;
}

/** A crash is an impossible step that did happen. */
function isFelt({ series: { times, values }, sensor }: Channel, i: number): boolean {
  const witnessed = sensor.witnessed?.(times[i] + 1, times[i]) ?? NaN;
  return Math.abs(values[i]) < Math.abs(values[i - 1]) && witnessed > 0.7 * Math.abs(values[i] - values[i - 1]);
}

/** Marks the repeats of a value that stays while it should move: by its own noise, another sensor, or its next step. */
function frozen(channel: Channel, maxHole: number): Uint8Array {
  const { series, sensor, cadence, noise } = channel;
  const { times, values } = series;
  const marks = new Uint8Array(times.length);
  const mustVary = !sensor.drift && noise > Math.max(cadence.resolution, sensor.leastNoise / 4);
  forEachRun(series, (first, end) => {
    if (end - first < 2) return;
    const length = times[end - 1] - times[first];
    const moved = Math.abs(sensor.drift?.(times[first] + length / 2) ?? NaN) * length;
    const isStill = end - first > FROZEN.updates && length > FROZEN.seconds;
    const catchesUp =
      end < times.length &&
      length <= maxHole &&
      isImpossible(channel, end - 1, end, 0) &&
      !isImpossible(channel, first, end, 0);
    if (catchesUp || (isStill && mustVary && values[first] !== 0) || moved > 2 * sensor.coarsest + length / 2)
      marks.fill(1, first + 1, end);
  });
  return marks;
}

/** The index of the sample after each impossible step. */
function jumpsOf(channel: Channel): number[] {
  const { series, sensor, cadence } = channel;
  const found: number[] = [];
  for (let i = 1; i < series.times.length; i++) {
    if (Math.abs(series.values[i] - series.values[i - 1]) < sensor.coarsest / 2) continue;
    if (isImpossible(channel, i - 1, i, cadence.longestHold) && !isFelt(channel, i)) found.push(i);
  }
  return found;
}

/** Marks what lies between a jump away and a jump back soon after. */
function excursions(channel: Channel): Uint8Array {
  const { times } = channel.series;
  const marks = new Uint8Array(times.length);
  const jumps = jumpsOf(channel);
  for (let away = 0; away < jumps.length; away++) {
    const first = jumps[away];
    for (let back = away + 1; times[jumps[back] - 1] - times[first] <= channel.sensor.longestSpike; back++) {
      if (isImpossible(channel, first - 1, jumps[back], 0)) continue;
      marks.fill(1, first, jumps[back]);
      away = back;
      break;
    }
  }
  return marks;
}

/** Samples that are NaN are left out unreported: the mapping has already named them as no reading. */
export function keepMeasurements(logged: Series, sensor: Sensor, maxHole: number): Measurements {
  let series = logged.values.includes(NaN) ? keeping(logged, (i) => !Number.isNaN(logged.values[i])) : logged;
  const dropped: Dropped[] = [];
  function drop(kind: FaultKind, marks: Uint8Array): boolean {
    if (!marks.includes(1)) return false;
    // Codes or repeats that last to the end are those of a channel that has died.
    const tail = kind === 'spike' ? marks.length : marks.lastIndexOf(0) + 1;
    const isDead = kind === 'code' || series.times[marks.length - 1] - series.times[tail] > FROZEN.seconds;
    const parts = [
      { kind, ...keeping(series, (i) => marks[i] === 1 && !(isDead && i >= tail)) },
      { kind: 'dead' as const, ...keeping(series, (i) => isDead && i >= tail) },
    ];
    dropped.push(...parts.filter(({ times }) => times.length > 0));
    series = keeping(series, (i) => marks[i] === 0);
    return true;
  }
  const allowed = sensor.spike.size + NOISE_MULTIPLE * noiseOf(series);
  drop(
    'spike',
    spikes(series, (step) => allowed + sensor.spike.perSecond * step),
  );
  const cadence = cadenceOf(series, sensor.coarsest);
  const channel = (): Channel => ({ series, sensor, cadence, noise: noiseOf(series) });
  // One code may hide the jump into another.
  if (drop('code', codes(channel()))) drop('code', codes(channel()));
  drop('held', heldRepeats(series, cadence));
  drop('held', frozen(channel(), maxHole));
  drop('spike', excursions(channel()));

  const kept = channel();
  const scatter = Math.hypot(kept.noise, cadence.resolution / Math.sqrt(12));
  const noise = Math.max(scatter, sensor.leastNoise);
  return {
    ...series,
    cadence,
    noise,
    scatter,
    isClean: !cadence.isHeld && noise <= sensor.cleanNoise,
    jumps: jumpsOf(kept).map((i) => ({ from: series.times[i - 1], to: series.times[i] })),
    dropped,
  };
}

/** The times of the dropped codes, a dead channel's tail included. */
export const codedTimes = ({ dropped }: Measurements): number[] =>
  dropped.flatMap(({ kind, times }) => (kind === 'code' || kind === 'dead' ? [...times] : []));

/** The holes that those have left between measurements, in no order. */
export function codedHoles(measured: Measurements): Span[] {
  const { times } = measured;
  const lastBefore = new Set(codedTimes(measured).map((time) => indexAtOrBefore(times, time)));
  return [...lastBefore].map((i) => ({ from: times[i] ?? -Infinity, to: times[i + 1] ?? Infinity }));
}

// The conditioning stage: of a channel's samples, keep only those that are measurements.
import type { FaultKind } from '../../contract/sensor-faults.ts';
import { indexAtOrBefore, keeping, withoutNaN, type Series, type Span } from '../numerics/series.ts';
import { cadenceOf, forEachRun, heldRepeats, noiseOf, type Cadence } from './cadence.ts';
import { codes } from './codes.ts';
import { NOISE_MULTIPLE, type Sensor } from './sensors.ts';
import { spikes } from './spikes.ts';
import { isImpossible, jumpsOf, type Channel } from './steps.ts';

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

/** A noisy value that stays exactly the same for this many updates and seconds is frozen. */
const FROZEN = { updates: 20, seconds: 2 };

/** Marks the repeats of a value that stays while it should move: by its own noise, another sensor, or its next step. */
function frozen(channel: Channel, maxHole: number): Uint8Array {
  const { series, sensor, cadence, noise } = channel;
  const { times, values } = series;
  const marks = new Uint8Array(times.length);
  const mustVary = !sensor.drift && noise > Math.max(cadence.resolution, sensor.leastNoise / 4);
  forEachRun(series, 2, (first, end) => {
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
  let series = withoutNaN(logged);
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

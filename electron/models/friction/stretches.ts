// [ours] The trailer's log cut into stretches of road, with μ = Σforce/Σload for each tyre.
import type { FrictionSettings, PerTyre, Stretch, StretchFlag } from '../../contract/friction-model.ts';
import { findDeadSamples, type CellReadings } from './load-cells.ts';
import { eachTyre } from './per-tyre.ts';

export interface TrailerSamples extends CellReadings {
  /** In m/s; NaN where it is not known. */
  speed: Float64Array;
}

export type MeasuredStretch = Pick<
  Stretch,
  'start' | 'end' | 'startTime' | 'endTime' | 'speed' | 'mu' | 'load' | 'flags'
>;

export interface Odometer {
  /** Metres driven at each sample. */
  distance: Float64Array;
  /** Metres of that which lie in holes, and so are estimated from the speeds on either side. */
  bridged: number;
}

/** In s. */
export const LONGEST_STEP = 2;
/** A tyre's μ needs good samples over this share of the stretch. */
const LEAST_COVERAGE = 0.4;
/** Keeps a sample that lies on a boundary in the later stretch despite rounding. In m. */
const SAME_PLACE = 1e-6;

export function integrateSpeed(times: Float64Array, speed: Float64Array): Odometer {
  const distance = new Float64Array(times.length);
  let bridged = 0;
  let known = -1;
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(speed[i])) {
      distance[i] = known < 0 ? 0 : distance[known];
      continue;
    }
    if (known >= 0) {
      const span = times[i] - times[known];
      const pace = (Math.abs(speed[known]) + Math.abs(speed[i])) / 2;
      for (let j = known + 1; j <= i; j++) distance[j] = distance[known] + pace * (times[j] - times[known]);
      if (span > LONGEST_STEP) bridged += pace * span;
    }
    known = i;
  }
  return { distance, bridged };
}

function measure(
  samples: TrailerSamples & { distance: Float64Array; dead: PerTyre<Uint8Array> },
  { from, to, length }: { from: number; to: number; length: number },
  settings: FrictionSettings,
): Omit<MeasuredStretch, 'start' | 'end' | 'startTime' | 'endTime'> {
  const { times, speed, force, load, distance, dead } = samples;
  const flags = new Set<StretchFlag>();
  const sums = eachTyre(() => ({ force: 0, load: 0, count: 0, metres: 0 }));
  let moving = 0;
  let speedSum = 0;
  for (let i = from; i < to; i++) {
    const beforeHole = times[i + 1] - times[i] > LONGEST_STEP;
    if (beforeHole || times[i] - times[i - 1] > LONGEST_STEP || !Number.isFinite(speed[i])) flags.add('data-hole');
    if (speed[i] < settings.standstillSpeed) flags.add('standstill');
    if (!(speed[i] >= settings.standstillSpeed)) continue;
    moving++;
    speedSum += speed[i];
    const metres = beforeHole || i + 1 === times.length ? 0 : distance[i + 1] - distance[i];
    for (let tyre = 0; tyre < sums.length; tyre++) {
      if (!Number.isFinite(force[tyre][i] + load[tyre][i])) flags.add('data-hole');
      else if (dead[tyre][i]) flags.add('dead-cell');
      else {
        sums[tyre].force += force[tyre][i];
        sums[tyre].load += load[tyre][i];
        sums[tyre].count++;
        sums[tyre].metres += metres;
      }
    }
  }
  const covered = (tyre: number): boolean => sums[tyre].metres > LEAST_COVERAGE * length;
  const meanLoad = eachTyre((tyre) => (covered(tyre) ? sums[tyre].load / sums[tyre].count : null));
  if (meanLoad.some((value) => value !== null && Math.abs(value / settings.nominalLoad - 1) > settings.loadTolerance)) {
    flags.add('load');
  }
  return {
    speed: moving > 0 ? speedSum / moving : null,
    mu: eachTyre((tyre) => (covered(tyre) ? sums[tyre].force / sums[tyre].load : null)),
    load: meanLoad,
    flags: [...flags],
  };
}

/** Road without a sample gives no stretch. Nor does a remainder of under half a length, unless it is all there is. */
export function measureStretches(
  samples: TrailerSamples,
  distance: Float64Array,
  settings: FrictionSettings,
): MeasuredStretch[] {
  const { times } = samples;
  const { stretchLength } = settings;
  const total = distance.at(-1) ?? 0;
  const log = { ...samples, distance, dead: findDeadSamples(samples, settings.nominalLoad) };
  const timeAt = (metres: number, next: number): number => {
    if (next === 0 || next === times.length) return times[Math.min(next, times.length - 1)];
    const share = (metres - distance[next - 1]) / (distance[next] - distance[next - 1]);
    return times[next - 1] + Math.min(1, share) * (times[next] - times[next - 1]);
  };
  const indexOf = (sample: number): number => Math.floor((distance[sample] + SAME_PLACE) / stretchLength);

  const stretches: MeasuredStretch[] = [];
  for (let from = 0, to = 0; from < times.length; from = to) {
    const index = indexOf(from);
    while (to < times.length && indexOf(to) === index) to++;
    const start = index * stretchLength;
    const end = Math.min((index + 1) * stretchLength, total);
    const measured = measure(log, { from, to, length: end - start }, settings);
    if (end - start < stretchLength / 2 && (index > 0 || measured.speed === null)) break;
    stretches.push({ start, end, startTime: timeAt(start, from), endTime: timeAt(end, to), ...measured });
  }
  return stretches;
}

// [ours] A failed load cell still gives numbers, so each cell is held against those on the other two tyres.
import type { Cell, PerTyre } from '../../contract/friction-model.ts';
import { runsWhere } from '../numerics/series.ts';
import { eachTyre } from './per-tyre.ts';

/** In N, on one clock; NaN where a sample is missing. */
export interface CellReadings {
  times: Float64Array;
  force: PerTyre<Float64Array>;
  load: PerTyre<Float64Array>;
}

/** As shares of the nominal load, and of the strongest tyre's force. */
const NO_LOAD = 0.1;
const NO_FORCE = 0.08;
/** A live cell passes through zero, or repeats a value, but not for this long. */
const SHORTEST_FAULT = { seconds: 0.1, samples: 5 };
/** In samples. */
const LOOK_BACK = 20;

export function calibrate(readings: Float64Array, { zero, gain }: Cell): Float64Array {
  return zero === 0 && gain === 1 ? readings : readings.map((reading) => (reading - zero) * gain);
}

function isLively(values: Float64Array, from: number, to: number): boolean {
  let changes = 0;
  for (let i = Math.max(1, from); i < to; i++) if (Math.abs(values[i] - values[i - 1]) > 0) changes++;
  return changes >= 0.75 * (to - from);
}

/** For each tyre, 1 at the samples where it bears no load, gives no force beside tyres that do, or a cell is frozen. */
export function findDeadSamples({ times, force, load }: CellReadings, nominalLoad: number): PerTyre<Uint8Array> {
  const strongest = times.map((_, i) =>
    Math.max(Math.abs(force[0][i]) || 0, Math.abs(force[1][i]) || 0, Math.abs(force[2][i]) || 0),
  );
  const lastingRuns = (holds: (i: number) => boolean) =>
    runsWhere(times.length, holds).filter(
      ({ first, end }) =>
        end - first >= SHORTEST_FAULT.samples && times[end - 1] - times[first] >= SHORTEST_FAULT.seconds,
    );
  return eachTyre((tyre) => {
    const dead = new Uint8Array(times.length);
    function markFrozen(values: Float64Array, shouldVary: (from: number, to: number) => boolean): void {
      for (const { first, end } of lastingRuns((i) => i > 0 && values[i] === values[i - 1]))
        if (shouldVary(first, end)) dead.fill(1, first - 1, end);
    }

    for (let i = 0; i < times.length; i++) if (load[tyre][i] < NO_LOAD * nominalLoad) dead[i] = 1;
    for (const { first, end } of lastingRuns((i) => Math.abs(force[tyre][i]) <= NO_FORCE * strongest[i]))
      dead.fill(1, first, end);
    markFrozen(force[tyre], (from, to) => force.some((other) => isLively(other, from, to)));
    // A load that stops bouncing also gives away a logger that has frozen every channel at once.
    markFrozen(
      load[tyre],
      (from, to) => load.some((other) => isLively(other, from, to)) || isLively(load[tyre], from - LOOK_BACK, from),
    );
    return dead;
  });
}

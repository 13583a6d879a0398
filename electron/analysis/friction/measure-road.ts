import {
  FEWEST_SWEEPS,
  needsSweeps,
  TYRES,
  type FrictionSettings,
  type LoadCells,
  type Stretch,
} from '../../contract/friction-model.ts';
import { refuseIf } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import { calibrate } from '../../models/friction/load-cells.ts';
import type { LockModel } from '../../models/friction/locked-wheel.ts';
import { eachTyre } from '../../models/friction/per-tyre.ts';
import { fixesOf, pathOf, type Track } from '../../models/friction/places.ts';
import { fitStretch } from '../../models/friction/stretch-curve.ts';
import {
  integrateSpeed,
  LONGEST_STEP,
  measureStretches,
  type TrailerSamples,
} from '../../models/friction/stretches.ts';
import { resample, typicalStep, type Series } from '../../models/numerics/series.ts';
import { leastBy } from '../../models/numerics/statistics.ts';
import type { CarSignals } from '../roles/car-signals.ts';
import { roadWarnings } from './road-warnings.ts';

export interface MeasuredRoad {
  stretches: Stretch[];
  warnings: Wording[];
}

/** Over eight hours at 60 km/h, in stretches of 10 m. */
const MOST_STRETCHES = 50_000;
/** 360 km/h, in m/s. */
const TOP_SPEED = 100;

const NO_CALIBRATION: Wording = {
  en: `Locked-wheel μ is from three points: the chosen method needs the run's road state set to dry or wet, and ${FEWEST_SWEEPS} sweeps of that surface.`,
  ja: `ロック μ は 3 点法で求めています。選択した推定法には、路面状態（乾燥または湿潤）の設定と、その路面のスイープ ${FEWEST_SWEEPS} 本が必要です。`,
};

export function trackOf(car: CarSignals): Track | null {
  if (!car.has('latitude', 'longitude')) return null;
  const { times, values } = car.series('latitude');
  return fixesOf(times, values, resample(car.series('longitude'), times, LONGEST_STEP));
}

/** On the clock of the cell with the most samples, so that one cell falling silent does not hide the others. */
function readSamples(car: CarSignals, cells: LoadCells): TrailerSamples {
  const force = eachTyre((tyre) => car.series(`brake_force_${TYRES[tyre]}`));
  const load = eachTyre((tyre) => car.series(`load_${TYRES[tyre]}`));
  const { times } = leastBy([...force, ...load], (cell) => -cell.times.length);
  // A missing force is not interpolated for long: the road under it may have changed.
  const onClock = (cell: Series): Float64Array => resample(cell, times, 3 * (typicalStep(cell.times) || 0));
  return {
    times,
    speed: resample(car.series('own_speed'), times, LONGEST_STEP).map((speed) =>
      Math.abs(speed) > TOP_SPEED ? NaN : speed,
    ),
    force: eachTyre((tyre) => calibrate(onClock(force[tyre]), cells.force[tyre])),
    load: eachTyre((tyre) => calibrate(onClock(load[tyre]), cells.load[tyre])),
  };
}

export function measureRoad(
  car: CarSignals,
  { cells, settings, model }: { cells: LoadCells; settings: FrictionSettings; model: LockModel },
  progress: (fraction: number) => void,
): MeasuredRoad {
  const samples = readSamples(car, cells);
  const { distance, bridged } = integrateSpeed(samples.times, samples.speed);
  const driven = distance.at(-1) ?? 0;
  const km = (driven / 1000).toFixed(0);
  refuseIf(driven / settings.stretchLength > MOST_STRETCHES, {
    en: `${car.fileNames}: ${km} km make more than ${MOST_STRETCHES} stretches, the limit for one run. Choose longer stretches, or check the units of time and speed.`,
    ja: `${car.fileNames}: ${km} km では区間数が 1 走行の上限（${MOST_STRETCHES}）を超えます。区間を長くするか、時刻と速度の単位を確認してください。`,
  });
  const track = trackOf(car);
  const stretches = measureStretches(samples, distance, settings).map((measured, index, all): Stretch => {
    if (index % 100 === 0) progress(index / all.length);
    const path = track && pathOf(track, measured);
    const curve = fitStretch(measured.mu, settings.slips, model);
    const flags = [...measured.flags, ...(track && !path ? (['gps-hole'] as const) : []), ...curve.flags];
    return { ...measured, path, ...curve, flags };
  });
  const tooFast = car.series('own_speed').values.filter((speed) => Math.abs(speed) > TOP_SPEED).length;
  const warnings = [...car.warnings, ...roadWarnings(stretches, { bridged, tooFast }, settings)];
  if (needsSweeps(model.method) && model.calibration === null) warnings.push(NO_CALIBRATION);
  return { stretches, warnings };
}

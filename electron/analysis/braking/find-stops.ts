import type { MeasuredStop, OnsetEdit, OnsetSettings } from '../../contract/brake-event.ts';
import { InputError } from '../../contract/input-error.ts';
import type { WithId } from '../../contract/records.ts';
import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { decelerations, mergeOnsets, pedalPresses } from '../../models/braking/onsets.ts';
import type { Project } from '../../store/project.ts';
import { withoutRepeats } from '../inspect-run.ts';
import { openCars, type CarSignals } from '../roles/car-signals.ts';
import { mappingDoubts } from '../roles/plausibility.ts';
import { brakingSignals } from './braking-signals.ts';
import { applyEdits } from './edit-onsets.ts';
import { measureStop } from './measure-stop.ts';

export interface RunStops {
  stops: MeasuredStop[];
  warnings: Wording[];
  /** Why the run could not be searched. */
  obstacle: Wording | null;
}

function carStops(car: CarSignals, settings: OnsetSettings, edits: WithId<OnsetEdit>[]): Omit<RunStops, 'obstacle'> {
  const signals = brakingSignals(car, settings);
  const { track, acceleration, pedalPressed } = signals;
  const detected = mergeOnsets(
    pedalPressed ? pedalPresses(pedalPressed, settings) : [],
    decelerations(acceleration, track.ownSpeed, settings),
  );
  const ownEdits = edits.filter((edit) => edit.at.follower === car.follower);
  const doubts = mappingDoubts(track, settings.maxHole);
  const stops = applyEdits(detected, ownEdits, acceleration, settings.start).map((onset) => {
    const stop = measureStop(car.follower, onset, signals, settings);
    return { ...stop, cautions: [...doubts, ...stop.cautions] };
  });
  return { stops, warnings: [...signals.warnings, ...doubts] };
}

function noBraking(run: Run, { trigger, minSpeedShed }: OnsetSettings): Wording {
  return {
    en: `No braking was found in ${run.name}: no pedal is pressed, and no slowing passes ${-trigger} m/s² and sheds ${minSpeedShed} m/s.`,
    ja: `${run.name} にブレーキ操作は見つかりませんでした。ペダル操作がなく、${-trigger} m/s² を超えて ${minSpeedShed} m/s 以上減速した区間もありません。`,
  };
}

/** Every follower's stops, in time order. `edits` are this run's. */
export function findStops(project: Project, run: Run, settings: OnsetSettings, edits: WithId<OnsetEdit>[]): RunStops {
  try {
    const cars = openCars(project, run).map((car) => carStops(car, settings, edits));
    const stops = cars.flatMap((car) => car.stops).sort((a, b) => a.time - b.time);
    const warnings = withoutRepeats(cars.flatMap((car) => car.warnings));
    return { stops, warnings: stops.length > 0 ? warnings : [...warnings, noBraking(run, settings)], obstacle: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { stops: [], warnings: [], obstacle: error.wording };
  }
}

import type { OnsetEdit, OnsetSettings } from '../../contract/brake-event.ts';
import { attempt } from '../../contract/input-error.ts';
import type { WithId } from '../../contract/records.ts';
import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { findOnsets, type Onset } from '../../models/braking/onsets.ts';
import type { Project } from '../../store/project.ts';
import { withoutRepeats } from '../inspect-run.ts';
import { readMotion, type Motion } from '../motion/read-motion.ts';
import { openCars, type CarSignals } from '../roles/car-signals.ts';
import { applyEdits } from './edit-onsets.ts';
import type { FoundStop } from './judge-stop.ts';
import { linkSpansOf } from './link-spans.ts';
import { measureStop } from './measure-stop.ts';

export interface RunStops {
  stops: FoundStop[];
  /** Exclusions whose stop is no longer found. */
  loose: WithId<OnsetEdit>[];
  warnings: Wording[];
  /** Why the run could not be searched. */
  obstacle: Wording | null;
}

function onsetsOf(motion: Motion, settings: OnsetSettings): Onset[] {
  return findOnsets({ ...motion, speed: motion.own.bridged, acceleration: motion.bridgedAcceleration }, settings);
}

function looseEdit({ at }: OnsetEdit): Wording {
  const time = at.time.toFixed(2);
  return {
    en: `The stop of car ${at.follower} that was excluded at ${time} s is no longer found. The exclusion is kept, and applies to no stop: exclude the right one if there is one.`,
    ja: `車両 ${at.follower} の ${time} 秒で除外したブレーキは、現在は見つかりません。除外は残していますが、どのブレーキにも適用していません。該当するブレーキがあれば除外し直してください。`,
  };
}

function carStops(car: CarSignals, settings: OnsetSettings, edits: WithId<OnsetEdit>[]): Omit<RunStops, 'obstacle'> {
  const motion = readMotion(car, settings);
  const found = onsetsOf(motion, settings);
  const spans = linkSpansOf(found, motion);
  const { onsets, loose } = applyEdits(
    found.map((onset, i) => ({ ...onset, linkSpans: spans[i] })),
    edits.filter((edit) => edit.at.follower === car.follower),
    motion.bridgedAcceleration,
    settings.start,
  );
  const stops = onsets.map((onset, i) =>
    measureStop(car.follower, onset, onsets.at(i + 1)?.time ?? Infinity, motion, settings),
  );
  return { stops, loose, warnings: [...loose.map(looseEdit), ...motion.warnings] };
}

function noBraking(run: Run, { trigger, minSpeedShed }: OnsetSettings): Wording {
  return {
    en: `No braking was found in ${run.name}: no pedal is pressed, and no slowing passes ${-trigger} m/s² and sheds ${minSpeedShed} m/s.`,
    ja: `${run.name} にブレーキ操作は見つかりませんでした。ペダル操作がなく、${-trigger} m/s² を超えて ${minSpeedShed} m/s 以上減速した区間もありません。`,
  };
}

/** Every follower's stops, in time order. `edits` are this run's. */
export function findStops(project: Project, run: Run, settings: OnsetSettings, edits: WithId<OnsetEdit>[]): RunStops {
  function search(): RunStops {
    const cars = openCars(project, run).map((car) => carStops(car, settings, edits));
    const stops = cars.flatMap((car) => car.stops).sort((a, b) => a.time - b.time);
    const warnings = withoutRepeats(cars.flatMap((car) => car.warnings));
    const loose = cars.flatMap((car) => car.loose);
    return {
      stops,
      loose,
      warnings: stops.length > 0 ? warnings : [...warnings, noBraking(run, settings)],
      obstacle: null,
    };
  }
  return attempt(search, ({ wording }) => ({ stops: [], loose: [], warnings: [], obstacle: wording }));
}

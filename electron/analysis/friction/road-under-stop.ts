import type { BrakeEvent } from '../../contract/brake-event.ts';
import { isSound, type Place, type Stretch } from '../../contract/friction-model.ts';
import { frictionSettings, type FrictionJoin } from '../../contract/friction-records.ts';
import type { RoadUnderStop } from '../../contract/friction-results.ts';
import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { distanceToPath, placeAt } from '../../models/friction/places.ts';
import { leastBy } from '../../models/numerics/statistics.ts';
import type { Job } from '../job.ts';
import { clockOf } from '../log-channels.ts';
import { openCar } from '../roles/car-signals.ts';
import { JOIN_MESSAGES } from './join-messages.ts';
import { trackOf } from './measure-road.ts';
import { describeTrailerRun, labelOf, stretchesOf, trailerRunsOf } from './trailer-runs.ts';

export type Joined = { road: RoadUnderStop; cautions: Wording[] } | { road: null; reason: Wording };

type SoundStretch = Stretch & { peakMu: number };

interface Match {
  by: 'position' | 'time';
  trailer: Run;
  /** For each moment of the stop that has one. */
  stretches: SoundStretch[];
}

/** The moments at which a stop is looked up: under 4 m apart in 10 s at 100 km/h. */
const MOMENTS = 80;
const DAY = 86_400;

/** The stretch nearest to each point that has one within `limit`. */
function nearest<Point>(
  stretches: SoundStretch[],
  points: Point[],
  distanceTo: (point: Point, stretch: Stretch) => number,
  limit: number,
): SoundStretch[] {
  return points.flatMap((point) => {
    let [best, least]: [SoundStretch[], number] = [[], limit];
    for (const stretch of stretches) {
      const distance = distanceTo(point, stretch);
      if (distance <= least) [best, least] = [[stretch], distance];
    }
    return best;
  });
}

const inSpace = (place: Place, { path }: Stretch): number => (path ? distanceToPath(place, path) : Infinity);
const inTime = (time: number, { startTime, endTime }: Stretch): number => Math.max(startTime - time, time - endTime, 0);

const statesClash = (a: Run, b: Run): boolean =>
  a.roadState !== b.roadState && a.roadState !== 'unknown' && b.roadState !== 'unknown';

function byValue(job: Job, run: Run, { mu, trailerRunId }: FrictionJoin, trailer: Run | undefined): Joined {
  if (trailerRunId === null || !trailer) {
    if (mu === null) return { road: null, reason: JOIN_MESSAGES.noValue };
    return { road: { by: 'value', mu, source: null, stretchStart: null }, cautions: [] };
  }
  const { medianMu } = describeTrailerRun(job, trailer);
  if (medianMu === null) return { road: null, reason: JOIN_MESSAGES.nothingSound };
  return {
    road: { by: 'value', mu: medianMu, source: labelOf(job.project, trailer), stretchStart: null },
    cautions: statesClash(run, trailer) ? [JOIN_MESSAGES.otherState] : [],
  };
}

/** The ways in which each trailer run meets the stop. */
function matchesOf(job: Job, run: Run, event: BrakeEvent, { by }: FrictionJoin, trailers: Run[]) {
  const { project } = job;
  const { joinRadius, joinWindow } = project.records.settings(frictionSettings);
  const times = Array.from(
    { length: MOMENTS },
    (_, i) => event.time + ((event.endTime - event.time) * i) / (MOMENTS - 1),
  );
  const track = by === 'time' ? null : trackOf(openCar(project, run, event.follower));
  const places = track ? times.flatMap((time) => placeAt(track, time) ?? []) : [];
  const clock = clockOf(project, run) ?? NaN;

  const matches = trailers.flatMap((trailer): Match[] => {
    const shift = trailer.id === run.id ? 0 : clock - (clockOf(project, trailer) ?? NaN);
    if (places.length === 0 && (by === 'position' || Number.isNaN(shift))) return [];
    const sound = stretchesOf(job, trailer).filter(isSound);
    // Where both know their place, a trailer that was elsewhere at that moment says nothing of this road.
    const placesKnown = places.length > 0 && sound.some(({ path }) => path !== null);
    if (by === 'position' || (by === 'automatic' && placesKnown)) {
      return [{ by: 'position', trailer, stretches: nearest(sound, places, inSpace, joinRadius) }];
    }
    const trailerTimes = times.map((time) => time + shift);
    return [{ by: 'time', trailer, stretches: nearest(sound, trailerTimes, inTime, joinWindow) }];
  });
  const reason =
    matches.length === 0
      ? JOIN_MESSAGES.nothingShared[by === 'value' ? 'automatic' : by]
      : matches.some((match) => match.by === 'position')
        ? JOIN_MESSAGES.noneWithin(joinRadius, 'm')
        : JOIN_MESSAGES.noneWithin(joinWindow, 's');
  return { matches: matches.filter(({ stretches }) => stretches.length > 0), reason };
}

/** In days; NaN where either has no date. */
function daysApart(job: Job, run: Run, trailer: Run): number {
  if (run.id === trailer.id) return 0;
  const [day, trailerDay] = [run, trailer].map((one) => Date.parse(labelOf(job.project, one).date ?? '') / 1000 / DAY);
  return Math.abs(day - trailerDay);
}

/** Its own run first; then one of the same road state, the nearest day, the most of the stop, and the lowest μ. */
function rankOf(job: Job, run: Run, { trailer, stretches }: Match): number[] {
  const days = daysApart(job, run, trailer);
  return [
    Number(trailer.id !== run.id),
    Number(trailer.roadState !== run.roadState),
    Number.isNaN(days) ? Infinity : days,
    -stretches.length,
    lowestOf(stretches).peakMu,
  ];
}

const lowestOf = (stretches: SoundStretch[]): SoundStretch => leastBy(stretches, ({ peakMu }) => peakMu);

export function roadUnderStop(job: Job, run: Run, event: BrakeEvent, join: FrictionJoin): Joined {
  const named = trailerRunsOf(job.project).filter(({ id }) => id === (join.trailerRunId ?? id));
  if (join.trailerRunId !== null && named.length === 0) return { road: null, reason: JOIN_MESSAGES.runGone };
  if (join.by === 'value') return byValue(job, run, join, named.at(0));
  if (named.length === 0) return { road: null, reason: JOIN_MESSAGES.noTrailer };

  const { matches, reason } = matchesOf(job, run, event, join, named);
  if (matches.length === 0) return { road: null, reason };
  const usable = matches.filter(({ trailer }) => join.trailerRunId !== null || !statesClash(run, trailer));
  if (usable.length === 0) return { road: null, reason: JOIN_MESSAGES.onlyOtherState };
  const [{ match }] = usable
    .map((one) => ({ match: one, rank: rankOf(job, run, one) }))
    .sort((a, b) => a.rank.map((value, i) => value - b.rank[i]).find(Boolean) ?? 0);

  const { by, trailer, stretches } = match;
  const days = daysApart(job, run, trailer);
  const stateUnknown = trailer.id !== run.id && [run, trailer].some(({ roadState }) => roadState === 'unknown');
  const cautions = [
    stretches.length < MOMENTS && JOIN_MESSAGES.partly(stretches.length / MOMENTS),
    statesClash(run, trailer) && JOIN_MESSAGES.otherState,
    by === 'position' && stateUnknown && JOIN_MESSAGES.unknownState,
    by === 'position' && days >= 1 && JOIN_MESSAGES.otherDay(days),
    by === 'time' && trailer.id !== run.id && JOIN_MESSAGES.timeOnly,
  ].filter((caution) => caution !== false);
  const { peakMu, start } = lowestOf(stretches);
  return { road: { by, mu: peakMu, source: labelOf(job.project, trailer), stretchStart: start }, cautions };
}

import type { OwnPath } from './radar-path.ts';
import type { RadarSlot } from './radar-slot.ts';

/** One object at one moment. */
export interface Echo {
  time: number;
  range: number;
  rangeRate: number;
  lateral: number;
  /** In m to the left of the car's axis, of the path at that range. */
  path: number;
}

/** In m from the path. What is further aside is not followed at all, which saves most of the work. */
const NEARBY = 3;
/** How far an object may be from where its last echo put it: in m, as a share of the range, and by hard braking. */
const RANGE_SLACK = { metres: 2, share: 0.05, acceleration: 4 };
/** Likewise for its range rate, in m/s and m/s². */
const RATE_SLACK = { speed: 2.5, acceleration: 5 };
/** Likewise sideways, in m, rad and m/s. */
const SIDE_SLACK = { metres: 1.2, angle: 0.02, speed: 1.5 };

/** How far an echo is from the path, or from the car's axis or anywhere between: a bend may be ending, or a swerve. */
export function leastAside(lateral: number, path: number): number {
  return Math.max(0, lateral - Math.max(path, 0), Math.min(path, 0) - lateral);
}

function keepsRange(before: Echo, after: Echo): boolean {
  const span = after.time - before.time;
  const expected = before.range + (span * (before.rangeRate + after.rangeRate)) / 2;
  const slack = RANGE_SLACK.metres + RANGE_SLACK.share * before.range + (RANGE_SLACK.acceleration * span * span) / 2;
  return Math.abs(after.range - expected) <= slack;
}

/** Whether one object could have given both echoes, judged by its motion alone. */
export function isSameObject(before: Echo, after: Echo): boolean {
  const span = Math.abs(after.time - before.time);
  const sideSlack = SIDE_SLACK.metres + SIDE_SLACK.angle * before.range + SIDE_SLACK.speed * span;
  return (
    keepsRange(before, after) &&
    Math.abs(after.rangeRate - before.rangeRate) <= RATE_SLACK.speed + RATE_SLACK.acceleration * span &&
    Math.abs(after.lateral - before.lateral) <= sideSlack
  );
}

/** The echoes near the path, in time order, under their id or else their slot. */
function echoesByName(slots: RadarSlot[], ownPath: OwnPath): Iterable<Echo[]> {
  const named = new Map<number, Echo[]>();
  slots.forEach(({ times, range, rangeRate, lateral, id }, slot) => {
    for (let i = 0; i < times.length; i++) {
      const name = id ? id[i] : slot;
      if (!(range[i] > 0) || Number.isNaN(name + rangeRate[i] + lateral[i])) continue;
      const path = ownPath.sidewaysAt(times[i], range[i]);
      if (leastAside(lateral[i], path) > NEARBY) continue;
      const echo = { time: times[i], range: range[i], rangeRate: rangeRate[i], lateral: lateral[i], path };
      const echoes = named.get(name);
      if (echoes) echoes.push(echo);
      else named.set(name, [echo]);
    }
  });
  for (const echoes of named.values()) echoes.sort((a, b) => a.time - b.time);
  return named.values();
}

/** The echoes of each object near the path. Radars give an id or slot out again, so a jump or silence ends a track. */
export function findTracks(slots: RadarSlot[], ownPath: OwnPath, maxHole: number): Echo[][] {
  const continues = slots.some(({ id }) => id) ? keepsRange : isSameObject;
  const tracks: Echo[][] = [];
  for (const echoes of echoesByName(slots, ownPath)) {
    let open: Echo[][] = [];
    for (const echo of echoes) {
      // More than one stays open, so that a wild reading does not part an object from its past.
      if (open.length > 0 && echo.time - open[0][open[0].length - 1].time > maxHole)
        open = open.filter((track) => echo.time - track[track.length - 1].time <= maxHole);
      const track = open.find((each) => {
        const last = each[each.length - 1];
        return echo.time - last.time <= maxHole && continues(last, echo);
      });
      if (!track) {
        open = [...open.slice(-1), [echo]];
        tracks.push(open[open.length - 1]);
      } else if (echo.time > track[track.length - 1].time) track.push(echo);
    }
  }
  return tracks;
}

import type { Scene } from '../../../contract/risk-potential.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { facing, type Direction } from './risk-field.ts';

/** A log in the scene's coordinates. NaN marks a missing sample, and fills a channel that was not logged. */
export interface Track {
  times: Float64Array;
  x: Float64Array;
  y: Float64Array;
  speed: Float64Array;
  heading: Float64Array;
  /** At the steering wheel, in rad. */
  steeringWheel: Float64Array;
}

/** One sample of a pass, in the coordinates of `facing(scene, direction)`. NaN where it was not logged. */
export type PassSample = Record<'time' | 'x' | 'y' | 'speed' | 'heading' | 'steeringWheel', number>;

export interface Pass {
  direction: Direction;
  samples: PassSample[];
}

export const PASS_LIMITS = {
  /** m/s */
  slowest: 2,
  /** m beyond a road edge */
  verge: 2,
  /** m driven both before and after the parked car */
  reach: 10,
  /** s */
  shortest: 2,
  longestHole: 2,
  fewestSamples: 12,
};
const STEEPEST_COURSE = Math.PI / 6;
/** Longer passes are averaged in blocks, which keeps their information and evens out noise in the preview point. */
const MOST_SAMPLES = 250;
/** The driver steers for a turn before the path shows it, so this many s beside a turn are not part of a pass. */
const TURN_MARGIN = 2;
/** Velocity is taken over this many s to either side. */
const VELOCITY_SPAN = 0.5;
/** A step longer than a car makes at this speed (m/s) plus this slack (m) is a simulator starting again. */
const JUMP = { speed: 100, slack: 5 };

/** Rows with a fresh position, split at holes and jumps. A position that a faster logger repeats is not fresh. */
function continuousPieces({ times, x, y }: Track): number[][] {
  const pieces: number[][] = [];
  let last = -1;
  for (let row = 0; row < times.length; row++) {
    if (!Number.isFinite(x[row] + y[row])) continue;
    const step = last < 0 ? Infinity : Math.hypot(x[row] - x[last], y[row] - y[last]);
    const elapsed = last < 0 ? Infinity : times[row] - times[last];
    if (step === 0 || elapsed === 0) continue;
    if (elapsed > PASS_LIMITS.longestHole || step > JUMP.slack + JUMP.speed * elapsed) pieces.push([]);
    pieces[pieces.length - 1].push(row);
    last = row;
  }
  return pieces;
}

type Activity = Direction | 'turning' | 'elsewhere';

function activities({ times, x, y }: Track, rows: number[], scene: Scene): Activity[] {
  let behind = 0;
  let ahead = 0;
  return rows.map((row) => {
    while (times[rows[behind + 1]] <= times[row] - VELOCITY_SPAN) behind++;
    while (ahead + 1 < rows.length && times[rows[ahead]] < times[row] + VELOCITY_SPAN) ahead++;
    const [from, to] = [rows[behind], rows[ahead]];
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    if (Math.hypot(dx, dy) <= PASS_LIMITS.slowest * (times[to] - times[from])) return 'elsewhere';
    const offRoad = Math.max(y[row] - scene.road.left, scene.road.right - y[row]) > PASS_LIMITS.verge;
    if (offRoad || Math.atan2(Math.abs(dy), Math.abs(dx)) > STEEPEST_COURSE) return 'turning';
    return dx > 0 ? 1 : -1;
  });
}

function* straightStretches(track: Track, rows: number[], scene: Scene): Generator<[Direction, number[]]> {
  const doing = activities(track, rows, scene);
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const activity = doing[start];
    while (doing[end] === activity) end++;
    if (typeof activity !== 'number') continue;
    const from = track.times[rows[start]] + (doing[start - 1] === 'turning' ? TURN_MARGIN : 0);
    const to = track.times[rows[end - 1]] - (doing[end] === 'turning' ? TURN_MARGIN : 0);
    yield [activity, rows.slice(start, end).filter((row) => track.times[row] >= from && track.times[row] <= to)];
  }
}

function averagedSamples(track: Track, rows: number[], direction: Direction): PassSample[] {
  const size = Math.ceil(rows.length / MOST_SAMPLES);
  const samples: PassSample[] = [];
  for (let start = 0; start < rows.length; start += size) {
    const block = rows.slice(start, start + size);
    const mean = (value: (row: number) => number): number => meanOf(block.map(value).filter(Number.isFinite));
    samples.push({
      time: mean((row) => track.times[row]),
      x: direction * mean((row) => track.x[row]),
      y: direction * mean((row) => track.y[row]),
      speed: mean((row) => Math.abs(track.speed[row])),
      heading: Math.atan2(
        direction * mean((row) => Math.sin(track.heading[row])),
        direction * mean((row) => Math.cos(track.heading[row])),
      ),
      steeringWheel: mean((row) => track.steeringWheel[row]),
    });
  }
  return samples;
}

/** Every stretch driven along the road, either way, that goes past the parked car; cut to the scene's interval. */
export function findPasses(track: Track, scene: Scene): Pass[] {
  const passes: Pass[] = [];
  for (const piece of continuousPieces(track)) {
    for (const [direction, stretch] of straightStretches(track, piece, scene)) {
      const { obstacle, interval } = facing(scene, direction);
      const beyond = (row: number): number => direction * track.x[row] - obstacle.x;
      const rows = stretch.filter((row) => beyond(row) >= -interval.before && beyond(row) <= interval.after);
      if (
        rows.length >= PASS_LIMITS.fewestSamples &&
        track.times[rows[rows.length - 1]] - track.times[rows[0]] >= PASS_LIMITS.shortest &&
        beyond(rows[0]) <= -PASS_LIMITS.reach &&
        beyond(rows[rows.length - 1]) >= PASS_LIMITS.reach
      ) {
        passes.push({ direction, samples: averagedSamples(track, rows, direction) });
      }
    }
  }
  return passes;
}

/** When the car drew level with the parked car outside any pass, so that none goes missing unmentioned. */
export function crossingsOutside(passes: Pass[], track: Track, scene: Scene): number[] {
  const crossings: number[] = [];
  const inPass = (time: number): boolean =>
    passes.some(({ samples }) => time >= samples[0].time && time <= samples[samples.length - 1].time);
  for (const rows of continuousPieces(track)) {
    let side = 0;
    for (const row of rows) {
      const beyond = track.x[row] - scene.obstacle.x;
      // The dead band keeps the jitter of a car that stands level with the parked one from counting.
      if (Math.abs(beyond) < 1) continue;
      if (side === -Math.sign(beyond) && !inPass(track.times[row])) crossings.push(track.times[row]);
      side = Math.sign(beyond);
    }
  }
  return crossings;
}

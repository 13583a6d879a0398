import { evenTimes, resample, type Series } from '../../numerics/series.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { detrended } from './regression.ts';

/** Times in s; `width` in m, positive to the left. */
export interface FoundLaneChange {
  start: number;
  end: number;
  width: number;
}

/** Longer holes in a signal are not bridged, in s. */
export const MAX_HOLE = 0.5;

const GRID_STEP = 0.1;
const DURATIONS = [1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8, 10];
/** The straight driving needed on each side, in s. */
const FLANK = 1;
const WIDTHS = { least: 2, most: 6 };
const LEAST_SPEED = 20 / 3.6;
const LEAST_MATCH = 0.85;
/** How far the headings before and after may differ: a motorway's bend in rad/s, and a share of the swing. */
const ROAD_TURN = 0.004;
const UNSETTLED_SHARE = 0.12;

/** The heading along a minimum-jerk path between two flanks, less its mean. Its area before that was 1 s. */
function pulseOf(duration: number): Float64Array {
  const pulse = evenTimes(-FLANK, duration + FLANK, GRID_STEP).map((time) => {
    const s = Math.min(1, Math.max(0, time / duration));
    return (30 * (s * (1 - s)) ** 2) / duration;
  });
  return detrended(pulse);
}

/** Regresses the headings from `first` on a constant, a slope and the pulse, which are orthogonal to each other. */
function matchPulse(headings: Float64Array, first: number, pulse: Float64Array): { area: number; match: number } {
  const count = pulse.length;
  let [sum, squares, moment, overlap, energy] = [0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const heading = headings[first + i] - headings[first];
    sum += heading;
    squares += heading * heading;
    moment += heading * (i - (count - 1) / 2);
    overlap += heading * pulse[i];
    energy += pulse[i] * pulse[i];
  }
  const trend = moment ** 2 / ((count * (count ** 2 - 1)) / 12);
  const explained = overlap ** 2 / energy;
  return { area: overlap / energy, match: explained / (squares - sum ** 2 / count - trend) };
}

/** A winding road also swings the heading, but does not bring it back to where it was. */
function resumesCourse(headings: Float64Array, duration: number, area: number): boolean {
  const count = FLANK / GRID_STEP;
  const turn = meanOf(headings.subarray(-count)) - meanOf(headings.subarray(0, count));
  const swing = ((30 / 16) * Math.abs(area)) / duration;
  return Math.abs(turn) <= ROAD_TURN * (duration + FLANK) + UNSETTLED_SHARE * swing;
}

/** Where the heading swings out and back, by enough to move the car about one lane on a nearly straight road. */
export function findLaneChanges(heading: Series, speed: Series): FoundLaneChange[] {
  if (heading.times.length === 0) return [];
  const times = evenTimes(heading.times[0], heading.times[heading.times.length - 1], GRID_STEP);
  const headings = resample(heading, times, MAX_HOLE);
  const speeds = resample(speed, times, MAX_HOLE);
  const candidates: (FoundLaneChange & { match: number })[] = [];
  for (const duration of DURATIONS) {
    const pulse = pulseOf(duration);
    for (let first = 0; first + pulse.length <= times.length; first++) {
      const middleSpeed = speeds[first + (pulse.length >> 1)];
      if (!(middleSpeed >= LEAST_SPEED)) continue;
      const { area, match } = matchPulse(headings, first, pulse);
      const width = area * middleSpeed;
      const isLaneWide = Math.abs(width) >= WIDTHS.least && Math.abs(width) <= WIDTHS.most;
      if (
        match >= LEAST_MATCH &&
        isLaneWide &&
        resumesCourse(headings.subarray(first, first + pulse.length), duration, area)
      ) {
        candidates.push({ start: times[first] + FLANK, end: times[first] + FLANK + duration, width, match });
      }
    }
  }
  const found: FoundLaneChange[] = [];
  for (const { start, end, width } of candidates.sort((a, b) => b.match - a.match)) {
    if (found.every((other) => other.end <= start || other.start >= end)) found.push({ start, end, width });
  }
  return found.sort((a, b) => a.start - b.start);
}

import type { Place } from '../../contract/friction-model.ts';
import { indexAtOrBefore, keeping, valueAt, type Series } from '../numerics/series.ts';

/** In degrees. */
export interface Track {
  latitude: Series;
  longitude: Series;
}

/** On a sphere of the Earth's mean radius, which is within 0.6 % anywhere. */
const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
/** In s. */
const LONGEST_HOLE = 2;

const wrapDegrees = (angle: number): number => angle - 360 * Math.round(angle / 360);

/** Metres east and north of `origin`, for places a few kilometres apart at most. */
export function offsetFrom(origin: Place, place: Place): { east: number; north: number } {
  const narrowing = Math.cos((origin.latitude * Math.PI) / 180);
  return {
    east: wrapDegrees(place.longitude - origin.longitude) * METRES_PER_DEGREE * narrowing,
    north: (place.latitude - origin.latitude) * METRES_PER_DEGREE,
  };
}

export function placeBeside(origin: Place, east: number, north: number): Place {
  const narrowing = Math.cos((origin.latitude * Math.PI) / 180);
  return {
    latitude: origin.latitude + north / METRES_PER_DEGREE,
    longitude: origin.longitude + east / (METRES_PER_DEGREE * narrowing),
  };
}

/** In m, to the nearest point of the straight line between the two ends. */
export function distanceToPath(place: Place, [first, last]: [Place, Place]): number {
  const from = offsetFrom(place, first);
  const to = offsetFrom(place, last);
  const east = to.east - from.east;
  const north = to.north - from.north;
  const along = -(from.east * east + from.north * north) / (east ** 2 + north ** 2) || 0;
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(from.east + share * east, from.north + share * north);
}

/**
 * Keeps the fixes only. Receivers write 0, 0 or nothing without one, and loggers repeat the last one until the next,
 * so that a lost signal looks like standing still.
 */
export function fixesOf(times: Float64Array, latitude: Float64Array, longitude: Float64Array): Track {
  const isFix = (i: number): boolean =>
    Math.abs(latitude[i]) <= 90 && Math.abs(longitude[i]) <= 180 && (latitude[i] !== 0 || longitude[i] !== 0);
  const isRepeat = (i: number): boolean => latitude[i] === latitude[i - 1] && longitude[i] === longitude[i - 1];
  const fixes = (values: Float64Array): Series => keeping({ times, values }, (i) => isFix(i) && !isRepeat(i));
  return { latitude: fixes(latitude), longitude: fixes(longitude) };
}

/** Null in a hole. Up to `slack` s from a fix, as at either end of a log, that fix stands in. */
export function placeAt({ latitude, longitude }: Track, time: number, slack = 0): Place | null {
  const place = { latitude: valueAt(latitude, time, LONGEST_HOLE), longitude: valueAt(longitude, time, LONGEST_HOLE) };
  if (Number.isFinite(place.latitude + place.longitude)) return place;
  const before = indexAtOrBefore(latitude.times, time);
  const near = [before, before + 1].find((i) => Math.abs(latitude.times[i] - time) <= slack);
  return near === undefined ? null : { latitude: latitude.values[near], longitude: longitude.values[near] };
}

/** A stretch's ends. Null in a hole, or where they lie further apart than was driven: the fix has jumped. */
export function pathOf(
  track: Track,
  stretch: { start: number; end: number; startTime: number; endTime: number },
): [Place, Place] | null {
  const length = stretch.end - stretch.start;
  const slack = Math.min(LONGEST_HOLE, stretch.endTime - stretch.startTime) / 4;
  const first = placeAt(track, stretch.startTime, slack);
  const last = placeAt(track, stretch.endTime, slack);
  if (first === null || last === null) return null;
  const { east, north } = offsetFrom(first, last);
  return Math.hypot(east, north) > 2 * length + 20 ? null : [first, last];
}

import { HALF_WIDTH, MOVING, type OwnPath } from './radar-path.ts';
import { leastAside, type Echo } from './radar-tracks.ts';

/** In m. An object that has entered the path must be this far from it to have left. */
const EXIT_WIDTH = 2.3;
/** In s. Azimuth is noisy, so it must also stay outside for this long. */
const EXIT_TIME = 0.5;
/** In s. An object that is in the path for less is a ghost, or is crossing it. */
const CONFIRM_TIME = 0.3;
/** In m/s over the ground, towards the car. A lead that backs up is slower. */
const ONCOMING = 4;
/** A standing object must be this near the path's middle, in m, for this long, in s, to be approached head-on. */
const HEAD_ON = { width: 1.2, time: 0.7 };
/** In m. Bridges, signs and drain covers leave the beam before this range. */
const CLOSE_BY = 8;

/** An object's stay in the car's path. */
export interface Candidate {
  /** The same for each stay of one track. */
  object: number;
  echoes: Echo[];
  /** False for what may be a ghost or part of the roadside. That is a lead only where it continues one. */
  isVehicle: boolean;
}

const aside = ({ lateral, path }: Echo): number => Math.abs(lateral - path);

/** For how long, in s, the echoes pass the test. */
function timeWhere(echoes: Echo[], test: (echo: Echo) => boolean): number {
  let time = 0;
  for (let i = 1; i < echoes.length; i++)
    if (test(echoes[i]) && test(echoes[i - 1])) time += echoes[i].time - echoes[i - 1].time;
  return time;
}

function staysInPath(track: Echo[]): Echo[][] {
  const stays: Echo[][] = [];
  let [first, last] = [-1, -1];
  track.forEach((echo, i) => {
    if (first < 0) {
      if (aside(echo) <= HALF_WIDTH) first = last = i;
    } else if (leastAside(echo) <= EXIT_WIDTH) last = i;
    else if (echo.time - track[last].time > EXIT_TIME) {
      stays.push(track.slice(first, last + 1));
      first = -1;
    }
  });
  return first < 0 ? stays : [...stays, track.slice(first, last + 1)];
}

/** By its echoes alone a standing car is a bridge or a post. But the car stops behind it, or runs right up to it. */
function isApproachedHeadOn(stay: Echo[], ownPath: OwnPath): boolean {
  const isCentred = (echo: Echo): boolean => aside(echo) <= HEAD_ON.width;
  const last = stay.findLast(isCentred);
  if (!last || timeWhere(stay, isCentred) < HEAD_ON.time) return false;
  return last.range <= CLOSE_BY || ownPath.stopsWithin(last.time, last.range);
}

export function findCandidates(tracks: Echo[][], ownPath: OwnPath): Candidate[] {
  const drivesOn = ({ time, rangeRate }: Echo): boolean => {
    const speed = ownPath.leastSpeedAt(time);
    // Without own speed, what keeps its distance is traffic, or else the car is at rest behind it.
    return Number.isNaN(speed) ? rangeRate > -MOVING : rangeRate + speed > MOVING;
  };
  const comesTowards = ({ time, rangeRate }: Echo): boolean => rangeRate + ownPath.greatestSpeedAt(time) < -ONCOMING;

  return tracks.flatMap((track, object) => {
    const stays = staysInPath(track);
    if (stays.length === 0) return [];
    const hasDriven = timeWhere(track, drivesOn) >= CONFIRM_TIME;
    const isOncoming = !hasDriven && 2 * track.filter(comesTowards).length > track.length;
    return stays.map((echoes) => {
      const isConfirmed = timeWhere(echoes, (echo) => aside(echo) <= HALF_WIDTH) >= CONFIRM_TIME;
      const isVehicle = isConfirmed && !isOncoming && (hasDriven || isApproachedHeadOn(echoes, ownPath));
      return { object, echoes, isVehicle };
    });
  });
}

import { HALF_WIDTH } from './radar-path.ts';
import { isSameObject, leastAside, type Echo } from './radar-tracks.ts';

/** In m. An object that has entered the path must be this far from it to have left. */
const EXIT_WIDTH = 2.3;
/** In s. Azimuth is noisy, so it must also stay outside for this long. */
const EXIT_TIME = 0.5;

/** One object's stay in the car's path, under however many ids or slots. */
export interface Stay {
  /** The same for each stay of one object. */
  object: number;
  echoes: Echo[];
  /** The tracks that it is part of, which also tell what the object did outside the path. */
  tracks: Echo[][];
}

export const startOf = ({ echoes }: Stay): number => echoes[0].time;
export const lastOf = ({ echoes }: Stay): Echo => echoes[echoes.length - 1];
export const aside = ({ lateral, path }: Echo): number => Math.abs(lateral - path);

/** The index of the first echo after `time`, or their count. */
export function firstAfter({ echoes }: Stay, time: number): number {
  let [low, high] = [0, echoes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (echoes[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The latest echo at `time`, or else the first. */
export const echoAt = (stay: Stay, time: number): Echo => stay.echoes[Math.max(0, firstAfter(stay, time) - 1)];

function staysOf(track: Echo[], object: number): Stay[] {
  const stays: Stay[] = [];
  let [first, last] = [-1, -1];
  function leave(): void {
    stays.push({ object, echoes: track.slice(first, last + 1), tracks: [track] });
    first = -1;
  }
  track.forEach((echo, i) => {
    if (first < 0) {
      if (aside(echo) <= HALF_WIDTH) first = last = i;
    } else if (leastAside(echo.lateral, echo.path) <= EXIT_WIDTH) last = i;
    else if (echo.time - track[last].time > EXIT_TIME) leave();
  });
  if (first >= 0) leave();
  return stays;
}

/** Whether `later` takes up where `earlier` is, and keeps to it for as long as both are listed. */
function continues(earlier: Stay, later: Stay): boolean {
  const handover = Math.min(lastOf(earlier).time, lastOf(later).time);
  return [startOf(later), handover].every((time) => isSameObject(echoAt(earlier, time), echoAt(later, time)));
}

/** In the order of their first echoes. Radars renumber a car, or list it twice for a while; that is still one stay. */
export function findStays(tracks: Echo[][], maxHole: number): Stay[] {
  const joined: Stay[] = [];
  let recent: Stay[] = [];
  for (const next of tracks.flatMap(staysOf).sort((a, b) => startOf(a) - startOf(b))) {
    recent = recent.filter((stay) => startOf(next) - lastOf(stay).time <= maxHole);
    const same = recent.find((stay) => continues(stay, next));
    if (same) {
      for (const echo of next.echoes.slice(firstAfter(next, lastOf(same).time))) same.echoes.push(echo);
      same.tracks.push(...next.tracks);
    } else {
      recent.push(next);
      joined.push(next);
    }
  }
  return joined;
}

// The lead from a radar's object list: the nearest vehicle in the car's path. The whole log is at hand, so an object is
// judged by all its echoes, and is the lead from the first of them.
import type { Series } from '../numerics/series.ts';
import { findCandidates, type Candidate } from './radar-candidates.ts';
import { OwnPath, type OwnMotion } from './radar-path.ts';
import type { RadarSlot } from './radar-slot.ts';
import { findTracks, isSameObject, type Echo } from './radar-tracks.ts';

/** In m. Another vehicle must be this much nearer to take the lead's place. */
const NEARER = 1;

/** Raw readings on shared times: NaN while there is no lead, and no sample while the lead only goes unreported. */
export interface RadarLead {
  gap: Series;
  /** Negative when closing. */
  relativeSpeed: Series;
  /** Changes where the lead becomes another object, and only there. */
  target: Series;
}

/** One vehicle's stay in the path, under however many ids or slots. */
type Vehicle = Pick<Candidate, 'object' | 'echoes'>;

const startOf = ({ echoes }: Vehicle): number => echoes[0].time;
const lastOf = ({ echoes }: Vehicle): Echo => echoes[echoes.length - 1];

/** The index of the first echo after `time`, or their count. */
function firstAfter(echoes: Echo[], time: number): number {
  let [low, high] = [0, echoes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (echoes[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

const echoAt = ({ echoes }: Vehicle, time: number): Echo => echoes[Math.max(0, firstAfter(echoes, time) - 1)];

/** Radars renumber a car, or list it twice for a while. A candidate that takes up where another is, is the same one. */
function joinCandidates(candidates: Candidate[], maxHole: number): Vehicle[] {
  const joined: Candidate[] = [];
  let recent: Candidate[] = [];
  for (const next of candidates.toSorted((a, b) => startOf(a) - startOf(b))) {
    recent = recent.filter((each) => startOf(next) - lastOf(each).time <= maxHole);
    const same = recent.find((each) => {
      const handover = lastOf(each).time < lastOf(next).time ? lastOf(each) : lastOf(next);
      const isAlikeAt = (time: number): boolean => isSameObject(echoAt(each, time), echoAt(next, time));
      return isAlikeAt(startOf(next)) && isAlikeAt(handover.time);
    });
    if (same) {
      for (const echo of next.echoes.slice(firstAfter(next.echoes, lastOf(same).time))) same.echoes.push(echo);
      same.isVehicle ||= next.isVehicle;
    } else {
      recent.push(next);
      joined.push(next);
    }
  }
  return joined.filter(({ isVehicle }) => isVehicle);
}

function rangeAt(vehicle: Vehicle, time: number): number {
  const echo = echoAt(vehicle, time);
  return echo.range + echo.rangeRate * (time - echo.time);
}

interface Spell {
  vehicle: Vehicle;
  from: number;
  to: number;
}

/** Who leads when. `vehicles` are in the order of their first echoes. */
function leadSpells(vehicles: Vehicle[]): Spell[] {
  const moments = Float64Array.from(vehicles.flatMap(({ echoes }) => echoes.map(({ time }) => time))).sort();
  const spells: Spell[] = [];
  let present: Vehicle[] = [];
  let arrived = 0;
  moments.forEach((time, i) => {
    if (time === moments[i - 1]) return;
    while (arrived < vehicles.length && startOf(vehicles[arrived]) <= time) present.push(vehicles[arrived++]);
    if (present.some((vehicle) => lastOf(vehicle).time < time))
      present = present.filter((vehicle) => lastOf(vehicle).time >= time);
    const spell = spells.at(-1);
    let [lead, least] = [present[0], Infinity];
    for (const vehicle of present) {
      const range = rangeAt(vehicle, time) - (vehicle === spell?.vehicle ? NEARER : 0);
      if (range < least) [lead, least] = [vehicle, range];
    }
    if (lead === spell?.vehicle) spell.to = time;
    else spells.push({ vehicle: lead, from: time, to: time });
  });
  return spells;
}

/** `maxHole` is the longest that a lead may go unreported, in s. */
export function selectLead(slots: RadarSlot[], own: OwnMotion, maxHole: number): RadarLead {
  const cycles = slots.reduce<Float64Array>(
    (most, { times }) => (times.length > most.length ? times : most),
    new Float64Array(),
  );
  const ownPath = new OwnPath(own, slots);
  const vehicles = joinCandidates(findCandidates(findTracks(slots, ownPath, maxHole), ownPath), maxHole);

  const [times, gaps, rates, targets]: number[][] = [[], [], [], []];
  function add(time: number, gap: number, rate: number, target: number): void {
    times.push(time);
    gaps.push(gap);
    rates.push(rate);
    targets.push(target);
  }
  let cycle = 0;
  function noLeadBetween(from: number, to: number): void {
    for (; cycle < cycles.length && cycles[cycle] < to; cycle++)
      if (cycles[cycle] > Math.max(from, times.at(-1) ?? -Infinity)) add(cycles[cycle], NaN, NaN, NaN);
  }
  let ledUntil = -Infinity;
  for (const { vehicle, from, to } of leadSpells(vehicles)) {
    noLeadBetween(ledUntil, from);
    const { echoes, object } = vehicle;
    for (let i = Math.max(0, firstAfter(echoes, from) - 1); i < echoes.length && echoes[i].time <= to; i++)
      if (echoes[i].time >= from) add(echoes[i].time, echoes[i].range, echoes[i].rangeRate, object);
    ledUntil = to;
  }
  noLeadBetween(ledUntil, Infinity);

  const sharedTimes = Float64Array.from(times);
  const series = (values: number[]): Series => ({ times: sharedTimes, values: Float64Array.from(values) });
  return { gap: series(gaps), relativeSpeed: series(rates), target: series(targets) };
}

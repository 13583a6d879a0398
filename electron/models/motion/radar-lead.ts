// The lead from a radar's object list: the nearest vehicle in the car's path. The whole log is at hand, so an object is
// judged by all its echoes, and is the lead from the first of them.
import { NO_SAMPLES, type Series } from '../numerics/series.ts';
import { leastBy } from '../numerics/statistics.ts';
import { OwnPath, type OwnMotion } from './radar-path.ts';
import type { RadarSlot } from './radar-slot.ts';
import { echoAt, findStays, firstAfter, lastOf, startOf, type Stay } from './radar-stays.ts';
import { findTracks } from './radar-tracks.ts';
import { isVehicle } from './radar-vehicles.ts';

/** In m. Another vehicle must be this much nearer to take the lead's place. */
const NEARER = 1;
/** In s. On CAN the slots of one cycle come one after another, and the first to come is not the nearest. */
const CYCLE_SPREAD = 0.04;

/** Raw readings on shared times: NaN while there is no lead, and no sample while the lead only goes unreported. */
export interface RadarLead {
  gap: Series;
  /** Negative when closing. */
  relativeSpeed: Series;
  /** Changes where the lead becomes another object, and only there. */
  target: Series;
}

function rangeAt(vehicle: Stay, time: number): number {
  const echo = echoAt(vehicle, time);
  return echo.range + echo.rangeRate * (time - echo.time);
}

interface Spell {
  vehicle: Stay;
  from: number;
  to: number;
}

/** Who leads when. `vehicles` are in the order of their first echoes. */
function leadSpells(vehicles: Stay[]): Spell[] {
  const moments = Float64Array.from(vehicles.flatMap(({ echoes }) => echoes.map(({ time }) => time))).sort();
  const spells: Spell[] = [];
  let present: Stay[] = [];
  let arrived = 0;
  moments.forEach((time, i) => {
    if (time === moments[i - 1]) return;
    while (arrived < vehicles.length && startOf(vehicles[arrived]) <= time + CYCLE_SPREAD)
      present.push(vehicles[arrived++]);
    if (present.some((vehicle) => lastOf(vehicle).time < time - CYCLE_SPREAD))
      present = present.filter((vehicle) => lastOf(vehicle).time >= time - CYCLE_SPREAD);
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
  const cycles = leastBy([NO_SAMPLES, ...slots], ({ times }) => -times.length).times;
  const ownPath = new OwnPath(own, slots);
  const vehicles = findStays(findTracks(slots, ownPath, maxHole), maxHole).filter((stay) => isVehicle(stay, ownPath));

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
    for (let i = Math.max(0, firstAfter(vehicle, from) - 1); i < echoes.length && echoes[i].time <= to; i++)
      if (echoes[i].time >= from) add(echoes[i].time, echoes[i].range, echoes[i].rangeRate, object);
    ledUntil = to;
  }
  noLeadBetween(ledUntil, Infinity);

  const sharedTimes = Float64Array.from(times);
  const series = (values: number[]): Series => ({ times: sharedTimes, values: Float64Array.from(values) });
  return { gap: series(gaps), relativeSpeed: series(rates), target: series(targets) };
}

// Tells vehicles from the rest of what a radar lists in the path: ghosts, bridges, drain covers, the roadside of a bend,
// and oncoming traffic. By its echoes alone a standing car is any of these, so what the own car does next decides.
import { medianOf } from '../numerics/statistics.ts';
import { groundSpeedDoubt, HALF_WIDTH, type OwnPath } from './radar-path.ts';
import { aside, lastOf, type Stay } from './radar-stays.ts';
import type { Echo } from './radar-tracks.ts';

/** In s. An object that is in the path for less is a ghost, or is crossing it. */
const CONFIRM_TIME = 0.3;
/** In m from the path's middle. */
const HEAD_ON_WIDTH = 1.2;
/** In m, to each side: the noise of a standing car's offset from the path. */
const WANDER = 0.5;
/** In s head-on: enough for an object that the car then stops behind, and more than ghosts and posts last. */
const HEAD_ON_TIME = { glimpse: 0.7, steady: 3 };
/** An object that is last seen this near, in m, and this soon before it would be hit, in s, was reached. */
const REACHED = { range: 8, time: 1 };
/** In s. A car that has hit another has lost its speed within this. */
const HALT_AFTER_IMPACT = 4;

/** Whether the echoes pass the test for `enough` s in all. */
function lasts(enough: number, echoes: Echo[], test: (echo: Echo) => boolean): boolean {
  let [time, passed] = [0, false];
  for (let i = 0; i < echoes.length && time < enough; i++) {
    const passes = test(echoes[i]);
    if (passes && passed) time += echoes[i].time - echoes[i - 1].time;
    passed = passes;
  }
  return time >= enough;
}

const isInPath = (echo: Echo): boolean => aside(echo) <= HALF_WIDTH;
const isHeadOn = (echo: Echo): boolean => aside(echo) <= HEAD_ON_WIDTH;
const isReached = ({ range, rangeRate }: Echo): boolean => range <= Math.min(REACHED.range, -rangeRate * REACHED.time);

function hasDriven({ echoes, tracks }: Stay, ownPath: OwnPath): boolean {
  function drives({ time, rangeRate }: Echo): boolean {
    const speed = ownPath.leastSpeedAt(time);
    // Without own speed, what keeps its distance is traffic, or else the car is at rest behind it.
    return Number.isNaN(speed) ? rangeRate > -groundSpeedDoubt(0) : rangeRate + speed > groundSpeedDoubt(speed);
  }
  return [echoes, ...tracks].some((each) => lasts(CONFIRM_TIME, each, drives));
}

function isOncoming({ echoes }: Stay, ownPath: OwnPath): boolean {
  const towards = echoes.filter(({ time, rangeRate }) => {
    const speed = ownPath.greatestSpeedAt(time);
    return rangeRate + speed < -groundSpeedDoubt(speed);
  });
  return 2 * towards.length > echoes.length;
}

/** The roadside of a bend sweeps across the path, while a car ahead stays in one place in it. */
function keepsItsPlace({ echoes }: Stay): boolean {
  const usual = medianOf(echoes.map(({ lateral, path }) => lateral - path));
  const isInPlace = (echo: Echo): boolean => isHeadOn(echo) && Math.abs(echo.lateral - echo.path - usual) <= WANDER;
  return lasts(HEAD_ON_TIME.steady, echoes, isInPlace);
}

export function isVehicle(stay: Stay, ownPath: OwnPath): boolean {
  const { echoes } = stay;
  if (!lasts(CONFIRM_TIME, echoes, isInPath)) return false;
  const last = lastOf(stay);
  if (hasDriven(stay, ownPath)) {
    // What appears, and is driven through a moment later without the car slowing for it, was never there.
    const isFleeting = !lasts(HEAD_ON_TIME.steady, echoes, isInPath);
    if (!isFleeting || !isReached(last)) return true;
    return ownPath.speedShed(stay.tracks[0][0].time, last.time + HALT_AFTER_IMPACT) >= -last.rangeRate / 2;
  }
  if (isOncoming(stay, ownPath) || !lasts(HEAD_ON_TIME.glimpse, echoes, isHeadOn)) return false;

  const lastHeadOn = echoes.findLast(isHeadOn) ?? last;
  const isSteady = keepsItsPlace(stay);
  // A test's soft target is driven through, but it stands in the middle of the lane all the way.
  if (isReached(lastHeadOn)) return isSteady || ownPath.haltsBy(lastHeadOn.time, HALT_AFTER_IMPACT);
  const fate = ownPath.fateWithin(lastHeadOn.time, lastHeadOn.range);
  return fate === 'halts' || (isSteady && fate === 'unknown');
}

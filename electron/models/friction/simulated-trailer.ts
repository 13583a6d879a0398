// A made-up trailer on a made-up oval, for the sample, the tests and the benchmark.
import { TYRES, type Place, type Surface } from '../../contract/friction-model.ts';
import type { Role } from '../../contract/roles.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { evenTimes } from '../numerics/series.ts';
import { placeBeside } from './places.ts';
import { simulatedMu } from './simulated-tyre.ts';

/** In m. The lap starts at the west end of the south straight, and runs anticlockwise. */
const STRAIGHT = 400;
const RADIUS = 200 / Math.PI;
export const LAP = 2 * STRAIGHT + 2 * Math.PI * RADIUS;
/** At sea, so that nobody takes it for a real track. */
const ORIGIN: Place = { latitude: 34, longitude: 141 };

export function placeOnOval(metres: number): Place {
  const along = metres % (LAP / 2);
  const turned = Math.max(0, along - STRAIGHT) / RADIUS;
  const side = metres % LAP < LAP / 2 ? 1 : -1;
  const east = Math.min(along, STRAIGHT) - STRAIGHT / 2 + RADIUS * Math.sin(turned);
  return placeBeside(ORIGIN, side * east, -side * RADIUS * Math.cos(turned));
}

/** Worn asphalt, with a polished patch on the south straight and fresh paving on the north one. */
export function gripOnOval(metres: number): number {
  const along = metres % LAP;
  const paving = along >= 240 && along < 340 ? 0.58 : along >= 700 && along < 900 ? 1.03 : 0.93;
  return paving * (1 + 0.02 * Math.sin((2 * Math.PI * 13 * along) / LAP));
}

/** From and to, in s. */
type Span = readonly [number, number];

export interface TrailerDrive {
  seconds: number;
  surface: Surface;
  seed: number;
  /** In Hz. */
  rate?: number;
  /** In m/s. */
  speed?: number;
  /** Scales the whole track's grip, as the day's weather does. */
  grip?: number;
  standstill?: Span;
  /** Of the middle tyre's braking force. */
  deadCell?: Span;
  gpsHole?: Span;
}

type TrailerColumns = Partial<Record<Role, Float64Array>>;

/** In SI units and degrees; NaN where there is no fix. */
export function simulateTrailer(drive: TrailerDrive): { times: Float64Array; columns: TrailerColumns } {
  const { seconds, surface, rate = 100, speed = 50 / 3.6, grip = 1 } = drive;
  const random = seededRandom(drive.seed);
  const times = evenTimes(0, seconds, 1 / rate);
  const columns: TrailerColumns = {};
  let metres = 0;
  times.forEach((time, sample) => {
    const log = (role: Role, value: number): void =>
      void ((columns[role] ??= new Float64Array(times.length))[sample] = value);
    const during = (span?: Span): boolean => span !== undefined && time >= span[0] && time < span[1];
    const pace = during(drive.standstill) ? 0 : speed;
    const place = placeOnOval(metres);
    log('own_speed', pace);
    for (const role of ['latitude', 'longitude'] as const) log(role, during(drive.gpsHole) ? NaN : place[role]);
    TYRES.forEach((percent, tyre) => {
      const load = 500 + 35 * Math.sin(metres * 0.9 + tyre) + random.normal(0, 6);
      const mu = simulatedMu({ surface, load, pressure: 150e3, grip: grip * gripOnOval(metres) }, percent / 100);
      const isIdle = pace === 0 || (tyre === 1 && during(drive.deadCell));
      log(`brake_force_${percent}`, (isIdle ? 0 : mu * load) + random.normal(0, 4));
      log(`load_${percent}`, load);
    });
    metres += pace / rate;
  });
  return { times, columns };
}

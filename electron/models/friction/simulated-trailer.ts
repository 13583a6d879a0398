// A made-up trailer on a made-up oval, for the sample, the tests and the benchmark.
import type { Place, Surface } from '../../contract/friction-model.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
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

const TYRES = [3, 10, 17];
const HEADER = [
  'time [s],own_speed [km/h],latitude [deg],longitude [deg]',
  ...TYRES.map((percent) => `brake_force_${percent} [N],load_${percent} [N]`),
].join();

/** The log as lines of CSV, header first, whose columns map themselves. */
export function* simulatedTrailerLog(drive: TrailerDrive): Generator<string> {
  const { seconds, surface, rate = 100, speed = 50 / 3.6, grip = 1 } = drive;
  const random = seededRandom(drive.seed);
  let metres = 0;
  yield HEADER;
  for (let sample = 0; sample <= seconds * rate; sample++) {
    const time = sample / rate;
    const during = (span?: Span): boolean => span !== undefined && time >= span[0] && time < span[1];
    const pace = during(drive.standstill) ? 0 : speed;
    const { latitude, longitude } = placeOnOval(metres);
    const cells = TYRES.map((percent, tyre) => {
      const load = 500 + 35 * Math.sin(metres * 0.9 + tyre) + random.normal(0, 6);
      const mu = simulatedMu({ surface, load, pressure: 150e3, grip: grip * gripOnOval(metres) }, percent / 100);
      const isIdle = pace === 0 || (tyre === 1 && during(drive.deadCell));
      return `${((isIdle ? 0 : mu * load) + random.normal(0, 4)).toFixed(1)},${load.toFixed(1)}`;
    });
    const fix = during(drive.gpsHole) ? ',' : `${latitude.toFixed(7)},${longitude.toFixed(7)}`;
    yield `${time.toFixed(3)},${(pace * 3.6).toFixed(2)},${fix},${cells.join()}`;
    metres += pace / rate;
  }
}

import { InputError } from '../../contract/input-error.ts';
import { withoutHeldRepeats } from '../../models/motion/cadence.ts';
import { displacement } from '../../models/numerics/globe.ts';
import { keeping, resample, type Series } from '../../models/numerics/series.ts';
import type { CarSignals } from './car-signals.ts';

const ON_PLANE = ['x', 'y', 'lead_x', 'lead_y'] as const;
const ON_GLOBE = ['longitude', 'latitude', 'lead_longitude', 'lead_latitude'] as const;

export const hasBothPositions = (car: CarSignals): boolean => car.has(...ON_PLANE) || car.has(...ON_GLOBE);

/** Receivers write 0, 0 when they have no fix. Those go before any interpolation, which would smear them. */
function withFix(coordinate: Series, other: Series, maxHole: number): Series {
  if (!coordinate.values.includes(0)) return coordinate;
  const beside = resample(other, coordinate.times, maxHole, 'hold');
  return keeping(coordinate, (i) => coordinate.values[i] !== 0 || beside[i] !== 0);
}

/** Between nearby points given in degrees, in m. */
function distanceOnGlobe(longitude: number, latitude: number, leadLongitude: number, leadLatitude: number): number {
  const { east, north } = displacement({ latitude, longitude }, { latitude: leadLatitude, longitude: leadLongitude });
  return Math.hypot(north, east);
}

/** The straight distance between two cars' antennas, less what lies between each antenna and its bumper. */
export function gapFromPositions(car: CarSignals, maxHole: number): Series {
  if (!car.antennas) throw new InputError(antennasNeeded(car));
  const overhang = car.antennas.ownToFront + car.antennas.leadToRear;
  const onPlane = car.has(...ON_PLANE);
  const roles = onPlane ? ON_PLANE : ON_GLOBE;
  const { times } = car.series(roles[0]);
  const logged = roles.map((role) => car.series(role));
  const [x, y, leadX, leadY] = logged.map((series, index) => {
    const fixes = onPlane ? series : withFix(series, logged[index ^ 1], maxHole);
    return resample(withoutHeldRepeats(fixes), times, maxHole);
  });
  const distance = (i: number): number =>
    onPlane ? Math.hypot(leadX[i] - x[i], leadY[i] - y[i]) : distanceOnGlobe(x[i], y[i], leadX[i], leadY[i]);
  return { times, values: times.map((_, i) => distance(i) - overhang) };
}

export function antennasNeeded(car: CarSignals): InputError['wording'] {
  return {
    en: `${car.fileNames}: to derive the gap from positions, give the antenna offsets: own antenna to front bumper, and the lead's to its rear bumper.`,
    ja: `${car.fileNames}: 位置から車間距離を求めるには、アンテナ位置（自車は前端まで、先行車は後端まで）を指定してください。`,
  };
}

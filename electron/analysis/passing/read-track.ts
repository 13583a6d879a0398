import { InputError, required } from '../../contract/input-error.ts';
import type { CarMapping } from '../../contract/mapping.ts';
import type { Origin } from '../../contract/risk-potential.ts';
import type { Run } from '../../contract/run.ts';
import { fixesOf, type Track as Fixes } from '../../models/friction/places.ts';
import { resample, type Series } from '../../models/numerics/series.ts';
import { PASS_LIMITS, type Track } from '../../models/steering/risk-potential/find-passes.ts';
import { placeInScene } from '../../models/steering/risk-potential/scene-origin.ts';
import type { Project } from '../../store/project.ts';
import { openCar, type CarSignals } from '../roles/car-signals.ts';

/** Heading, steering and speed are not interpolated over a longer hole than this, in s: it could hide a peak. */
const LONGEST_CHANNEL_HOLE = 0.5;

export const hasPositions = ({ roles }: CarMapping): boolean =>
  Boolean((roles.x && roles.y) ?? (roles.latitude && roles.longitude));

export function openPassingCar(project: Project, run: Run): CarSignals {
  const { follower } = required(run.mapping.cars.find(hasPositions), {
    en: `${run.name}: no channels are mapped to x and y, or to latitude and longitude. Map the channels that hold the car's position (on the command line, --map x=CHANNEL --map y=CHANNEL).`,
    ja: `${run.name}: x と y、または緯度と経度のチャンネルが割り当てられていません。車両位置のチャンネルを割り当ててください。`,
  });
  return openCar(project, run, follower);
}

export function readFixes(car: CarSignals): Fixes {
  const { times, values } = car.series('latitude');
  return fixesOf(times, values, resample(car.series('longitude'), times, PASS_LIMITS.longestHole));
}

export function readPositions(car: CarSignals, origin: Origin | undefined): Pick<Track, 'times' | 'x' | 'y'> {
  if (car.has('x', 'y') && !(origin && car.has('latitude', 'longitude'))) {
    const { times, values } = car.series('x');
    return { times, x: values, y: resample(car.series('y'), times, PASS_LIMITS.longestHole) };
  }
  if (!origin) {
    throw new InputError({
      en: `${car.fileNames}: the positions are latitude and longitude, so the scene needs an origin: the latitude and longitude of x = y = 0, and the compass bearing of the road.`,
      ja: `${car.fileNames}: 位置が緯度・経度のため、シーンに原点（origin）が必要です。x = y = 0 の緯度・経度と、道路の方位角を指定してください。`,
    });
  }
  const { latitude, longitude } = readFixes(car);
  const [x, y] = [new Float64Array(latitude.times.length), new Float64Array(latitude.times.length)];
  latitude.values.forEach((value, i) => ({ x: x[i], y: y[i] } = placeInScene(origin, value, longitude.values[i])));
  return { times: latitude.times, x, y };
}

/** So that 359° and 1° do not interpolate to 180°. */
function unwrapped({ times, values }: Series): Series {
  let last = 0;
  const turned = values.map((angle) => {
    if (Number.isNaN(angle)) return NaN;
    last = angle - 2 * Math.PI * Math.round((angle - last) / (2 * Math.PI));
    return last;
  });
  return { times, values: turned };
}

export function readTrack(car: CarSignals, origin: Origin | undefined, positionsOnly: boolean): Track {
  const positions = readPositions(car, origin);
  const channel = (role: 'own_speed' | 'heading' | 'steering_angle'): Float64Array => {
    const series = positionsOnly ? undefined : car.optional(role);
    if (!series) return positions.times.map(() => NaN);
    return resample(role === 'heading' ? unwrapped(series) : series, positions.times, LONGEST_CHANNEL_HOLE);
  };
  return {
    ...positions,
    speed: channel('own_speed'),
    heading: channel('heading'),
    steeringWheel: channel('steering_angle'),
  };
}

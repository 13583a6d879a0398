import { InputError } from '../../contract/input-error.ts';
import { withoutHeldRepeats } from '../../models/motion/cadence.ts';
import { between, integrated, keeping, resample, withoutNaN, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import { medianOf } from '../../models/numerics/statistics.ts';
import { MAX_HOLE } from '../../models/steering/preview/find-lane-changes.ts';
import { continuousHeading } from '../../models/steering/preview/heading.ts';
import type { CarSignals } from '../roles/car-signals.ts';

/** The window over which positions give a velocity, in s. */
const VELOCITY_WINDOW = 0.3;

function fromVelocity(car: CarSignals, measure: (alongX: number, alongY: number) => number): Series {
  const [x, y] = [car.series('x'), car.series('y')].map((axis) =>
    smoothedSlope(withoutHeldRepeats(axis), VELOCITY_WINDOW, MAX_HOLE),
  );
  return { times: x.times, values: resample(y, x.times, MAX_HOLE).map((alongY, i) => measure(x.values[i], alongY)) };
}

export function loggedSpeed(car: CarSignals): Series {
  return !car.has('own_speed') && car.has('x', 'y') ? fromVelocity(car, Math.hypot) : car.series('own_speed');
}

/** From the heading, else the yaw rate, else the direction of travel. */
export function loggedHeading(car: CarSignals): { heading: Series; isCourse: boolean } {
  if (car.has('heading')) {
    const { heading, spikes } = continuousHeading(car.series('heading'));
    const warning = {
      en: `${car.fileNames}: heading samples that jump further than a car can turn were left out: ${spikes}.`,
      ja: `${car.fileNames}: 車両の運動としてあり得ない跳びのあるヨー角 ${spikes} サンプルを除きました。`,
    };
    if (spikes > 0) car.warnings.push(warning);
    return { heading, isCourse: false };
  }
  if (car.has('yaw_rate')) {
    const { times, values } = car.series('yaw_rate');
    // A car mostly goes straight, so the median is the gyro's bias.
    const bias = medianOf(values.filter(Number.isFinite));
    return { heading: integrated({ times, values: values.map((value) => value - bias) }), isCourse: false };
  }
  if (car.has('x', 'y')) {
    const { heading } = continuousHeading(fromVelocity(car, (alongX, alongY) => Math.atan2(alongY, alongX)));
    return { heading, isCourse: true };
  }
  throw new InputError({
    en: `${car.fileNames} does not show where the car points, so no lane change can be found. Map a channel to heading or yaw_rate, or two to x and y.`,
    ja: `${car.fileNames} には車両の向きを示すチャンネルがないため、レーンチェンジを探せません。heading か yaw_rate、または x と y を割り当ててください。`,
  });
}

/** The model steps at 100 Hz, and a faster log would only slow the fit. */
const MOST_PER_SECOND = 100;
const LEAST_SAMPLES = 10;

/** The samples from `from` to `to`. Null where they are too few, or leave a hole. */
export function fitWindow(series: Series, from: number, to: number): Series | null {
  const samples = withoutNaN(between(series, from, to));
  const { times } = samples;
  const edges = [from, ...times, to];
  if (times.length < LEAST_SAMPLES || edges.some((time, i) => time - edges[i - 1] > MAX_HOLE)) return null;
  const stride = Math.max(1, Math.floor(times.length / (to - from) / MOST_PER_SECOND));
  return keeping(samples, (i) => i % stride === 0);
}

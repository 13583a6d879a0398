import type { Moment } from '../../models/braking/outcome.ts';
import type { CarMotion } from '../../models/motion/car-motion.ts';
import { between, resample } from '../../models/numerics/series.ts';

function momentAt(motion: CarMotion, time: number): Moment {
  const { gap, ownSpeed, relativeSpeed } = motion.at(time);
  return { time, gap, ownSpeed, relativeSpeed };
}

/** The motion at `from`, at `to`, and at each of the gap's times between, which include every break in it. */
export function momentsOver(motion: CarMotion, from: number, to: number): Moment[] {
  const { times, values } = between(motion.gap, from, to);
  const [ownSpeeds, relativeSpeeds] = [motion.ownSpeed, motion.relativeSpeed].map((series) =>
    resample(series, times, Infinity),
  );
  const moments = [momentAt(motion, from)];
  for (let i = 0; i < times.length; i++) {
    moments.push({ time: times[i], gap: values[i], ownSpeed: ownSpeeds[i], relativeSpeed: relativeSpeeds[i] });
  }
  moments.push(momentAt(motion, to));
  return moments;
}

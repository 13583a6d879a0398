import type { Moment } from '../../models/braking/outcome.ts';
import type { CarMotion } from '../../models/motion/car-motion.ts';
import { between, resample } from '../../models/numerics/series.ts';

/** The motion at `from`, at `to`, and at each of the gap's times between, which include every break in it. */
export function momentsOver(motion: CarMotion, from: number, to: number): Moment[] {
  const { times, values } = between(motion.gap, from, to);
  const [ownSpeeds, relativeSpeeds] = [motion.ownSpeed, motion.relativeSpeed].map((series) =>
    resample(series, times, Infinity),
  );
  const moments = [{ time: from, ...motion.at(from) }];
  for (let i = 0; i < times.length; i++) {
    const [ownSpeed, relativeSpeed] = [ownSpeeds[i], relativeSpeeds[i]];
    moments.push({ time: times[i], gap: values[i], ownSpeed, leadSpeed: ownSpeed + relativeSpeed, relativeSpeed });
  }
  moments.push({ time: to, ...motion.at(to) });
  return moments;
}

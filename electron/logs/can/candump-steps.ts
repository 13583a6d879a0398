import { medianOf } from '../../models/numerics/statistics.ts';
import type { SampledFrame } from './read-frame-lines.ts';

/** A bus that is being logged is not silent for longer than this between most of its frames, in s. */
const LONGEST_USUAL_STEP = 60;
/** Fewer frames that share a time, or are out of order, may be just that. */
const FEWEST_FRAMES = 10;

/** How many frames come no later than the frame of their id before, and how many have such a frame. */
function countStalls(frames: SampledFrame[]): { stalls: number; repeats: number } {
  const latest = new Map<string, number>();
  let stalls = 0;
  for (const { time, bus, id } of frames) {
    if (time <= (latest.get(`${bus} ${id}`) ?? -Infinity)) stalls++;
    latest.set(`${bus} ${id}`, time);
  }
  return { stalls, repeats: frames.length - latest.size };
}

/**
 * `candump -td` writes the step from the frame before, in the same form as a clock. A clock may be coarse, start again
 * or mix buses a little out of order, but it climbs. Steps are small and stay level.
 */
export function areSteps(sample: SampledFrame[]): boolean {
  // The first frame of a recording has the step 0, which would look like a climb.
  const frames = sample[0]?.time === 0 ? sample.slice(1) : sample;
  const times = frames.map(({ time }) => time);
  if (times.length < 3 || medianOf(times) > LONGEST_USUAL_STEP) return false;
  const falls = times.filter((time, index) => time < times[index - 1]).length;
  if (times.length < FEWEST_FRAMES) return sample[0].time === 0 && falls >= 3;
  if (falls === 0) return times[0] > 0 && times[0] < 1 && times[0] === times.at(-1);

  const quarter = Math.ceil(times.length / 4);
  if (Math.min(...times.slice(-quarter)) > Math.max(...times.slice(0, quarter))) return false;
  const { stalls, repeats } = countStalls(frames);
  return falls > Math.max(1, times.length / 4) || stalls > Math.max(1, repeats / 4);
}

import type { Series } from '../numerics/series.ts';
import { medianOf } from '../numerics/statistics.ts';
import { forEachRun } from './cadence.ts';

/** A spike may be held for up to this long, in s. */
const BRIEF = 0.15;

/**
 * Marks brief values that stand off the median of five and continue the line of neither side. A value counts once
 * however many rows repeat it.
 */
export function spikes(series: Series, allowedOver: (step: number) => number): Uint8Array {
  const marks = new Uint8Array(series.times.length);
  const { times, values } = series;
  const least = allowedOver(0);
  let isSmooth = true;
  for (let i = 1; isSmooth && i < values.length; i++) isSmooth = Math.abs(values[i] - values[i - 1]) <= least;
  if (isSmooth) return marks;

  const firsts = new Uint32Array(marks.length + 1);
  let count = 0;
  // A value that stays is as good as a line of its own, so it keeps three rows.
  forEachRun(series, 1, (first, end) => {
    firsts[count++] = first;
    if (times[end - 1] - times[first] < BRIEF || end - first < 3) return;
    firsts[count++] = end - 2;
    firsts[count++] = end - 1;
  });
  firsts[count] = marks.length;
  const time = (i: number): number => times[firsts[i]];
  const value = (i: number): number => (i >= 0 && i < count ? values[firsts[i]] : NaN);
  const offLine = (i: number, side: 1 | -1): number => {
    const [near, far] = [i + side, i + 2 * side];
    const slope = (value(near) - value(far)) / (time(near) - time(far)) || 0;
    return Math.abs(value(i) - value(near) - slope * (time(i) - time(near)));
  };
  for (let i = 0; i < count && count >= 5; i++) {
    if (Math.abs(value(i) - value(i - 1)) <= least && Math.abs(value(i) - value(i + 1)) <= least) continue;
    const [first, end] = [firsts[i], firsts[i + 1]];
    const step = Math.max(
      first > 0 ? times[first] - times[first - 1] : 0,
      end < times.length ? times[end] - times[end - 1] : 0,
    );
    const allowed = allowedOver(step + times[end - 1] - times[first]);
    if (Math.abs(value(i) - value(i - 1)) <= allowed || Math.abs(value(i) - value(i + 1)) <= allowed) {
      // Two spikes in a row may be alike by chance, but then each is still far from its other neighbour.
      if (
        Math.abs(value(i + 1) - value(i - 1)) <= 2 * allowed ||
        value(i) === value(i - 1) ||
        value(i) === value(i + 1)
      )
        continue;
    }
    const start = Math.min(Math.max(0, i - 2), count - 5);
    const median = medianOf([0, 1, 2, 3, 4].map((j) => value(start + j)));
    if (Math.abs(value(i) - median) > allowed && !(offLine(i, -1) <= allowed || offLine(i, 1) <= allowed))
      marks.fill(1, first, end);
  }
  return marks;
}

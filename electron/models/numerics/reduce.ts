import type * as z from 'zod';
import type { drawnSchema } from '../../contract/shapes.ts';
import type { Series } from './series.ts';

export type DrawnSeries = z.infer<typeof drawnSchema>;

/**
 * The first, least, greatest and last sample of each of `columns` equal spans, which draw the same pixels as all of
 * them would. The line breaks at NaN samples, and at holes that are longer than both `maxHole` s and a column.
 */
export function reduceForDrawing({ times, values }: Series, columns: number, maxHole = Infinity): DrawnSeries {
  const drawn: DrawnSeries = { times: [], values: [] };
  const width = (times[times.length - 1] - times[0]) / columns || 1;
  const breakLine = (time: number): void => {
    if (drawn.values.at(-1) === null) return;
    drawn.times.push(time);
    drawn.values.push(null);
  };
  for (let start = 0, end = 1; start < times.length; start = end++) {
    const limit = times[0] + (Math.floor((times[start] - times[0]) / width) + 1) * width;
    while (end < times.length && times[end] < limit) end++;
    if (times[start] - times[start - 1] > Math.max(maxHole, width)) breakLine(times[start - 1]);
    let [first, least, greatest, last] = [-1, -1, -1, -1];
    for (let i = start; i < end; i++) {
      if (!Number.isFinite(values[i])) continue;
      if (first < 0) first = least = greatest = i;
      if (values[i] < values[least]) least = i;
      if (values[i] > values[greatest]) greatest = i;
      last = i;
    }
    if (first !== start) breakLine(times[start]);
    if (first < 0) continue;
    for (const index of new Set([first, Math.min(least, greatest), Math.max(least, greatest), last])) {
      drawn.times.push(times[index]);
      drawn.values.push(values[index]);
    }
    if (last !== end - 1) breakLine(times[end - 1]);
  }
  return drawn;
}

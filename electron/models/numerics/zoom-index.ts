import type { DrawnSeries } from './reduce.ts';
import { indexAtOrBefore, type Series } from './series.ts';

const BLOCK = 128;

/** A series with the places of each block's extremes, so that drawing any range need not visit every sample. */
export class ZoomIndex {
  readonly series: Series;
  private readonly least: Uint32Array;
  private readonly greatest: Uint32Array;

  /** The values have no NaN. */
  constructor(series: Series) {
    this.series = series;
    const { values } = series;
    const blocks = Math.floor(values.length / BLOCK);
    this.least = new Uint32Array(blocks);
    this.greatest = new Uint32Array(blocks);
    for (let block = 0; block < blocks; block++) {
      let least = block * BLOCK;
      let greatest = least;
      for (let i = least + 1, end = least + BLOCK; i < end; i++) {
        if (values[i] < values[least]) least = i;
        if (values[i] > values[greatest]) greatest = i;
      }
      this.least[block] = least;
      this.greatest[block] = greatest;
    }
  }

  /**
   * The first, least, greatest and last sample of each column from `from` to `to`, and one more on either side, so that
   * the line reaches the edges. It breaks at holes that are longer than both `maxHole` s and a column.
   */
  draw(from: number, to: number, columns: number, maxHole: number): DrawnSeries {
    const { times, values } = this.series;
    const width = (to - from) / columns;
    const drawn: DrawnSeries = { times: [], values: [] };
    const addColumn = (start: number, end: number): void => {
      if (start < 0 || start >= Math.min(end, times.length)) return;
      if (drawn.times.length > 0 && times[start] - times[start - 1] > Math.max(maxHole, width)) {
        drawn.times.push(times[start - 1]);
        drawn.values.push(null);
      }
      for (const index of new Set([start, ...this.extremes(start, end), end - 1])) {
        drawn.times.push(times[index]);
        drawn.values.push(Number.isFinite(values[index]) ? values[index] : null);
      }
    };
    let start = indexAtOrBefore(times, from) + 1;
    addColumn(start - 1, start);
    for (let column = 1; column <= columns; column++) {
      const end = indexAtOrBefore(times, column === columns ? to : from + column * width) + 1;
      addColumn(start, end);
      start = end;
    }
    addColumn(start, start + 1);
    return drawn;
  }

  /** In time order. */
  private extremes(start: number, end: number): [number, number] {
    const { values } = this.series;
    let least = start;
    let greatest = start;
    for (let i = start; i < end;) {
      const wholeBlock = i % BLOCK === 0 && i + BLOCK <= end;
      const low = wholeBlock ? this.least[i / BLOCK] : i;
      const high = wholeBlock ? this.greatest[i / BLOCK] : i;
      if (values[low] < values[least]) least = low;
      if (values[high] > values[greatest]) greatest = high;
      i += wholeBlock ? BLOCK : 1;
    }
    return least < greatest ? [least, greatest] : [greatest, least];
  }
}

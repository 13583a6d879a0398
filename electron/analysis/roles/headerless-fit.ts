import { headerlessWidth, type Headerless } from '../../contract/headerless.ts';
import { slotNames } from '../../contract/slot-names.ts';
import { typicalStep } from '../../models/numerics/series.ts';
import { leastBy } from '../../models/numerics/statistics.ts';
import type { OpenLog } from '../log-channels.ts';

const ROWS_TO_JUDGE = 100;
/** The rest may be glitches. */
const SHARE_WITHIN_LIMITS = 0.9;
const RATE_TOLERANCE = 0.2;

/** The first rows of a table without a header, from its file or from the project. */
export interface HeaderlessTable {
  columns: number;
  /** In s; undefined where the time is not a plain number. */
  times(): Float64Array | undefined;
  /** Without the empty cells. */
  valuesOf(column: string): Float64Array;
}

export function fitsHeaderless({ columns, rate, values = {} }: Headerless, table: HeaderlessTable): boolean {
  if (table.columns !== columns) return false;
  const times = rate === undefined ? undefined : table.times()?.subarray(0, ROWS_TO_JUDGE);
  if (rate !== undefined && times && !(Math.abs(typicalStep(times) * rate - 1) <= RATE_TOLERANCE)) return false;
  return Object.entries(values).every(([pattern, { min = -Infinity, max = Infinity, whole = false }]) =>
    slotNames(pattern).every((column) => {
      const held = table.valuesOf(column).subarray(0, ROWS_TO_JUDGE);
      const within = held.filter((value) => value >= min && value <= max && (!whole || Number.isInteger(value)));
      return within.length >= SHARE_WITHIN_LIMITS * held.length;
    }),
  );
}

/** Undefined for a log whose channels have names. */
export function storedHeaderlessTable({ channels, info }: OpenLog): HeaderlessTable | undefined {
  const columns = headerlessWidth(
    channels.map(({ name }) => name),
    info.options.timeColumn,
  );
  if (columns === undefined) return undefined;
  return {
    columns,
    times: () => leastBy(channels, ({ count }) => -count).read().times,
    valuesOf: (column) => channels.find(({ name }) => name === column)?.read().values ?? new Float64Array(),
  };
}

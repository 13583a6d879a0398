import type { OnsetSettings } from '../../contract/brake-event.ts';
import { extent } from '../numerics/reduce.ts';
import { valueAt, type Series } from '../numerics/series.ts';

/** An open interval, in s, across which nothing about the lead may be interpolated. */
export interface LeadBreak {
  from: number;
  to: number;
  cause: 'no-lead' | 'lead-change';
}

/** Range sensors err in proportion to range, so a jump must also exceed this share of the gap. */
const JUMP_SHARE = 0.15;
/** Allowance for speeds that change between two samples: times the step squared, in m/s². */
const UNSEEN_ACCELERATION = 1;
/** The relative speed allowed for where none is logged, in m/s. */
const UNKNOWN_SPEED = 40;
/** A jump must exceed the gap's usual second difference this many times, which noise alone does not. */
const NOISE_MULTIPLE = 5;
/** A flag is held, but may have dropped this long, in s, before the sample that says so. */
const FLAG_LAG = 0.2;
/** Sensors write "no lead" as the top of their range, which is at least this, in m. */
const LEAST_CODE = 100;

/** Around each run of samples without a lead: from the sample before it, `reach` s back at most, to the one after. */
function noLeadBreaks({ times, values }: Series, isAbsent: (value: number) => boolean, reach: number): LeadBreak[] {
  const breaks: LeadBreak[] = [];
  for (let i = 0; i < times.length; i++) {
    if (!isAbsent(values[i])) continue;
    const from = i > 0 ? Math.max(times[i - 1], times[i] - reach) : -Infinity;
    while (i < times.length && isAbsent(values[i])) i++;
    breaks.push({ from, to: i < times.length ? times[i] : Infinity, cause: 'no-lead' });
  }
  return breaks;
}

/** The median size of the second difference, over a spread of samples. */
function roughness(values: Float64Array): number {
  const stride = Math.max(1, Math.floor(values.length / 2000));
  const bends: number[] = [];
  for (let i = 2; i < values.length; i += stride) bends.push(Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]));
  const known = Float64Array.from(bends.filter(Number.isFinite)).sort();
  return known[known.length >> 1] ?? 0;
}

/** Steps in the gap that the relative speed does not explain: another car has become the lead. */
function leadChanges(
  gap: Series,
  relativeSpeed: Series | undefined,
  { leadJump, maxHole }: OnsetSettings,
): LeadBreak[] {
  const breaks: LeadBreak[] = [];
  const { times, values } = gap;
  const leastJump = Math.max(leadJump, NOISE_MULTIPLE * roughness(values));
  let heldSince = 0;
  for (let i = 1; i < times.length; i++) {
    if (values[i] === values[i - 1]) continue;
    const step = times[i] - times[i - 1];
    // A slow sensor in a fast log repeats its value, and then catches up at once.
    const held = times[i] - times[heldSince];
    heldSince = i;
    const change = values[i] - values[i - 1];
    const allowed =
      Math.max(leastJump, JUMP_SHARE * Math.min(values[i], values[i - 1])) + UNSEEN_ACCELERATION * step ** 2;
    if (step > maxHole || !(Math.abs(change) > allowed)) continue;
    const speed = relativeSpeed ? valueAt(relativeSpeed, times[i - 1] + step / 2, maxHole) : NaN;
    const unexplained = Number.isNaN(speed)
      ? Math.abs(change) - UNKNOWN_SPEED * step
      : Math.min(Math.abs(change - speed * step), held <= maxHole ? Math.abs(change - speed * held) : Infinity);
    if (unexplained > allowed) breaks.push({ from: times[i - 1], to: times[i], cause: 'lead-change' });
  }
  return breaks;
}

/** Wherever the lead is absent or changes, ascending by `from`. `present` is a flag. */
export function leadBreaks(
  { gap, relativeSpeed, present }: { gap: Series; relativeSpeed?: Series; present?: Series },
  settings: OnsetSettings,
): LeadBreak[] {
  return [
    ...noLeadBreaks(gap, Number.isNaN, Infinity),
    ...(present ? noLeadBreaks(present, (value) => !(value > 0), FLAG_LAG) : []),
    ...leadChanges(gap, relativeSpeed, settings),
  ].sort((a, b) => (a.from < b.from ? -1 : Number(a.from > b.from)));
}

/** A "no lead" code that nobody listed: the greatest gap, if it is far, repeated, and only ever jumped to and from. */
export function unlistedCode({ values }: Series): number | undefined {
  const code = extent(values)?.max ?? 0;
  if (code < LEAST_CODE) return undefined;
  let [jumps, repeats] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] !== code && values[i - 1] !== code) continue;
    const change = Math.abs(values[i] - values[i - 1]);
    if (change === 0) repeats++;
    else if (change > JUMP_SHARE * code) jumps++;
    else if (change > 0) return undefined;
  }
  return jumps > 0 && repeats > 1 ? code : undefined;
}

/** The series without its samples inside the breaks, and with one NaN sample in each. `breaks` ascend by `from`. */
export function cutAtBreaks(series: Series, breaks: readonly LeadBreak[]): Series {
  if (breaks.length === 0) return series;
  const times = new Float64Array(series.times.length + breaks.length);
  const values = new Float64Array(times.length);
  let count = 0;
  let next = 0;
  let blockedUntil = -Infinity;
  let broken = false;
  for (let i = 0; i < series.times.length; i++) {
    const time = series.times[i];
    for (; next < breaks.length && breaks[next].from < time; next++) {
      blockedUntil = Math.max(blockedUntil, breaks[next].to);
      broken = true;
    }
    if (time < blockedUntil) continue;
    if (broken && count > 0) {
      times[count] = (times[count - 1] + time) / 2;
      values[count++] = NaN;
    }
    broken = false;
    times[count] = time;
    values[count++] = series.values[i];
  }
  return { times: times.subarray(0, count), values: values.subarray(0, count) };
}

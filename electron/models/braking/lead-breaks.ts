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

/** From the last sample with a lead to the next one, around each run of NaN samples. */
export function noLeadBreaks({ times, values }: Series): LeadBreak[] {
  const breaks: LeadBreak[] = [];
  for (let i = 0; i < times.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    const from = i > 0 ? times[i - 1] : -Infinity;
    while (i < times.length && Number.isNaN(values[i])) i++;
    breaks.push({ from, to: i < times.length ? times[i] : Infinity, cause: 'no-lead' });
  }
  return breaks;
}

/** Steps in the gap that the relative speed does not explain: another car has become the lead. */
export function leadChanges(
  gap: Series,
  relativeSpeed: Series | undefined,
  minJump: number,
  maxHole: number,
): LeadBreak[] {
  const breaks: LeadBreak[] = [];
  const { times, values } = gap;
  for (let i = 1; i < times.length; i++) {
    const step = times[i] - times[i - 1];
    const change = values[i] - values[i - 1];
    const allowed =
      Math.max(minJump, JUMP_SHARE * Math.min(values[i], values[i - 1])) + UNSEEN_ACCELERATION * step ** 2;
    if (step > maxHole || !(Math.abs(change) > allowed)) continue;
    const speed = relativeSpeed ? valueAt(relativeSpeed, times[i - 1] + step / 2, maxHole) : NaN;
    const unexplained = Number.isNaN(speed) ? Math.abs(change) - UNKNOWN_SPEED * step : Math.abs(change - speed * step);
    if (unexplained > allowed) breaks.push({ from: times[i - 1], to: times[i], cause: 'lead-change' });
  }
  return breaks;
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

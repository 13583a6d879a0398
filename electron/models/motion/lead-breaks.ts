import { runsWhere, type Series, type Span } from '../numerics/series.ts';
import { codedHoles, type Measurements } from './measurements.ts';

/** An open interval across which nothing about the lead may be estimated. */
export interface LeadBreak extends Span {
  cause: 'no-lead' | 'lead-change';
}

/** What a log says of whether there is a lead, and which. */
export interface LeadSigns {
  /** NaN where there is no lead. */
  gap: Series;
  /** A flag. */
  present?: Series;
  /** A number that changes when the lead does. */
  target?: Series;
}

/** A flag is held, but may have dropped this long, in s, before the sample that says so. */
const FLAG_LAG = 0.2;

/** Around each run of samples without a lead: from the sample before it, `reach` s back at most, to the one after. */
function absences({ times, values }: Series, isAbsent: (value: number) => boolean, reach: number): Span[] {
  return runsWhere(times.length, (i) => isAbsent(values[i])).map(({ first, end }) => ({
    from: first > 0 ? Math.max(times[first - 1], times[first] - reach) : -Infinity,
    to: end < times.length ? times[end] : Infinity,
  }));
}

function changes({ times, values }: Series): Span[] {
  const spans: Span[] = [];
  for (let i = 1; i < times.length; i++) {
    if (Math.abs(values[i] - values[i - 1]) > 0) spans.push({ from: times[i - 1], to: times[i] });
  }
  return spans;
}

/** Wherever the lead is absent or changes, ascending by `from`. */
export function leadBreaks(
  { gap, present, target }: LeadSigns,
  range: Measurements,
  rate: Measurements | undefined,
  maxHole: number,
): LeadBreak[] {
  const absent = [
    ...absences(gap, Number.isNaN, Infinity),
    ...(present ? absences(present, (value) => !(value > 0), FLAG_LAG) : []),
    // A code that nobody listed may only mean a lost echo, so a short one is a hole like any other.
    ...codedHoles(range).filter(
      ({ from, to }) => to - from > maxHole || range.jumps.some((jump) => jump.from === from),
    ),
  ];
  const changed = [...range.jumps, ...(rate?.jumps ?? []), ...(target ? changes(target) : [])];
  return [
    ...absent.map((span): LeadBreak => ({ ...span, cause: 'no-lead' })),
    ...changed.map((span): LeadBreak => ({ ...span, cause: 'lead-change' })),
  ].sort((a, b) => (a.from < b.from ? -1 : Number(a.from > b.from)));
}

// Where a car slows, by its smoothed acceleration, and where in that its braking begins.
import type { OnsetSettings } from '../../contract/brake-event.ts';
import { between, indexAtOrBefore, unbrokenStretches, valueAt, type Series, type Span } from '../numerics/series.ts';
import { extent } from '../numerics/statistics.ts';
import { fitKnee, type KneeEvidence, type Timing } from './knee.ts';

export interface Slowing extends Span {
  /** False where it was already under way when the samples began. */
  startSeen: boolean;
  /** Its parts beyond the trigger; at least one. */
  hardParts: Span[];
}

/** In s: how far the knee may be before firm braking, which may last `longest` before the trigger, or after that. */
const AROUND_TRIGGER = { before: 3, longest: 4, after: 0.6 };
/** The first peak is sought this soon after the trigger, in s. */
const FIRST_PEAK = 2;
/** Engine braking reaches this share of the trigger. */
export const ENGINE_SHARE = 0.7;
/** A held peak has no one highest sample, so it counts as reached at this share. */
export const PEAK_SHARE = 0.95;

/** The spans in which unbroken samples are below `level`, from crossing to crossing. */
export function spansBelow({ times, values }: Series, level: number): Span[] {
  const crossing = (i: number): number =>
    times[i - 1] + ((times[i] - times[i - 1]) * (level - values[i - 1])) / (values[i] - values[i - 1]) || times[i];
  const spans: Span[] = [];
  for (let i = 0; i < times.length; i++) {
    if (!(values[i] < level)) continue;
    const from = i > 0 ? crossing(i) : times[0];
    while (i < times.length && values[i] < level) i++;
    spans.push({ from, to: i < times.length ? crossing(i) : times[i - 1] });
  }
  return spans;
}

export const speedShed = (speed: Series, { from, to }: Span): number =>
  valueAt(speed, from, Infinity) - valueAt(speed, to, Infinity);

/** Each span below the start level that passes the trigger and sheds enough speed. */
export function findSlowings(acceleration: Series, speed: Series, settings: OnsetSettings): Slowing[] {
  return unbrokenStretches(acceleration, settings.maxHole).flatMap((stretch) =>
    spansBelow(stretch, settings.start).flatMap((span) => {
      const hardParts = spansBelow(between(stretch, span.from, span.to), settings.trigger);
      // An unknown loss of speed is no reason to hide a stop.
      if (hardParts.length === 0 || speedShed(speed, span) < settings.minSpeedShed) return [];
      return { ...span, hardParts, startSeen: span.from > stretch.times[0] };
    }),
  );
}

/** The part that makes it a stop: the first that sheds enough by itself, or else the one that sheds most. */
export function mainPart(parts: Span[], speed: Series, { minSpeedShed }: OnsetSettings): Span {
  const sheds = parts.map((part) => Math.min(speedShed(speed, part) || 0, minSpeedShed));
  return parts[sheds.indexOf(Math.max(...sheds))];
}

/** Where the braking that is hard over `part` began, no earlier than `notBefore`. */
export function kneeBefore(part: Span, notBefore: number, acceleration: Series, evidence: KneeEvidence): Timing {
  const start = between(acceleration, part.from, Math.min(part.to, part.from + FIRST_PEAK));
  const peak = extent(start.values)?.min ?? NaN;
  const peakTime = start.times[start.values.findIndex((value) => value <= PEAK_SHARE * peak)] ?? part.from;
  const { times } = evidence.samples;
  // Sparse samples need a few beyond the ramp to show its depth, but none from after the brake's release.
  const next = indexAtOrBefore(times, part.from) + 1;
  const step = times[next + 1] - times[next] || 0;
  const enough = Math.min(times[next + 2] ?? part.to, part.to - step / 2 - AROUND_TRIGGER.after / 2);
  const atPeak = times[indexAtOrBefore(times, peakTime) + 1] ?? peakTime;
  const until = Math.max(Math.min(peakTime + AROUND_TRIGGER.after / 2, part.to), enough, atPeak);

  // A stop may stay just short of the trigger for seconds before it passes it.
  let firm = indexAtOrBefore(acceleration.times, part.from);
  const engineLevel = ENGINE_SHARE * acceleration.values[firm];
  while (
    firm > 0 &&
    acceleration.values[firm] < engineLevel &&
    part.from - acceleration.times[firm] < AROUND_TRIGGER.longest
  )
    firm--;
  const earliest = (acceleration.times[firm] ?? part.from) - AROUND_TRIGGER.before;
  // A car that is still speeding up is not braking, however steadily its acceleration falls.
  const before = between(acceleration, earliest, part.from);
  const lastGaining = before.times[before.values.findLastIndex((value) => value > 0.1)] ?? -Infinity;
  const from = Math.max(notBefore, earliest, lastGaining - step);
  const to = Math.min(until, Math.max(from, part.from) + Math.max(AROUND_TRIGGER.after, times[next] - part.from || 0));
  return fitKnee(evidence, { from, to, until });
}

// A rating or an edit points at a stop by the time of its onset. Other settings, and other releases, put that onset
// elsewhere: as early as where the car first began to slow. These are the times that can only mean this stop.
import { ONSET_PRESETS, SAME_STOP_WITHIN, type MeasuredStop } from '../../contract/brake-event.ts';
import type { Onset } from '../../models/braking/onsets.ts';
import { cutSpans } from '../../models/motion/fusion.ts';
import { codedHoles } from '../../models/motion/measurements.ts';
import { between, indexAtOrBefore, type Series, type Span } from '../../models/numerics/series.ts';
import type { Motion } from '../motion/read-motion.ts';

/** Smoothing and thresholds shift an onset by up to this much, in s. */
const SHIFT = 0.8;
const SAME_SAMPLE = 0.001;

/** Where the slowing that leads up to `time` began, short of an earlier stop's. */
function slowingSince({ times, values }: Series, time: number): number {
  const { start, trigger } = ONSET_PRESETS.ordinary;
  let i = indexAtOrBefore(times, time);
  while (i > 0 && values[i] < start) i--;
  // Coasting near the start level crosses it wherever noise has it.
  const crossing = i;
  while (i > 0 && values[i] < start / 2 && values[i] > trigger / 2) i--;
  return times[values[i] <= trigger / 2 ? crossing : i] ?? time;
}

/** Where a false fall in the speed, before the braking, looks like a stop of its own. */
function falseFalls({ own: { measured, lag } }: Motion): Span[] {
  const { period } = measured.cadence;
  const codes = measured.dropped.filter(({ kind }) => kind === 'code' || kind === 'dead');
  const isLow = ({ from, to }: Span): boolean =>
    codes.some((samples) => between(samples, from + lag, to + lag).values[0] <= 0);
  const falls = [
    ...codedHoles(measured).map((hole) => (isLow(hole) ? hole.from + period : hole.to)),
    ...measured.jumps.map(({ to }) => to),
  ];
  return falls.map((time) => ({ from: time + lag - SHIFT - period, to: time + lag })).sort((a, b) => a.from - b.from);
}

/** Where a spike on the pedal looks like a press. */
function falsePresses({ roles }: Motion): Span[] {
  const dropped = roles.find(({ role }) => role === 'brake_pedal')?.dropped ?? [];
  const times = dropped.flatMap((samples) => [...samples.times]).sort((a, b) => a - b);
  return times.map((time) => ({ from: time - SAME_SAMPLE, to: time + SAME_SAMPLE }));
}

/** For each of a car's onsets, which are in time order. */
export function linkSpansOf(onsets: Onset[], motion: Motion): MeasuredStop['linkSpans'][] {
  const [falls, presses] = [falseFalls(motion), falsePresses(motion)];
  // Between two stops, a time is the earlier one's while that lasts, and never the nearer to its onset.
  const borders = onsets.map(({ time, endTime }, i) => {
    const next = onsets.at(i + 1)?.time ?? Infinity;
    return Math.max(Math.min((time + next) / 2, endTime), Math.min(endTime, next - SHIFT));
  });
  return onsets.map(({ time, source }, i) => {
    const reach = source === 'deceleration' ? SAME_STOP_WITHIN : SHIFT;
    const earliest = Math.min(time - reach, slowingSince(motion.bridgedAcceleration, time) - SHIFT);
    const from = Math.max(earliest, borders[i - 1] ?? -Infinity);
    const braking = { from: Math.max(from, time - SHIFT), to: Math.max(borders[i], time + SAME_SAMPLE) };
    const approach = cutSpans([{ from, to: braking.from }], falls);
    return cutSpans([...approach, braking], presses).map((span) => [span.from, span.to]);
  });
}

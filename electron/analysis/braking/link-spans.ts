// A rating or an edit points at a stop by the time of its onset. Other settings, and other releases, put that onset
// elsewhere: as early as where the car first began to slow. These are the times that can only mean this stop.
import { ONSET_PRESETS, SAME_STOP_WITHIN, type MeasuredStop } from '../../contract/brake-event.ts';
import type { Onset } from '../../models/braking/onsets.ts';
import { cutSpans } from '../../models/motion/fusion.ts';
import { codedHoles } from '../../models/motion/measurements.ts';
import { indexAtOrBefore, type Series, type Span } from '../../models/numerics/series.ts';
import type { Motion } from '../motion/read-motion.ts';

/** Smoothing and thresholds shift an onset by up to this much, in s. */
const SHIFT = 0.8;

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

/** Where a sensor's fault looks like a stop of its own, so that a reference may mean the fault. */
function faultSpans({ own, roles }: Motion): Span[] {
  const edges = [...codedHoles(own.measured), ...own.measured.jumps].flatMap(({ from, to }) => [from, to]);
  const spikes = roles
    .filter(({ role }) => role === 'own_speed' || role === 'brake_pedal')
    .flatMap(({ dropped }) => dropped.filter(({ kind }) => kind === 'spike').flatMap(({ times }) => [...times]));
  const { period } = own.measured.cadence;
  return [...edges.map((edge) => edge + own.lag), ...spikes]
    .filter(Number.isFinite)
    .sort((a, b) => a - b)
    .map((time) => ({ from: time - SHIFT - period, to: time + period + SHIFT / 4 }));
}

/** For each of a car's onsets, which are in time order. */
export function linkSpansOf(onsets: Onset[], motion: Motion): MeasuredStop['linkSpans'][] {
  const faults = faultSpans(motion);
  return onsets.map(({ time, source, bite }, i) => {
    const [previous, next] = [onsets[i - 1] as Onset | undefined, onsets.at(i + 1)];
    const reach = source === 'deceleration' ? SAME_STOP_WITHIN : SHIFT;
    const earliest = Math.min(time - reach, slowingSince(motion.bridgedAcceleration, time) - SHIFT);
    const afterPrevious = previous
      ? Math.max((previous.time + time) / 2, Math.min(previous.endTime, time) - SHIFT)
      : -Infinity;
    const from = Math.max(earliest, afterPrevious);
    const to = Math.min((bite?.time ?? time) + reach + motion.own.lag, next ? (time + next.time) / 2 : Infinity);
    const core = { from: Math.max(from, time - SHIFT), to: Math.min(to, time + SHIFT / 4) };
    return [core, ...cutSpans([{ from, to }], faults)].map((span) => [span.from, span.to]);
  });
}

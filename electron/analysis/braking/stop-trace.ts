import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { StopTrace } from '../../contract/braking.ts';
import { recordOf } from '../../contract/fields.ts';
import { kdb, timeToCollision } from '../../models/braking/risk-index.ts';
import type { MotionState } from '../../models/motion/car-motion.ts';
import { reduceForDrawing, type DrawnSeries } from '../../models/numerics/reduce.ts';
import {
  between,
  evenTimes,
  finiteOrNull,
  indexAtOrBefore,
  resample,
  typicalStep,
  type Series,
  type Span,
} from '../../models/numerics/series.ts';
import { negated, type Motion } from '../motion/read-motion.ts';

/** A stop at 100 Hz fits whole up to 15 s; a longer one is sampled more coarsely. */
const MAX_POINTS = 1500;
const RUN_COLUMNS = 700;
/** A gap that turns back by no more than this, in m, is still on the same approach. */
const GAP_NOISE = 0.3;

/** The indices around `onset` over which the car closes on one lead. Beyond them a trace in the plane would loop back. */
function approachAround(states: MotionState[], onset: number): { first: number; last: number } {
  const isClosing = (i: number): boolean => states[i]?.gap > 0 && states[i].relativeSpeed < 0;
  let first = onset;
  // A driver may brake before the closing begins.
  while (!isClosing(first) && states[first + 1]?.gap > 0) first++;
  if (!isClosing(first)) return { first: onset, last: onset };
  // A radar's gap can grow while its relative speed says closing, so each end is where the gap is farthest along.
  const endTowards = (step: 1 | -1): number => {
    let end = first;
    for (let i = first + step; isClosing(i); i += step) {
      const progress = step * (states[end].gap - states[i].gap);
      if (progress < -GAP_NOISE) break;
      if (progress > 0) end = i;
    }
    return end;
  };
  return { first: endTowards(-1), last: endTowards(1) };
}

export function traceStop(motion: Motion, { from, to }: Span, stop: Span): StopTrace {
  const step = Math.max(Math.min(typicalStep(motion.gap.times) || 0.1, 0.1), (to - from) / MAX_POINTS);
  const times = evenTimes(from, to, step);
  const states = [...times].map((moment) => motion.at(moment));
  const column = (pick: (state: MotionState, index: number) => number): (number | null)[] =>
    states.map((state, i) => finiteOrNull(pick(state, i)));
  const flag = (series: Series | undefined): (number | null)[] | null =>
    series ? Array.from(resample(series, times, Infinity, 'hold'), finiteOrNull) : null;
  const during = states.slice(0, indexAtOrBefore(times, stop.to) + 1);
  const { first, last } = approachAround(during, indexAtOrBefore(times, stop.from));
  return {
    time: [...times],
    ...recordOf(['gap', 'ownSpeed', 'leadSpeed', 'relativeSpeed'], (key) => column((state) => state[key])),
    deceleration: Array.from(resample(motion.acceleration, times, Infinity), (value) => finiteOrNull(-value)),
    pedal: flag(motion.pedal),
    assist: flag(motion.assist),
    kdb: column(({ gap, relativeSpeed }, i) => (i >= first && i <= last && gap > 0 ? kdb(gap, relativeSpeed) : NaN)),
    ttc: column(({ gap, relativeSpeed }) => timeToCollision(gap, relativeSpeed)),
  };
}

/** The whole run, or a range of it, reduced for drawing. */
export function traceRun(motion: Motion, range: number[] | null, { maxHole }: OnsetSettings) {
  const [start, end] = [motion.ownSpeed.times.at(0) ?? 0, motion.ownSpeed.times.at(-1) ?? 0];
  const [from, to] = range ?? [start, end];
  const drawn = (series: Series): DrawnSeries =>
    reduceForDrawing(between(series, from - maxHole, to + maxHole), RUN_COLUMNS, maxHole);
  return {
    start,
    end,
    ownSpeed: drawn(motion.ownSpeed),
    leadSpeed: drawn(motion.leadSpeed),
    gap: drawn(motion.gap),
    deceleration: drawn(negated(motion.acceleration)),
  };
}

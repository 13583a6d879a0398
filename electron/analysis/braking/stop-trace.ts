import type { OnsetSettings } from '../../contract/brake-event.ts';
import type { StopTrace } from '../../contract/braking.ts';
import { kdb, timeToCollision } from '../../models/braking/risk-index.ts';
import { reduceForDrawing, type DrawnSeries } from '../../models/numerics/reduce.ts';
import { between, evenTimes, finiteOrNull, typicalStep, valueAt, type Series } from '../../models/numerics/series.ts';
import type { BrakingSignals } from './braking-signals.ts';

/** A stop at 100 Hz fits whole up to 15 s; a longer one is sampled more coarsely. */
const MAX_POINTS = 1500;
const RUN_COLUMNS = 700;

export function traceStop(
  { track, acceleration }: BrakingSignals,
  from: number,
  to: number,
  settings: OnsetSettings,
): StopTrace {
  const step = Math.max(Math.min(typicalStep(track.gap.times) || 0.1, 0.1), (to - from) / MAX_POINTS);
  const time = [...evenTimes(from, to, step)];
  const states = time.map((moment) => track.at(moment));
  const column = (pick: (state: (typeof states)[number]) => number): (number | null)[] =>
    states.map((state) => finiteOrNull(pick(state)));
  return {
    time,
    gap: column((state) => state.gap),
    ownSpeed: column((state) => state.ownSpeed),
    relativeSpeed: column((state) => state.relativeSpeed),
    deceleration: time.map((moment) => finiteOrNull(-valueAt(acceleration, moment, settings.maxHole))),
    kdb: column(({ gap, relativeSpeed }) => (gap > 0 ? kdb(gap, relativeSpeed) : NaN)),
    ttc: column(({ gap, relativeSpeed }) => timeToCollision(gap, relativeSpeed)),
  };
}

/** The whole run, or a range of it, reduced for drawing. */
export function traceRun({ track, acceleration }: BrakingSignals, range: number[] | null, { maxHole }: OnsetSettings) {
  const [start, end] = [track.ownSpeed.times.at(0) ?? 0, track.ownSpeed.times.at(-1) ?? 0];
  const [from, to] = range ?? [start, end];
  const drawn = (series: Series): DrawnSeries =>
    reduceForDrawing(between(series, from - maxHole, to + maxHole), RUN_COLUMNS, maxHole);
  return {
    start,
    end,
    ownSpeed: drawn(track.ownSpeed),
    leadSpeed: drawn(track.leadSpeed),
    gap: drawn(track.gap),
    deceleration: drawn({ times: acceleration.times, values: acceleration.values.map((value) => -value) }),
  };
}

// Every press of the pedal, every act of the assist, and every stop that neither of them explains.
import type { OnsetSettings } from '../../contract/brake-event.ts';
import { between, SAME_TIME, valueAt, type Series, type Span } from '../numerics/series.ts';
import { extent, spreadQuantile } from '../numerics/statistics.ts';
import type { KneeEvidence, Timing } from './knee.ts';
import { ENGINE_SHARE, findSlowings, kneeBefore, mainPart, spansBelow, speedShed, type Slowing } from './slowings.ts';

/** Times in s. */
export interface Onset extends Timing {
  endTime: number;
  source: 'pedal' | 'assist' | 'deceleration';
  /** False where braking was already under way when the samples began, so that its true start is unknown. */
  startSeen: boolean;
  /** Where the deceleration of a press starts. */
  bite?: Timing;
}

export interface BrakingEvidence {
  speed: Series;
  /** Smoothed. */
  acceleration: Series;
  /** What the knee near a time is best fitted to. */
  measuredNear(time: number): KneeEvidence;
  /** 1 or 0. */
  pedal: Series | undefined;
  assist: Series | undefined;
}

/** A foot and the deceleration that it causes begin and end within this long of each other, in s. */
const BRAKE_DELAY = 1;
/** A light press bites if it deepens the deceleration by this much, in m/s². */
const LIGHTEST_BITE = 0.3;

/** The usual time, in s, between samples of a switch that is off. Infinite where it is logged only when it changes. */
function restingStep({ times, values }: Series): number {
  const isResting = (i: number): boolean => values[i] === 0 && values[i + 1] === 0 && times[i + 1] > times[i];
  return spreadQuantile(times.length - 1, (i) => (isResting(i) ? times[i + 1] - times[i] : NaN)) || Infinity;
}

/** Each time that a switch is on, from its first such sample to its first sample off. */
export function switchedOn(flag: Series, source: 'pedal' | 'assist', { pedalBounce, maxHole }: OnsetSettings): Onset[] {
  const found: Onset[] = [];
  const { times, values } = flag;
  const usualStep = restingStep(flag);
  let releasedAt = -Infinity;
  for (let i = 0; i < times.length; i++) {
    const isOn = values[i] > 0;
    const wasOn = i > 0 && values[i - 1] > 0;
    if (isOn && !wasOn && times[i] - releasedAt >= pedalBounce - SAME_TIME) {
      const step = i > 0 ? times[i] - times[i - 1] : Infinity;
      // A sample that comes before its turn was sent because the switch moved.
      const unsampled = step < 0.9 * usualStep ? Math.min(step, 0.01) : step;
      const [time, startSeen] = [times[i], unsampled <= maxHole + SAME_TIME];
      found.push({ time, earliest: time - unsampled, latest: time, endTime: time, source, startSeen });
    }
    if (isOn || wasOn) found[found.length - 1].endTime = times[i];
    if (wasOn && !isOn) releasedAt = times[i];
  }
  return found;
}

/** None where the car does not slow any more for the press. */
function biteOf(press: Onset, evidence: BrakingEvidence, settings: OnsetSettings): Timing | undefined {
  const { acceleration, speed } = evidence;
  const during = between(acceleration, press.time, press.endTime);
  const level = Math.min(0, valueAt(acceleration, press.time - settings.smoothing / 2, Infinity) || 0);
  const hardest = extent(during.values)?.min ?? NaN;
  if (!(hardest < level - LIGHTEST_BITE)) return undefined;
  const parts = spansBelow(during, level + Math.max(settings.trigger, (hardest - level) / 2));
  const part = mainPart(parts, speed, settings);
  const { time, earliest, latest } = kneeBefore(part, press.earliest, acceleration, evidence.measuredNear(part.from));
  return { time: Math.max(time, press.time), earliest, latest: Math.max(latest, press.time) };
}

/** The hard parts of a slowing that make a stop of their own, beside the `first` press or assist that meets it. */
function unexplainedPart(slowing: Slowing, first: Onset | undefined, speed: Series, settings: OnsetSettings): Span[] {
  if (!first) return slowing.hardParts;
  if (!first.startSeen) return slowing.startSeen && first.time > slowing.from ? slowing.hardParts : [];
  // A driver may take over from a stop that an ACC began. Mere engine braking before a press is no such stop.
  const before = slowing.hardParts
    .filter(({ from }) => from < first.earliest - BRAKE_DELAY)
    .map(({ from, to }) => ({ from, to: Math.min(to, first.earliest - settings.smoothing / 2) }));
  return before.some((part) => speedShed(speed, part) >= settings.minSpeedShed) ? before : [];
}

/** In time order. */
export function findOnsets(evidence: BrakingEvidence, settings: OnsetSettings): Onset[] {
  const { acceleration, speed, pedal, assist } = evidence;
  const assists = assist ? switchedOn(assist, 'assist', settings) : [];
  // An assist that works the pedal's switch makes one stop, not two.
  const presses = (pedal ? switchedOn(pedal, 'pedal', settings) : []).filter(
    (press) => !assists.some(({ time }) => Math.abs(press.time - time) <= settings.pedalBounce + SAME_TIME),
  );
  const actions = [...presses, ...assists].sort((a, b) => a.time - b.time);
  const onsets = new Set(actions);

  let previousEnd = -Infinity;
  for (const slowing of findSlowings(acceleration, speed, settings)) {
    const first = actions.find(({ time, endTime }) =>
      slowing.hardParts.some(({ from, to }) => time <= to && endTime + BRAKE_DELAY >= from),
    );
    const parts = unexplainedPart(slowing, first, speed, settings);
    const notBefore = previousEnd;
    previousEnd = slowing.to - settings.smoothing / 2;
    if (parts.length === 0) continue;
    const part = mainPart(parts, speed, settings);
    const startSeen = slowing.startSeen || part.from - slowing.from > BRAKE_DELAY + settings.smoothing;
    const knee = startSeen
      ? kneeBefore(
          part,
          Math.max(notBefore, slowing.from - settings.smoothing),
          acceleration,
          evidence.measuredNear(part.from),
        )
      : { time: slowing.from, earliest: slowing.from, latest: slowing.from };
    // Slowing harder than an engine does may be the brakes already, and then the stop began with it.
    const level = valueAt(acceleration, knee.time - settings.smoothing, Infinity);
    if (level < ENGINE_SHARE * settings.trigger) knee.earliest = Math.min(knee.earliest, slowing.from);
    if (first && !first.startSeen) {
      // The switch was silent before it came on, but the motion shows where the stop began.
      onsets.delete(first);
      if (first.time <= knee.latest) {
        onsets.add({ ...first, earliest: Math.min(knee.earliest, first.time), startSeen: true });
        continue;
      }
    }
    onsets.add({ ...knee, endTime: slowing.to, source: 'deceleration', startSeen });
  }
  return [...onsets]
    .map((onset) =>
      onset.source === 'pedal' && onset.startSeen ? { ...onset, bite: biteOf(onset, evidence, settings) } : onset,
    )
    .sort((a, b) => a.time - b.time);
}

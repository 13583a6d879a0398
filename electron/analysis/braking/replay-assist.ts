import { findEvent, type BrakeEvent, type EventRef, type OnsetSettings } from '../../contract/brake-event.ts';
import type { AssistRequest, AssistResult } from '../../contract/braking-assist.ts';
import { InputError, required } from '../../contract/input-error.ts';
import { assistStarts, followLead, MATCHED_SPEED, type Assist, type AssistRun } from '../../models/braking/assist.ts';
import type { CarMotion } from '../../models/motion/car-motion.ts';
import { resample } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { Job } from '../job.ts';
import { readMotion } from '../motion/read-motion.ts';
import { openCar, requireRun, signalInputs } from '../roles/car-signals.ts';
import { reviewBraking } from './review.ts';
import { runAssist } from './run-assist.ts';

/** In s. */
const STEP = 0.05;
const LOOK_BACK = 30;
const LOOK_AHEAD = 60;
/** A lead counts as slowing beyond this, in m/s². */
const LEAD_SLOWING = 0.2;

/** One lead car around a stop, `STEP` apart. Positions count from the own car's at the first sample. */
interface LoggedApproach {
  startTime: number;
  /** The index of the driver's onset. */
  onset: number;
  ownSpeed: number[];
  ownPosition: number[];
  leadSpeed: number[];
  leadPosition: number[];
  /** In run time: when the lead last slows during the driver's stop. */
  slowsUntil: number;
}

function distances(speeds: number[]): number[] {
  let distance = 0;
  return speeds.map((speed, i) => (distance += i > 0 ? ((speed + speeds[i - 1]) * STEP) / 2 : 0));
}

function loggedApproach(track: CarMotion, event: BrakeEvent, { smoothing }: OnsetSettings): LoggedApproach {
  const knownSteps = (direction: 1 | -1, seconds: number): number => {
    let steps = 0;
    for (; steps < seconds / STEP; steps++) {
      const [from, to] = [steps, steps + 1].map((step) => event.time + direction * step * STEP).sort((a, b) => a - b);
      const { gap, leadSpeed } = track.at(direction > 0 ? to : from);
      if (Number.isNaN(gap + leadSpeed) || track.breaks.some((cut) => cut.from < to && cut.to > from)) break;
    }
    return steps;
  };
  const onset = knownSteps(-1, LOOK_BACK);
  const count = onset + 1 + knownSteps(1, event.endTime - event.time + LOOK_AHEAD);
  const times = new Float64Array(count).map((_, i) => event.time + (i - onset) * STEP);
  // The controller would turn a sensor's noise into braking, so it follows the smoother even on a clean log.
  const [ownSpeed, gaps, leadSpeed] = [track.own.steadied, track.steadied.gap, track.steadied.leadSpeed].map(
    (series) => [...resample(series, times, Infinity)],
  );
  const ownPosition = distances(ownSpeed);
  const slope = smoothedSlope({ times, values: Float64Array.from(leadSpeed) }, smoothing, Infinity);
  const slowing = slope.times.filter((time, i) => time <= event.endTime && slope.values[i] < -LEAD_SLOWING);
  return {
    startTime: times[0],
    onset,
    ownSpeed,
    ownPosition,
    leadSpeed: leadSpeed.map((speed) => Math.max(0, speed)),
    leadPosition: ownPosition.map((position, i) => position + gaps[i]),
    slowsUntil: slowing.at(-1) ?? times[0],
  };
}

/** The car follows its log until the assist would have started, or else holds its speed from the driver's onset. */
function replay(logged: LoggedApproach, assist: Assist): AssistRun {
  const { ownSpeed, ownPosition, leadSpeed, leadPosition } = logged;
  const due = (i: number): boolean => {
    const relativeSpeed = leadSpeed[i] - ownSpeed[i];
    const approach = { gap: leadPosition[i] - ownPosition[i], leadSpeed: leadSpeed[i], relativeSpeed };
    return relativeSpeed < MATCHED_SPEED && assistStarts(approach, assist);
  };
  let first = logged.onset;
  const startsBeforeDriver = due(first);
  while (startsBeforeDriver && first > 0 && due(first - 1)) first--;
  // One step earlier lets the model find the very moment.
  if (startsBeforeDriver && first > 0 && leadSpeed[first - 1] - ownSpeed[first - 1] < MATCHED_SPEED) first--;

  const startTime = logged.startTime + first * STEP;
  const last = leadSpeed.length - 1;
  const sampled = (values: number[], time: number): number => {
    const place = Math.min(first + time / STEP, last);
    const index = Math.floor(place);
    return values[index] + (values[Math.min(index + 1, last)] - values[index]) * (place - index);
  };
  const beyondLog = (time: number): number => Math.max(0, time - (last - first) * STEP);
  const run = followLead(
    ownSpeed[first],
    {
      position: (time) => sampled(leadPosition, time) + leadSpeed[last] * beyondLog(time) - ownPosition[first],
      speed: (time) => sampled(leadSpeed, time),
      slowsUntil: logged.slowsUntil - startTime,
    },
    assist,
  );
  for (const sample of run.samples) sample.time += startTime;
  return { ...run, onsetTime: run.onsetTime === null ? null : startTime + run.onsetTime };
}

export function replayAssist(job: Job, request: AssistRequest, ref: EventRef): AssistResult {
  const { events, settings } = reviewBraking(job, [ref.runId]);
  const event = required(findEvent(events, ref), {
    en: 'That stop is no longer found. Choose another.',
    ja: 'そのブレーキは現在の設定では見つかりません。別のブレーキを選んでください。',
  });
  if (event.reason) throw new InputError(event.reason);
  const run = requireRun(job.project, ref.runId);
  const inputs = [signalInputs(job.project, run), settings.onset, event.follower, event.time, event.endTime];
  const logged = job.cached('logged approach', inputs, () =>
    loggedApproach(readMotion(openCar(job.project, run, event.follower), settings.onset), event, settings.onset),
  );

  const result = runAssist(request, settings.line, (assist) => replay(logged, assist));
  const knownUntil = logged.startTime + (logged.leadSpeed.length - 1) * STEP;
  if (result.trace.time[result.trace.time.length - 1] > knownUntil) {
    result.warnings.push({
      en: `The log has this lead until ${knownUntil.toFixed(1)} s. After that it is taken to hold its speed.`,
      ja: `この先行車の記録は ${knownUntil.toFixed(1)} 秒までです。その後は速度を保つものとしました。`,
    });
  }
  return { ...result, warnings: [...event.cautions, ...result.warnings] };
}

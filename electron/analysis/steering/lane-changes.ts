import { pick } from '../../contract/fields.ts';
import type { LaneChange, Overlay, Trace } from '../../contract/steering-results.ts';
import type { SteeringSetup } from '../../contract/steering-settings.ts';
import { evenTimes, integrated, resample, valueAt, withoutNaN, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import { findLaneChanges, type FoundLaneChange } from '../../models/steering/preview/find-lane-changes.ts';
import {
  identifyPreview,
  type LoggedLaneChange,
  type PreviewFit,
} from '../../models/steering/preview/identify-preview.ts';
import type { CarSignals } from '../roles/car-signals.ts';
import { estimate, undetermined } from './estimate.ts';
import { fitWindow, loggedHeading, loggedSpeed } from './logged-motion.ts';
import { requireSteerable } from './setup.ts';

export interface FittedLaneChange extends Omit<LaneChange, 'id' | 'runId'> {
  overlay: Overlay | null;
}

/** The driving that is fitted before and after the change, and kept clear of a neighbouring one, in s. */
const BEFORE = 2;
const AFTER = 3;
const MARGIN = 0.5;
/** With less between two changes, in s, the driver is still in one while previewing the other. */
const LEAST_PAUSE = 1;

/** In s. */
const TRACE_STEP = 0.04;
const YAW_RATE_WINDOW = 0.2;

/** The path that a heading gives at the logged speed, along and across the road. */
function traceOf(log: LoggedLaneChange, road: Float64Array, heading: Float64Array, steering: Float64Array): Trace {
  const spans = [log.heading.times, log.steering.times];
  const from = Math.max(...spans.map((span) => span[0]));
  const times = evenTimes(from, Math.min(...spans.map((span) => span[span.length - 1])), TRACE_STEP);
  const even = (series: Series): Float64Array => resample(series, times, Infinity);
  const speed = even(log.speed);
  const angle = even({ times: log.heading.times, values: heading.map((value, i) => value - road[i]) });
  const travel = (part: (angle: number) => number): number[] => [
    ...integrated({ times, values: speed.map((value, i) => value * part(angle[i])) }).values,
  ];
  const yawRate = smoothedSlope({ times, values: angle }, YAW_RATE_WINDOW, Infinity);
  return {
    time: [...times],
    x: travel(Math.cos),
    y: travel(Math.sin),
    heading: [...angle],
    steeringAngle: [...even({ times: log.steering.times, values: steering })],
    yawRate: [...even(yawRate)],
    speed: [...speed],
  };
}

function overlayOf(log: LoggedLaneChange, fit: PreviewFit): Overlay {
  return {
    kind: 'lane-change',
    logged: traceOf(log, fit.road, log.heading.values, log.steering.values),
    model: traceOf(log, fit.road, fit.heading, fit.steering),
  };
}

/** Held level beyond its ends, since the model's last step can fall just outside. */
function heldAtEnds({ times, values }: Series): Series {
  return {
    times: Float64Array.of(times[0] - BEFORE, ...times, times[times.length - 1] + AFTER),
    values: Float64Array.of(values[0], ...values, values[values.length - 1]),
  };
}

function fitOne(
  setup: SteeringSetup,
  whole: LoggedLaneChange,
  found: FoundLaneChange,
  { from, to, crowded }: { from: number; to: number; crowded: boolean },
): Omit<FittedLaneChange, 'follower'> {
  const [steering, heading, speeds] = [whole.steering, whole.heading, whole.speed].map((series) =>
    fitWindow(series, from, to),
  );
  const speed = valueAt(whole.speed, (found.start + found.end) / 2, Infinity);
  if (speeds) requireSteerable(setup.vehicle, Math.max(...speeds.values));
  const log = steering && heading && speeds && { ...whole, steering, heading, speed: heldAtEnds(speeds) };
  const fit = log && identifyPreview(setup, log, found);
  const seen = { time: found.start, speed, width: found.width, length: (found.end - found.start) * speed };
  if (!fit) {
    const previewTime = undetermined('too-few-samples');
    return { ...seen, previewTime, explained: null, rmsSteering: null, steeringScale: null, overlay: null };
  }
  return {
    ...seen,
    ...(fit.doubt === null && { width: fit.width, length: fit.length }),
    previewTime: estimate(fit.previewTime, fit.uncertainty, crowded ? 'crowded' : fit.doubt),
    ...pick(fit, 'explained', 'rmsSteering', 'steeringScale'),
    overlay: overlayOf(log, fit),
  };
}

/** Throws an `InputError` where the car's log lacks a signal that it needs. */
export function fitLaneChanges(
  car: CarSignals,
  setup: SteeringSetup,
  progress: (fraction: number) => void,
): FittedLaneChange[] {
  const steering = car.series('steering_angle');
  const { heading, isCourse } = loggedHeading(car);
  const whole = { steering, heading, isCourse, speed: withoutNaN(loggedSpeed(car)) };
  const changes = findLaneChanges(heading, whole.speed);
  return changes.map((change, i) => {
    progress(i / changes.length);
    const before = change.start - (changes[i - 1]?.end ?? -Infinity);
    const after = (changes.at(i + 1)?.start ?? Infinity) - change.end;
    const taken = (most: number, free: number): number => Math.max(MARGIN, Math.min(most, free - MARGIN));
    const from = Math.max(change.start - taken(BEFORE, before), heading.times[0]);
    const to = Math.min(change.end + taken(AFTER, after), heading.times[heading.times.length - 1]);
    const crowded = Math.min(before, after) < LEAST_PAUSE;
    return { follower: car.follower, ...fitOne(setup, whole, change, { from, to, crowded }) };
  });
}

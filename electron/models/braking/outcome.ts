// How a stop ended, which is another matter than when it began.
import type { MeasuredStop } from '../../contract/brake-event.ts';
import type { MotionState } from '../motion/car-motion.ts';
import { STANDSTILL } from '../motion/standstill.ts';
import { extent } from '../numerics/statistics.ts';
import { timeToCollision } from './risk-index.ts';

/** A TTC under `ttc` s, or a gap under `gap` m while the car does more than `speed` m/s. */
export const CLOSE_CALL = { ttc: 1.5, gap: 2, speed: 1 };
/** An impact jolts the speeds, which breaks the estimate for a sample or two: at most this long, in s. */
const JOLT = 0.25;

export interface Moment extends Omit<MotionState, 'leadSpeed'> {
  time: number;
}

export type Ending = Pick<MeasuredStop, 'outcome' | 'contactTime' | 'impactSpeed' | 'leastGap'>;

/** The gap must be seen at 0 or below. A radar that loses its target just ahead says nothing of contact. */
function contactAmong(moments: Moment[]): { time: number; speed: number } | undefined {
  const ranged = moments.filter(({ gap }) => !Number.isNaN(gap));
  for (let i = 1; i < ranged.length; i++) {
    const [before, after] = [ranged[i - 1], ranged[i]];
    const left = timeToCollision(before.gap, before.relativeSpeed);
    if (!(before.gap > 0 && after.gap <= 0 && left < CLOSE_CALL.ttc && after.time - before.time <= JOLT)) continue;
    // A gap that stops at 0 does not show when it got there, and the speed after an impact is not the speed at it.
    if (after.gap === 0) return { time: Math.min(before.time + left, after.time), speed: -before.relativeSpeed };
    const share = before.gap / (before.gap - after.gap);
    const relativeSpeed = before.relativeSpeed + (share * (after.relativeSpeed - before.relativeSpeed) || 0);
    return { time: before.time + share * (after.time - before.time), speed: Math.max(0, -relativeSpeed) };
  }
  return undefined;
}

const isClose = ({ gap, ownSpeed, relativeSpeed }: Moment): boolean =>
  gap > 0 &&
  (timeToCollision(gap, relativeSpeed) < CLOSE_CALL.ttc || (gap < CLOSE_CALL.gap && ownSpeed > CLOSE_CALL.speed));

/** `moments` run from the onset to the end of the approach, with a NaN gap wherever the lead is absent or changes. */
export function endingOf(moments: Moment[]): Ending {
  const contact = contactAmong(moments);
  if (contact) return { outcome: 'contact', contactTime: contact.time, impactSpeed: contact.speed, leastGap: 0 };
  const leastGap = extent(moments.map(({ gap }) => (gap > 0 ? gap : NaN)))?.min ?? null;
  const uneventful = { contactTime: null, impactSpeed: null, leastGap };
  if (moments.some(isClose)) return { outcome: 'close-call', ...uneventful };
  const lost = moments.findIndex(({ gap, relativeSpeed }) => !(gap > 0) || Number.isNaN(relativeSpeed));
  const last = lost > 0 ? moments[lost - 1] : undefined;
  const isOver = lost < 0 || (last !== undefined && (last.relativeSpeed >= 0 || last.ownSpeed < STANDSTILL));
  return { outcome: isOver ? 'clear' : 'unknown', ...uneventful };
}

// How a stop ended, which is another matter than when it began.
import type { Outcome } from '../../contract/brake-event.ts';
import type { MotionState } from '../motion/car-motion.ts';
import { STANDSTILL } from '../motion/standstill.ts';
import { timeToCollision } from './risk-index.ts';

/** A TTC under `ttc` s, or a gap under `gap` m while the car does more than `speed` m/s. */
export const CLOSE_CALL = { ttc: 1.5, gap: 2, speed: 1 };
/** A sensor that stops at 0 shows contact within one sample, of at most this many s. */
const LAST_STEP = 0.11;

export interface Moment extends MotionState {
  time: number;
}

export interface Ending {
  outcome: Outcome;
  /** When the gap reached 0, and the closing speed then, in m/s. */
  contactTime: number | null;
  impactSpeed: number | null;
  /** To any lead, in m. */
  leastGap: number | null;
}

function contactAmong(moments: Moment[]): { time: number; speed: number } | undefined {
  for (let i = 1; i < moments.length; i++) {
    const [before, after] = [moments[i - 1], moments[i]];
    if (!(before.gap > 0 && before.relativeSpeed < 0) || after.gap > 0) continue;
    const left = timeToCollision(before.gap, before.relativeSpeed);
    if (after.gap < 0) {
      const share = before.gap / (before.gap - after.gap);
      const relativeSpeed = before.relativeSpeed + (share * (after.relativeSpeed - before.relativeSpeed) || 0);
      return { time: before.time + share * (after.time - before.time), speed: Math.max(0, -relativeSpeed) };
    }
    if (after.gap === 0 || left <= LAST_STEP)
      return {
        time: Math.min(before.time + left, after.gap === 0 ? after.time : Infinity),
        speed: -before.relativeSpeed,
      };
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
  const least = moments.reduce((nearest, { gap }) => (gap > 0 ? Math.min(nearest, gap) : nearest), Infinity);
  const uneventful = { contactTime: null, impactSpeed: null, leastGap: Number.isFinite(least) ? least : null };
  if (moments.some(isClose)) return { outcome: 'close-call', ...uneventful };
  const lost = moments.findIndex(({ gap, relativeSpeed }) => !(gap > 0) || Number.isNaN(relativeSpeed));
  const last = lost > 0 ? moments[lost - 1] : undefined;
  const isOver = lost < 0 || (last !== undefined && (last.relativeSpeed >= 0 || last.ownSpeed < STANDSTILL));
  return { outcome: isOver ? 'clear' : 'unknown', ...uneventful };
}

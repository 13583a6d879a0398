import { assistSettings } from '../../contract/assist-settings.ts';
import { findEvent, type BrakeEvent, type EventRef } from '../../contract/brake-event.ts';
import { frictionJoinRecord, frictionJoinSchema } from '../../contract/friction-records.ts';
import type { EventFriction } from '../../contract/friction-results.ts';
import { required } from '../../contract/input-error.ts';
import { UNITS } from '../../contract/units.ts';
import { simulateAssist, type Assist } from '../../models/braking/assist.ts';
import { expertProfile } from '../../models/braking/expert-profile.ts';
import { reviewBraking } from '../braking/review.ts';
import type { Job } from '../job.ts';
import { requireRun } from '../roles/car-signals.ts';
import { JOIN_MESSAGES } from './join-messages.ts';
import { roadUnderStop } from './road-under-stop.ts';

/** Δc, in dB: the later, and so the harder, of the paper's two. */
const ASSIST_OFFSET = 1;
/** A start this many seconds behind the lead is before the assist's onset at any road speed. */
const LONG_APPROACH = 120;

/** Peak decelerations behind a lead that holds its speed, in m/s². Null where the event was not closing on one. */
function needsOf(event: BrakeEvent, assist: Assist): { expert: number; assist: number | null } | null {
  const { gap, ownSpeed, leadSpeed, relativeSpeed, phi } = event;
  if (phi === null || gap === null || ownSpeed === null || leadSpeed === null) return null;
  if (relativeSpeed === null || relativeSpeed >= 0) return null;
  const start = { ownSpeed, leadSpeed: Math.max(0, leadSpeed), leadDeceleration: 0 };
  // What it asks for, whatever the brakes or the road can give.
  const unlimited = { ...assist, friction: null, maxDeceleration: Infinity };
  const simulated = simulateAssist({ ...start, gap: gap - LONG_APPROACH * relativeSpeed }, unlimited);
  return {
    expert: expertProfile({ gap, relativeSpeed, relativeAcceleration: 0 }).peak.relativeAcceleration,
    assist: simulated.onsetGap === null ? null : simulated.peakDeceleration,
  };
}

export function frictionAtEvent(job: Job, at: EventRef): EventFriction {
  const { records } = job.project;
  const review = reviewBraking(job, [at.runId]);
  const event = required(findEvent(review.events, at), {
    en: 'That stop is no longer found in its run.',
    ja: 'その制動は走行内に見つかりません。',
  });
  const join = frictionJoinSchema.parse(records.get(frictionJoinRecord, at.runId) ?? {});
  const joined = roadUnderStop(job, requireRun(job.project, at.runId), event, join);
  if (joined.road === null)
    return { join, ...joined, usedShare: null, expertShare: null, assistShare: null, warnings: [] };

  const available = joined.road.mu * UNITS.acceleration.g;
  const needs = needsOf(event, {
    ...records.settings(assistSettings),
    offset: ASSIST_OFFSET,
    line: review.settings.line,
  });
  const [used, expert, assist] = [event.peakDeceleration, needs?.expert ?? null, needs?.assist ?? null];
  const shareOf = (deceleration: number | null): number | null =>
    deceleration === null ? null : deceleration / available;
  const warnings = [
    expert !== null && expert > available && JOIN_MESSAGES.expertNeedsMore(expert, available),
    assist !== null && assist > available && JOIN_MESSAGES.assistNeedsMore(assist, available),
    used !== null && used > available && JOIN_MESSAGES.usedMore,
  ].filter((warning) => warning !== false);
  return {
    join,
    road: joined.road,
    reason: null,
    usedShare: shareOf(used),
    expertShare: shareOf(expert),
    assistShare: shareOf(assist),
    warnings: [...warnings, ...joined.cautions],
  };
}

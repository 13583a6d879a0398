import type { OnsetSettings } from '../../contract/brake-event.ts';
import { recordOf } from '../../contract/fields.ts';
import type { Wording } from '../../contract/wording.ts';
import { endingOf, type Moment } from '../../models/braking/outcome.ts';
import type { Alternatives } from '../../models/braking/phi-interval.ts';
import { HARDEST_BRAKING, timeToCollision, type Approach } from '../../models/braking/risk-index.ts';
import type { MotionState } from '../../models/motion/car-motion.ts';
import { STANDSTILL } from '../../models/motion/standstill.ts';
import { between, finiteOrNull, indexAtOrBefore, type Series } from '../../models/numerics/series.ts';
import { extent } from '../../models/numerics/statistics.ts';
import type { Motion } from '../motion/read-motion.ts';
import type { EditedOnset } from './edit-onsets.ts';
import type { FoundStop } from './judge-stop.ts';
import { momentsOver } from './stop-moments.ts';
import { measureProfile } from './stop-profile.ts';
import { DOUBTS, REASONS } from './verdict-wording.ts';

/** A lead gained or lost this near the onset, in s, may not be the car that the driver braked for. */
const NEAR_ONSET = 1;
/** A lead slower than this, in m/s, is coming the other way. */
const ONCOMING = -2;
/** A car that is still closing when its brakes are released is followed for this long, in s. */
const AFTERMATH = 3;
/** An onset's interval is tried this many s apart, or more coarsely if it is long. */
const ONSET_STEP = 0.2;
const MOST_STEPS = 20;
/** Standard deviations in a 95 % margin. */
const Z_95 = 1.96;

const isKnown = ({ gap, leadSpeed }: MotionState): boolean => gap > 0 && !Number.isNaN(leadSpeed);
const approachOf = ({ gap, leadSpeed, relativeSpeed }: Approach): Approach => ({ gap, leadSpeed, relativeSpeed });

function whyNotJudged({ time, startSeen }: EditedOnset, motion: Motion, maxHole: number): Wording | null {
  if (!startSeen) return REASONS.underWay;
  const { gap, ownSpeed } = motion.at(time);
  if (Number.isNaN(gap)) {
    const around = motion.breaks.filter(({ from, to }) => from < time && time < to);
    const leadBreak = around.find(({ cause }) => cause === 'no-lead') ?? around.at(0);
    return leadBreak ? REASONS[leadBreak.cause] : REASONS.hole('gap', maxHole);
  }
  if (Number.isNaN(ownSpeed)) return REASONS.hole('ownSpeed', maxHole);
  if (gap <= 0) return REASONS.noGap;
  return ownSpeed < STANDSTILL ? REASONS.atRest : null;
}

function alternativesOf({ time, earliest, latest }: EditedOnset, motion: Motion): Alternatives {
  const at = approachOf(motion.at(time));
  const sd = motion.sdAt(time);
  const either = (changed: (margin: number) => Partial<Approach>): Approach[] => [
    { ...at, ...changed(-Z_95) },
    { ...at, ...changed(Z_95) },
  ];
  // φ turns where braking begins, so the ends of a long interval are not its extremes.
  const steps = Math.ceil(Math.min((latest - earliest) / ONSET_STEP, MOST_STEPS)) || 1;
  const moments = Array.from({ length: steps + 1 }, (_, i) => motion.at(earliest + ((latest - earliest) * i) / steps));
  return [
    either((z) => ({ gap: at.gap * Math.exp((z * sd.gap) / at.gap) })),
    either((z) => ({ leadSpeed: at.leadSpeed + z * sd.ownSpeed })),
    either((z) => ({
      leadSpeed: at.leadSpeed + z * sd.relativeSpeed,
      relativeSpeed: at.relativeSpeed + z * sd.relativeSpeed,
    })),
    moments.filter(isKnown).map(approachOf),
  ];
}

function cautionsFor({ time, earliest, latest }: EditedOnset, motion: Motion): Wording[] {
  const cautions = [...motion.doubts];
  if (motion.breaks.some(({ from, to }) => from < time + NEAR_ONSET && to > time - NEAR_ONSET))
    cautions.push(DOUBTS.otherLead(NEAR_ONSET));
  else if (!isKnown(motion.at(earliest)) || !isKnown(motion.at(latest)))
    cautions.push(DOUBTS.unmeasured(earliest, latest));
  if (motion.at(time).leadSpeed < ONCOMING) cautions.push(DOUBTS.oncoming);
  return cautions;
}

/** After the brakes are off, until the closing is over or the next stop begins. */
function aftermath({ endTime }: EditedOnset, nextOnset: number, motion: Motion): Moment[] {
  if (!(motion.at(endTime).relativeSpeed < 0)) return [];
  const after = momentsOver(motion, endTime, Math.max(endTime, Math.min(endTime + AFTERMATH, nextOnset)));
  const over = after.findIndex(({ relativeSpeed }) => !(relativeSpeed < 0));
  // A lead that is lost after the stop leaves its outcome known.
  return over < 0 ? after : after.slice(0, over + Number(after[over].gap <= 0));
}

/** For as long as the lead stays the same car. */
function leastTtc(moments: Moment[]): number | null {
  const lost = moments.findIndex(({ gap }) => Number.isNaN(gap));
  const ttcs = moments
    .slice(0, lost < 0 ? undefined : lost)
    .map(({ gap, relativeSpeed }) => timeToCollision(gap, relativeSpeed));
  return extent(ttcs)?.min ?? null;
}

/** The smoothed acceleration of the stop itself, which an impact at its end is no part of. */
function ownBraking(
  { time, endTime }: EditedOnset,
  contactTime: number | null,
  { acceleration }: Motion,
  smoothing: number,
): Series {
  // A tap of the pedal can fall between two smoothed samples, so the sample before it counts too.
  const from = acceleration.times[indexAtOrBefore(acceleration.times, time)] ?? time;
  const whole = between(acceleration, from, endTime);
  const isImpact = contactTime !== null && -(extent(whole.values)?.min ?? 0) > HARDEST_BRAKING;
  return isImpact ? between(whole, from, Math.max(from, contactTime - smoothing / 2)) : whole;
}

/** NaN where the car braked harder in a hole that hides how hard. */
function peakOf(braking: Series, { bridgedAcceleration }: Motion): number {
  const seen = Math.max(0, -(extent(braking.values)?.min ?? NaN));
  const guesses = between(bridgedAcceleration, braking.times[0], braking.times[braking.times.length - 1]).values;
  return guesses.some((guess, i) => Number.isNaN(braking.values[i]) && -guess > seen) ? NaN : seen;
}

export function measureStop(
  follower: number,
  onset: EditedOnset,
  nextOnset: number,
  motion: Motion,
  settings: OnsetSettings,
): FoundStop {
  const { time, anchorTime, linkSpans, endTime, source, detected, editId, excluded, bite } = onset;
  const at = motion.at(time);
  const reason = whyNotJudged(onset, motion, settings.maxHole);
  const during = momentsOver(motion, time, endTime);
  const moments = during.concat(aftermath(onset, nextOnset, motion));
  const ending = endingOf(moments);
  const braking = ownBraking(onset, ending.contactTime, motion, settings.smoothing);
  const peak = peakOf(braking, motion);
  const pressed = motion.pedal !== undefined && between(motion.pedal, time, endTime).values.includes(1);
  const isSameLead = bite && moments.every((moment) => moment.time > bite.time || !Number.isNaN(moment.gap));
  const atBite = bite && !reason && isSameLead && isKnown(motion.at(bite.time)) ? motion.at(bite.time) : null;
  return {
    ...{ follower, time, anchorTime, linkSpans, endTime, source, detected, editId, excluded },
    byPedal: source === 'manual' ? pressed : source === 'pedal',
    ...recordOf(['gap', 'ownSpeed', 'leadSpeed', 'relativeSpeed'], (key) => finiteOrNull(at[key])),
    biteTime: bite?.time ?? null,
    peakDeceleration: peak <= HARDEST_BRAKING ? peak : null,
    minTtc: at.gap > 0 ? (ending.outcome === 'contact' ? 0 : leastTtc(moments)) : null,
    ...ending,
    ...measureProfile(onset, motion, { during, braking }, settings, reason === null),
    reason,
    cautions: reason
      ? []
      : [...cautionsFor(onset, motion), ...(peak > HARDEST_BRAKING ? [DOUBTS.beyondTyres(peak)] : [])],
    alternatives: reason ? [] : alternativesOf(onset, motion),
    atBite: atBite && approachOf(atBite),
  };
}

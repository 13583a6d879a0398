import { rootMeanSquare } from 'simple-statistics';
import type { MeasuredStop, OnsetSettings, ProfileMeasures } from '../../contract/brake-event.ts';
import type { StopCurves } from '../../contract/braking.ts';
import { listsOf } from '../../contract/fields.ts';
import type { Wording } from '../../contract/wording.ts';
import { expertProfile, type ExpertProfile } from '../../models/braking/expert-profile.ts';
import type { Moment } from '../../models/braking/outcome.ts';
import { HARDEST_BRAKING, kdb } from '../../models/braking/risk-index.ts';
import { PEAK_SHARE } from '../../models/braking/slowings.ts';
import { between, finiteOrNull, valueAt, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import { extent } from '../../models/numerics/statistics.ts';
import type { Motion } from '../motion/read-motion.ts';
import { momentsOver } from './stop-moments.ts';
import { traceStop } from './stop-trace.ts';

type Stop = Pick<MeasuredStop, 'time' | 'endTime'>;

/** The slope divides by Vr², so below this closing speed, in m/s, it is noise. */
const LEAST_CLOSING = 0.5;
/** A lead whose acceleration stays within this, in m/s², is steady. */
const STEADY_LEAD = 0.3;
/** Shown before the onset and after the stop, in s. */
const LEAD_IN = 3;
const LEAD_OUT = 1.5;

const NOTES = {
  notClosing: {
    en: `The profile needs a closing speed of at least ${LEAST_CLOSING} m/s at the onset.`,
    ja: `熟練者プロファイルには、ブレーキ開始時に ${LEAST_CLOSING} m/s 以上の接近速度が必要です。`,
  },
  noHistory: {
    en: 'Too little of the approach is logged before the onset to give its slope.',
    ja: 'ブレーキ開始前の記録が短いため、開始時の勾配を求められません。',
  },
  slowingLead: {
    en: 'The lead was already slowing at the onset. The expert’s profile is for a steady lead, so none is drawn.',
    ja: 'ブレーキ開始時に先行車がすでに減速していました。熟練者プロファイルは定速の先行車が前提のため、表示しません。',
  },
  stillGaining: {
    en: 'The closing speed was still growing fast at the onset. Keeping that slope would speed the car up, so no profile is drawn.',
    ja: 'ブレーキ開始時に接近速度がまだ大きく増えていました。その勾配を保つと加速することになるため、プロファイルは表示しません。',
  },
  beyondTyres: {
    en: 'Keeping the onset’s slope would take more braking than tyres give, so no profile is drawn.',
    ja: '開始時の勾配を保つにはタイヤの限界を超える減速が必要なため、プロファイルは表示しません。',
  },
  leadChanges: {
    en: 'The lead’s acceleration changed during the stop, which the profile does not foresee.',
    ja: '制動中に先行車の加速度が変化しました。プロファイルはこの変化を考慮していません。',
  },
} satisfies Record<string, Wording>;

interface Expectation {
  profile: ExpertProfile;
  /** At the onset; taken to go on. */
  leadDeceleration: number;
}

/** A speed's slope over the window that ends at the onset, since a centred one would take in the braking. */
function slopeBefore(speed: Series, time: number, { smoothing, maxHole }: OnsetSettings): number {
  const window = between(speed, time - smoothing, time);
  return valueAt(smoothedSlope(window, smoothing, maxHole), time - smoothing / 2, maxHole);
}

function expectOf({ time }: Stop, motion: Motion, settings: OnsetSettings): Expectation | Wording {
  const { gap, relativeSpeed } = motion.at(time);
  if (!(gap > 0 && relativeSpeed <= -LEAST_CLOSING)) return NOTES.notClosing;
  const relativeAcceleration = slopeBefore(motion.relativeSpeed, time, settings);
  const leadDeceleration = -slopeBefore(motion.leadSpeed, time, settings);
  if (Number.isNaN(relativeAcceleration + leadDeceleration)) return NOTES.noHistory;
  if (leadDeceleration > STEADY_LEAD) return NOTES.slowingLead;
  // Beyond this, the onset's acceleration shapes the profile more than its gap does.
  if (-relativeAcceleration > relativeSpeed ** 2 / gap) return NOTES.stillGaining;
  const profile = expertProfile({ gap, relativeSpeed, relativeAcceleration });
  if (profile.peak.relativeAcceleration + leadDeceleration > HARDEST_BRAKING) return NOTES.beyondTyres;
  return { profile, leadDeceleration };
}

/** The stop's moments for as long as the lead stays the same car and is closed on. A lost lead leaves no final gap. */
function closingPart(during: Moment[]): { states: Moment[]; finalGap: number | null } {
  const states: Moment[] = [];
  for (const moment of during) {
    const { gap, relativeSpeed } = moment;
    if (Number.isNaN(gap + relativeSpeed)) return { states, finalGap: null };
    if (relativeSpeed >= 0 && states.length > 0) return { states, finalGap: gap };
    if (relativeSpeed < 0 && gap > 0) states.push(moment);
  }
  return { states, finalGap: during[during.length - 1].gap };
}

function measurePeak(stop: Stop, { times, values }: Series): { peakTime: number; peakJerk: number | null } {
  const hardest = extent(values)?.min ?? NaN;
  const jerks = values.subarray(1).map((value, i) => Math.abs(value - values[i]) / (times[i + 1] - times[i]));
  return {
    peakTime: times[values.findIndex((value) => value <= PEAK_SHARE * hardest)] ?? stop.endTime,
    peakJerk: extent(jerks)?.max ?? null,
  };
}

/** `during` are the stop's moments, and `braking` its smoothed acceleration. */
export function measureProfile(
  stop: Stop,
  motion: Motion,
  { during, braking }: { during: Moment[]; braking: Series },
  settings: OnsetSettings,
  judged: boolean,
): ProfileMeasures {
  const { peakTime, peakJerk } = measurePeak(stop, braking);
  const leadAcceleration = finiteOrNull(slopeBefore(motion.leadSpeed, stop.time, settings));
  const unpredicted = { tangentRmsDb: null, predictedPeak: null, predictedFinalGap: null, peakJerk, leadAcceleration };
  if (!judged) return { ...unpredicted, finalGap: null, profileNote: null };
  const { states, finalGap } = closingPart(during);
  const expected = expectOf(stop, motion, settings);
  if (!('profile' in expected)) return { ...unpredicted, finalGap, profileNote: expected };

  const { profile, leadDeceleration } = expected;
  const misses = states
    .filter(({ time }) => time <= Math.max(peakTime, stop.time))
    .map(({ gap, relativeSpeed }) => kdb(gap, relativeSpeed) - profile.tangent(gap));
  const [first, last] = [states[0], states[states.length - 1]];
  const meanDeceleration =
    (motion.at(first.time).leadSpeed - motion.at(last.time).leadSpeed) / (last.time - first.time);
  return {
    ...unpredicted,
    // The onset itself is on the tangent by definition.
    tangentRmsDb: misses.length > 2 ? finiteOrNull(rootMeanSquare(misses)) : null,
    predictedPeak: profile.peak.relativeAcceleration + leadDeceleration,
    predictedFinalGap: profile.finalGap,
    finalGap,
    profileNote: Math.abs(meanDeceleration - leadDeceleration) > STEADY_LEAD ? NOTES.leadChanges : null,
  };
}

export function stopCurves(stop: Stop, motion: Motion, settings: OnsetSettings): StopCurves {
  const shown = { from: stop.time - LEAD_IN, to: stop.endTime + LEAD_OUT };
  const trace = traceStop(motion, shown, { from: stop.time, to: stop.endTime });
  const expected = expectOf(stop, motion, settings);
  if (!('profile' in expected)) return { trace, tangent: null, expert: null };
  const { profile, leadDeceleration } = expected;
  const { states } = closingPart(momentsOver(motion, stop.time, stop.endTime));
  const stride = Math.ceil(states.length / 200);
  const along = states.filter((_, i) => i % stride === 0);
  return {
    trace,
    tangent: { ...listsOf(along, 'time', 'gap'), kdb: along.map(({ gap }) => profile.tangent(gap)) },
    expert: {
      time: profile.samples.map(({ time }) => stop.time + time),
      ...listsOf(profile.samples, 'gap', 'relativeSpeed'),
      deceleration: profile.samples.map(({ relativeAcceleration }) => relativeAcceleration + leadDeceleration),
    },
  };
}

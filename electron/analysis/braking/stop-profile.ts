import { rootMeanSquare } from 'simple-statistics';
import type { MeasuredStop, OnsetSettings, ProfileMeasures } from '../../contract/brake-event.ts';
import type { StopCurves } from '../../contract/braking.ts';
import type { Wording } from '../../contract/wording.ts';
import { expertProfile, type ExpertProfile } from '../../models/braking/expert-profile.ts';
import { kdb } from '../../models/braking/risk-index.ts';
import { extent } from '../../models/numerics/reduce.ts';
import { between, finiteOrNull, indexAtOrBefore, valueAt, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { BrakingSignals } from './braking-signals.ts';
import { traceStop } from './stop-trace.ts';

type Stop = Pick<MeasuredStop, 'time' | 'endTime' | 'source'>;

/** The slope divides by Vr², so below this closing speed, in m/s, it is noise. */
const LEAST_CLOSING = 0.5;
/** No tyre gives more, in m/s². */
const HARDEST_BRAKING = 12;
/** A held peak has no one highest sample, so it counts as reached at this share. */
const PEAK_SHARE = 0.95;
/** The lead's mean acceleration may differ from that at the onset by this much, in m/s², before it is remarked on. */
const LEAD_CHANGE = 0.3;
/** Shown before the onset and after the stop, in s. */
const LEAD_IN = 2;
const LEAD_OUT = 1;

const NOTES = {
  notClosing: {
    en: `The profile needs a closing speed of at least ${LEAST_CLOSING} m/s at the onset.`,
    ja: `熟練者プロファイルには、ブレーキ開始時に ${LEAST_CLOSING} m/s 以上の接近速度が必要です。`,
  },
  noHistory: {
    en: 'Too little of the approach is logged before the onset to give its slope.',
    ja: 'ブレーキ開始前の記録が短いため、開始時の勾配を求められません。',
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
  withinTyres: boolean;
}

/**
 * A speed's slope at the onset. A centred window would take in the braking that follows a press, so it ends at the
 * onset; an onset found by deceleration is itself defined by the centred window, and keeps it.
 */
function slopeAtOnset(speed: Series, { time, source }: Stop, { smoothing, maxHole }: OnsetSettings): number {
  const centre = source === 'deceleration' ? time : time - smoothing / 2;
  const window = between(speed, centre - smoothing / 2, centre + smoothing / 2);
  return valueAt(smoothedSlope(window, smoothing, maxHole), centre, maxHole);
}

function expectOf(stop: Stop, { track }: BrakingSignals, settings: OnsetSettings): Expectation | Wording {
  const { gap, relativeSpeed } = track.at(stop.time);
  if (!(gap > 0 && relativeSpeed <= -LEAST_CLOSING)) return NOTES.notClosing;
  const relativeAcceleration = slopeAtOnset(track.relativeSpeed, stop, settings);
  const leadDeceleration = -slopeAtOnset(track.leadSpeed, stop, settings);
  if (Number.isNaN(relativeAcceleration + leadDeceleration)) return NOTES.noHistory;
  const profile = expertProfile({ gap, relativeSpeed, relativeAcceleration });
  return {
    profile,
    leadDeceleration,
    withinTyres: profile.peak.relativeAcceleration + leadDeceleration <= HARDEST_BRAKING,
  };
}

/** The stop's samples for as long as the lead stays the same car and is closed on. A lost lead leaves no final gap. */
function closingPart(stop: Stop, { track }: BrakingSignals) {
  const states: { time: number; gap: number; relativeSpeed: number }[] = [];
  for (const time of [stop.time, ...between(track.gap, stop.time, stop.endTime).times, stop.endTime]) {
    const { gap, relativeSpeed } = track.at(time);
    if (Number.isNaN(gap + relativeSpeed)) return { states, finalGap: null };
    if (relativeSpeed >= 0 && states.length > 0) return { states, finalGap: gap };
    if (relativeSpeed < 0 && gap > 0) states.push({ time, gap, relativeSpeed });
  }
  return { states, finalGap: track.at(stop.endTime).gap };
}

function measurePeak(stop: Stop, acceleration: Series): { peakTime: number; peakJerk: number | null } {
  const from = acceleration.times[indexAtOrBefore(acceleration.times, stop.time)] ?? stop.time;
  const { times, values } = between(acceleration, from, stop.endTime);
  const hardest = extent(values)?.min ?? NaN;
  const jerks = values.subarray(1).map((value, i) => Math.abs(value - values[i]) / (times[i + 1] - times[i]));
  return {
    peakTime: times[values.findIndex((value) => value <= PEAK_SHARE * hardest)] ?? stop.endTime,
    peakJerk: extent(jerks)?.max ?? null,
  };
}

export function measureProfile(
  stop: Stop,
  signals: BrakingSignals,
  settings: OnsetSettings,
  judged: boolean,
): ProfileMeasures {
  const { peakTime, peakJerk } = measurePeak(stop, signals.acceleration);
  const unpredicted = { tangentRmsDb: null, predictedPeak: null, predictedFinalGap: null, peakJerk };
  if (!judged) return { ...unpredicted, finalGap: null, profileNote: null };
  const { states, finalGap } = closingPart(stop, signals);
  const expected = expectOf(stop, signals, settings);
  if (!('profile' in expected)) return { ...unpredicted, finalGap, profileNote: expected };

  const { profile, leadDeceleration, withinTyres } = expected;
  const misses = states
    .filter(({ time }) => time <= Math.max(peakTime, stop.time))
    .map(({ gap, relativeSpeed }) => kdb(gap, relativeSpeed) - profile.tangent(gap));
  // The onset itself is on the tangent by definition.
  const tangentRmsDb = misses.length > 2 ? finiteOrNull(rootMeanSquare(misses)) : null;
  if (!withinTyres) return { ...unpredicted, tangentRmsDb, finalGap, profileNote: NOTES.beyondTyres };

  const lastTime = states[states.length - 1].time;
  const leadShed = signals.track.at(stop.time).leadSpeed - signals.track.at(lastTime).leadSpeed;
  const leadChanged = Math.abs(leadShed / (lastTime - stop.time) - leadDeceleration) > LEAD_CHANGE;
  return {
    tangentRmsDb,
    predictedPeak: profile.peak.relativeAcceleration + leadDeceleration,
    predictedFinalGap: profile.finalGap,
    peakJerk,
    finalGap,
    profileNote: leadChanged ? NOTES.leadChanges : null,
  };
}

export function stopCurves(stop: Stop, signals: BrakingSignals, settings: OnsetSettings): StopCurves {
  const trace = traceStop(signals, stop.time - LEAD_IN, stop.endTime + LEAD_OUT, settings);
  const expected = expectOf(stop, signals, settings);
  if (!('profile' in expected)) return { trace, tangent: null, expert: null };
  const { profile, leadDeceleration, withinTyres } = expected;
  const { states } = closingPart(stop, signals);
  const stride = Math.ceil(states.length / 200);
  const along = states.filter((_, i) => i % stride === 0);
  return {
    trace,
    tangent: {
      time: along.map(({ time }) => time),
      gap: along.map(({ gap }) => gap),
      kdb: along.map(({ gap }) => profile.tangent(gap)),
    },
    expert: withinTyres
      ? {
          time: profile.samples.map(({ time }) => stop.time + time),
          gap: profile.samples.map(({ gap }) => gap),
          relativeSpeed: profile.samples.map(({ relativeSpeed }) => relativeSpeed),
          deceleration: profile.samples.map(({ relativeAcceleration }) => relativeAcceleration + leadDeceleration),
        }
      : null,
  };
}

// The expert's two-phase deceleration, of Wada et al.; risk-index.ts cites the paper.
import { kdb } from './risk-index.ts';

/** The motion of the lead relative to the own car, in SI. */
export interface RelativeMotion {
  /** D. */
  gap: number;
  /** Vr: negative when closing. */
  relativeSpeed: number;
  /** V̇r: positive when the own car slows more than the lead. */
  relativeAcceleration: number;
}

export interface ExpertProfile {
  /** dKdB/dD at the onset, in dB/m, which phase 1 keeps. */
  slope: number;
  /** Where phase 1 hands over to phase 2. */
  peak: RelativeMotion;
  /** Where phase 2 brings Vr to 0. */
  finalGap: number;
  /** KdB on the tangent at a gap, in dB. */
  tangent(gap: number): number;
  /** From the onset, at time 0, to Vr = 0. They are unevenly spaced in time. */
  samples: (RelativeMotion & { time: number })[];
}

const SAMPLES_PER_PHASE = 120;

/** The onset must be closing: `gap` > 0 and `relativeSpeed` < 0. */
export function expertProfile(onset: RelativeMotion): ExpertProfile {
  const { gap: d0, relativeSpeed: vr0, relativeAcceleration: a0 } = onset;
  const rate = a0 / vr0 ** 2 - 3 / d0;
  const slope = (10 / Math.LN10) * rate;
  const onTangent = (gap: number): RelativeMotion => {
    const relativeSpeed = vr0 * (gap / d0) ** 3 * Math.exp(rate * (gap - d0));
    return { gap, relativeSpeed, relativeAcceleration: (3 / gap + rate) * relativeSpeed ** 2 };
  };

  // V̇r is greatest where 3 + rate·D = √(3/2). An onset that already brakes harder than that is its own peak.
  const peak = onTangent(rate < 0 ? Math.min(d0, (Math.sqrt(1.5) - 3) / rate) : d0);
  const holdDuration = -peak.relativeSpeed / peak.relativeAcceleration;

  const samples = [{ ...onset, time: 0 }];
  const stride = (peak.gap - d0) / SAMPLES_PER_PHASE;
  for (let i = 1; i <= SAMPLES_PER_PHASE && stride < 0; i++) {
    const gap = d0 + i * stride;
    samples.push({ ...onTangent(gap), time: samples[i - 1].time + stride / onTangent(gap - stride / 2).relativeSpeed });
  }
  const peakTime = samples[samples.length - 1].time;
  for (let i = 1; i <= SAMPLES_PER_PHASE; i++) {
    const held = (holdDuration * i) / SAMPLES_PER_PHASE;
    const relativeSpeed = peak.relativeSpeed * (1 - i / SAMPLES_PER_PHASE);
    const gap = peak.gap + ((peak.relativeSpeed + relativeSpeed) / 2) * held;
    samples.push({ ...peak, gap, relativeSpeed, time: peakTime + held });
  }

  return {
    slope,
    peak,
    finalGap: samples[samples.length - 1].gap,
    tangent: (gap) => kdb(d0, vr0) + slope * (gap - d0),
    samples,
  };
}

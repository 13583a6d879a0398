// The brake assist of Wada et al.; risk-index.ts cites the paper.
import type { AssistOutcome, AssistScenario, AssistSettings } from '../../contract/assist-settings.ts';
import type { AssistSummary } from '../../contract/braking-assist.ts';
import type { JudgmentLine } from '../../contract/judgment.ts';
import { UNITS } from '../../contract/units.ts';
import { phi, type Approach } from './risk-index.ts';

export interface Assist extends AssistSettings {
  /** Δc, in dB. */
  offset: number;
  line: JudgmentLine;
}

/** Times are s from the start of the simulation. */
export interface Lead {
  /** Its rear bumper, in m ahead of where the own car's front bumper started. */
  position(time: number): number;
  speed(time: number): number;
  /** The assist does not let go before this. */
  slowsUntil: number;
}

export interface AssistSample {
  time: number;
  gap: number;
  ownSpeed: number;
  leadSpeed: number;
  /** Positive, in m/s². */
  deceleration: number;
  /** Vr*; null before the onset. */
  targetRelativeSpeed: number | null;
}

export interface AssistRun extends Omit<AssistSummary, 'offset'> {
  /** Whether it asked for more than the brakes or the road could give. */
  saturated: boolean;
  /** In time order: 0.1 s apart up to the onset, then 0.02 s. */
  samples: AssistSample[];
}

/** Behind a steady lead Vr only tends to 0, so this much closing, in m/s, counts as none. */
export const MATCHED_SPEED = -0.05;

const APPROACH_STEP = 0.1;
const BRAKING_STEP = 0.002;
const STEPS_PER_SAMPLE = 10;
/** In s. */
const LONGEST_APPROACH = 3600;
const LONGEST_BRAKING = 600;

export function assistStarts(approach: Approach, { line, offset }: Assist): boolean {
  return (phi(approach, line) ?? -Infinity) >= offset;
}

/** Vr*, in m/s, at d = D/D0. */
function targetRelativeSpeed(onsetRelativeSpeed: number, d: number, speedOffset: number): number {
  return onsetRelativeSpeed * d ** 3 * Math.exp(3 * (1 - d)) + speedOffset * (1 - d);
}

/** The car holds its speed. The last sample is the onset, where there is one. */
function approach(ownSpeed: number, lead: Lead, assist: Assist): { samples: AssistSample[]; started: boolean } {
  const at = (time: number): AssistSample => ({
    time,
    gap: lead.position(time) - ownSpeed * time,
    ownSpeed,
    leadSpeed: lead.speed(time),
    deceleration: 0,
    targetRelativeSpeed: null,
  });
  const due = ({ gap, leadSpeed }: AssistSample): boolean =>
    gap <= 0 || assistStarts({ gap, leadSpeed, relativeSpeed: leadSpeed - ownSpeed }, assist);

  const samples: AssistSample[] = [];
  for (let time = 0; time <= LONGEST_APPROACH; time = samples.length * APPROACH_STEP) {
    let sample = at(time);
    if (due(sample)) {
      let before = Math.max(0, time - APPROACH_STEP);
      while (sample.time - before > 1e-9) {
        const middle = at((before + sample.time) / 2);
        if (due(middle)) sample = middle;
        else before = middle.time;
      }
      return { samples: [...samples, sample], started: true };
    }
    samples.push(sample);
    if (time >= lead.slowsUntil && sample.leadSpeed >= ownSpeed) break;
  }
  return { samples, started: false };
}

function brake(onset: AssistSample, lead: Lead, assist: Assist): Omit<AssistRun, 'onsetTime' | 'onsetGap'> {
  const limit = assist.friction === null ? assist.maxDeceleration : assist.friction * UNITS.acceleration.g;
  const response = 1 - Math.exp(-BRAKING_STEP / assist.lag);
  const samples: AssistSample[] = [];
  let { ownSpeed } = onset;
  let position = lead.position(onset.time) - onset.gap;
  let [deceleration, peakDeceleration, saturated] = [0, 0, false];

  for (let step = 0; ; step++) {
    const time = onset.time + step * BRAKING_STEP;
    const gap = Math.max(0, lead.position(time) - position);
    const leadSpeed = lead.speed(time);
    const relativeSpeed = leadSpeed - ownSpeed;
    const d = onset.gap > 0 ? gap / onset.gap : 0;
    const target = targetRelativeSpeed(onset.leadSpeed - onset.ownSpeed, d, assist.speedOffset);

    let outcome: AssistOutcome | undefined;
    if (gap === 0) outcome = 'collided';
    else if (relativeSpeed >= MATCHED_SPEED && (time >= lead.slowsUntil || ownSpeed === 0)) outcome = 'matched';
    else if (time > onset.time + LONGEST_BRAKING) outcome = 'unfinished';
    if (outcome || step % STEPS_PER_SAMPLE === 0) {
      samples.push({ time, gap, ownSpeed, leadSpeed, deceleration, targetRelativeSpeed: target });
    }
    if (outcome) {
      const impactSpeed = outcome === 'collided' ? -relativeSpeed : null;
      return { outcome, finalGap: gap, peakDeceleration, impactSpeed, saturated, samples };
    }

    // The paper's G, with its sign turned so that braking is positive.
    const demand = assist.gain * (target - relativeSpeed);
    saturated ||= demand > limit;
    deceleration += (Math.min(Math.max(demand, 0), limit) - deceleration) * response;
    peakDeceleration = Math.max(peakDeceleration, deceleration);
    const nextSpeed = Math.max(0, ownSpeed - deceleration * BRAKING_STEP);
    position += ((ownSpeed + nextSpeed) / 2) * BRAKING_STEP;
    ownSpeed = nextSpeed;
  }
}

/** A car whose driver never brakes, behind any lead. */
export function followLead(ownSpeed: number, lead: Lead, assist: Assist): AssistRun {
  const { samples, started } = approach(ownSpeed, lead, assist);
  const last = samples[samples.length - 1];
  if (!started) {
    return {
      outcome: last.leadSpeed >= ownSpeed && last.time >= lead.slowsUntil ? 'not-started' : 'unfinished',
      onsetTime: null,
      onsetGap: null,
      finalGap: last.gap,
      peakDeceleration: 0,
      impactSpeed: null,
      saturated: false,
      samples,
    };
  }
  const braking = brake(last, lead, assist);
  return {
    ...braking,
    onsetTime: last.time,
    onsetGap: Math.max(0, last.gap),
    samples: [...samples.slice(0, -1), ...braking.samples],
  };
}

export function simulateAssist(scenario: AssistScenario, assist: Assist): AssistRun {
  const { ownSpeed, leadSpeed, gap, leadDeceleration } = scenario;
  const standsAt = leadDeceleration > 0 ? leadSpeed / leadDeceleration : Infinity;
  const lead: Lead = {
    position(time) {
      const moving = Math.min(time, standsAt);
      return gap + leadSpeed * moving - (leadDeceleration * moving ** 2) / 2;
    },
    speed: (time) => Math.max(0, leadSpeed - leadDeceleration * time),
    slowsUntil: leadDeceleration > 0 ? standsAt : 0,
  };
  return followLead(ownSpeed, lead, assist);
}

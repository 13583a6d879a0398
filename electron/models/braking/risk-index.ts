// Wada, Doi, Tsuru, Isaji and Kaneko, "Comfortable Brake Assist System based on Analysis of Expert Driver's Behaviors".
import type { JudgmentLine, Verdict } from '../../contract/judgment.ts';

export interface Approach {
  /** D, bumper to bumper, in m. */
  gap: number;
  /** Vp, in m/s. */
  leadSpeed: number;
  /** Vr = Vp − Vo, in m/s: negative when closing. */
  relativeSpeed: number;
}

/** No tyre gives more, in m/s². */
export const HARDEST_BRAKING = 12;

/** Puts 0 dB at the least approach that a driver notices: 0.025 m/s at 100 m. */
export const DETECTION_GAIN = 4e7;

/** KdB, in dB: positive when closing, negative when falling back. */
export function kdb(gap: number, relativeSpeed: number): number {
  const magnitude = Math.abs((DETECTION_GAIN * relativeSpeed) / gap ** 3);
  return magnitude < 1 ? 0 : 10 * Math.log10(magnitude) * Math.sign(-relativeSpeed);
}

/** −Vr + a·Vp, in m/s: the closing speed, and the share `a` of the lead's. It is all that KdB_c knows of the speeds. */
export const weightedSpeed = ({ leadSpeed, relativeSpeed }: Omit<Approach, 'gap'>, a: number): number =>
  -relativeSpeed + a * leadSpeed;

/** The logarithm in KdB_c, in dB, wherever it exists. */
export function unclampedKdbC(approach: Approach, a: number): number {
  return 10 * Math.log10((DETECTION_GAIN * weightedSpeed(approach, a)) / approach.gap ** 3);
}

/** KdB_c, in dB. Null where the paper sets it to 0 because nothing approaches. */
export function correctedKdb(approach: Approach, a: number): number | null {
  const index = unclampedKdbC(approach, a);
  return approach.relativeSpeed <= 0 && index >= 0 ? index : null;
}

/** φ, in dB above the line: positive is later. Null when not closing. */
export function phi(approach: Approach, line: JudgmentLine): number | null {
  const index = correctedKdb(approach, line.a);
  return index === null ? null : index - line.b * Math.log10(approach.gap) - line.c;
}

/** The gap, in m, at which these speeds give φ = `offset` dB. */
export function gapOnLine(speeds: Omit<Approach, 'gap'>, line: JudgmentLine, offset = 0): number {
  const speedTerm = 10 * Math.log10(DETECTION_GAIN * weightedSpeed(speeds, line.a));
  return 10 ** ((speedTerm - line.c - offset) / (30 + line.b));
}

/** `band` is the half-width, in dB, of the zone that counts as on the line. */
export function verdictOf(phiDb: number | null, band: number): Exclude<Verdict, 'not-judged'> {
  if (phiDb === null) return 'not-closing';
  if (phiDb > band) return 'late';
  return phiDb < -band ? 'early' : 'on-line';
}

/** TTC, in s. NaN unless closing. */
export function timeToCollision(gap: number, relativeSpeed: number): number {
  return relativeSpeed < 0 && gap >= 0 ? gap / -relativeSpeed : NaN;
}

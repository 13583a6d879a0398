// How far φ may be off, from the uncertainty of the gap, both speeds and the onset's time.
import type { JudgmentLine } from '../../contract/judgment.ts';
import { unclampedKdbC, type Approach } from './risk-index.ts';

/** Ways in which the approach may differ, each by a 95 % margin. Those of one group exclude each other. */
export type Alternatives = Approach[][];

export interface PhiInterval {
  /** In dB. */
  low: number;
  high: number;
  /** The least and greatest Vr, in m/s: there is no φ above 0. */
  relativeSpeeds: [number, number];
}

/** φ where it exists, and beyond that its value at the edge: at Vr = 0, or where KdB_c falls to 0. */
function unbrokenPhi({ gap, leadSpeed, relativeSpeed }: Approach, { a, b, c }: JudgmentLine): number {
  const closing = Math.min(relativeSpeed, 0);
  const index = unclampedKdbC({ gap, leadSpeed: leadSpeed - relativeSpeed + closing, relativeSpeed: closing }, a);
  return Math.max(0, index || 0) - b * Math.log10(gap) - c;
}

/** Independent margins add as squares, on each side by itself, since φ is far from linear at a small closing speed. */
function marginsOf(centre: number, groups: number[][]): [number, number] {
  const reach = (side: 1 | -1): number =>
    Math.hypot(...groups.map((group) => Math.max(0, ...group.map((value) => side * (value - centre)))));
  return [centre - reach(-1), centre + reach(1)];
}

export function phiInterval(approach: Approach, alternatives: Alternatives, line: JudgmentLine): PhiInterval {
  const margins = (of: (one: Approach) => number): [number, number] =>
    marginsOf(
      of(approach),
      alternatives.map((group) => group.map(of)),
    );
  const [low, high] = margins((one) => unbrokenPhi(one, line));
  return { low, high, relativeSpeeds: margins((one) => one.relativeSpeed) };
}

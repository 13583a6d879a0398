// How far φ may be off, from the uncertainty of the gap, both speeds and the onset's time.
import type { JudgmentLine } from '../../contract/judgment.ts';
import { unclampedKdbC, type Approach } from './risk-index.ts';

/** Ways in which the approach may differ, each by a 95 % margin. The two of a pair exclude each other. */
export type Alternatives = [Approach, Approach][];

export interface PhiInterval {
  /** In dB. */
  low: number;
  high: number;
  /** The least and greatest Vr, in m/s: there is no φ above 0. */
  relativeSpeeds: [number, number];
}

/** φ as if the approach counted as closing, and no lower than where KdB_c ends. */
function unbrokenPhi(approach: Approach, { a, b, c }: JudgmentLine): number {
  return Math.max(0, unclampedKdbC(approach, a) || 0) - b * Math.log10(approach.gap) - c;
}

/** Independent margins add as squares, on each side by itself, since φ is far from linear at a small closing speed. */
function marginsOf(centre: number, pairs: number[][]): [number, number] {
  const reach = (side: 1 | -1): number =>
    Math.hypot(...pairs.map((pair) => Math.max(0, ...pair.map((value) => side * (value - centre)))));
  return [centre - reach(-1), centre + reach(1)];
}

export function phiInterval(approach: Approach, alternatives: Alternatives, line: JudgmentLine): PhiInterval {
  const margins = (of: (one: Approach) => number): [number, number] =>
    marginsOf(
      of(approach),
      alternatives.map((pair) => pair.map(of)),
    );
  const [low, high] = margins((one) => unbrokenPhi(one, line));
  return { low, high, relativeSpeeds: margins((one) => one.relativeSpeed) };
}

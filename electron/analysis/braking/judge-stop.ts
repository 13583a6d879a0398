import type { BrakeEvent, BrakingSettings, MeasuredStop } from '../../contract/brake-event.ts';
import { fittedSpeeds, type JudgmentLine, type Verdict } from '../../contract/judgment.ts';
import type { Wording } from '../../contract/wording.ts';
import { phiInterval, type Alternatives } from '../../models/braking/phi-interval.ts';
import { correctedKdb, gapOnLine, kdb, phi, verdictOf, type Approach } from '../../models/braking/risk-index.ts';
import { finiteOrNull } from '../../models/numerics/series.ts';
import { DOUBTS } from './verdict-wording.ts';

/** A stop with what its verdict's certainty rests on, whichever line judges it. */
export interface FoundStop extends MeasuredStop {
  alternatives: Alternatives;
  atBite: Approach | null;
}

type Judgment = Pick<BrakeEvent, keyof typeof NOT_JUDGED | 'cautions'>;

const NOT_JUDGED = {
  ...{ kdb: null, kdbC: null, phi: null, phiLow: null, phiHigh: null, lineGap: null, margin: null },
  ...{ sure: false, borderline: false, extrapolated: false, bitePhi: null, biteVerdict: null },
  verdict: 'not-judged',
} as const;

/** Speeds set to the very edge of the fitted range still count as inside it. In m/s. */
const SPEED_TOLERANCE = 0.5 / 3.6;
/** An interval of φ no wider than this, in dB, is a good measurement. */
const NARROW = 1;

function isExtrapolated({ leadSpeed, relativeSpeed }: Approach, line: JudgmentLine): boolean | null {
  const fitted = fittedSpeeds(line);
  const isOutside = (speed: number, [least, most]: number[]): boolean =>
    speed < least - SPEED_TOLERANCE || speed > most + SPEED_TOLERANCE;
  return fitted ? isOutside(leadSpeed - relativeSpeed, fitted.own) || isOutside(leadSpeed, fitted.lead) : null;
}

export function judgeStop(
  { alternatives, atBite, ...stop }: FoundStop,
  { line, band }: BrakingSettings,
): MeasuredStop & Judgment {
  const { gap, leadSpeed, relativeSpeed } = stop;
  if (stop.reason !== null || gap === null || leadSpeed === null || relativeSpeed === null)
    return { ...stop, ...NOT_JUDGED };
  const approach = { gap, leadSpeed, relativeSpeed };
  const phiDb = phi(approach, line);
  const verdict = verdictOf(phiDb, band);
  const lineGap = phiDb === null ? null : finiteOrNull(gapOnLine(approach, line));
  const { low, high, relativeSpeeds } = phiInterval(approach, alternatives, line);
  const bitePhi = atBite && phi(atBite, line);
  const biteVerdict = atBite && verdictOf(bitePhi, band);

  const possible = new Set<Verdict>([verdict]);
  if (relativeSpeeds[1] > 0) possible.add('not-closing');
  if (relativeSpeeds[0] <= 0 && (phiDb !== null || relativeSpeed > 0))
    possible.add(verdictOf(low, band)).add(verdictOf(high, band));
  const doubts: Wording[] = [];
  if (possible.size > 1) doubts.push(possible.has('not-closing') ? DOUBTS.barelyClosing : DOUBTS.interval(low, high));
  if (biteVerdict && biteVerdict !== verdict)
    doubts.push(DOUBTS.bite((stop.biteTime ?? stop.time) - stop.time, bitePhi));
  const cautions = [...stop.cautions, ...doubts];
  return {
    ...stop,
    kdb: kdb(gap, relativeSpeed),
    kdbC: correctedKdb(approach, line.a) ?? 0,
    phi: phiDb,
    phiLow: phiDb === null ? null : low,
    phiHigh: phiDb === null ? null : high,
    verdict,
    sure: cautions.length === 0,
    borderline: cautions.length === 1 && possible.size > 1 && !possible.has('not-closing') && high - low <= NARROW,
    extrapolated: isExtrapolated(approach, line),
    lineGap,
    margin: lineGap === null ? null : gap - lineGap,
    ...{ bitePhi, biteVerdict, cautions },
  };
}

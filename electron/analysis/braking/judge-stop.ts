import type { BrakeEvent, BrakingSettings, MeasuredStop } from '../../contract/brake-event.ts';
import { correctedKdb, gapOnLine, kdb, phi, verdictOf } from '../../models/braking/risk-index.ts';
import { finiteOrNull } from '../../models/numerics/series.ts';

type Judgment = Pick<BrakeEvent, 'kdb' | 'kdbC' | 'phi' | 'verdict' | 'lineGap' | 'margin'>;

export function judgeStop(stop: MeasuredStop, { line, band }: BrakingSettings): Judgment {
  const { gap, leadSpeed, relativeSpeed } = stop;
  if (stop.reason !== null || gap === null || leadSpeed === null || relativeSpeed === null) {
    return { kdb: null, kdbC: null, phi: null, verdict: 'not-judged', lineGap: null, margin: null };
  }
  const approach = { gap, leadSpeed, relativeSpeed };
  const phiDb = phi(approach, line);
  const lineGap = phiDb === null ? null : finiteOrNull(gapOnLine(approach, line));
  return {
    kdb: kdb(gap, relativeSpeed),
    kdbC: correctedKdb(approach, line.a) ?? 0,
    phi: phiDb,
    verdict: verdictOf(phiDb, band),
    lineGap,
    margin: lineGap === null ? null : gap - lineGap,
  };
}

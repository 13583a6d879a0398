import type { Stretch, StretchFlag } from '../../contract/friction-model.ts';
import { fitThreePoints } from './curve-fits.ts';
import { estimateLock, type LockModel } from './locked-wheel.ts';
import { peakOf, type SlipPoint } from './magic-formula.ts';

type StretchCurve = Pick<Stretch, 'peakMu' | 'peakSlip' | 'lockMu' | 'method' | 'threePoint' | 'fullCurve' | 'flags'>;

/** [ours] No tyre on a road gives less, or more. */
export const PLAUSIBLE_MU = { least: 0.005, most: 2 };
/** [ours] Beyond this misfit the three points are not those of one μ–s curve. */
export const POOR_FIT = 0.03;
/** [ours] A peak further above every measured point than this is more guess than measurement. */
const FURTHEST_PEAK = 1.25;

const NO_CURVE = { peakMu: null, peakSlip: null, lockMu: null, method: null, threePoint: null, fullCurve: null };

/** The curve through the three tyres' μ. Where one is missing there is none, since two points fit any peak. */
export function fitStretch(mu: (number | null)[], slips: number[], model: LockModel): StretchCurve {
  const points: SlipPoint[] = mu.flatMap((value, tyre) => (value === null ? [] : [{ slip: slips[tyre], mu: value }]));
  if (points.some((point) => !(point.mu >= PLAUSIBLE_MU.least && point.mu <= PLAUSIBLE_MU.most))) {
    return { ...NO_CURVE, flags: ['implausible'] };
  }
  if (points.length < slips.length) return { ...NO_CURVE, flags: [] };

  const { curve: threePoint, misfit } = fitThreePoints(points);
  const peak = peakOf(threePoint);
  const lock = estimateLock(points, threePoint, model);
  const flags: StretchFlag[] = [];
  if (misfit > POOR_FIT || points.every((point) => peak.mu > FURTHEST_PEAK * point.mu)) flags.push('poor-fit');
  if (peak.slip > slips[slips.length - 1] || peak.slip < slips[0]) flags.push('extrapolated');
  if (lock.method !== model.method) flags.push('fallback');
  return { peakMu: peak.mu, peakSlip: peak.slip, threePoint, ...lock, flags };
}

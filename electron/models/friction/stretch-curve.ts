import type { SlipPoint, Stretch, StretchFlag } from '../../contract/friction-model.ts';
import { fitThreePoints } from './curve-fits.ts';
import { estimateCurve, readCurve, type LockModel } from './locked-wheel.ts';

type StretchCurve = Pick<Stretch, 'peakMu' | 'peakSlip' | 'lockMu' | 'method' | 'threePoint' | 'fourPoint' | 'flags'>;

/** [ours] No tyre on a road gives less, or more. */
export const PLAUSIBLE_MU = { least: 0.005, most: 2 };
/** [ours] Beyond this misfit the three points are not those of one μ–s curve. */
export const POOR_FIT = 0.03;
/** [ours] A peak further above every measured point than this is more guess than measurement. */
const FURTHEST_PEAK = 1.25;

const NO_CURVE = { peakMu: null, peakSlip: null, lockMu: null, method: null, threePoint: null, fourPoint: null };

/** The curve through the three tyres' μ. Where one is missing there is none, since two points fit any peak. */
export function fitStretch(mu: (number | null)[], slips: number[], model: LockModel): StretchCurve {
  const points: SlipPoint[] = mu.flatMap((value, tyre) => (value === null ? [] : [{ slip: slips[tyre], mu: value }]));
  if (points.some((point) => !(point.mu >= PLAUSIBLE_MU.least && point.mu <= PLAUSIBLE_MU.most))) {
    return { ...NO_CURVE, flags: ['implausible'] };
  }
  if (points.length < slips.length) return { ...NO_CURVE, flags: [] };

  const { curve, misfit } = fitThreePoints(points);
  const threePoint = readCurve(curve);
  const fourPoint = estimateCurve(points, curve, { ...model, method: 'four-point' });
  const chosen = model.method === 'four-point' ? fourPoint : estimateCurve(points, curve, model);
  const { peakMu, peakSlip } = threePoint;
  const flags: StretchFlag[] = [];
  if (misfit > POOR_FIT || points.every((point) => peakMu > FURTHEST_PEAK * point.mu)) flags.push('poor-fit');
  if (peakSlip > slips[slips.length - 1] || peakSlip < slips[0]) flags.push('extrapolated');
  if (chosen === null) flags.push('fallback');
  const { lockMu } = chosen ?? threePoint;
  return { peakMu, peakSlip, lockMu, method: chosen ? model.method : 'three-point', threePoint, fourPoint, flags };
}

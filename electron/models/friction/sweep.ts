import { mean } from 'simple-statistics';
import type { MagicFormula, SlipPoint } from '../../contract/friction-model.ts';
import { groupBy } from '../../contract/group-by.ts';
import { meanOrNull } from '../numerics/statistics.ts';
import { fitFullFormula } from './curve-fits.ts';
import { peakOf } from './magic-formula.ts';

export interface SweepFit {
  curve: MagicFormula;
  /** The RMS residual, as a share of the highest μ. */
  misfit: number;
  peak: SlipPoint;
  /** As measured, not as fitted, so that the estimates are judged by data. Null where the sweep stops short of lock. */
  lockMu: number | null;
}

export const LOCKED_SLIP = 0.95;
const SLIP_BIN = 0.005;

/** Means per 0.5 % of slip, in order of slip, so that the time a tester dwells at some slip gives it no extra weight. */
export function binBySlip(points: SlipPoint[]): SlipPoint[] {
  return groupBy(points, ({ slip }) => Math.round(slip / SLIP_BIN))
    .map((bin) => ({ slip: mean(bin.map(({ slip }) => slip)), mu: mean(bin.map(({ mu }) => mu)) }))
    .sort((a, b) => a.slip - b.slip);
}

export function fitSweep(points: SlipPoint[]): SweepFit {
  const { curve, misfit } = fitFullFormula(points);
  const locked = points.filter(({ slip }) => slip >= LOCKED_SLIP).map(({ mu }) => mu);
  return { curve, misfit, peak: peakOf(curve), lockMu: meanOrNull(locked) };
}

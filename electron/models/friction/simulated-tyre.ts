// A made-up tyre for the sample and the tests. It is a brush model, so the Magic Formula does not fit it by design.
import type { SlipPoint, Surface } from '../../contract/friction-model.ts';
import type { Random } from '../numerics/seeded-random.ts';

export interface TyreOnRoad {
  surface: Surface;
  /** In N. */
  load: number;
  /** In Pa. */
  pressure: number;
  /** 1 for good asphalt. */
  grip: number;
}

export function simulatedMu({ surface, load, pressure, grip }: TyreOnRoad, slip: number): number {
  const wet = surface === 'wet';
  const adhesion = grip * (wet ? 0.86 : 1.16) * (load / 500) ** -0.08;
  const stiffness = (wet ? 19 : 23) * Math.sqrt(grip) * (load / 500) ** 0.1 * (pressure / 150e3) ** 0.2;
  const lockShare = (wet ? 0.55 : 0.7) * (load / 500) ** -0.1 * (pressure / 150e3) ** -0.08;
  const sliding = adhesion * (lockShare + (1 - lockShare) * Math.exp(-slip / 0.22));
  const slidingShare = Math.min(1, (stiffness * slip) / (3 * adhesion));
  return stiffness * slip * (1 - slidingShare) ** 2 + sliding * slidingShare ** 2 * (3 - 2 * slidingShare);
}

/** From rolling to lock in steps of 1 % slip, with a tester's noise. */
export function simulatedSweep(tyre: TyreOnRoad, random: Random): SlipPoint[] {
  return Array.from({ length: 101 }, (_, percent) => ({
    slip: percent / 100,
    mu: simulatedMu(tyre, percent / 100) + random.normal(0, 0.006),
  }));
}

// Kaneko and Kitazawa, "Development of Driver Characteristic Extraction Method Using Data Mining of Road Traffic
// Environment and Automobile Driving Behavior". The slip ratio s runs from 0 (rolling) to 1 (locked).
import type { MagicFormula, SlipPoint } from '../../contract/friction-model.ts';

/** [corrected] The scan has the inner bracket in the wrong order. */
export function muAt({ B, C, D, E, Sh, Sv }: MagicFormula, slip: number): number {
  const x = B * (slip + Sh);
  return D * Math.sin(C * Math.atan(x - E * (x - Math.atan(x)))) + Sv;
}

/** The highest point up to lock. With E ≤ 1 the sine's argument only rises, so bisection finds where it is π/2. */
export function peakOf(curve: MagicFormula): SlipPoint {
  const { B, C, E, Sh } = curve;
  const atPeak = C > 1 ? Math.tan(Math.PI / (2 * C)) : Infinity;
  let low = 0;
  let slip = 1;
  while (slip - low > 1e-9) {
    const middle = (low + slip) / 2;
    const x = B * (middle + Sh);
    if (x - E * (x - Math.atan(x)) < atPeak) low = middle;
    else slip = middle;
  }
  return { slip, mu: muAt(curve, slip) };
}

/** [paper] R_s: the peak over μ_s, the friction that the initial slope BCD would reach at the peak's slip. */
export function staticRatio(curve: MagicFormula, peak: SlipPoint): number {
  return peak.mu / (curve.B * curve.C * curve.D * peak.slip);
}

const CURVATURE_SPAN = 0.03;

/** [paper] From the peak to 3 % beyond it. [ours] It is the angle that the tangent turns through, per unit of slip. */
export function meanCurvature(curve: MagicFormula, peak: SlipPoint): number {
  const direction = (slip: number): number => Math.atan2(muAt(curve, slip + 1e-5) - muAt(curve, slip - 1e-5), 2e-5);
  return (direction(peak.slip) - direction(peak.slip + CURVATURE_SPAN)) / CURVATURE_SPAN;
}

/** Points to draw the curve by, closer together at low slip where it bends. */
export function traceCurve(curve: MagicFormula, count = 80): SlipPoint[] {
  return Array.from({ length: count + 1 }, (_, i) => {
    const slip = (i / count) ** 2;
    return { slip, mu: muAt(curve, slip) };
  });
}

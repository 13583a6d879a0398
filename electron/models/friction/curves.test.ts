import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';
import { DEFAULT_FRICTION_SETTINGS } from '../../contract/friction-model.ts';
import { meanCurvature, muAt, peakOf } from './magic-formula.ts';
import { fitStretch } from './stretch-curve.ts';

const { slips, lockRegression } = DEFAULT_FRICTION_SETTINGS;
const fit = (mu, method = 'four-point') => fitStretch(mu, slips, { method, lockRegression, calibration: null });
const plain = (a, b, c) => (s) => a * Math.sin(b * Math.atan(c * s));
const table = (name) =>
  readFileSync(sharedPath('drives/friction-coefficients', name), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').slice(1).map(Number));

describe('the Magic Formula', () => {
  const curve = { B: 10, C: 1.5, D: 0.9, E: 0, Sh: 0.01, Sv: 0.02 };

  it('peaks at D + Sv, where B·(s + Sh) = tan(π/2C)', () => {
    expect(peakOf(curve)).toEqual({ slip: expect.closeTo(Math.sqrt(3) / 10 - 0.01, 7), mu: expect.closeTo(0.92, 9) });
    expect(peakOf({ ...curve, C: 1 }).slip).toBe(1);
  });

  it('has a mean curvature that follows from its slope 3 % past the peak', () => {
    const x = Math.sqrt(3) + 0.3;
    const slope = (0.9 * 1.5 * 10 * Math.cos(1.5 * Math.atan(x))) / (1 + x * x);
    expect(meanCurvature(curve, peakOf(curve))).toBeCloseTo(-Math.atan(slope) / 0.03, 4);
  });
});

describe('the curve of a stretch', () => {
  it('recovers any curve of its own family', async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.property(between(0.05, 1.4), between(1.2, 1.95), between(0.05, 0.2), (a, b, peakSlip) => {
        const truth = plain(a, b, Math.tan(Math.PI / (2 * b)) / peakSlip);
        const result = fit(slips.map(truth), 'three-point');
        expect(result.peakMu).toBeCloseTo(a, 3);
        expect(result.peakSlip).toBeCloseTo(peakSlip, 3);
        expect(result.lockMu).toBeCloseTo(truth(1), 2);
      }),
    );
  });

  it("adds the paper's fourth point, and the full curve passes through all four", () => {
    const mu = slips.map(plain(1, 1.8, 9));
    const staticRatio = 1 / (1.8 * Math.tan(Math.PI / 3.6));
    const lockMu = 10.846 * staticRatio ** 2 - 12.722 * staticRatio + 4.239;
    const result = fit(mu);
    expect(result).toMatchObject({ method: 'four-point', lockMu: expect.closeTo(lockMu, 3), flags: [] });
    expect([...slips, 1].map((slip) => muAt(result.fourPoint.coefficients, slip))).toEqual(
      [...mu, lockMu].map((value) => expect.closeTo(value, 3)),
    );
  });

  it('falls back to three points where R_lock would pass 1, and marks a peak beyond the last tyre', () => {
    const truth = plain(1, 1.3, 10); // R_s = 0.29, peak at 26 %
    expect(fit(slips.map(truth))).toMatchObject({
      method: 'three-point',
      lockMu: expect.closeTo(truth(1), 3),
      fourPoint: null,
      flags: ['extrapolated', 'fallback'],
    });
  });

  it('gives no curve for a missing or impossible μ, and flags points that lie on none', () => {
    expect(fit([0.5, null, 1]).peakMu).toBeNull();
    expect(fit([-0.5, -1, -1])).toMatchObject({ peakMu: null, flags: ['implausible'] });
    expect(fit([0.5, 9.8, 1])).toMatchObject({ peakMu: null, flags: ['implausible'] });
    expect(fit([0.9, 0.5, 1]).flags).toContain('poor-fit');
    expect(fit([0.09, 0.3, 0.5]).flags).toContain('poor-fit');
  });

  it('never gives NaN, or more at lock than at the peak', async () => {
    const mu = fc.double({ min: 0.005, max: 2, noNaN: true });
    await fc.assert(
      fc.property(fc.tuple(mu, mu, mu), (points) => {
        const { peakMu, lockMu } = fit(points);
        expect(lockMu).toBeGreaterThan(0);
        expect(lockMu).toBeLessThanOrEqual(peakMu);
      }),
    );
  });
});

describe.skipIf(!hasSharedData)('the published curves', () => {
  const burckhardt = ([c1, c2, c3], s) => c1 * (1 - Math.exp(-c2 * s)) - c3 * s;
  const pacejka = ([B, C, D, E], s) => muAt({ B, C, D, E, Sh: 0, Sv: 0 }, s);
  const fitsOf = (name, formula) => table(name).map((row) => fit(slips.map((s) => formula(row, s))));

  it.each([
    ['burckhardt.csv', burckhardt, [1.17, 0.801, 1.09, 0.19, 0.05]],
    ['magic_formula.csv', pacejka, [1.2, 1.06, 0.407, 0.172]],
  ])('of %s have their peak found within 3 percent', (name, formula, peaks) => {
    const fits = fitsOf(name, formula);
    expect(fits).toHaveLength(peaks.length);
    fits.forEach(({ peakMu }, i) => expect(Math.abs(peakMu / peaks[i] - 1)).toBeLessThan(0.03));
  });

  it("show the paper's regression overshooting on another tyre", () => {
    expect(fitsOf('magic_formula.csv', pacejka)[0].lockMu).toBeCloseTo(1.14, 2);
  });
});

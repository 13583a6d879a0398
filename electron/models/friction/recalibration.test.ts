import { describe, expect, it } from 'vitest';
import { DEFAULT_FRICTION_SETTINGS } from '../../contract/friction-model.ts';
import { seededRandom } from '../numerics/seeded-random.ts';
import { fitThreePoints } from './curve-fits.ts';
import { estimateCurve } from './locked-wheel.ts';
import { muAt } from './magic-formula.ts';
import { exampleOf, leaveOneOut, recalibrate } from './recalibration.ts';
import { simulatedMu, simulatedSweep } from './simulated-tyre.ts';
import { binBySlip, fitSweep } from './sweep.ts';

const { slips, lockRegression } = DEFAULT_FRICTION_SETTINGS;
const sweepOf = (curve, upTo = 100) =>
  Array.from({ length: upTo + 1 }, (_, i) => ({ slip: i / 100, mu: muAt(curve, i / 100) }));
const plain = (C) => ({ B: 11, C, D: 1, E: 0, Sh: 0, Sv: 0 });
const exampleFrom = (tyre, random) => {
  const sweep = simulatedSweep(tyre, random);
  const { curve, lockMu } = fitSweep(sweep);
  return exampleOf(sweep, curve, lockMu, slips);
};

describe('a sweep', () => {
  it('gives back all six coefficients', () => {
    const curve = { B: 12, C: 1.7, D: 1.1, E: 0.4, Sh: 0.004, Sv: -0.02 };
    const fit = fitSweep(sweepOf(curve));
    for (const [name, value] of Object.entries(curve)) expect(fit.curve[name]).toBeCloseTo(value, 3);
  });

  it('has no locked-wheel μ where it stops short of lock', () => {
    expect(fitSweep(sweepOf(plain(1.6), 60)).lockMu).toBeNull();
  });

  it('is averaged where the tester dwells', () => {
    const points = [1, 0.1, 1].map((slip, mu) => ({ slip, mu }));
    expect(binBySlip(points)).toEqual([0.1, 1].map((slip) => ({ slip, mu: 1 })));
  });
});

describe('recalibration', () => {
  it.each(['dry', 'wet'])('lowers the locked-wheel error on %s sweeps that it has not seen', (surface) => {
    const random = seededRandom(5);
    const tyres = (loads, pressures) =>
      loads.flatMap((load) => pressures.map((pressure) => ({ surface, load, pressure, grip: 1 })));
    const examples = tyres([250, 500, 750, 1000], [150e3, 200e3, 300e3]).map((tyre) => exampleFrom(tyre, random));
    const rms = Object.fromEntries(leaveOneOut(examples, lockRegression).map((error) => [error.method, error.rms]));
    expect(rms.recalibrated).toBeLessThan(rms['four-point']);
    expect(rms.recalibrated).toBeLessThan(rms['three-point']);

    const model = { method: 'recalibrated', lockRegression, calibration: recalibrate(examples) };
    for (const tyre of tyres([400, 900], [175e3, 250e3])) {
      // As the trailer meets the tyre: at three slips, with no sweep.
      const points = slips.map((slip) => ({ slip, mu: simulatedMu(tyre, slip) }));
      const threePoint = fitThreePoints(points).curve;
      expect(Math.abs(estimateCurve(points, threePoint, model).lockMu - simulatedMu(tyre, 1))).toBeLessThan(0.06);
    }
  });

  const family = [1.5, 1.55, 1.6, 1.65, 1.7, 1.75, 1.8, 1.85];
  const examples = () => family.map((C) => exampleOf(sweepOf(plain(C)), plain(C), muAt(plain(C), 1), slips));

  it('finds a planted parabola, and does not use it far outside the sweeps', () => {
    const planted = examples().map((one) => ({
      ...one,
      lockRatio: 2 - 5 * one.staticRatio + 4 * one.staticRatio ** 2,
    }));
    const calibration = recalibrate(planted);
    expect(calibration.lock.coefficients).toEqual([2, -5, 4].map((value) => expect.closeTo(value, 6)));
    const { points, threePoint } = exampleOf(sweepOf(plain(1.2)), plain(1.2), 0.9, slips);
    const model = { method: 'recalibrated', lockRegression, calibration };
    expect(estimateCurve(points, threePoint, model)).toBeNull();
  });

  it('reads C from the curvature in a family where one follows the other', () => {
    const { rms, fallbacks } = leaveOneOut(examples(), lockRegression).find(({ method }) => method === 'curvature');
    expect(rms).toBeLessThan(0.02);
    expect(fallbacks).toBe(0);
  });

  it('never scores a sweep with a regression that has seen it', () => {
    const [same] = examples();
    const odd = { ...same, lockMu: same.lockMu - 0.2, lockRatio: same.lockRatio - 0.2 };
    const errors = leaveOneOut([odd, ...Array.from({ length: 4 }, () => ({ ...same }))], lockRegression);
    const { rms } = errors.find(({ method }) => method === 'recalibrated');
    expect(rms).toBeCloseTo(Math.sqrt((0.2 ** 2 + 4 * 0.05 ** 2) / 5), 3);
  });

  it("scores only the paper's methods on too few sweeps", () => {
    const few = examples().slice(0, 4);
    expect(recalibrate(few)).toBeNull();
    expect(leaveOneOut(few, lockRegression).map(({ method }) => method)).toEqual(['three-point', 'four-point']);
  });
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { expertProfile } from './expert-profile.ts';
import { kdb } from './risk-index.ts';

/** Steps the paper's differential equation, then holds the peak, using none of the closed forms. */
function integrate({ gap: d0, relativeSpeed: vr0, relativeAcceleration: a0 }) {
  const step = d0 / -vr0 / 20_000;
  const law = (gap, vr) => (3 / gap - 3 / d0 + a0 / vr0 ** 2) * vr ** 2;
  let [time, gap, vr] = [0, d0, vr0];
  for (;;) {
    const middle = vr + (law(gap, vr) * step) / 2;
    const next = [gap + middle * step, vr + law(gap + (vr * step) / 2, middle) * step];
    if (law(next[0], next[1]) < law(gap, vr)) break;
    [gap, vr] = next;
    time += step;
  }
  const peak = { gap, relativeSpeed: vr, relativeAcceleration: law(gap, vr) };
  for (; vr < 0; time += step, vr += peak.relativeAcceleration * step) gap += vr * step;
  return { peak, finalGap: gap, duration: time };
}

test('from a steady approach the peak is 1.029303·Vr0²/D0, at d = 0.591752', () => {
  const { peak } = expertProfile({ gap: 50, relativeSpeed: -11, relativeAcceleration: 0 });
  expect(peak.gap / 50).toBeCloseTo(0.591752, 6);
  expect((peak.relativeAcceleration * 50) / 11 ** 2).toBeCloseTo(1.029303, 6);
});

test('numerical integration agrees with the closed forms, whatever the relative acceleration at the onset', async () => {
  const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  await fc.assert(
    fc.property(between(5, 200), between(-30, -1), between(-1, 4), (gap, relativeSpeed, share) => {
      const onset = { gap, relativeSpeed, relativeAcceleration: (share * relativeSpeed ** 2) / gap };
      const [closed, stepped] = [expertProfile(onset), integrate(onset)];
      expect(closed.peak.gap / stepped.peak.gap).toBeCloseTo(1, 3);
      expect(closed.peak.relativeSpeed / stepped.peak.relativeSpeed).toBeCloseTo(1, 3);
      expect(closed.peak.relativeAcceleration / stepped.peak.relativeAcceleration).toBeCloseTo(1, 5);
      expect(closed.finalGap / stepped.finalGap).toBeCloseTo(1, 3);
      expect(closed.samples.at(-1).time / stepped.duration).toBeCloseTo(1, 3);
    }),
    { numRuns: 60 },
  );
});

test('phase 1 lies on the tangent in the KdB–D plane, and phase 2 falls below it', () => {
  const profile = expertProfile({ gap: 40, relativeSpeed: -9, relativeAcceleration: -0.4 });
  for (const { gap, relativeSpeed } of profile.samples) {
    const above = kdb(gap, relativeSpeed) - profile.tangent(gap);
    if (gap >= profile.peak.gap) expect(above).toBeCloseTo(0, 9);
    else expect(above).toBeLessThan(1e-9);
  }
});

test('phase 2 holds the peak deceleration, and is all there is after an onset that brakes harder', () => {
  const { samples } = expertProfile({ gap: 50, relativeSpeed: -10, relativeAcceleration: 10 });
  expect(samples[1].time).toBeGreaterThan(0);
  for (const { time, gap, relativeSpeed } of samples)
    expect([gap, relativeSpeed]).toEqual(
      [50 - 10 * time + 5 * time ** 2, 10 * time - 10].map((x) => expect.closeTo(x, 9)),
    );
});

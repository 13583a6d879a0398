import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { BRAKING_SETTINGS, publishedPhi } from '../../../tests/support/scripted-motion.ts';
import { gapAt } from '../../../tests/support/simulated-study.ts';
import { judgeStop } from './judge-stop.ts';

const approach = (gap, own, lead) => ({ gap, leadSpeed: lead, relativeSpeed: lead - own });
/** At 20 behind 10 m/s, `phi` dB above the published line. */
const at = (phi) => approach(gapAt(20, 10, phi), 20, 10);
const judge = (stop, settings = {}) =>
  judgeStop(
    { time: 5, biteTime: null, reason: null, cautions: [], alternatives: [], atBite: null, ...stop },
    { ...BRAKING_SETTINGS, ...settings },
  );
const close = (value) => near(value, 1e-6);
const saying = (pattern) => ({ en: expect.stringMatching(pattern) });
const A_DOUBT = { en: 'A doubt.', ja: '' };

test('a verdict comes with its indices, its interval and its margin', () => {
  const { gap } = at(2);
  expect(judge({ ...at(2), alternatives: [[at(1.5), at(2.25)]] })).toMatchObject({
    ...{ verdict: 'late', phi: close(2), phiLow: close(1.5), phiHigh: close(2.25) },
    kdb: close(10 * Math.log10(4e8 / gap ** 3)),
    kdbC: close(10 * Math.log10(4.8e8 / gap ** 3)),
    ...{ lineGap: close(at(0).gap), margin: close(gap - at(0).gap) },
    ...{ sure: true, borderline: false, cautions: [], bitePhi: null, biteVerdict: null },
  });
});

test('the project’s line and band judge', () => {
  expect(judge(at(2), { band: 2.5 }).verdict).toBe('on-line');
  expect(judge(at(2), { line: { a: 0.2, b: -22.66, c: 78.71 } })).toMatchObject({ verdict: 'early', phi: close(-2) });
});

test.each([{ reason: A_DOUBT }, { gap: null }, { leadSpeed: null }, { relativeSpeed: null }])(
  'a stop with %j is not judged, and never sure',
  (lack) => {
    expect(judge({ ...at(2), ...lack })).toMatchObject({
      ...{ verdict: 'not-judged', phi: null, phiLow: null, phiHigh: null, margin: null, biteVerdict: null },
      ...{ sure: false, borderline: false, extrapolated: false },
    });
  },
);

describe('an interval with two verdicts is not sure', () => {
  test.each([
    [0.9, 0.5, 1.4, true],
    [1.1, 0.7, 1.6, true],
    [-0.9, -1.4, -0.5, true],
    [0.9, 0.3, 1.4, false],
  ])('at φ = %d, from %d to %d dB, and borderline is %s', (phi, low, high, borderline) => {
    expect(judge({ ...at(phi), alternatives: [[at(low), at(high)]] })).toMatchObject({
      ...{ sure: false, borderline },
      cautions: [saying(/more than one verdict/)],
    });
  });

  test('and only that doubt alone makes it borderline', () => {
    const unsure = { sure: false, borderline: false };
    expect(judge({ ...at(0.9), alternatives: [[at(1.1)]], cautions: [A_DOUBT] })).toMatchObject(unsure);
    expect(judge({ ...at(0), cautions: [A_DOUBT] })).toMatchObject({ ...unsure, cautions: [A_DOUBT] });
  });
});

describe('around Vr = 0', () => {
  const between = (lead, ...others) =>
    judge({ ...approach(30, 20, lead), alternatives: [others.map((other) => approach(30, 20, other))] });
  const barely = { sure: false, borderline: false, cautions: [saying(/too near 0/)] };

  test('equal speeds have a φ, from the lead’s share alone', () => {
    expect(between(20)).toMatchObject({ verdict: 'early', phi: close(publishedPhi(30, 20, 20)), kdb: 0, sure: true });
  });

  test('a lead that surely pulls away has no φ', () => {
    expect(between(21, 20.5, 21.5)).toMatchObject({
      ...{ verdict: 'not-closing', sure: true, kdbC: 0 },
      ...{ phi: null, phiLow: null, phiHigh: null, lineGap: null, margin: null },
    });
  });

  test('neither verdict is sure where the interval of Vr holds 0', () => {
    expect(between(19.9, 20.1)).toMatchObject({ verdict: 'early', ...barely });
    expect(between(20.5, 20)).toMatchObject({ verdict: 'not-closing', ...barely });
  });

  test.each([-0.01, 0])('Vr = %d m/s at 200 m from a standing car is below notice, and surely not closing', (rate) => {
    expect(judge(approach(200, -rate, 0))).toMatchObject({ verdict: 'not-closing', sure: true });
  });
});

test('a bite with another verdict is shown, and takes the certainty away', () => {
  const biting = (atBite) => judge({ ...at(0), biteTime: 6.5, atBite });
  expect(biting(at(0.5))).toMatchObject({ bitePhi: close(0.5), biteVerdict: 'on-line', sure: true });
  expect(biting(at(2))).toMatchObject({
    ...{ verdict: 'on-line', bitePhi: close(2), biteVerdict: 'late', sure: false, borderline: false },
    cautions: [saying(/ 1\.5 s after the press/)],
  });
});

test.each([
  [120.4, 60.4, false],
  [39.6, 19.6, false],
  [120.6, 40, true],
  [39.4, 30, true],
  [80, 60.6, true],
  [80, 19.4, true],
])('%d behind %d km/h is extrapolated: %s', (own, lead, extrapolated) => {
  expect(judge(approach(50, own / 3.6, lead / 3.6))).toMatchObject({ extrapolated, sure: true });
});

test('a line is extrapolated by its own speeds, and one that was typed says nothing', () => {
  const line = { a: 0.2, b: -22, c: 74 };
  expect(judge(at(0), { line }).extrapolated).toBeNull();
  expect(judge(at(0), { line: { ...line, speeds: { own: [5, 15], lead: [0, 15] } } }).extrapolated).toBe(true);
});

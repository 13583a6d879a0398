import { expect, test } from 'vitest';
import { publishedPhi } from '../../../tests/support/scripted-motion.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { phiInterval } from './phi-interval.ts';

const approach = (gap, own, lead) => ({ gap, leadSpeed: lead, relativeSpeed: lead - own });
const close = (value) => expect.closeTo(value, 9);

test('independent margins add as squares on each side, and of alternatives only the farthest counts', () => {
  const centre = publishedPhi(50, 20, 10);
  // The lead's speeds double and halve −Vr + a·Vp, which is 12 m/s.
  const groups = [
    [approach(5, 20, 10), approach(25, 20, 10), approach(100, 20, 10)],
    [approach(50, 20, -5), approach(50, 20, 17.5)],
  ];
  expect(phiInterval(approach(50, 20, 10), groups, PUBLISHED_LINE)).toEqual({
    low: close(centre - Math.log10(2) * Math.hypot(7.34, 10)),
    high: close(centre + Math.hypot(7.34, 10 * Math.log10(2))),
    relativeSpeeds: [-25, -2.5],
  });
});

test('an alternative that is not closing counts as Vr = 0 at the same own speed', () => {
  expect(phiInterval(approach(30, 20, 19), [[approach(30, 20, 23)]], PUBLISHED_LINE)).toEqual({
    low: close(publishedPhi(30, 20, 20)),
    high: close(publishedPhi(30, 20, 19)),
    relativeSpeeds: [-1, 3],
  });
});

test.each([0, -1])('where KdB_c vanishes, as at %d m/s, φ goes no lower than with KdB_c = 0', (speed) => {
  const { low } = phiInterval(approach(100, 1, 0), [[approach(100, speed, speed)]], PUBLISHED_LINE);
  expect(low).toBeCloseTo(2 * 22.66 - 74.71, 9);
});

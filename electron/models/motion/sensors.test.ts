import { expect, test } from 'vitest';
import { seriesOf } from '../../../tests/support/scripted-motion.ts';
import { rangeSensor } from './sensors.ts';

// Over a tenth of a second at Vr = −10 m/s, the gap should fall by 1 m.
test.each([
  [100, 114.9, false],
  [100, 115.5, true],
  [100, 87, false],
  [100, 85, true],
  [10, 12.9, false],
  [10, 13.1, true],
  [10, 6.1, false],
  [10, 5.9, true],
])('a gap from %d to %d m is another car beyond 3 m and 15 per cent of the nearer: %s', (before, after, isJump) => {
  const sensor = rangeSensor(seriesOf([0, 2], [-10, -10]), 3, 2);
  expect(sensor.isImpossible({ from: 1, to: 1.1, before, after, heldFor: 0.1, noise: 0.03 })).toBe(isJump);
});

import { expect, test } from 'vitest';
import { ASSIST_PRESETS, assistSettingsSchema } from '../../contract/assist-settings.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { simulateAssist } from './assist.ts';

const { steadyLead, slowingLead } = ASSIST_PRESETS;
const run = (scenario, offset, settings = {}) =>
  simulateAssist(scenario, { ...assistSettingsSchema.parse(settings), offset, line: PUBLISHED_LINE });

test.each([
  ['100 behind 60 km/h, late', steadyLead, 1, [41.9, 7.9, 3.27]],
  ['100 behind 60 km/h, early', steadyLead, -3, [147.0, 27.8, 0.89]],
  ['a lead that slows', slowingLead, 1, [13.1, 3.4, 2.18]],
  ['80 behind 40 km/h', { ...steadyLead, ownSpeed: 80 / 3.6, leadSpeed: 40 / 3.6 }, 1, [37.6, 7.1, 3.66]],
])('%s is within 2 %% of the reference', (_, scenario, offset, expected) => {
  const { outcome, onsetGap, finalGap, peakDeceleration } = run(scenario, offset);
  expect(outcome).toBe('matched');
  [onsetGap, finalGap, peakDeceleration].forEach((value, i) =>
    expect(Math.abs(value / expected[i] - 1)).toBeLessThan(0.02),
  );
});

test('on ice it collides, at the speed that braking at μ·g leaves', () => {
  const result = run(steadyLead, 1, { friction: 0.1, gain: 50 });
  expect(result).toMatchObject({ outcome: 'collided', finalGap: 0, saturated: true });
  expect(result.peakDeceleration).toBeCloseTo(0.980665, 6);
  // The demand takes about half a second to reach the limit, which costs up to 3 m.
  const left = (distance) => Math.sqrt((40 / 3.6) ** 2 - 2 * 0.980665 * distance);
  expect(result.impactSpeed).toBeGreaterThan(left(41.907));
  expect(result.impactSpeed).toBeLessThan(left(41.907 - 3));
});

test('a slow actuator brakes later and harder', () => {
  const [prompt, slow] = [run(steadyLead, 1), run(steadyLead, 1, { lag: 0.5 })];
  const soonAfter = ({ samples, onsetTime }) => samples.find(({ time }) => time > onsetTime + 0.4).deceleration;
  expect(soonAfter(slow)).toBeLessThan(soonAfter(prompt) / 2);
  expect(slow.peakDeceleration).toBeGreaterThan(prompt.peakDeceleration);
});

test('it starts at once inside the line, and never behind a lead that pulls away', () => {
  expect(run({ ...steadyLead, gap: 30 }, 1)).toMatchObject({ onsetTime: 0, onsetGap: 30 });
  expect(run({ ...steadyLead, ownSpeed: 10 }, 1)).toMatchObject({ outcome: 'not-started', onsetGap: null });
});

test('it waits for a faster lead that is slowing, and stops behind it', () => {
  const { outcome, samples } = run({ ownSpeed: 15, leadSpeed: 20, gap: 30, leadDeceleration: 2 }, 1);
  expect(outcome).toBe('matched');
  expect(samples.at(-1).ownSpeed).toBeLessThanOrEqual(0.05);
});

test('an approach too slow to simulate is unfinished, not safe', () => {
  expect(run({ ownSpeed: 10.01, leadSpeed: 10, gap: 5000, leadDeceleration: 0 }, 1).outcome).toBe('unfinished');
});

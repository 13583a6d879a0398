import { expect, test } from 'vitest';
import { ASSIST_PRESETS, assistSettingsSchema } from '../../contract/assist-settings.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { followLead, simulateAssist } from './assist.ts';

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

test('it starts on the line itself, between two steps, and its samples are in order around that', () => {
  const result = run({ ...steadyLead, gap: 60 }, 1);
  expect(result).toMatchObject({ onsetGap: expect.closeTo(41.907, 2), saturated: false, impactSpeed: null });
  // 18.093 m are closed at 11.11 m/s.
  const times = [1.5, 1.6, 1.6284, 1.6484, 1.6684].map((time) => expect.closeTo(time, 3));
  expect(result.samples.slice(15, 20).map(({ time }) => time)).toEqual(times);
});

test('behind a lead of the same speed it has nothing to do', () => {
  expect(run({ ownSpeed: 10, leadSpeed: 10, gap: 50, leadDeceleration: 0 }, 1)).toMatchObject({
    ...{ outcome: 'not-started', finalGap: 50, peakDeceleration: 0, saturated: false },
    samples: [{ time: 0 }],
  });
});

test('a lead that slows comes to rest after v²/2a, and stays there', () => {
  // The assist is set so late that it never starts.
  const result = run({ ownSpeed: 5, leadSpeed: 10, gap: 25, leadDeceleration: 2 }, 1000);
  expect(result).toMatchObject({ outcome: 'collided', onsetTime: expect.closeTo(10, 6), impactSpeed: 5, finalGap: 0 });
  expect(result.samples.at(-1).targetRelativeSpeed).toBe(1);
});

test('it does not let go while the lead is still to slow', () => {
  const assist = { ...assistSettingsSchema.parse({}), offset: 1, line: PUBLISHED_LINE };
  const behind = (speed, slowsUntil) =>
    followLead(speed + 10, { position: (time) => 30 + speed * time, speed: () => speed, slowsUntil }, assist);
  const end = ({ outcome, samples }) => [outcome, Math.round(samples.at(-1).time)];
  expect(end(behind(10, 40))).toEqual(['matched', 40]);
  expect(end(behind(10, 700))).toEqual(['unfinished', 600]);
});

test('an approach is unfinished while a faster lead is still to slow', () => {
  const assist = { ...assistSettingsSchema.parse({}), offset: 1, line: PUBLISHED_LINE };
  const lead = { position: (time) => 30 + 5 * time, speed: () => 5, slowsUntil: Infinity };
  expect(followLead(0, lead, assist).outcome).toBe('unfinished');
});

import { expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { ASSIST_PRESETS, assistSettingsSchema } from '../../contract/assist-settings.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { runScenario } from './run-assist.ts';

/** 100 behind 60 km/h, for which the line lies at 57.35 m, and at 41.907 m for Δc = +1. */
const run = (scenario, { settings = {}, sweep = false } = {}) =>
  runScenario({ offset: 1, settings: assistSettingsSchema.parse(settings), sweep }, PUBLISHED_LINE, {
    ...ASSIST_PRESETS.steadyLead,
    ...scenario,
  });

test('the trace runs from 5 s before the onset to the final gap', () => {
  const { trace, ...result } = run({ gap: 41.907 + (20 * 40) / 3.6 });
  expect(result).toMatchObject({ offset: 1, outcome: 'matched', onsetTime: near(20, 0.001), warnings: [], sweep: [] });
  expect([trace.time[0], trace.ownSpeed[0], trace.leadSpeed[0]]).toEqual(
    [15, 100 / 3.6, 60 / 3.6].map((x) => near(x, 0.11)),
  );
  expect(trace.gap.at(-1)).toBe(result.finalGap);
  expect(Math.max(...trace.deceleration)).toEqual(near(3.27, 0.05));
});

test('the sweep starts the assist at each Δc from −6 to +6 dB', () => {
  const offsets = Array.from({ length: 25 }, (_, i) => (i - 12) / 2);
  expect(run({ gap: 400 }, { sweep: true }).sweep).toMatchObject(
    offsets.map((offset) => ({ offset, onsetGap: near(57.35 * 10 ** (-offset / 7.34), 0.01) })),
  );
});

test.each([
  [{ gap: 40 }, {}, /begins at once/],
  [{ gap: 60 }, { maxDeceleration: 3 }, /more braking than its limit/],
  [{ ownSpeed: 10.01, leadSpeed: 10, gap: 5000 }, {}, /time limit/],
])('it warns of %j with settings %j', (scenario, settings, warning) => {
  const { warnings, trace } = run(scenario, { settings });
  expect(warnings).toMatchObject([{ en: expect.stringMatching(warning) }]);
  expect(trace.time[0]).toBe(0);
  expect(trace.time.length).toBeLessThanOrEqual(801);
});

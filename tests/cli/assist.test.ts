import { expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

const within2Percent = (value) => expect.toSatisfy((actual) => Math.abs(actual / value - 1) < 0.02, `${value} ± 2 %`);
const figures = (onsetGap, finalGap, peak) => ({
  onsetGap: within2Percent(onsetGap),
  finalGap: within2Percent(finalGap),
  peakDeceleration: within2Percent(peak),
  collided: false,
});
const assist = (flags) => debriefJson('assist', ...flags.split(' '));

test.each([
  ['--own 100 --lead 60 --gap 200 --offset 1', figures(41.9, 7.9, 3.27)],
  ['--preset steady-lead --offset -3', figures(147.0, 27.8, 0.89)],
  ['--own 60 --lead 60 --gap 19.4 --offset +1 --lead-deceleration 1', figures(13.1, 3.4, 2.18)],
  ['--preset steady-lead --own 80 --lead 40', figures(37.6, 7.1, 3.66)],
  ['--preset steady-lead --offset 0 --line 0.2,-22.66,75.71', figures(41.9, 7.9, 3.27)],
])('debrief assist %s matches the reference', (flags, expected) => {
  expect(assist(flags)).toMatchObject(expected);
});

test('a sweep trades gap for deceleration, up to a collision that is called one', () => {
  const { sweep } = assist('--preset steady-lead --friction 0.4 --sweep');
  const safe = sweep.filter(({ collided }) => !collided);
  for (let i = 1; i < safe.length; i++) {
    expect(safe[i].finalGap).toBeLessThan(safe[i - 1].finalGap);
    expect(safe[i].peakDeceleration).toBeGreaterThanOrEqual(safe[i - 1].peakDeceleration);
  }
  // Nothing can stop in less than this at 0.4 g.
  const shortest = (40 / 3.6) ** 2 / (2 * 0.4 * 9.80665);
  expect(Math.min(...safe.map(({ onsetGap }) => onsetGap))).toBeGreaterThan(shortest);
  expect(sweep.at(-1)).toMatchObject({ collided: true, finalGap: 0 });
  expect(debrief('assist', '--own', 120, '--lead', 0, '--gap', 30).stdout).toMatch(/COLLISION at \d+/);
});

test('with a log it replays each stop', () => {
  expect(debriefJson('assist', scratchFile('drive.csv', simulatedDrive())).replays).toMatchObject([
    { time: 5, ...figures(37.6, 7.1, 3.66), logged: { onsetGap: 51.424 } },
  ]);
});

test.each(['--own 100 --lead 60', '--own fast --lead 60 --gap 50', '--own 100 --lead 60 --gap 0', 'log.csv --own 100'])(
  '%s is bad usage',
  (flags) => {
    expect(debrief('assist', ...flags.split(' '))).toMatchObject({ status: 2, stdout: '' });
  },
);

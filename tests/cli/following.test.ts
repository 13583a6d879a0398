import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';

const closeToAll = (expected) =>
  Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 6)]));

function logOf(header, seconds, rowAt, rate = 10) {
  const rows = Array.from({ length: seconds * rate + 1 }, (_, i) => [i / rate, ...rowAt(i / rate)].join());
  return scratchFile('following.csv', `time [s],${header}\n${rows.join('\n')}\n`);
}

describe.skipIf(!hasSharedData)('a real platoon', () => {
  const expected = () => sharedJson('reference/platoon.expected.json');

  test('has the reference measures, and no PRE3 for its second car', () => {
    const [second, ...others] = debriefJson('following', sharedPath('reference', expected().log)).followers;
    expect(others).toMatchObject(expected().followers.map(closeToAll));
    expect(second).toMatchObject({
      follower: 2,
      rpMean: expect.any(Number),
      pre3Mean: null,
      warnings: [expect.stringMatching(/Only two cars/)],
    });
  });

  test('has the same third car when that is seen from the second car’s sensors', () => {
    const [header, ...rows] = readFileSync(sharedPath('reference', expected().log), 'utf8')
      .trim()
      .split('\r\n')
      .slice(5)
      .map((line) => line.split(','));
    const sensed = rows.map((cells) => {
      const [time, v1, v2, v3, d12, d23] = ['Time', 'Speed1', 'Speed2', 'Speed3', 'IVS1', 'IVS2'].map((name) =>
        Number(cells[header.indexOf(name)]),
      );
      return [time, v2, d12, v1 - v2, d23, v3 - v2].join();
    });
    const names = 'time [s],own_speed [m/s],gap [m],relative_speed [m/s],rear_gap [m],rear_relative_speed [m/s]';
    const { followers } = debriefJson('following', scratchFile('middle.csv', `${names}\n${sensed.join('\n')}\n`));
    expect(followers[1]).toMatchObject({ ...closeToAll(expected().followers[0]), seenFromAhead: true });
  });
});

/** Both at 15 m/s and 30 m apart. The lead stops at 6 m/s² from 10 s, and its follower at 4 m/s² from `onset`. */
function hardStop(onset, pressed, rate) {
  const car = (time, start, deceleration) => {
    const braked = Math.min(Math.max(time - start, 0), 15 / deceleration);
    return {
      speed: 15 - deceleration * braked,
      place: 15 * (Math.min(time, start) + braked) - (deceleration * braked ** 2) / 2,
    };
  };
  const rowAt = (time) => {
    const [lead, own] = [car(time, 10, 6), car(time, onset, 4)];
    return [own.speed, lead.speed, 30 + lead.place - own.place, time >= onset ? pressed : 0];
  };
  return logOf('own_speed [m/s],lead_speed [m/s],gap [m],brake_pedal', 20, rowAt, rate);
}

test('a reaction too quick for a person is given with a warning', () => {
  const [follower] = debriefJson('following', hardStop(10.15, 1, 100)).followers;
  expect(follower.hardBraking).toMatchObject([{ reactionTime: expect.closeTo(0.15, 1) }]);
  expect(follower.warnings.join()).toMatch(/reaction at 10\.0 s .* too quick for a person/);
});

test.each([
  ['pedal', 1, 100],
  ['deceleration', 0, 10],
])('a reaction to hard braking is timed by %s', (reactionFrom, pressed, rate) => {
  const log = hardStop(11.2, pressed, rate);
  const [follower] = debriefJson('following', log, '--to', 9).followers;
  expect(follower.hardBraking).toMatchObject([
    {
      time: expect.closeTo(10, 1),
      leadDeceleration: expect.closeTo(6, 2),
      reactionTime: expect.closeTo(1.2, 1),
      meanDeceleration: expect.closeTo(4, 1),
      reactionFrom,
    },
  ]);
  expect(follower).toMatchObject({ ...closeToAll({ rpMean: 15 / 30, rpSd: 0, rmsAcceleration: 0 }), minTtc: null });
  expect(follower.warnings.join()).not.toContain('too quick');
});

test('the RMS of a sine’s acceleration is its amplitude over √2', () => {
  const log = logOf('own_speed [m/s],relative_speed [m/s],gap [m]', 120, (time) => [
    15 + 2 * Math.sin((Math.PI * time) / 10),
    0,
    30,
  ]);
  expect(debriefJson('following', log).followers[0].rmsAcceleration).toBeCloseTo((2 * Math.PI) / 10 / Math.SQRT2, 2);
});

test('standstill and a zero gap are flagged, and give no NaN', () => {
  const log = logOf('own_speed [m/s],relative_speed [m/s],gap [m]', 10, (time) => [0, 0, time < 2 ? 0 : 2]);
  const [follower] = debriefJson('following', log).followers;
  expect(follower).toMatchObject({ rpMean: 0, minTtc: null, samples: { used: 81, zeroGap: 20, standstill: 81 } });
  expect(follower.warnings.join()).toMatch(/zero or negative in 20 samples.*stands still in 81/);
  expect(debrief('following', log).stdout).not.toMatch(/NaN|Infinity/);
});

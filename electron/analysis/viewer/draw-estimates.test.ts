import { expect, test, vi } from 'vitest';
import { RADAR_HEADER, radarDrive } from '../../../tests/support/radar-drive.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';
import { readMotion } from '../motion/read-motion.ts';

vi.mock('../motion/read-motion.ts', { spy: true });

/** The gap of `simulatedDrive` before it brakes. */
const gapAt = (time) => 51.424 + (40 / 3.6) * (5 - time);
const coded = (code) => (row) => (row.time >= 2 && row.time < 2.5 ? { ...row, gap: code } : row);

async function open(log, options = {}) {
  const service = startService();
  const runId = await importRun(service, scratchFile('drive.csv', log), options);
  const draw = async (role, from, to, columns = 600) =>
    (await service.call('viewer.drawEstimates', { runId, roles: [{ follower: 2, role }], from, to, columns }))[0];
  return { service, runId, draw };
}

test.each([
  ['found by its step', 655.35, {}],
  ['named in the mapping', 252, { choices: { gap: { channel: 'gap', unit: 'm', noLeadCodes: [252] } } }],
])('a code that is %s is marked, and stays out of the span', async (_, code, options) => {
  const { draw } = await open(simulatedDrive({ change: coded(code) }), options);
  const { dropped, span, measured } = await draw('gap', 1, 4);
  expect(dropped).toMatchObject([{ kind: 'code', count: 50 }]);
  expect([dropped[0].times[0], ...new Set(dropped[0].values)]).toEqual([2, code]);
  expect(span).toEqual([gapAt(4), gapAt(1)].map((gap) => expect.closeTo(gap, 1)));
  expect(measured).toBeNull();
  expect((await draw('gap', 3, 4)).dropped).toMatchObject([{ kind: 'code', count: 0, times: [] }]);
});

test('the estimate and a spike read in the file’s unit and sign', async () => {
  const change = (row) => ({ ...row, relativeSpeed: row.time === 3 ? 150 : -3.6 * row.relativeSpeed });
  const { draw } = await open(simulatedDrive({ header: DRIVE_HEADER.replace('relative_speed [m/s]', 'v'), change }), {
    choices: { relative_speed: { channel: 'v', unit: 'km/h', negate: true } },
  });
  const { estimate, dropped } = await draw('relative_speed', 1, 4);
  expect(estimate.values).toEqual(estimate.times.map(() => expect.closeTo(40, 1)));
  expect(dropped).toMatchObject([{ kind: 'spike', times: [3], values: [expect.closeTo(150)] }]);
});

test('a radar’s lead is followed through its slots', async () => {
  const { draw } = await open(radarDrive({ header: RADAR_HEADER }));
  const { estimate, measured } = await draw('gap', 1, 4);
  for (const line of [estimate, measured]) {
    expect(line.times.length).toBeGreaterThan(30);
    expect(line.values).toEqual(line.times.map((time) => expect.closeTo(gapAt(time), 1)));
  }
  expect((await draw('relative_speed', 1, 4)).span).toEqual([0, 1].map(() => expect.closeTo(-40 / 3.6, 1)));
});

test('zooming reduces one estimate, which other settings replace', async () => {
  let speed;
  const change = (row) => ({
    ...row,
    ownSpeed: (speed = Math.round(row.time * 100) % 20 === 0 ? row.ownSpeed : speed),
  });
  const { service, draw } = await open(simulatedDrive({ change }));
  const { estimate, dropped } = await draw('own_speed', 5, 10, 20);
  expect(estimate.times.length).toBeLessThanOrEqual(4 * 21);
  expect(dropped).toMatchObject([{ kind: 'held', count: 475 }]);
  expect(dropped[0].times.length).toBeLessThan(20);

  vi.mocked(readMotion).mockClear();
  await draw('gap', 2, 3);
  expect(readMotion).not.toHaveBeenCalled();
  await service.call('braking.saveSettings', { onset: { maxHole: 1 } });
  await draw('gap', 2, 3);
  expect(readMotion).toHaveBeenCalledOnce();
});

test('a run that cannot be estimated says why', async () => {
  const { service, runId, draw } = await open('time [s],gap [m]\n0,10\n1,11\n');
  expect((await service.call('viewer.estimate', { runId })).obstacles[0].en).toContain('own_speed');
  expect(await draw('gap', 0, 1)).toBeUndefined();
});

import { expect, test } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { simulatedDrive } from '../../../tests/support/simulated-drive.ts';
import { refOf } from '../../contract/brake-event.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';

async function replay(offset, drive, settings) {
  const service = startService();
  await importRun(service, scratchFile('drive.csv', simulatedDrive(drive)));
  const [event] = (await service.call('braking.review', {})).events;
  return service.call('assist.replay', { event: refOf(event), offset, settings });
}

function expectReference({ onsetGap, finalGap, peakDeceleration }, tolerance) {
  expect(Math.abs(onsetGap / 37.6 - 1)).toBeLessThan(tolerance);
  expect(Math.abs(finalGap / 7.1 - 1)).toBeLessThan(tolerance);
  expect(Math.abs(peakDeceleration / 3.66 - 1)).toBeLessThan(tolerance);
}

test.each([
  ['after', 51.424],
  ['before', 33],
])('an assist that starts %s the driver gives the reference result for 80 behind 40 km/h', async (_, onsetGap) => {
  const result = await replay(1, { onsetGap });
  expectReference(result, 0.02);
  expect(result.onsetTime).toBeCloseTo(5 + (onsetGap - 37.578) / (40 / 3.6), 1);
});

test('a noisy 10 Hz radar does not turn into braking', async () => {
  const random = seededRandom(3);
  const change = (row) => ({
    ...row,
    gap: random.normal(row.gap, 0.2),
    relativeSpeed: random.normal(row.relativeSpeed, 0.1),
  });
  expectReference(await replay(1, { rate: 10, change }), 0.08);
});

test('it says where the lead’s log ends, and never follows the car that replaces it', async () => {
  const result = await replay(1, { change: (row) => (row.time > 8 ? { ...row, gap: row.gap + 60 } : row) });
  expectReference(result, 0.02);
  expect(result.warnings.map(({ en }) => en).join()).toMatch(/until (7\.9|8\.0) s/);
});

test('it says so where the log begins past the starting point', async () => {
  const result = await replay(-3);
  expect(result.onsetGap).toBeCloseTo(51.424 + (5 * 40) / 3.6, 1);
  expect(result.warnings[0].en).toMatch(/begins at once/);
});

test('a collision behind a logged lead is one', async () => {
  expect(await replay(1, {}, { friction: 0.1 })).toMatchObject({ outcome: 'collided', finalGap: 0 });
});

import { expect, test } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';
import { simulatedDrive } from '../../../tests/support/simulated-drive.ts';

/** For each stop with a φ, the gaps at which its trace lies in the plane. */
async function approachesOf(file) {
  const service = startService();
  await importRun(service, file);
  const { events } = await service.call('braking.review', {});
  const traces = await Promise.all(
    events.filter(({ phi }) => phi !== null).map((event) => service.call('braking.curves', event)),
  );
  return traces.map(({ trace }) => trace.gap.filter((_, i) => trace.kdb[i] !== null));
}

test('the approach runs from before the onset to the least gap, though the pedal is held as the lead pulls away', async () => {
  const closing = 40 / 3.6;
  function change(row) {
    const since = Math.max(0, row.time - 5 - closing / 2);
    const braking = { ownSpeed: row.ownSpeed - 7.2 * since, relativeSpeed: row.relativeSpeed + 2 * since };
    return { ...row, ...braking, gap: row.gap + since ** 2, pedal: Number(row.time >= 5 && row.time < 13) };
  }
  const [gaps] = await approachesOf(scratchFile('drive.csv', simulatedDrive({ rate: 20, change })));
  expect(gaps[0]).toBeCloseTo(51.424 + 3 * closing, 1);
  expect(gaps.at(-1)).toBeCloseTo(51.424 - closing ** 2 / 4, 1);
  expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
});

test.skipIf(!hasSharedData)(
  'a real radar’s gap that grows while it says closing is no part of the approach',
  async () => {
    const approaches = await approachesOf(sharedPath('drives/100-car/logs/HundredCar_Public_8296.txt.gz'));
    expect(approaches.length).toBeGreaterThan(0);
    for (const gaps of approaches) expect([gaps[0], gaps.at(-1)]).toEqual([Math.max(...gaps), Math.min(...gaps)]);
  },
);

import { expect, test } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { hasSharedData, sharedJson, sharedPath } from '../../../tests/support/shared-data.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';

async function review(file) {
  const service = startService();
  await importRun(service, file);
  return { service, events: (await service.call('braking.review', {})).events };
}
const reviewDrive = (text) => review(scratchFile('drive.csv', text));
const CLOSING = 40 / 3.6;

/** The lead slows at 1 m/s² throughout; the driver brakes at 4 m/s² from 3 s on. */
function behindSlowingLead(closingAtOnset, onsetGap) {
  const rows = Array.from({ length: 251 }, (_, i) => {
    const since = i / 50 - 3;
    const braked = Math.max(0, since);
    const gap = onsetGap - closingAtOnset * since - since ** 2 / 2 + 2 * braked ** 2;
    return [i / 50, (25 - 4 * braked) * 3.6, gap, -closingAtOnset - since + 4 * braked, Number(since >= 0)].join();
  });
  return [DRIVE_HEADER, ...rows].join('\n');
}

test.skipIf(!hasSharedData)('the reference stops follow the tangent to the predicted peak', async () => {
  const { events } = await review(sharedPath('reference/approaches.csv'));
  const expected = sharedJson('reference/approaches.csv.expected.json').events;
  expect(events).toHaveLength(expected.length);
  events.forEach((event, i) => {
    expect(Math.abs(event.predictedPeak / expected[i].peakDeceleration - 1)).toBeLessThan(0.05);
    expect(Math.abs(event.finalGap / event.predictedFinalGap - 1)).toBeLessThan(0.05);
    expect(event.tangentRmsDb).toBeLessThan(0.1);
    expect(event.profileNote).toBeNull();
  });
});

test.each([10, 100])('a step to 2 m/s² at %i Hz is measured against the closed forms', async (rate) => {
  const { service, events } = await reviewDrive(simulatedDrive({ rate }));
  expect(events[0].predictedPeak).toBeCloseTo((1.029303 * CLOSING ** 2) / 51.424, 3);
  expect(events[0].finalGap).toBeCloseTo(51.424 - CLOSING ** 2 / 4, 2);
  // The smoothing window is a parabola 1 s wide, whose height is 1.5.
  expect(Math.abs(events[0].peakJerk / (2 * 1.5) - 1)).toBeLessThan(0.1);

  const { tangent, expert } = await service.call('braking.curves', events[0]);
  const slope = (tangent.kdb.at(-1) - tangent.kdb[0]) / (tangent.gap.at(-1) - tangent.gap[0]);
  expect(slope).toBeCloseTo(-30 / Math.LN10 / 51.424, 4);
  expect([expert.time[0], expert.relativeSpeed.at(-1)]).toEqual([5, expect.closeTo(0, 9)]);
});

test.each([
  [0.3, /closing speed of at least/],
  [1, /lead was already slowing/],
  [8, /lead was already slowing/],
])('closing at %d m/s on a slowing lead, nothing is predicted or drawn, and it says why', async (closing, note) => {
  const { service, events } = await reviewDrive(behindSlowingLead(closing, 30));
  expect(events).toMatchObject([{ predictedPeak: null, predictedFinalGap: null }]);
  expect(events[0].leadAcceleration).toBeCloseTo(-1, 1);
  expect(events[0].profileNote.en).toMatch(note);
  expect(await service.call('braking.curves', events[0])).toMatchObject({ tangent: null, expert: null });
});

test('a lead that is lost during the stop leaves no final gap', async () => {
  const change = (row) => (row.time > 7 ? { ...row, gap: '', relativeSpeed: '' } : row);
  expect((await reviewDrive(simulatedDrive({ change }))).events).toMatchObject([
    { verdict: 'on-line', finalGap: null },
  ]);
});

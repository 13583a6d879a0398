import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';

async function review(text, service = startService()) {
  const runId = await importRun(service, scratchFile('drive.csv', text));
  return (await service.call('braking.review', {})).events.filter((event) => event.runId === runId);
}

const publishedPhi = (gap, own, lead) =>
  10 * Math.log10((4e7 * (own - lead + 0.2 * lead)) / gap ** 3) + 22.66 * Math.log10(gap) - 74.71;

/** Behind a steady lead at 50 Hz. `decelerationAt` holds from each sample to the next, and `flag` is the last column. */
function drive({ own, lead, gap, seconds, decelerationAt, flag, header = DRIVE_HEADER }) {
  const lines = [header];
  for (let i = 0; i <= 50 * seconds; i++) {
    lines.push([i / 50, own * 3.6, gap, lead - own, Number(flag(i / 50))].join());
    const shed = Math.min(decelerationAt(i / 50) / 50, own - lead);
    gap -= (own - lead - shed / 2) / 50;
    own -= shed;
  }
  return lines.join('\n');
}

test('on a clean log, φ is that of the logged values at the press', async () => {
  const service = startService();
  const logs = fc.record({
    rate: fc.constantFrom(10, 20, 100),
    onsetGap: fc.integer({ min: 33, max: 130 }),
    seed: fc.integer({ min: 1, max: 1e6 }),
  });
  const property = fc.asyncProperty(logs, async ({ seed, ...options }) => {
    const random = seededRandom(seed);
    let logged;
    function change(row) {
      const ownSpeed = random.normal(row.ownSpeed, 0.1);
      const [gap, relativeSpeed] = [random.normal(row.gap, 0.05), random.normal(row.relativeSpeed, 0.03)];
      if (row.time === 5) logged = publishedPhi(gap, ownSpeed / 3.6, ownSpeed / 3.6 + relativeSpeed);
      return { ...row, ownSpeed, gap, relativeSpeed };
    }
    const events = await review(simulatedDrive({ ...options, change }), service);
    expect(events).toMatchObject([{ time: 5, phi: near(logged, 0.005) }]);
  });
  await fc.assert(property, { numRuns: 8 });
});

describe('a verdict', () => {
  test('on the edge of the band is not sure, and says why', async () => {
    const [event] = await review(simulatedDrive({ onsetGap: 37.578, rate: 10 }));
    expect(event).toMatchObject({ sure: false, borderline: true, cautions: [{ en: expect.stringMatching(/more than one verdict/) }] });
    // The press may have come one row, and so 1.11 m, earlier.
    expect(event.phiLow).toBeLessThan(publishedPhi(37.578 + 1.11, 80 / 3.6, 40 / 3.6));
    expect(event.phiHigh).toBeGreaterThan(1);
  });

  test.each([
    [80, 40, false],
    [120, 20, false],
    [130, 60, true],
    [80, 10, true],
  ])('at %i behind %i km/h is extrapolated: %s, and sure either way', async (own, lead, extrapolated) => {
    const braking = { decelerationAt: (time) => (time >= 3 ? 4 : 0), flag: (time) => time >= 3 };
    const log = drive({ own: own / 3.6, lead: lead / 3.6, gap: 400, seconds: 12, ...braking });
    expect(await review(log)).toMatchObject([{ verdict: 'early', extrapolated, sure: true }]);
  });
});

// Braking at 2 m/s² from 11.11 m/s takes 30.86 m. With 35 m the least TTC is 2.03 s, and with 33 m it is 1.46 s.
test.each([
  [35, { outcome: 'clear', leastGap: near(35 - 30.864, 0.01), impactSpeed: null }],
  [33, { outcome: 'close-call', minTtc: near(Math.sqrt(33 - 30.864), 0.01), impactSpeed: null }],
  [20, { outcome: 'contact', minTtc: 0, impactSpeed: near(Math.sqrt((40 / 3.6) ** 2 - 4 * 20), 0.01) }],
])('a stop from %i m has its outcome', async (onsetGap, ending) => {
  expect(await review(simulatedDrive({ onsetGap }))).toMatchObject([ending]);
});

test('a lead that is lost while the car still closes leaves the outcome unknown', async () => {
  const change = (row) => (row.time > 7 ? { ...row, gap: '', relativeSpeed: '' } : row);
  expect(await review(simulatedDrive({ change }))).toMatchObject([{ verdict: 'on-line', outcome: 'unknown' }]);
});

test('the paper’s gentle trial is found by the assist’s flag alone', async () => {
  const [own, lead] = [100 / 3.6, 60 / 3.6];
  const trial = {
    own,
    lead,
    gap: 146.977 + 4 * (own - lead),
    seconds: 22,
    decelerationAt: (time) => 0.8 * (time >= 4),
  };
  const header = DRIVE_HEADER.replace('brake_pedal', 'assist_active');
  expect(await review(drive({ ...trial, header, flag: (time) => time >= 4 && time < 18 }))).toMatchObject([
    { time: 4, source: 'assist', byPedal: false, phi: near(-3, 0.01), peakDeceleration: near(0.8, 0.02), sure: true },
  ]);
  expect(await review(drive({ ...trial, flag: () => false }))).toEqual([]);
});

describe('a press during a slowing', () => {
  const slowing = (first) => ({
    ...{ own: 25, lead: 5, gap: 190, seconds: 14 },
    decelerationAt: (time) => (time < 3 ? 0 : time < 7 ? first : 5),
    flag: (time) => time >= 7 && time < 11,
  });

  test('is the only event after engine braking', async () => {
    expect(await review(drive(slowing(0.6)))).toMatchObject([{ time: 7, source: 'pedal' }]);
  });

  test('is listed beside the automatic stop that it takes over', async () => {
    expect(await review(drive(slowing(1.8)))).toMatchObject([
      { time: near(3, 0.05), source: 'deceleration' },
      { time: 7, source: 'pedal' },
    ]);
  });
});

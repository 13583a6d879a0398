import { describe, expect, test } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';

async function review(drive, choices = {}) {
  const service = startService();
  await importRun(service, scratchFile('drive.csv', simulatedDrive(drive)), { choices });
  const { events, runs } = await service.call('braking.review', {});
  return { events, warnings: runs[0].warnings.map((warning) => warning.en).join('\n'), obstacle: runs[0].obstacle?.en };
}

const during = (from, to, changed) => (row) =>
  row.time >= from && row.time < to ? changed && { ...row, ...changed } : row;

describe('a stop', () => {
  test.each([
    [51.424, 0, 'on-line'],
    [131.792, -3, 'early'],
    [51.424 * (37.578 / 51.424) ** 2, 2, 'late'],
  ])('begun at %d m has φ = %d dB', async (onsetGap, phi, verdict) => {
    const { events, warnings } = await review({ onsetGap });
    expect(events).toMatchObject([{ time: 5, source: 'pedal', verdict }]);
    expect(events[0].phi).toBeCloseTo(phi, 2);
    expect(events[0].margin).toBeCloseTo(onsetGap - 51.424, 2);
    expect(events[0].peakDeceleration).toBeCloseTo(2, 2);
    expect(warnings).toBe('');
  });

  test.each([10, 100])('without a pedal is found from its deceleration at %i Hz', async (rate) => {
    const { events } = await review({ rate, change: (row) => ({ ...row, pedal: 0 }) });
    expect(events).toMatchObject([{ source: 'deceleration', time: expect.closeTo(5, 1), phi: expect.closeTo(0, 1) }]);
  });

  test('is one event though the pedal bounces', async () => {
    expect((await review({ change: during(5.05, 5.2, { pedal: 0 }) })).events).toMatchObject([{ time: 5 }]);
  });

  test('behind a lead that pulls away has no φ', async () => {
    const change = (row) => ({ ...row, gap: 30 + row.time, relativeSpeed: 1 });
    expect((await review({ change })).events).toMatchObject([{ verdict: 'not-closing', phi: null, kdbC: 0 }]);
  });

  test('is interpolated across a second of missing gaps', async () => {
    const { events } = await review({ change: during(4.01, 5.01, { gap: '' }) });
    expect(events[0].phi).toBeCloseTo(0, 2);
  });
});

describe('no verdict is given', () => {
  test.each([
    ['across a long hole in the gap', during(3.5, 6, { gap: '' }), /holes longer than 2 s/],
    ['where the log resumes in mid-stop', during(3, 6, null), /holes longer than 2 s/],
    ['where the log begins in mid-stop', during(0, 6, null), /already under way/],
    ['at a gap of zero', (row) => ({ ...row, gap: 0 }), /zero or negative/],
    [
      'across a change of lead',
      (row) => ({ ...row, gap: Math.abs(row.time - 5) < 0.05 ? '' : row.gap + (row.time > 5 ? 0 : 40) }),
      /lead car changed/,
    ],
  ])('%s', async (_, change, reason) => {
    const { events } = await review({ change });
    expect(events).toMatchObject([{ verdict: 'not-judged', phi: null, reason: { en: expect.stringMatching(reason) } }]);
  });

  test('at a "no lead" code', async () => {
    const { events } = await review(
      { change: during(4.8, 5.2, { gap: 252 }) },
      { gap: { channel: 'gap', noLeadCodes: [252] } },
    );
    expect(events).toMatchObject([{ verdict: 'not-judged', reason: { en: expect.stringMatching(/no lead car/) } }]);
  });

  test('for a speed without a unit', async () => {
    const { events, obstacle } = await review({ header: DRIVE_HEADER.replace(' [km/h]', '') });
    expect(events).toEqual([]);
    expect(obstacle).toMatch(/drive\.csv: "own_speed".*has no unit/);
  });
});

describe('a mapping that the data contradicts is doubted', () => {
  test('for its sign', async () => {
    const { warnings, events } = await review({ change: (row) => ({ ...row, relativeSpeed: -row.relativeSpeed }) });
    expect(warnings).toMatch(/sign of the relative speed contradicts/);
    expect(events[0].cautions).not.toEqual([]);
  });

  test('for its unit', async () => {
    const { warnings } = await review({ change: (row) => ({ ...row, relativeSpeed: row.relativeSpeed * 3.6 }) });
    expect(warnings).toMatch(/3\.6 times the slope/);
  });
});

test('closing speed and lead speed give the verdict that relative speed gives', async () => {
  for (const [name, value] of [
    ['Closing Speed (m/s)', (row) => -row.relativeSpeed],
    ['lead_speed [mph]', () => 40 / 1.609344],
  ]) {
    const header = DRIVE_HEADER.replace('relative_speed [m/s]', name);
    const { events } = await review({ header, change: (row) => ({ ...row, relativeSpeed: value(row) }) });
    expect(events[0].phi, name).toBeCloseTo(0, 2);
  }
});

test('a drive with no braking says so', async () => {
  const { events, warnings } = await review({ change: (row) => row.time < 4 && row });
  expect(events).toEqual([]);
  expect(warnings).toMatch(/No braking was found in drive\.csv/);
});

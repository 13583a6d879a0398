import { expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { twoLoggers } from '../support/two-loggers.ts';

const LEAD_ROLES = [
  'lead_latitude=lead.csv:latitude',
  'lead_longitude=lead.csv:longitude',
  'lead_speed=lead.csv:own_speed',
];
const twoCars = (options) => [
  scratchFile('own.csv', twoLoggers().follower),
  scratchFile('lead.csv', twoLoggers(options).lead),
  ...LEAD_ROLES.map((role) => `--map=${role}`),
];

test('two cars’ positions give the gap, by their clocks and less the antenna offsets', () => {
  expect(debrief('review', ...twoCars(), '--together').stderr).toMatch(/antenna offsets.*--antennas/);
  const { events, warnings } = debriefJson('review', ...twoCars(), '--together', '--antennas', '2,3');
  expect(events).toMatchObject([{ time: 25, gap: expect.closeTo(51.424, 2), phi: expect.closeTo(0, 2) }]);
  expect(warnings).toContain('lead.csv begins at -7.500 s of own.csv, by their clocks.');
});

test('clocks an hour apart are refused, until the offset is given', () => {
  const logs = [...twoCars({ epoch: 1_700_003_600 }), '--antennas', '2,3'];
  expect(debrief('review', ...logs, '--together')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no dates that overlap/),
  });
  expect(debriefJson('review', ...logs, '--log-offset', 'lead.csv=-7.5').events[0].phi).toBeCloseTo(0, 2);
});

test('a radar’s log is lined up with the car’s by speed', () => {
  const car = simulatedDrive({
    header: 'time [s],own_speed [km/h],brake_pedal',
    change: ({ time, ownSpeed, pedal }) => ({ time, ownSpeed, pedal }),
  });
  const radar = simulatedDrive({
    header: 'time [s],v [m/s],gap [m],relative_speed [m/s]',
    change: ({ time, ownSpeed, gap, relativeSpeed }) =>
      time >= 1.37 && { time: time + 500, v: ownSpeed / 3.6, gap, relativeSpeed },
  });
  const { events, warnings } = debriefJson(
    'review',
    scratchFile('car.csv', car),
    scratchFile('radar.csv', radar),
    '--align',
    'speed',
  );
  expect(events).toMatchObject([{ time: 5, phi: expect.closeTo(0, 2) }]);
  expect(warnings.join()).toMatch(/radar\.csv begins at 1\.3[67]\d s of car\.csv, by speed/);
});

test('a second log’s profile fills free roles, and takes none from the first', () => {
  const car = scratchFile('car.csv', simulatedDrive());
  const rows = Array.from({ length: 100 }, (_, row) => `${row / 10},9,3000,600,40`);
  const vbox = scratchFile(
    'vbox.csv',
    `time [s],sats,lat [arcmin],long [arcmin],velocity [km/h]\n${rows.join('\n')}\n`,
  );
  const { events } = debriefJson('review', car, vbox, '--log-offset', 'vbox.csv=0');
  expect(events).toMatchObject([{ time: 5, ownSpeed: expect.closeTo(80 / 3.6, 2), phi: expect.closeTo(0, 2) }]);
});

test('the lead’s log never stands in for a speed that the follower’s lacks', () => {
  const [, lead, ...roles] = twoCars();
  const own = scratchFile('own.csv', twoLoggers().follower.replace('own_speed', 'v'));
  expect(debrief('review', own, lead, ...roles, '--together', '--antennas', '2,3')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('own_speed'),
  });
});

test('a log that gives no role is said not to be judged', () => {
  const parts = [simulatedDrive(), simulatedDrive({ change: (row) => row.time > 1 && row })];
  const files = parts.map((text, index) => scratchFile(`part${index + 1}.csv`, text));
  const { warnings } = debriefJson('review', ...files, '--log-offset', 'part2.csv=20');
  expect(warnings.join()).toContain('No role comes from part2.csv');
});

const withLead = (change) => {
  const [own, , ...roles] = twoCars();
  const [header, ...rows] = twoLoggers()
    .lead.trim()
    .split('\n')
    .map((line) => line.split(','));
  const lead = scratchFile('lead.csv', `${change(header, rows).join('\n')}\n`);
  return debriefJson('review', own, lead, ...roles.slice(0, 2), '--antennas', '2,3', '--together');
};

test.each([
  ['is repeated until the next', (rows) => rows.map((row, i) => row.with(2, rows[i - (i % 4)][2]))],
  ['is lost at the onset', (rows) => rows.map((row, i) => (i === 325 ? [row[0], row[1], 0, 0] : row))],
])('the gap holds where the lead’s fix %s', (_, change) => {
  const { events } = withLead((header, rows) => [header.with(1, 'lead_speed [km/h]'), ...change(rows)]);
  expect(events).toMatchObject([{ gap: expect.closeTo(51.424, 2), phi: expect.closeTo(0, 2) }]);
});

test('a pedal that may be the lead’s, and an offset beyond the first log, get a warning', () => {
  const car = simulatedDrive({
    header: 'time [s],own_speed [km/h],gap [m]',
    change: ({ time, ownSpeed, gap }) => ({ time, ownSpeed, gap }),
  });
  const lead = simulatedDrive({
    header: 'time [s],lead_speed [km/h],brake_pedal',
    change: ({ time }) => ({ time, speed: 40, pedal: 0 }),
  });
  const warningsAt = (offset) =>
    debriefJson(
      'review',
      scratchFile('car.csv', car),
      scratchFile('lead.csv', lead),
      '--log-offset',
      `lead.csv=${offset}`,
    ).warnings.join();
  expect(warningsAt(0)).toContain("lead.csv gives the lead's motion and also the brake pedal");
  expect(warningsAt(315)).toContain('lead.csv shares no moment with car.csv');
});

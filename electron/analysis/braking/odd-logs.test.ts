import { describe, expect, test } from 'vitest';
import { near } from '../../../tests/support/near.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { DRIVE_HEADER, simulatedDrive } from '../../../tests/support/simulated-drive.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';

// Each log is the simulated stop that begins on the line at 5 s, as some other logger would write it.
async function review(drive, choices = {}) {
  const service = startService();
  await importRun(service, scratchFile('drive.csv', simulatedDrive(drive)), { choices });
  const { events, runs } = await service.call('braking.review', {});
  return { events, warnings: runs[0].warnings.map((warning) => warning.en).join('\n') };
}

const ON_LINE = { time: 5, source: 'pedal', phi: expect.closeTo(0, 1), cautions: [] };
const BY_SPEED = { time: near(5, 0.1), source: 'deceleration', verdict: 'on-line', cautions: [] };
const within = (row, from, to) => row.time >= from && row.time < to;
const every = (row, period) => Math.round(row.time * 100) % Math.round(period * 100) === 0;
const caution = (pattern) => expect.arrayContaining([expect.objectContaining({ en: expect.stringMatching(pattern) })]);

function held(column, period) {
  let last;
  return (row) => ({ ...row, [column]: (last = every(row, period) ? row[column] : last) });
}

function onChange(column, heartbeat = 1000) {
  let last;
  return (row) => {
    const isSent = row[column] !== last || every(row, heartbeat);
    last = row[column];
    return isSent ? row : { ...row, [column]: '' };
  };
}

describe('a pedal gives its onset', () => {
  test.each([
    ['logged only when it changes', onChange('pedal')],
    ['logged when it changes and every 2.6 s', onChange('pedal', 2.6)],
    ['first logged at the press', (row) => ({ ...row, pedal: row.time < 5 ? '' : row.pedal })],
    ['written only while pressed', (row) => ({ ...row, pedal: row.pedal || '' })],
    ['marked by a single cell', (row) => ({ ...row, pedal: row.time === 5 ? 1 : '' })],
    ['that starts up as "not available"', (row) => ({ ...row, pedal: row.time < 1 ? 255 : row.pedal })],
    ['whose pressure flickers at rest', (row) => ({ ...row, pedal: row.pedal * 8 + Number(every(row, 0.3)) })],
  ])('%s', async (_, change) => {
    expect((await review({ change })).events).toMatchObject([ON_LINE]);
  });

  test.each([
    [51.424, true],
    [39, false],
  ])('with an interval that spans the hole that it falls in: from %d m, sure is %s', async (onsetGap, sure) => {
    const { events } = await review({ onsetGap, change: (row) => !within(row, 4.51, 6.4) && row });
    expect(events).toMatchObject([{ time: 6.4, sure }]);
    const truePhi = 7.34 * Math.log10(51.424 / onsetGap);
    expect(events[0].phiLow).toBeLessThan(truePhi);
    expect(events[0].phiHigh).toBeGreaterThan(truePhi);
  });

  test('or leaves it to the speed, where only the pedal has a long hole', async () => {
    const { events } = await review({ change: (row) => (within(row, 4, 7) ? { ...row, pedal: '' } : row) });
    expect(events).toMatchObject([BY_SPEED]);
  });

  test('unless it means "released" and is not negated', async () => {
    const drive = { change: (row) => ({ ...row, pedal: 1 - row.pedal }) };
    const { events, warnings } = await review(drive);
    expect(events).toMatchObject([BY_SPEED]);
    expect(warnings).toMatch(/brakes while the pedal channel is off/);
    expect((await review(drive, { brake_pedal: { channel: 'brake_pedal', negate: true } })).events).toMatchObject([
      ON_LINE,
    ]);
  });
});

describe('a stop without a pedal is found once', () => {
  const unpedalled = (change) => (row) => change({ ...row, pedal: 0 });

  test.each([5, 1000])('at %i Hz', async (rate) => {
    expect((await review({ rate, change: unpedalled((row) => row) })).events).toMatchObject([BY_SPEED]);
  });

  test('though it begins in a hole, with a wide interval', async () => {
    const { events } = await review({ change: unpedalled((row) => !within(row, 4.11, 6) && row) });
    expect(events).toMatchObject([{ source: 'deceleration', time: near(5, 0.5), phi: near(0, 0.2) }]);
    expect(events[0].phiHigh - events[0].phiLow).toBeGreaterThan(0.25);
  });

  test('from a speed that is updated once a second', async () => {
    const { events } = await review({ change: unpedalled(held('ownSpeed', 1)) });
    expect(events).toMatchObject([{ ...BY_SPEED, peakDeceleration: near(2, 0.2) }]);
  });

  test.each([0, 655.35])('though the speed drops out to %d', async (ownSpeed) => {
    const change = unpedalled((row) => (within(row, 1, 2) ? { ...row, ownSpeed } : row));
    const { events, warnings } = await review({ change });
    expect(events).toMatchObject([BY_SPEED]);
    expect(warnings).toMatch(new RegExp(`reads exactly ${ownSpeed} km/h.*first at 1\\.00 s`));
  });

  test.each([
    ['is on a slope', (row, acceleration) => acceleration - 0.4],
    ['stops early', (row, acceleration) => (row.time < 6 ? acceleration : '')],
  ])('though the accelerometer %s', async (_, reading) => {
    const change = (row) => ({ ...row, pedal: reading(row, -2 * row.pedal) });
    const { events } = await review({ change, header: DRIVE_HEADER.replace('brake_pedal', 'acceleration [m/s2]') });
    expect(events).toMatchObject([{ ...BY_SPEED, endTime: expect.closeTo(10.8, 0) }]);
  });
});

describe('the lead stays the same car', () => {
  test('in a gap that is updated once a second', async () => {
    expect((await review({ change: held('gap', 1) })).events).toMatchObject([ON_LINE]);
  });

  test('in a noisy gap', async () => {
    const random = seededRandom(1);
    const change = (row) => ({ ...row, gap: row.gap + 5 * (random.uniform() - random.uniform()) });
    const { events } = await review({ onsetGap: 33, change });
    expect(events).toMatchObject([{ verdict: 'late', cautions: [] }]);
  });

  test('until a flag that is logged on change says otherwise', async () => {
    const sparse = onChange('present');
    const change = (row) => sparse({ ...row, present: Number(row.time < 12) });
    expect((await review({ change, header: `${DRIVE_HEADER},lead_present` })).events).toMatchObject([ON_LINE]);
  });

  test('while a negated "no target" column says no', async () => {
    const drive = { header: `${DRIVE_HEADER},lost`, change: (row) => ({ ...row, lost: row.time < 12 ? 'no' : 'yes' }) };
    const { events } = await review(drive, { lead_present: { channel: 'lost', negate: true } });
    expect(events).toMatchObject([ON_LINE]);
  });
});

test('a "no lead" code that nobody listed is not judged', async () => {
  const change = (row) => (within(row, 3, 8) ? { ...row, gap: 204.7, relativeSpeed: 0 } : row);
  const { events, warnings } = await review({ change });
  expect(events).toMatchObject([{ verdict: 'not-judged', reason: { en: expect.stringMatching(/no lead car/) } }]);
  expect(warnings).toMatch(/exactly 204\.7 m/);
});

test.each([
  ['km/h taken for mph', (row) => ({ ...row, relativeSpeed: row.relativeSpeed * 1.609 }), /1\.6 times the slope/],
  ['another target’s speed', (row) => ({ ...row, relativeSpeed: 8 * Math.sin(2 * row.time) }), /more than 2 m\/s from/],
  ['m/s taken for km/h', (row) => ({ ...row, ownSpeed: row.ownSpeed / 3.6 }), /moving towards the car/],
  ['km/h taken for m/s', (row) => ({ ...row, ownSpeed: row.ownSpeed * 3.6 }), /reaches 288 km/],
  ['a clock of whole seconds', (row) => ({ ...row, time: Math.floor(row.time) }), /steps of 1 s/],
])('a verdict is doubted for %s', async (_, change, doubt) => {
  expect((await review({ change })).events).toMatchObject([{ cautions: caution(doubt) }]);
});

test('a log whose rows all have one time is said to be so', async () => {
  expect((await review({ change: (row) => ({ ...row, time: 7 }) })).warnings).toMatch(/Every row has the same time/);
});

test('a DBC’s value tables say which state is a press, and which gap is none', async () => {
  const dbc = `BO_ 256 CAR: 8 ECU
 SG_ own : 7|16@0+ (0.01,0) [0|655] "kph" ECU
 SG_ range : 16|16@1+ (0.01,0) [0|655] "meter" ECU
 SG_ rate : 32|16@1- (0.01,0) [-300|300] "m/sec" ECU
 SG_ switch : 48|2@1+ (1,0) [0|3] "" ECU
VAL_ 256 switch 0 "Init" 1 "Brake_Not_Pressed" 2 "Brake_Pressed" 3 "SNA";
VAL_ 256 range 9999 "No target";
`;
  const rows = simulatedDrive({ rate: 20 }).trim().split('\n').slice(1);
  const frames = rows.map((row) => {
    const [time, speed, gap, rate, pedal] = row.split(',').map(Number);
    const isTap = time >= 2 && time < 2.5;
    const data = Buffer.alloc(8);
    data.writeUInt16BE(Math.round(speed * 100), 0);
    data.writeUInt16LE(time < 3 ? 9999 : Math.round(gap * 100), 2);
    data.writeInt16LE(Math.round(rate * 100), 4);
    data[6] = time < 0.5 ? 0 : time < 1 ? 3 : 1 + (isTap ? 1 : pedal);
    return `(${time.toFixed(6)}) can0 100#${data.toString('hex')}\n`;
  });
  const roles = { own_speed: 'own', gap: 'range', relative_speed: 'rate', brake_pedal: 'switch' };
  const service = startService();
  await importRun(service, scratchFile('drive.log', frames.join('')), {
    dbcs: [scratchFile('car.dbc', dbc)],
    choices: Object.fromEntries(Object.entries(roles).map(([role, channel]) => [role, { channel }])),
  });
  expect((await service.call('braking.review', {})).events).toMatchObject([
    { time: 2, verdict: 'not-judged' },
    ON_LINE,
  ]);
});

describe('the mapping step', () => {
  async function inspect(drive, hints = {}) {
    const service = startService();
    const file = service.files.grant(scratchFile('drive.csv', simulatedDrive(drive)));
    const { log } = await service.call('import.stage', { file, profiles: hints.profiles });
    return service.call('runs.inspect', { logs: [{ hash: log.hash, dbcs: [] }], ...hints });
  }

  test('only warns of a heading without a unit, which braking does not need', async () => {
    const inspection = await inspect({ header: `${DRIVE_HEADER},Heading`, change: (row) => ({ ...row, heading: 90 }) });
    expect(inspection).toMatchObject({ obstacles: [], warnings: caution(/Heading.*no unit/) });
  });

  test('reads a log as the profile that fits it says, of several', async () => {
    const roles = { gap: { channel: 'gap' } };
    const profiles = [
      { name: 'Other', read: { timeColumn: 'clock' }, headers: ['clock'], roles },
      { name: 'Rig', read: { timeColumn: 'Tick', timeUnit: 'ms' }, roles },
    ];
    const change = (row) => ({ ...row, time: row.time * 1000 });
    const { logs } = await inspect({ header: DRIVE_HEADER.replace('time [s]', 'Tick'), change }, { profiles });
    expect(logs[0].duration).toBeCloseTo(14);
  });

  test('does not carry a profile’s reversed sign over to another role', async () => {
    const drive = { header: DRIVE_HEADER.replace('relative_speed', 'rate') };
    const profiles = [{ name: 'Rig', roles: { relative_speed: { channel: 'rate', negate: true } } }];
    const { mapping } = await inspect(drive, { profiles, choices: { closing_speed: { channel: 'rate' } } });
    expect(mapping.cars[0].roles.closing_speed).toEqual({ log: expect.any(String), channel: 'rate', unit: 'm/s' });
  });
});

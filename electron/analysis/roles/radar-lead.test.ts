import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { RADAR_HEADER, radarDrive } from '../../../tests/support/radar-drive.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { hasSharedData, sharedJson, sharedPath } from '../../../tests/support/shared-data.ts';
import { profileOf } from '../../contract/profile-of.ts';
import { between, valueAt } from '../../models/numerics/series.ts';
import { Project } from '../../store/project.ts';
import { openCar, requireRun } from './car-signals.ts';
import { radarLead } from './radar-lead.ts';

const MAX_HOLE = 2;
const ON_THE_LINE = { time: 5, gap: expect.closeTo(51.424, 0), phi: expect.closeTo(0, 0) };

async function inspect(service, text, { options = {}, ...hints } = {}) {
  const file = service.files.grant(scratchFile('drive.txt', text));
  const { log } = await service.call('import.stage', { file, options });
  return service.call('runs.inspect', { logs: [{ hash: log.hash }], ...hints });
}

async function review(service, text, how) {
  const id = await importRun(service, scratchFile('drive.csv', text), how);
  return (await service.call('braking.review', { runIds: [id] })).events;
}

/** A service, and a way to read the radar's lead in a run that it has imported. */
function radarReader() {
  const file = scratchFile('radar.debrief', '');
  const service = startService({ project: file });
  function read(id) {
    const project = new Project(file, 'read');
    try {
      const car = openCar(project, requireRun(project, id));
      return { ...radarLead(car, car.series('own_speed'), MAX_HOLE), mappedGap: car.optional('gap') };
    } finally {
      project.close();
    }
  }
  return { service, read };
}

const withColumns = (text, header, cells) =>
  text.replace(/^.+$/gm, (line, at) => `${line},${at === 0 ? header : cells(line.split(',').map(Number))}`);

describe('columns named as a radar’s roles', () => {
  const drive = radarDrive({ header: RADAR_HEADER });

  test('map themselves', async () => {
    expect(await review(startService(), drive)).toMatchObject([ON_THE_LINE]);
  });

  test('give way to a gap', async () => {
    const gap = ([, , , id, first, , , , second]) => (id === 7 ? first : second) + 10;
    const events = await review(startService(), withColumns(drive, 'gap [m]', gap));
    expect(events).toMatchObject([{ gap: expect.closeTo(61.424, 0) }]);
  });

  test.each([
    [{}, [0, 1]],
    [{ negate: true }, [1, 0]],
    [{ threshold: 2 }, [2, 3]],
  ])('heed a valid flag read with %o', async (reading, [no, yes]) => {
    const { service, read } = radarReader();
    const flagged = withColumns(drive, 'ok1,ok2', ([time]) => (time < 8 ? [yes, yes] : [no, no]));
    const choices = { radar_valid: { channel: 'ok{slot}', ...reading } };
    const { gap } = read(await importRun(service, scratchFile('drive.csv', flagged), { choices }));
    expect([5, 8].map((time) => valueAt(gap, time, MAX_HOLE))).toEqual([51.424, NaN]);
  });

  test.each([
    [RADAR_HEADER.replaceAll('radar_lateral', 'side'), 'no channel is mapped to radar_azimuth'],
    [RADAR_HEADER.replace('radar_id_2', 'other'), 'radar_lateral 2, radar_id 1'],
    [RADAR_HEADER.replace('radar_range_2 [m]', 'radar_range_2 [ft]'), 'the unknown unit "m, ft"'],
  ])('say what is wrong with %s', async (header, message) => {
    const { obstacles } = await inspect(startService(), radarDrive({ header }));
    expect(obstacles.map(({ wording }) => wording.en)).toEqual([expect.stringContaining(message)]);
  });

  test('name the slot that is missing, and the limit', async () => {
    const service = startService();
    const choices = { radar_range: { channel: 'radar_range_{1..3}' } };
    await expect(inspect(service, drive, { choices })).rejects.toThrow('no channel "radar_range_3"');
    const more = Array.from({ length: 63 }, (_, i) => `radar_range_${i + 3} [m]`);
    const { obstacles } = await inspect(
      service,
      withColumns(drive, more, () => more.map(() => 0)),
    );
    expect(obstacles[0].wording.en).toContain('"radar_range_{1..65}" (radar_range) names more than 64 slots');
  });
});

describe('a profile saved from a table without a header', () => {
  const options = { timeColumn: 'Column 1', timeUnit: 's' };
  const choices = {
    own_speed: { channel: 'Column 2', unit: 'km/h' },
    brake_pedal: { channel: 'Column 3' },
    radar_id: { channel: 'Column {4|8}', noLeadCodes: [0] },
    radar_range: { channel: 'Column {5..9..4}', unit: 'm' },
    radar_range_rate: { channel: 'Column {6..10..4}', unit: 'm/s' },
    radar_lateral: { channel: 'Column {7..11..4}', unit: 'm', negate: true },
  };
  async function withSavedProfile() {
    const service = startService();
    const inspection = await inspect(service, radarDrive({ onsetGap: 80 }), { options, choices });
    await service.call('profiles.save', profileOf('Rig', inspection.mapping, inspection));
    return { service, saved: inspection.mapping.cars[0].roles };
  }

  test('reads and maps the next one alike', async () => {
    const { service, saved } = await withSavedProfile();
    const { mapping, logs } = await inspect(service, radarDrive());
    const expected = Object.entries(saved).map(([role, binding]) => [role, { ...binding, log: logs[0].hash }]);
    expect(mapping).toEqual({ profile: 'Rig', cars: [{ follower: 2, roles: Object.fromEntries(expected) }] });
    expect(await review(service, radarDrive())).toMatchObject([ON_THE_LINE]);
  });

  test.each([
    ['width', radarDrive().replaceAll('\n', ',1\n')],
    ['rate', radarDrive({ rate: 50 })],
  ])('leaves one of another %s alone', async (_, text) => {
    const { service } = await withSavedProfile();
    await expect(inspect(service, text)).rejects.toThrow('which column is the time');
    expect((await inspect(service, text, { options })).mapping.profile).toBeNull();
  });
});

test('79 columns at 10 Hz are not taken for a 100-Car log unless they hold what one does', async () => {
  const row = (i) => Array.from({ length: 79 }, (_, column) => (column === 2 ? i / 10 : 20 + Math.sin(i + column)));
  const text = Array.from({ length: 50 }, (_, i) => `${row(i)}\n`).join('');
  const service = startService();
  await expect(inspect(service, text)).rejects.toThrow('which column is the time');
  expect((await inspect(service, text, { options: { timeColumn: 'Column 3' } })).mapping.profile).toBeNull();
});

describe.skipIf(!hasSharedData)('real radars', () => {
  const hundredCar = (name) => sharedPath('drives/100-car/logs', name);
  const logName = (number) => `HundredCar_Public_${number}.txt.gz`;

  // The least range of the object ahead, in ft, as the file has it.
  test.each([
    [8469, 0.5],
    [8657, 0.5],
  ])('100-Car: the lead of rear-end crash %i is kept down to %s ft', async (number, feet) => {
    const { service, read } = radarReader();
    const { gap } = read(await importRun(service, hundredCar(logName(number))));
    expect(Math.min(...gap.values.filter(Number.isFinite))).toBeCloseTo(feet * 0.3048);
  });

  // The radar follows each of these down to a few metres in the path, and the car drives on through it at its speed.
  test.each([
    [8553, 0, 3.5],
    [8557, 10, 12],
    [8789, 11, 13.5],
    [8828, 9, 10.5],
  ])('100-Car: the ghosts of %i from %d to %d s give no close call', async (number, from, to) => {
    const { service, read } = radarReader();
    const { gap } = read(await importRun(service, hundredCar(logName(number))));
    expect(between(gap, from, to).values.filter((range) => range < 30)).toHaveLength(0);
  });

  test('100-Car: an unzipped log of any name is known, also where its first row lacks a value', async () => {
    const text = gunzipSync(readFileSync(hundredCar(logName(8296)))).toString();
    const { mapping, logs } = await inspect(startService(), text.replace(/,1,0\n/, ',.,0\n'));
    expect(mapping.profile).toBe('100-Car');
    expect(logs[0].report).toMatchObject({ rows: text.trim().split('\n').length, emptyCells: 1 });
  });

  test('comma2k19: of 16 CAN tracks without ids, the lead is the one that its notes name', async () => {
    const { service, read } = radarReader();
    const file = (name) => sharedPath('drives/comma2k19', name);
    const id = await importRun(service, file('rav4_segment40.log'), {
      dbcs: [
        ['can0', file('toyota_new_mc_pt_generated.dbc')],
        ['can1', file('toyota_adas.dbc')],
      ],
      choices: {
        own_speed: { channel: 'SPEED.SPEED' },
        yaw_rate: { channel: 'KINEMATICS.YAW_RATE' },
        gap: { channel: 'TRACK_A_7.LONG_DIST' },
        radar_range: { channel: 'TRACK_A_{slot}.LONG_DIST' },
        radar_range_rate: { channel: 'TRACK_A_{slot}.REL_SPEED' },
        radar_lateral: { channel: 'TRACK_A_{slot}.LAT_DIST' },
        radar_valid: { channel: 'TRACK_A_{slot}.VALID' },
      },
    });
    const { gap, target, mappedGap } = read(id);
    const errors = mappedGap.times
      .slice(1, -1)
      .map((time, i) => valueAt(gap, time, MAX_HOLE) - mappedGap.values[i + 1]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1);
    expect(new Set(target.values).size).toBe(1);
  });
});

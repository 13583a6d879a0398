import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchFile, scratchFolder } from '../../tests/support/scratch.ts';
import { importRun, startService } from '../../tests/support/service.ts';
import { simulatedDrive } from '../../tests/support/simulated-drive.ts';
import { profileOf } from '../contract/profile-of.ts';
import { Project } from '../store/project.ts';

const stage = (service, file, options = {}) =>
  service.call('import.stage', { file: service.files.grant(file), options });
const phiOf = async (service) => (await service.call('braking.review', {})).events.map((event) => event.phi);

function rowsIn(file, table) {
  const project = new Project(file, 'read');
  const count = project.db.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  project.close();
  return count;
}

describe('an import', () => {
  test('that is not committed leaves one file with nothing in it', async () => {
    const project = path.join(scratchFolder(), 'day.debrief');
    const service = startService({ project });
    await stage(service, scratchFile('drive.csv', simulatedDrive()));
    expect(await service.call('runs.list', {})).toEqual([]);
    await service.close();
    expect(readdirSync(path.dirname(project))).toEqual(['day.debrief']);
    expect([rowsIn(project, 'logs'), rowsIn(project, 'value_chunks')]).toEqual([0, 0]);
  });

  test('can be cancelled, and the next one works', async () => {
    const service = startService();
    const file = scratchFile('drive.csv', simulatedDrive());
    const reply = service.request('one', 'import.stage', { file: service.files.grant(file) });
    service.cancel('one');
    expect(await reply).toMatchObject({ ok: false, failure: { kind: 'cancelled' } });
    await importRun(service, file);
    expect(await phiOf(service)).toEqual([expect.closeTo(0, 2)]);
  });

  test('knows a file that it has, under any name', async () => {
    const service = startService();
    const id = await importRun(service, scratchFile('drive.csv', simulatedDrive()));
    expect(await stage(service, scratchFile('copy.txt', simulatedDrive()))).toMatchObject({ duplicateOf: id });
  });

  test('after removal brings back the run, with its notes', async () => {
    const service = startService();
    const file = scratchFile('drive.csv', simulatedDrive());
    const id = await importRun(service, file, { details: { notes: 'wet from 10:40' } });
    await service.call('runs.remove', { id });
    expect(await service.call('runs.list', {})).toEqual([]);
    await importRun(service, file);
    expect(await service.call('runs.list', {})).toMatchObject([{ id, notes: 'wet from 10:40' }]);
    expect(await phiOf(service)).toEqual([expect.closeTo(0, 2)]);
  });
});

describe('a gzipped log', () => {
  test('that is cut keeps what came before, and says so', async () => {
    const zipped = gzipSync(simulatedDrive());
    const { log } = await stage(startService(), scratchFile('drive.gz', zipped.subarray(0, zipped.length >> 1)));
    expect(log.report.rows).toBeGreaterThan(400);
    expect(log.report.rows).toBeLessThan(1401);
    expect(log.report.truncated).not.toBeNull();
  });

  test('that expands beyond the limit is refused', async () => {
    const padding = gzipSync(Buffer.alloc(2 ** 24, `${' '.repeat(1023)}\n`));
    const bomb = Buffer.concat([gzipSync(simulatedDrive()), ...Array(40).fill(padding)]);
    await expect(stage(startService(), scratchFile('bomb.gz', bomb))).rejects.toThrow(
      /bomb\.gz unzips to more than 250 times/,
    );
  });
});

describe('time that steps back', () => {
  const [header, ...rows] = simulatedDrive().trim().split('\n');

  test('is sorted where rows are only out of place', async () => {
    const service = startService();
    const shuffled = [header, ...rows.slice(0, 450), ...rows.slice(600), ...rows.slice(450, 600), ''];
    await importRun(service, scratchFile('drive.csv', shuffled.join('\n')));
    expect(await phiOf(service)).toEqual([expect.closeTo(0, 2)]);
  });

  test('is asked about where it covers the same seconds twice', async () => {
    const service = startService();
    const file = scratchFile('two-drives.csv', [header, ...rows, ...rows, ''].join('\n'));
    await expect(stage(service, file)).rejects.toMatchObject({ question: { option: 'stepBack' } });
    await importRun(service, file, { options: { stepBack: 'continue' } });
    expect(await phiOf(service)).toEqual([expect.closeTo(0, 2), expect.closeTo(0, 2)]);
  });
});

describe('a profile', () => {
  const header = 'Zeit,v_ego,Abstand,v_rel,Bremse';
  const inMilliseconds = (row) => ({ ...row, time: row.time * 1000 });
  const choices = {
    own_speed: { channel: 'v_ego', unit: 'km/h' },
    gap: { channel: 'Abstand', unit: 'm' },
    relative_speed: { channel: 'v_rel', unit: 'm/s' },
    brake_pedal: { channel: 'Bremse' },
  };

  test('that was saved maps the next log unasked, with its time unit', async () => {
    const service = startService();
    const options = { timeColumn: 'Zeit', timeUnit: 'ms' };
    await importRun(service, scratchFile('one.csv', simulatedDrive({ header, change: inMilliseconds })), {
      choices,
      options,
    });
    const [{ logs, mapping }] = await service.call('runs.list', {});
    const inspection = await service.call('runs.inspect', { logs, mapping });
    await service.call('profiles.save', profileOf('Rig 2/B', mapping, inspection));
    await importRun(
      service,
      scratchFile('two.csv', simulatedDrive({ header, change: inMilliseconds, onsetGap: 131.792 })),
    );
    expect((await service.call('braking.review', {})).events[1]).toMatchObject({ time: 5, phi: expect.closeTo(-3, 2) });
  });

  test('of a platoon numbers its channels', () => {
    const car = (follower) => ({
      follower,
      roles: {
        own_speed: { log: '', channel: `v${follower}`, unit: 'm/s' },
        gap: { log: '', channel: `d${follower - 1}`, unit: 'm' },
      },
    });
    const inspection = { logs: [{ options: {} }], channels: [] };
    expect(profileOf('Platoon', { profile: null, cars: [car(2), car(3)] }, inspection).headers).toEqual([
      'v{n}',
      'd{n-1}',
    ]);
  });

  test.each([
    ['{\n"name": "A"\n"roles": {}}', /mine\.json, line 3: this is not valid JSON/],
    ['{"name": "A", "roles": {"gap": {"chanel": "D"}}}', /mine\.json, at "roles\.gap/],
    ['['.repeat(100_000), /beyond the limits/],
  ])('that is faulty is refused with its place (%#)', async (text, message) => {
    const service = startService();
    await expect(
      service.call('profiles.read', { file: service.files.grant(scratchFile('mine.json', text)) }),
    ).rejects.toThrow(message);
  });

  test('is read in UTF-16, with comments and a trailing comma', async () => {
    const service = startService();
    const text = '\ufeff{ // 試験車\n"name": "A // B", "roles": { "time": { "channel": "t", "unit": "ms" }, }, }';
    const file = service.files.grant(scratchFile('mine.json', Buffer.from(text, 'utf16le')));
    expect(await service.call('profiles.read', { file })).toEqual({
      name: 'A // B',
      roles: {},
      read: { timeColumn: 't', timeUnit: 'ms' },
    });
  });
});

describe('projects', () => {
  test('the last one opens at the next start, and a new one never replaces a file', async () => {
    const dataFolder = scratchFolder();
    const first = startService({ dataFolder });
    await first.call('projects.create', { name: 'Monday' });
    await importRun(first, scratchFile('drive.csv', simulatedDrive()));
    await expect(first.call('projects.create', { name: 'Monday' })).rejects.toThrow(/exists already/);
    await first.close();
    const second = startService({ dataFolder });
    expect((await second.call('projects.recent', {})).map((project) => project.name)).toEqual(['Monday', 'My project']);
    expect(await phiOf(second)).toEqual([expect.closeTo(0, 2)]);
  });

  test('one that cannot be opened leaves the open one open', async () => {
    const service = startService();
    const file = path.join(scratchFolder(), 'notes.debrief');
    writeFileSync(file, 'These are notes, and no database at all.');
    await expect(service.call('projects.open', { file: service.files.grant(file) })).rejects.toThrow(
      /not a Track Debrief project/,
    );
    expect(await service.call('projects.current', {})).toMatchObject({ name: 'My project' });
  });
});

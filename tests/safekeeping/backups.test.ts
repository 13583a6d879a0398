import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { subjectRecord } from '../../electron/contract/subject.ts';
import { backUp, backupsAt } from '../../electron/service/backups/backup-folder.ts';
import { Project } from '../../electron/store/project.ts';
import { startDebrief } from '../support/child.ts';
import { zeroPagesOf } from '../support/damage.ts';
import { fingerprint, newProjectPath, startLaptop } from '../support/laptop.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

/** A closed project with a run and two trials. Its oldest backup has only the first trial. */
async function twoSessions() {
  const first = await startLaptop();
  const subject = await first.add('S01');
  const runId = await first.importDrive({}, { notes: 'Gusts' });
  const [{ logs, mapping }] = await first.runs();
  await first.call('runs.update', { id: runId, sources: { logs, mapping: { ...mapping, profile: 'By hand' } } });
  await first.rate(subject, 1, { answers: { timing: 'later' } });
  await first.service.close();
  const [backup] = backupsAt(first.dataFolder, first.project);
  const second = await startLaptop(first);
  await second.rate(subject, 2, { comment: 'Typed since' });
  await second.service.close();
  return { project: first.project, dataFolder: first.dataFolder, backup: backup.path, subject, runId };
}

async function restoreAsNew({ project, backup }, backupOnly = false) {
  const { service } = await startLaptop();
  const restored = newProjectPath('restored');
  const [source, former, file] = [backup, project, restored].map((one) => service.files.grant(one));
  const summary = await service.call('backups.restoreAsNew', { backup: source, former, place: { file }, backupOnly });
  expect(readdirSync(path.dirname(restored))).toEqual(['restored.debrief']);
  return { ...(await startLaptop({ project: restored })), warnings: summary.warnings.map(({ en }) => en).join('\n') };
}

describe('backups', () => {
  test('are made while working and at closing, outside the project, and not by a single command', async () => {
    const laptop = await startLaptop();
    const subject = await laptop.add('S01');
    await expect.poll(() => laptop.call('backups.list'), { timeout: 20_000 }).toMatchObject([{ changes: 1 }]);
    await laptop.rate(subject, 1, { comment: 'Last words' });
    await laptop.service.close();
    await (await startLaptop(laptop)).service.close();
    expect(backupsAt(laptop.dataFolder, laptop.project)).toMatchObject([{ changes: 2 }, { changes: 1 }]);
    expect(readdirSync(path.dirname(laptop.project))).toEqual(['day.debrief']);

    const dataFolder = scratchFolder();
    const review = await startDebrief(['review', scratchFile('drive.csv', simulatedDrive())], { dataFolder }).ended;
    expect(review.status).toBe(0);
    expect(readdirSync(dataFolder)).toEqual([]);
  });

  test('rotate, but never lose what only a backup has', () => {
    const [file, older, dataFolder] = [newProjectPath(), newProjectPath(), scratchFolder()];
    const work = (prefix, count, start) => {
      const project = new Project(file, 'create');
      for (let step = 0; step < count; step++) {
        project.records.put(subjectRecord, `${prefix}${step}`, { code: `${prefix}${step}` });
        backUp(project.history.all(), file, dataFolder, new Date(Date.parse(start) + step * 600_000));
      }
      project.close();
      return backupsAt(dataFolder, file).map(({ savedAt }) => savedAt.slice(8, 16));
    };
    work('A', 1, '2026-04-01T07:00Z');
    copyFileSync(file, older);
    // Every ten minutes from 08:00 to 10:50: the last ten, and the last of each earlier hour.
    const kept = work('B', 18, '2026-04-01T08:00Z');
    expect(kept).toHaveLength(12);
    expect(kept.slice(9)).toEqual(['01T09:20', '01T08:50', '01T07:00']);
    copyFileSync(older, file);
    expect(work('C', 12, '2026-04-02T08:00Z')).toEqual(expect.arrayContaining(kept));
  });

  test('bring back the ratings of a project that the other laptop’s file was copied over', async () => {
    const [car, desk] = [await startLaptop(), await startLaptop()];
    await car.rate(await car.add('S01'), 1, { comment: 'In the car' });
    await desk.rate(await desk.add('S02'), 1, { comment: 'At the desk' });
    await car.merge(desk);
    await Promise.all([car.service.close(), desk.service.close()]);
    copyFileSync(desk.project, car.project);
    await (await startLaptop(car)).service.close();

    const { stdout } = await startDebrief(['restore', car.project], car).ended;
    expect(stdout).toMatch(/Rated trial +1/);
    expect(await (await startLaptop(car)).ratings()).toMatchObject([
      { comment: 'In the car' },
      { comment: 'At the desk' },
    ]);
  });

  test.each([
    ['moved', () => newProjectPath('二日目')],
    ['named in another letter case', (project) => path.join(path.dirname(project), 'DAY.debrief')],
  ])('are found after the project is %s, also once it is damaged', async (_, placeFor) => {
    const { project: former, dataFolder } = await twoSessions();
    const [project, before] = [placeFor(former), backupsAt(dataFolder, former)];
    renameSync(former, project);
    const { stdout } = await startDebrief(['backups', project, '--json'], { dataFolder }).ended;
    expect(JSON.parse(stdout).backups).toMatchObject(before.map(({ path }) => ({ file: path, missing: 0, project })));

    zeroPagesOf(project, 'records');
    const restored = newProjectPath('restored');
    await startDebrief(['restore', project, '--into', restored, '--backup-only'], { dataFolder }).ended;
    expect(await (await startLaptop({ project: restored })).comments()).toContain('Typed since');
  });

  test('that release 0.1 filed under another path are found, and another project’s are not', async () => {
    const [{ dataFolder }, project] = [await twoSessions(), newProjectPath()];
    const backup = path.join(dataFolder, 'backups/Day-0123abcd/2026-04-01T08-00-00.000Z_9_0123456789ab.json.gz');
    mkdirSync(path.dirname(backup));
    copyFileSync(path.join(import.meta.dirname, '../fixtures/release-0.1.backup.json.gz'), backup);
    copyFileSync(path.join(import.meta.dirname, '../fixtures/release-0.1.debrief'), project);
    const { stdout } = await startDebrief(['backups', project, '--json'], { dataFolder }).ended;
    expect(JSON.parse(stdout).backups).toMatchObject([{ file: backup }]);
  });

  test('restored in place, bring back what was removed and keep what was typed since', async () => {
    const day = await twoSessions();
    const laptop = await startLaptop(day);
    await laptop.rate(day.subject, 1, { answers: { timing: 'same' } });
    await laptop.call('runs.remove', { id: day.runId });
    const summary = await laptop.call('backups.restore', { backup: laptop.service.files.grant(day.backup) });
    expect(summary.records).toMatchObject([{ kind: 'run', added: 1 }]);
    expect(summary.warnings.map(({ en }) => en).join()).toMatch(
      /changed since this backup \(1\).*without their logs \(1\)/,
    );
    expect(await laptop.ratings()).toMatchObject([{ answers: { timing: 'same' } }, { comment: 'Typed since' }]);

    const notABackup = laptop.pick('notes.json.gz', 'notes');
    await expect(laptop.call('backups.restore', { backup: notABackup })).rejects.toThrow(/cannot be read as a backup/);
  });

  test('restored as a new project, take what a damaged file still holds, and then their logs again', async () => {
    const day = await twoSessions();
    zeroPagesOf(day.project, 'records');
    const before = fingerprint(day.project);
    await expect(startLaptop(day)).rejects.toThrow(/damaged.*restore a backup/);

    const restored = await restoreAsNew(day);
    expect(restored.warnings).toMatch(/could still be read in it: 1\.[^]*Runs without their logs \(1\)/);
    expect(await restored.ratings()).toMatchObject([{ answers: { timing: 'later' } }, { comment: 'Typed since' }]);
    expect(fingerprint(day.project)).toBe(before);
    expect(await restored.stops()).toEqual([]);
    await restored.importDrive();
    expect(await restored.runs()).toMatchObject([{ notes: 'Gusts', mapping: { profile: 'By hand' } }]);
    expect(await restored.stops()).toMatchObject([{ verdict: 'on-line' }]);
  });

  test('show the project as it was, and serve where the file is cut short, wiped or gone', async () => {
    const day = await twoSessions();
    const asItWas = await restoreAsNew(day, true);
    expect(await asItWas.ratings()).toHaveLength(1);
    expect(await asItWas.stops()).toHaveLength(1);

    const bytes = readFileSync(day.project);
    writeFileSync(day.project, bytes.subarray(0, bytes.length - 16384));
    expect(await (await restoreAsNew(day)).ratings()).toHaveLength(2);
    writeFileSync(day.project, Buffer.alloc(bytes.length));
    expect(await (await restoreAsNew(day)).ratings()).toHaveLength(1);

    rmSync(day.project);
    const project = newProjectPath();
    const run = (...args) => startDebrief(args, day).ended;
    expect(JSON.parse((await run('backups', '--json')).stdout).backups[0].project).toBe(day.project);
    expect(await run('restore', day.project, '--into', project)).toMatchObject({ status: 0 });
    expect(await (await startLaptop({ project })).ratings()).toHaveLength(2);
    expect(existsSync(day.project)).toBe(false);
  });
});

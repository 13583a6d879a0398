import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startDebrief, startNode } from '../support/child.ts';
import { fingerprint, newProjectPath, startLaptop } from '../support/laptop.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ask, ratedProject } from '../support/whole-project.ts';

const fixture = (name) => path.join(import.meta.dirname, '../fixtures', name);
const besides = (project) => readdirSync(path.dirname(project)).sort();
const setAside = expect.stringMatching(/another file’s journal beside day\.debrief\. It was not applied/);

/** A copy of `start` that another laptop has added a run and a rating to. */
async function newerCopy(start) {
  const project = newProjectPath();
  copyFileSync(start, project);
  const laptop = await startLaptop({ project });
  await laptop.importDrive({ rate: 10, onsetGap: 70 }, { name: 'At the desk' });
  await laptop.rate(await laptop.add('S07'), 1, { comment: 'At the desk' });
  await laptop.service.close();
  return project;
}

async function expectNewerCopy(laptop) {
  expect(await laptop.comments()).toContain('At the desk');
  expect((await laptop.stops()).at(-1)).toMatchObject({ gap: expect.closeTo(70, 1) });
  expect(ask(laptop.project, 'PRAGMA integrity_check')).toEqual(['ok']);
}

describe('the journal of a program that died in a commit', () => {
  async function crash(project) {
    await startNode([path.join(import.meta.dirname, 'children/die-in-commit.ts'), project]).ended;
    expect(besides(project)).toEqual(['day.debrief', 'day.debrief-journal']);
    return project;
  }

  test('takes its own file back to the last commit, and a merge from that file changes neither', async () => {
    const project = await crash(await ratedProject());
    const before = [project, `${project}-journal`].map(fingerprint);
    const desk = await startLaptop();
    await desk.merge({ project });
    expect([project, `${project}-journal`].map(fingerprint)).toEqual(before);

    for (const laptop of [desk, await startLaptop({ project })]) {
      expect(await laptop.comments()).toEqual(['Keep me', 'Saved last']);
      expect(await laptop.warnings()).toEqual([]);
    }
    expect(besides(project)).toEqual(['day.debrief']);
  });

  test('is not applied to a file copied over its own, and what it held can be brought back', async () => {
    const project = await ratedProject();
    const newer = await newerCopy(project);
    const journal = fingerprint(`${await crash(project)}-journal`);
    copyFileSync(newer, project);

    const laptop = await startLaptop({ project });
    await expectNewerCopy(laptop);
    const [, kept] = besides(project);
    expect(fingerprint(path.join(path.dirname(project), kept))).toBe(journal);
    const [first, second] = (await laptop.fileState()).warnings;
    expect([first.wording.en, second.wording.en]).toEqual([setAside, expect.stringMatching(/lacks changes \(1\)/)]);
    await laptop.call('backups.restore', { backup: second.backup });
    expect(await laptop.comments()).toEqual(['At the desk', 'Keep me', 'Saved last']);
  });

  test('is not applied to a new project of the same name', async () => {
    const project = await crash(await ratedProject());
    rmSync(project);
    const laptop = await startLaptop({ project });
    expect(await laptop.ratings()).toEqual([]);
    expect(await laptop.warnings()).toEqual([setAside]);
  });
});

describe('the write-ahead log that release 0.1 left when it was killed', () => {
  const ONLY_IN_LOG = 'Only in the log';

  function killedProject(log = gunzipSync(readFileSync(fixture('release-0.1.killed-wal.gz')))) {
    const project = newProjectPath();
    copyFileSync(fixture('release-0.1.debrief'), project);
    writeFileSync(`${project}-wal`, log);
    return project;
  }

  test('goes into its own file, which is then whole by itself', async () => {
    const [project, desk] = [killedProject(), await startLaptop()];
    await desk.merge({ project });
    expect(besides(project)).toEqual(['day.debrief', 'day.debrief-wal']);
    const laptop = await startLaptop({ project });
    expect(await laptop.warnings()).toEqual([]);
    expect(besides(project)).toEqual(['day.debrief']);
    for (const one of [desk, laptop]) {
      expect(await one.comments()).toContain(ONLY_IN_LOG);
      expect(await one.stops()).toMatchObject([{ gap: expect.closeTo(51.424, 3) }, { gap: expect.closeTo(51.424, 3) }]);
    }
  });

  test.each([
    ['this release', 'DELETE'],
    ['release 0.1', 'WAL'],
  ])('is not applied to a newer copy from %s, and "debrief restore" brings back what it held', async (_, mode) => {
    const [project, newer] = [killedProject(), await newerCopy(fixture('release-0.1.debrief'))];
    new Sqlite(newer).exec(`PRAGMA journal_mode = ${mode}`).close();
    copyFileSync(newer, project);

    const dataFolder = scratchFolder();
    const restored = await startDebrief(['restore', project], { dataFolder }).ended;
    expect(restored).toMatchObject({ status: 0, stderr: setAside });
    expect(besides(project)).toEqual(['day.debrief', expect.stringMatching(/^day\.debrief-wal\.stale-/)]);
    const laptop = await startLaptop({ project, dataFolder });
    await expectNewerCopy(laptop);
    expect(await laptop.comments()).toContain(ONLY_IN_LOG);
    expect(await laptop.conflicts()).toHaveLength(1); // The fixture's own.
  });

  test('does not stop saving in a copied file where it was empty', async () => {
    const project = killedProject(Buffer.alloc(0));
    copyFileSync(await ratedProject(), project);
    const laptop = await startLaptop({ project });
    await laptop.rate(await laptop.add('S01'), 2, { comment: 'Typed since' });
    expect(await laptop.comments()).toEqual(['Keep me', 'Typed since']);
  });

  test('is left to a program that still has it open', async () => {
    const project = killedProject();
    const older = new Sqlite(project);
    onTestFinished(() => older.close());
    older.pragma('user_version');
    expect(await startDebrief(['conflicts', project]).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/day\.debrief is open in an older Track Debrief/),
    });
    expect(besides(project)).toEqual(['day.debrief', 'day.debrief-shm', 'day.debrief-wal']);
  });
});

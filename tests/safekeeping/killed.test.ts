import { copyFileSync, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../electron/store/migrations.ts';
import { openDatabase } from '../../electron/store/database.ts';
import { startDebrief, startNode } from '../support/child.ts';
import { newProjectPath, startLaptop } from '../support/laptop.ts';
import { ask, expectWhole, longLog, ratedProject } from '../support/whole-project.ts';

const child = (name) => path.join(import.meta.dirname, 'children', name);
const sizeOf = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? -1;

function copyOf(project) {
  const copy = newProjectPath();
  copyFileSync(project, copy);
  return copy;
}

/** Moments by what has reached the disk, so that they fall inside the work however fast the machine is. */
const whenJournalPasses = (bytes) => (project) => sizeOf(`${project}-journal`) >= bytes;
const whenFilePasses = (bytes) => (project) => sizeOf(project) >= bytes;

describe('a process that is killed outright', () => {
  test('in an import or a merge leaves all of the log or none, and what was typed', async () => {
    const [start, log] = [await ratedProject(), longLog()];
    const finished = copyOf(start);
    expect(await startDebrief(['import', finished, log]).ended).toMatchObject({ status: 0 });
    const size = sizeOf(finished);
    const writing = [size / 4, size / 2, size].map(whenFilePasses);

    for (const [command, source, moments] of [
      ['import', log, [whenJournalPasses(0), whenJournalPasses(1), ...writing]],
      ['merge', finished, writing],
    ]) {
      const states = [];
      for (const isDue of moments) {
        const project = copyOf(start);
        await startDebrief([command, project, source]).killWhen(() => isDue(project));
        states.push(...ask(project, 'SELECT state FROM logs'));
        await expectWhole(project);
      }
      expect(states, `a kill in the middle of the ${command}`).toContain('importing');
    }
    expect(await expectWhole(finished)).toBe(2);
  });

  test('in a migration leaves the old format or the new, and the next start finishes it', async () => {
    const start = await ratedProject();
    const typed = ask(start, 'SELECT body FROM revisions');
    const copyName = (project) => `${project}.format-${MIGRATIONS.length}.backup`;
    const moments = [
      (project) => existsSync(`${copyName(project)}.unfinished`),
      (project) => existsSync(copyName(project)),
      whenJournalPasses(1),
      ...[10e6, 39e6].map(whenFilePasses),
    ];
    const unmigrated = [];
    for (const isDue of moments) {
      const project = copyOf(start);
      await startNode([child('migrate.ts'), project]).killWhen(() => isDue(project));
      const db = openDatabase(project, 'read', [...MIGRATIONS, '']);
      const isMigrated = db.pragma('user_version', { simple: true }) > MIGRATIONS.length;
      const bodies = db.prepare('SELECT body FROM revisions').pluck().all();
      expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
      db.close();
      expect(bodies).toEqual(isMigrated ? typed.map((body) => body.replace(/}$/, ',"migrated":1}')) : typed);
      if (!isMigrated) unmigrated.push(project);
    }

    expect(unmigrated).not.toEqual([]);
    const [project] = unmigrated;
    expect(await startNode([child('migrate.ts'), project]).ended).toMatchObject({ status: 0 });
    expect(() => ask(project, 'SELECT 1')).toThrow(/newer Track Debrief/);
    expect(ask(copyName(project), 'SELECT body FROM revisions')).toEqual(typed);
  });

  test('during rating entry loses no rating that was reported as saved', async () => {
    const laptop = await startLaptop();
    const subjects = await Promise.all([1, 2, 5, 13, 34, 89].map(async (due) => [due, await laptop.add(`S${due}`)]));
    await laptop.service.close();
    const reported = new Map();
    for (const [due, subject] of subjects) {
      const rating = startNode([child('rate.ts'), laptop.project, subject]);
      const { stdout, signal } = await rating.killWhen((output) => output.stdout.includes(`${due}\n`));
      expect(signal).toBe('SIGKILL');
      reported.set(subject, stdout.trim().split('\n').length);
    }

    const ratings = await (await startLaptop(laptop)).ratings();
    for (const [subject, count] of reported)
      expect([count, count + 1]).toContain(ratings.filter(({ subjectId }) => subjectId === subject).length);
    for (const rating of ratings)
      expect(rating).toMatchObject({ comment: `Trial ${rating.trial}`, answers: { timing: 'later' } });
    expect(ask(laptop.project, 'PRAGMA integrity_check')).toEqual(['ok']);
  });
});

import { execFileSync } from 'node:child_process';
import { copyFileSync, linkSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { newProjectPath, fingerprint, startLaptop } from '../support/laptop.ts';
import { scratchFolder } from '../support/scratch.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { ask, longLog } from '../support/whole-project.ts';

const commentsIn = (file) => ask(file, "SELECT body ->> 'comment' FROM current_records WHERE kind = 'rating'").sort();

/** An open project in ROOT/track/monday, with a run and a rating. */
async function atWork() {
  const root = scratchFolder();
  const at = (place) => path.join(root, place);
  mkdirSync(at('track/monday'), { recursive: true });
  const laptop = await startLaptop({ project: at('track/monday/day.debrief') });
  await laptop.importDrive({ rate: 10 });
  const subjectId = await laptop.add('S01');
  let trial = 0;
  const type = (comment) =>
    laptop.call('ratings.enter', { entry: { of: 'trial', subjectId, trial: ++trial, change: { comment } } });
  await type('Before');
  return { ...laptop, at, type, grant: (file) => laptop.service.files.grant(file) };
}

/** A closed project with a rating of its own, after `first` has had its way with it. */
async function fromTheDesk(first = async () => undefined, project = newProjectPath()) {
  const desk = await startLaptop({ project });
  await desk.rate(await desk.add('S02'), 1, { comment: 'At the desk' });
  await first(desk);
  await desk.service.close();
  return project;
}

/** By another process, so that this one keeps its locks. */
const writeOver = (source, target) => execFileSync('cp', [source, target]);

function syncOver(source, target) {
  copyFileSync(source, `${target}.part`);
  renameSync(`${target}.part`, target);
}

describe.skipIf(process.platform === 'win32')('an open project', () => {
  test.each([
    ['track/monday/day.debrief', 'track/monday/二日目.debrief', ''],
    ['track/monday/day.debrief', 'track/day.debrief', ''],
    ['track/monday', 'track/tuesday', 'day.debrief'],
    ['track', 'done', 'monday/day.debrief'],
  ])('is followed from %s to %s', async (from, to, rest) => {
    const laptop = await atWork();
    renameSync(laptop.at(from), laptop.at(to));
    await laptop.type('After');
    const moved = path.join(laptop.at(to), rest);
    expect(await laptop.warnings()).toEqual([`The project was renamed or moved, and is now saved in ${moved}.`]);
    expect(await laptop.stops()).toHaveLength(1);
    expect(commentsIn(moved)).toEqual(['After', 'Before']);
    expect(await laptop.call('projects.recent')).toMatchObject([{ path: moved }]);
  });

  test('that is moved out of sight stops saving unasked, and goes on once it is pointed out', async () => {
    const [laptop, far] = [await atWork(), path.join(scratchFolder(), 'far.debrief')];
    const topics = [];
    laptop.service.subscribe((event) => topics.push(...(event.topics ?? [])));
    renameSync(laptop.project, far);
    await expect.poll(() => topics, { timeout: 20_000 }).toContain('file');
    await expect(laptop.type('Refused')).rejects.toThrow(`${laptop.project} is no longer there`);
    expect(readdirSync(laptop.at('track/monday'))).toEqual([]);

    const other = laptop.grant(await fromTheDesk());
    await expect(laptop.call('rescue.carryOn', { file: other })).rejects.toThrow(/is another project/);
    await laptop.call('rescue.carryOn', { file: laptop.grant(far) });
    await laptop.type('After');
    expect(commentsIn(far)).toEqual(['After', 'Before']);
  });

  test('on a stick that is pulled out goes on by itself when that is back', async () => {
    const [laptop, pocket] = [await atWork(), path.join(scratchFolder(), '.pocket')];
    renameSync(laptop.at('track'), pocket);
    await expect(laptop.type('Refused')).rejects.toThrow(/disk was taken out\. Saving has stopped/);
    renameSync(pocket, laptop.at('track'));
    await laptop.type('After');
    expect((await laptop.fileState()).trouble).toBeNull();
    expect(commentsIn(laptop.project)).toEqual(['After', 'Before']);
  });

  test('that is deleted can be saved elsewhere, where its run waits for its log', async () => {
    const [laptop, elsewhere] = [await atWork(), newProjectPath()];
    rmSync(laptop.at('track'), { recursive: true });
    await expect(laptop.type('Refused')).rejects.toThrow(/Saving has stopped/);
    const { warnings } = await laptop.call('rescue.saveElsewhere', { place: { file: laptop.grant(elsewhere) } });
    expect(warnings).toMatchObject([{ en: expect.stringMatching(/Runs without their logs \(1\)/) }]);
    await laptop.type('After');
    expect(commentsIn(elsewhere)).toEqual(['After', 'Before']);
    expect(readdirSync(path.dirname(elsewhere))).toEqual(['day.debrief']);
  });

  describe.each([
    ['written over', writeOver],
    ['replaced by a sync client', syncOver],
  ])('that is %s', (_, replace) => {
    test('leaves a file that lacks its entries as it is, until they are added to it', async () => {
      const [laptop, theirs] = [await atWork(), await fromTheDesk()];
      replace(theirs, laptop.project);
      await expect(laptop.type('Refused')).rejects.toThrow(/replaced by a file that lacks changes saved here/);
      expect(fingerprint(laptop.project)).toBe(fingerprint(theirs));
      await laptop.call('rescue.carryOn');
      await laptop.type('After');
      expect(commentsIn(laptop.project)).toEqual(['After', 'At the desk', 'Before']);
    });

    test('goes on in a file that has merged it, and backs up that file’s entries too', async () => {
      const laptop = await atWork();
      replace(await fromTheDesk((desk) => desk.merge(laptop)), laptop.project);
      await laptop.type('After');
      expect(await laptop.warnings()).toEqual([expect.stringMatching(/holds all that was saved here/)]);
      const elsewhere = newProjectPath();
      rmSync(laptop.project);
      await laptop.call('rescue.saveElsewhere', { place: { file: laptop.grant(elsewhere) } });
      expect(commentsIn(elsewhere)).toEqual(['After', 'At the desk', 'Before']);
    });

    test('during an import keeps the log that has the same number in the new file', async () => {
      const [laptop, copy] = [await atWork(), newProjectPath()];
      copyFileSync(laptop.project, copy);
      await fromTheDesk((desk) => desk.importDrive({ rate: 10, onsetGap: 70 }), copy);
      let isReplaced = false;
      const importing = laptop.service.call('import.stage', { file: laptop.grant(longLog()) }, () => {
        if (isReplaced) return;
        isReplaced = true;
        // Between two of the import's commits.
        const lock = new Sqlite(laptop.project).exec('BEGIN EXCLUSIVE');
        replace(copy, laptop.project);
        lock.close();
      });
      await expect(importing).rejects.toThrow(/replaced/);
      expect(await laptop.stops()).toMatchObject([{ gap: expect.closeTo(51.4, 1) }, { gap: expect.closeTo(70, 1) }]);
    });
  });

  test('is not read as a log, under any name, and its folder gives the logs alone', async () => {
    const laptop = await atWork();
    const [log, link] = [laptop.at('track/drive.csv'), laptop.at('track/link.csv')];
    writeFileSync(log, simulatedDrive());
    writeFileSync(`${laptop.project}-journal.stale-20260401T080000000Z`, '');
    linkSync(laptop.project, link);
    expect(laptop.service.files.grantAll([laptop.at('track')])).toMatchObject([{ name: 'drive.csv' }]);
    for (const call of ['import.stage', 'import.stageDbc', 'ratings.previewImport'])
      await expect(laptop.call(call, { file: laptop.grant(link) })).rejects.toThrow(
        `${link} is the open project itself`,
      );
  });
});

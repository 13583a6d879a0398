// SQLite writes a commit's pages in ascending order. These stop after each page, and take the file without its journal.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { takeHistory } from '../../electron/service/backups/restore.ts';
import { enter } from '../../electron/service/ratings/enter.ts';
import { copyLog } from '../../electron/store/copy-log.ts';
import { openRecovering } from '../../electron/store/open-project.ts';
import { Project } from '../../electron/store/project.ts';
import { purgeDiscarded } from '../../electron/store/purge.ts';
import { startDebrief } from '../support/child.ts';
import { fingerprint, newProjectPath, startLaptop } from '../support/laptop.ts';

const PAGE = 16_384;
const ANOTHER_LAPTOP = '1 import another-laptop';

function* tornStates(before, after) {
  const state = Buffer.concat([before], Math.max(before.length, after.length));
  for (let start = 0, end = PAGE; start < after.length; start = end, end += PAGE) {
    if (before.subarray(start, end).equals(after.subarray(start, end))) continue;
    after.copy(state, start, start, end);
    yield state.subarray(0, Math.max(before.length, end));
  }
}

const entriesOf = ({ db }) => db.prepare('SELECT kind, id, body FROM current_records').all();

async function openRated({ isPastFirstPage = true } = {}) {
  const laptop = await startLaptop();
  await laptop.importDrive();
  const subjectId = await laptop.add('S01');
  for (const comment of isPastFirstPage ? [...'abcd'].map((letter) => letter.repeat(5000)) : [])
    await laptop.rate(subjectId, 1, { comment });
  await laptop.rate(subjectId, 1, { comment: 'Keep me' });
  await laptop.service.close();
  const project = new Project(laptop.project, 'write');
  onTestFinished(() => project.close());
  const rate = (trial, comment) => enter(project, { of: 'trial', subjectId, trial, change: { comment } });
  return { project, rate, dataFolder: laptop.dataFolder };
}

/** Gives a function to call after each commit. Whatever was torn, all that was saved before must open, and be sound. */
function tearEachCommit(project, { mayLoseLogs = false } = {}) {
  const copy = newProjectPath();
  const logs = project.db.prepare("SELECT hash FROM logs WHERE state = 'ready'").pluck();
  const now = () => ({ bytes: readFileSync(project.file), entries: entriesOf(project), logs: logs.all() });
  let before = now();
  return () => {
    const after = now();
    for (const state of tornStates(before.bytes, after.bytes)) {
      writeFileSync(copy, state);
      const lost = [];
      const opened = openRecovering(copy, 'write', { mended: (mending) => lost.push(...mending.runsWithoutLogs) });
      try {
        expect(opened.db.pragma('integrity_check', { simple: true })).toBe('ok');
        const shown = entriesOf(opened);
        for (const entry of before.entries) {
          const isSame = ({ kind, id }) => kind === entry.kind && id === entry.id;
          expect(opened.history.of(entry).revisions.map(({ body }) => body)).toContain(entry.body);
          // Half of a merge leaves a conflict.
          if (!opened.history.disputed().some(isSame))
            expect([entry, after.entries.find(isSame)]).toContainEqual(shown.find(isSame));
        }
        const missing = before.logs.filter((hash) => !opened.logs.find(hash)?.ready);
        expect(lost).toHaveLength(missing.length);
        if (!mayLoseLogs) expect(missing).toEqual([]);
      } finally {
        opened.close();
      }
    }
    before = after;
  };
}

test('a file torn while a rating is saved has every earlier one', async () => {
  const { project, rate } = await openRated();
  const tear = tearEachCommit(project);
  // These fill a page of revisions, add one, overflow one, and change a rating.
  for (const [trial, length] of [
    [2, 5000],
    [3, 5000],
    [4, 20_000],
    [2, 1],
  ]) {
    rate(trial, '長'.repeat(length));
    tear();
  }
});

test('a file torn while a result is cached has its ratings', async () => {
  const { project } = await openRated();
  const tear = tearEachCommit(project);
  for (const length of [60_000, 10, 40_000]) {
    project.results.put([{ slot: 'stops', inputsHash: '', value: 'x'.repeat(length) }]);
    tear();
  }
});

test('a file torn while a merge adds entries has its own', async () => {
  const [{ project }, other] = [await openRated(), await openRated()];
  for (let trial = 2; trial < 10; trial++) other.rate(trial, 'x'.repeat(5000));
  const tear = tearEachCommit(project);
  takeHistory(project, other.project.history.all());
  tear();
});

test('a file torn while a log is added or purged has its ratings, and names any run that lost its log', async () => {
  const [{ project }, other] = [await openRated(), await startLaptop()];
  await other.importDrive({ rate: 200 });
  await other.service.close();
  const source = new Project(other.project, 'read');
  onTestFinished(() => source.close());

  const tear = tearEachCommit(project, { mayLoseLogs: true });
  const logId = project.logs.begin(ANOTHER_LAPTOP);
  tear();
  project.transaction(() => copyLog({ db: source.db, logId: 1 }, { db: project.db, logId }, () => undefined));
  tear();
  project.logs.discard(logId);
  tear();
  await purgeDiscarded(project.db, tear);
});

test('the one commit that moves earlier ratings leaves a file that is refused, and a backup of them', async () => {
  const { project, rate, dataFolder } = await openRated({ isPastFirstPage: false });
  const before = readFileSync(project.file);
  rate(2, '長'.repeat(5300));
  // All but the new pages at the end, to which the first page of revisions has moved.
  const torn = readFileSync(project.file).subarray(0, before.length);
  project.close();
  writeFileSync(project.file, torn);
  await expect(startLaptop({ project: project.file })).rejects.toThrow(/damaged.*restore a backup/);

  const restored = newProjectPath();
  await startDebrief(['restore', project.file, '--into', restored], { dataFolder }).ended;
  expect(await (await startLaptop({ project: restored })).comments()).toEqual(['Keep me']);
});

test('a torn file is mended with a warning and kept, and is left as it is by a merge from it', async () => {
  const { project, rate } = await openRated();
  const before = readFileSync(project.file);
  rate(2, '長'.repeat(20_000));
  const [torn] = tornStates(before, readFileSync(project.file));
  const file = newProjectPath();
  writeFileSync(file, torn);
  const asItWas = fingerprint(file);

  const desk = await startLaptop();
  expect((await desk.merge({ project: file })).warnings).toMatchObject([
    { en: expect.stringMatching(/middle of a save/) },
  ]);
  expect(fingerprint(file)).toBe(asItWas);

  const laptop = await startLaptop({ project: file });
  const kept = readdirSync(path.dirname(file)).find((name) => name.includes('.torn-'));
  expect(fingerprint(path.join(path.dirname(file), kept))).toBe(asItWas);
  expect(await laptop.warnings()).toEqual([
    expect.stringContaining(`mended, and the file as it was is kept as ${kept}`),
  ]);
  for (const one of [desk, laptop]) {
    expect(await one.ratings()).toMatchObject([{ comment: 'Keep me' }]);
    expect(await one.stops()).toMatchObject([{ verdict: 'on-line' }]);
  }
});

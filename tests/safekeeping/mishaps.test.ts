import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeFailure } from '../../electron/service/failure.ts';
import { changeTrial } from '../../electron/service/ratings/enter.ts';
import { Project } from '../../electron/store/project.ts';
import { startDebrief, startNode } from '../support/child.ts';
import { zeroPagesOf } from '../support/damage.ts';
import { fingerprint, newProjectPath, startLaptop } from '../support/laptop.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { ask, expectWhole, longLog, ratedProject } from '../support/whole-project.ts';

const isLinux = process.platform === 'linux';
const besides = (project) => readdirSync(path.dirname(project));
const drive = (onsetGap) => scratchFile('drive.csv', simulatedDrive({ rate: 10, onsetGap }));
const refusal = (words) => ({ status: 1, stdout: '', stderr: expect.stringMatching(words) });

describe('a full disk', () => {
  test('refuses a rating in words, and takes it once there is room', async () => {
    const file = await ratedProject();
    const project = new Project(file, 'write');
    const rate = () =>
      project.transaction(() => changeTrial(project, { subjectId: 'S02', trial: 1 }, { comment: '長'.repeat(20_000) }));
    const before = project.history.all();
    project.db.pragma('max_page_count = 1');
    const error = await Promise.resolve()
      .then(rate)
      .catch((thrown) => thrown);
    expect(describeFailure(error, file).wording.en).toMatch(
      /day\.debrief: the disk is full, so this change was not saved/,
    );
    expect(project.history.all()).toEqual(before);
    project.db.pragma('max_page_count = 1000');
    rate();
    project.close();
    await expectWhole(file);
  });

  test.skipIf(!isLinux)('stops an import or a merge with a message, and leaves no new project', async () => {
    const [project, fresh, large, log] = [await ratedProject(), newProjectPath(), newProjectPath(), longLog()];
    const run = (...args) => startDebrief(args, { through: ['prlimit', '--fsize=2000000'] }).ended;
    const noRoom = refusal(/day\.debrief: the disk .* not saved.* space/);
    const [intoOld, intoNew] = await Promise.all([
      run('import', project, log),
      run('import', fresh, log),
      startDebrief(['import', large, log]).ended,
    ]);
    expect([intoOld, intoNew]).toMatchObject([noRoom, noRoom]);
    expect(besides(fresh)).toEqual([]);
    expect(await run('merge', project, large)).toMatchObject(noRoom);
    expect(await expectWhole(project)).toBe(1);
  });
});

test.skipIf(!isLinux)('a read-only folder or file can be read and merged from, and refuses changes', async () => {
  // Root is held to permissions like anyone else once it gives up the right to override them.
  const through = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
  const run = (...args) => startDebrief(args, { through }).ended;
  const [inFolder, locked] = [await ratedProject(), await ratedProject()];
  const target = await startLaptop();
  await target.service.close();
  const before = [inFolder, locked].map(fingerprint);
  chmodSync(path.dirname(inFolder), 0o555);
  onTestFinished(() => chmodSync(path.dirname(inFolder), 0o755));
  chmodSync(locked, 0o444);

  const readOnly = refusal(/debrief: it cannot be opened for writing.*read-only/);
  const tooFewToFit = refusal(/onsets/);
  const results = await Promise.all([
    run('import', inFolder, drive(60)),
    run('import', path.join(path.dirname(inFolder), 'new.debrief'), drive(60)),
    run('merge', locked, inFolder),
    run('export', locked, '--out', scratchFolder()),
    run('report', inFolder, '--out', path.join(scratchFolder(), 'report.html')),
    run('fit', locked),
    run('merge', target.project, inFolder),
  ]);
  expect(results).toMatchObject([
    readOnly,
    readOnly,
    readOnly,
    { status: 0 },
    { status: 0 },
    tooFewToFit,
    { status: 0 },
  ]);
  expect([inFolder, locked].map(fingerprint)).toEqual(before);
  expect([inFolder, locked].flatMap(besides)).toEqual(['day.debrief', 'day.debrief']);
  await expectWhole(target.project);
});

describe('two programs on one project', () => {
  test('both save all that they are given, and the window is told of the other’s changes', async () => {
    const window = await startLaptop({ project: await ratedProject() });
    const [mine, theirs] = [await window.add('S02'), await window.add('S03')];
    const others = Promise.all([
      startDebrief(['import', window.project, longLog()]).ended,
      startNode([path.join(import.meta.dirname, 'children/rate.ts'), window.project, theirs, 50]).ended,
    ]);
    let [isBusy, trials] = [true, 0];
    void others.finally(() => (isBusy = false));
    while (isBusy && trials < 900) {
      await window.rate(mine, ++trials, { comment: 'Meanwhile' });
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    expect(await others).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(await window.ratings()).toHaveLength(1 + trials + 50);
    await window.service.close();
    expect(await expectWhole(window.project)).toBe(2);

    const idle = await startLaptop();
    const topics = [];
    idle.service.subscribe((event) => topics.push(...(event.topics ?? [])));
    await startDebrief(['import', idle.project, drive(60)]).ended;
    await expect.poll(() => topics, { timeout: 20_000 }).toContain('runs');
  });

  test('can both be the one that makes it', async () => {
    const project = newProjectPath();
    const imports = [60, 70].map((gap) => startDebrief(['import', project, drive(gap)]).ended);
    expect(await Promise.all(imports)).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(ask(project, 'SELECT kind FROM current_records')).toEqual(['run', 'run']);
  });
});

describe('a file that cannot be used', () => {
  const withSqlite = (file, sql) => new Sqlite(file).exec(sql).close();
  const foreign = (file) => (writeFileSync(file, ''), withSqlite(file, 'CREATE TABLE t (x)'));
  const garble = (file) =>
    writeFileSync(file, readFileSync(file, 'latin1').replaceAll('"Keep me"', '\0Keep me"'), 'latin1');

  test.each([
    ['text', (file) => writeFileSync(file, simulatedDrive()), /is not a Track Debrief project/],
    ['another program’s database', foreign, /is not a Track Debrief project/],
    ['a newer format', (file) => withSqlite(file, 'PRAGMA user_version = 999'), /newer Track Debrief \(format 999/],
    ['a cut copy', (file) => writeFileSync(file, readFileSync(file).subarray(0, 100_000)), /damaged.*restore/],
    ['wiped revisions', (file) => zeroPagesOf(file, 'revisions'), /damaged.*restore/],
    ['a garbled rating', garble, /damaged.*restore/],
  ])('is named and left as it is: %s', async (_, spoil, words) => {
    const file = await ratedProject();
    spoil(file);
    const before = fingerprint(file);
    const laptop = await startLaptop();
    for (const attempt of [() => laptop.service.open(file, { create: true }), () => laptop.merge({ project: file })]) {
      const { message } = await Promise.resolve()
        .then(attempt)
        .catch((error) => error);
      expect(message).toMatch(words);
      expect(message).toContain(file);
    }
    expect(await laptop.call('projects.current')).toMatchObject({ path: laptop.project });
    expect(fingerprint(file)).toBe(before);
    expect(besides(file)).toEqual(['day.debrief']);
  });

  test('with damaged samples keeps its ratings, gives no verdict, and is not merged from', async () => {
    const project = await ratedProject();
    zeroPagesOf(project, 'value_chunks');
    await expect((await startLaptop()).merge({ project })).rejects.toThrow(`${project}: the file is damaged`);
    const laptop = await startLaptop({ project });
    expect(await laptop.ratings()).toHaveLength(1);
    await expect(laptop.stops()).rejects.toThrow(/damaged/);
  });
});

test('a copy of the one file, taken while the project is open, has what was typed a moment ago', async () => {
  const [laptop, copy] = [await startLaptop(), newProjectPath()];
  await laptop.add('S01');
  const copiedKinds = () => (copyFileSync(laptop.project, copy), ask(copy, 'SELECT kind FROM current_records'));
  await expect.poll(copiedKinds, { timeout: 20_000, interval: 300 }).toEqual(['subject']);
});

test('a failed import leaves no new project behind', async () => {
  const project = newProjectPath();
  const result = await startDebrief(['import', project, drive(60), scratchFile('empty.csv', '')]).ended;
  expect(result).toMatchObject(refusal(/empty\.csv/));
  expect(besides(project)).toEqual([]);
});

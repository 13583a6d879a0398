// A commit through a rollback journal waits for every reader and writer, so none of them may hold on.
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { subjectRecord } from '../../electron/contract/subject.ts';
import { Project } from '../../electron/store/project.ts';
import { newProjectPath, startLaptop } from '../support/laptop.ts';
import { importRun } from '../support/service.ts';
import { ask, LONG_LOG_ROWS, longLog } from '../support/whole-project.ts';

function opened(file, access) {
  const project = new Project(file, access);
  onTestFinished(() => project.close());
  return project;
}

test('an entry is saved in the middle of a model’s reading, which does not see it', () => {
  const file = newProjectPath();
  copyFileSync(path.join(import.meta.dirname, '../fixtures/release-0.1.debrief'), file);
  const [writer, reader] = [opened(file, 'write'), opened(file, 'read')];
  writer.db.pragma('busy_timeout = 0');
  const before = reader.records.list(subjectRecord);
  const log = reader.logs.find(ask(file, 'SELECT hash FROM logs JOIN streams ON log_id = logs.id WHERE can_id')[0]);

  let frames = 0;
  reader.samples.decodeFrames(log, reader.samples.streams(log), () => {
    if (frames++ === 0) writer.records.put(subjectRecord, 'S99', { code: 'S99' });
    return 0;
  });
  expect(writer.records.list(subjectRecord)).toHaveLength(before.length + 1);
  expect(reader.records.list(subjectRecord)).toEqual(before);
  expect(reader.isSnapshotWhole()).toBe(true);
  writer.logs.discard(log.id);
  expect(reader.isSnapshotWhole()).toBe(false);
});

test('ratings are saved for as long as an import lasts, and both arrive whole', async () => {
  const laptop = await startLaptop();
  const subjectId = await laptop.add('S01');
  let [isImporting, comment] = [true, ''];
  const importing = importRun(laptop.service, longLog()).finally(() => (isImporting = false));
  for (let count = 0; isImporting; count++) {
    comment = `Comment ${count}`;
    await laptop.rate(subjectId, 1, { comment });
    await pause(20);
  }
  await importing;
  expect(await laptop.comments()).toEqual([comment]);
  expect(ask(laptop.project, 'SELECT count FROM streams')).toEqual([LONG_LOG_ROWS]);
  expect(ask(laptop.project, 'PRAGMA integrity_check')).toEqual(['ok']);
});

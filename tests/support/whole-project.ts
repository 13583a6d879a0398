import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { Project } from '../../electron/store/project.ts';
import { startLaptop } from './laptop.ts';
import { scratchFile } from './scratch.ts';

/** A closed project with one run and one rating. */
export async function ratedProject() {
  const laptop = await startLaptop();
  await laptop.importDrive({ rate: 10 });
  await laptop.rate(await laptop.add('S01'), 1, { comment: 'Keep me' });
  await laptop.service.close();
  return laptop.project;
}

export const LONG_LOG_ROWS = 300_000;

/** Its values have too many digits to be stored short, so it fills several of an import's transactions. */
export function longLog() {
  const rows = Array.from(
    { length: LONG_LOG_ROWS },
    (_, row) => `${row / 100},${row},${row / 7},${row / 11},${row / 13}`,
  );
  return scratchFile('long.csv', `time [s],row,a,b,c\n${rows.join('\n')}\n`);
}

export function ask(file, sql) {
  const project = new Project(file, 'read');
  try {
    return project.db.prepare(sql).pluck().all();
  } finally {
    project.close();
  }
}

/** Opens a `ratedProject` as the app would after a mishap. A further run must be all of `longLog`. Returns the runs' count. */
export async function expectWhole(project) {
  const laptop = await startLaptop({ project });
  const runs = await laptop.runs();
  expect(await laptop.ratings()).toContainEqual(expect.objectContaining({ comment: 'Keep me' }));
  expect(await laptop.stops()).toMatchObject([{ verdict: 'on-line' }]);
  for (const run of runs.slice(1)) {
    const channels = await laptop.call('runs.channelSummaries', { log: run.logs[0] });
    const last = LONG_LOG_ROWS - 1;
    expect(channels[0]).toMatchObject({ count: LONG_LOG_ROWS, last, mean: expect.closeTo(last / 2, 3) });
    expect(channels[1].last).toBeCloseTo(last / 7, 6);
  }
  await laptop.service.close();
  expect(ask(project, 'PRAGMA integrity_check')).toEqual(['ok']);
  expect(ask(project, 'SELECT state FROM logs')).toEqual(runs.map(() => 'ready'));
  expect(readdirSync(path.dirname(project))).toEqual([path.basename(project)]);
  return runs.length;
}

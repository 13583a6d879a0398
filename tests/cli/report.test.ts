import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { csvRows, readParquet, textOf } from '../support/reports.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

function twoDrives() {
  const folder = scratchFolder();
  const project = path.join(folder, 'day.debrief');
  debriefJson('import', project, scratchFile('near.csv', simulatedDrive({ onsetGap: 35 })));
  debriefJson('import', project, scratchFile('far.csv', simulatedDrive({ onsetGap: 90 })));
  return { folder, project, inFolder: (...parts) => path.join(folder, ...parts) };
}

test('report writes beside the project, and replaces nothing unasked', () => {
  const { project, inFolder } = twoDrives();
  const file = inFolder('day-report.html');
  expect(debrief('report', project)).toMatchObject({ status: 0, stdout: `${file}\n` });
  expect(textOf(readFileSync(file, 'utf8'))).toMatch(/▲ Late.*▼ Early/);
  expect(debriefJson('report', project, '--run', 'NEAR.csv')).toMatchObject({
    file: inFolder('day-report-2.html'),
    contents: { runs: 1, stops: 1 },
  });

  writeFileSync(file, 'mine');
  expect(debrief('report', project, '-o', file)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(file, 'utf8')).toBe('mine');
  debriefJson('report', project, '--output', file, '--force', '--language', 'ja');
  expect(readFileSync(file, 'utf8')).toContain('<html lang="ja">');

  expect(debrief('report', project, '--run', 'mid')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"far.csv"'),
  });
  expect(debrief('report', project, '--out', inFolder('day.pdf')).status).toBe(2);
});

test('a project is never the target, whatever its name', () => {
  const { project, inFolder } = twoDrives();
  const renamed = inFolder('copy.html');
  copyFileSync(project, renamed);
  const before = readFileSync(project);
  for (const [command, target] of [
    ['report', project],
    ['report', renamed],
    ['export', project],
  ]) {
    const { status, stderr } = debrief(command, project, '--out', target, '--force');
    expect([status, stderr]).toEqual([1, expect.stringContaining('never written over')]);
    expect(readFileSync(target).equals(before)).toBe(true);
  }
});

test('export writes all formats, or those asked for', () => {
  const { folder, project, inFolder } = twoDrives();
  const out = inFolder('day-export');
  const names = 'events following friction manoeuvres passes proposals ratings reactions runs sweeps'.split(' ');
  const tables = [...names.map((name) => `${name}.csv`), 'results.xlsx'].sort();
  expect(debrief('export', project).stdout).toBe(`${out}\n`);
  expect(readdirSync(out).sort()).toEqual(['channels', ...tables, 'tables']);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  expect(csvRows(readFileSync(path.join(out, 'events.csv')))).toMatchObject([
    { verdict: 'late' },
    { verdict: 'early' },
  ]);

  expect(debrief('export', project, '--out', out).status).toBe(1);
  expect(debriefJson('export', project, '--out', out, '--force', '--format', 'parquet', '--run', 'near.csv')).toEqual({
    folder: out,
    files: expect.arrayContaining(['channels/001-near-csv.parquet', 'tables/events.parquet']),
    warnings: [expect.stringContaining('did not write: 1')],
  });
  expect(debrief('export', project, '--format', 'pdf').status).toBe(2);
});

test.skipIf(!hasSharedData)('a real CAN log is reported with its hashes, and exported decoded', async () => {
  const names = ['2020-02-03-14-31-11-510096__CAN_Message_.csv', 'toyota_rav4_2019.dbc'];
  const [log, dbc] = names.map((name) => sharedPath('drives/rav4-can', name));
  const project = path.join(scratchFolder(), 'rav4.debrief');
  debriefJson('import', project, log, '--dbc', dbc);
  const html = readFileSync(debriefJson('report', project).file, 'utf8');
  for (const source of [log, dbc])
    expect(html).toContain(createHash('sha256').update(readFileSync(source)).digest('hex'));

  const { folder, files } = debriefJson('export', project, '--format', 'parquet');
  const { rows } = await readParquet(readFileSync(path.join(folder, files[0])));
  const { channels } = debriefJson('channels', log, '--dbc', dbc);
  expect(rows).toHaveLength(channels.reduce((sum, { count }) => sum + count, 0));
});

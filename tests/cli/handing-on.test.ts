import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { textTable } from '../../electron/cli/output.ts';
import { withProgress } from '../../electron/cli/progress.ts';
import { beyondExcel } from '../../electron/contract/spreadsheet-text.ts';
import { debrief, debriefJson } from '../support/debrief.ts';
import { newProjectPath, startLaptop } from '../support/laptop.ts';
import { workbookXml } from '../support/reports.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { importRun } from '../support/service.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

async function yamadasDay() {
  const laptop = await startLaptop({ project: newProjectPath('山田 day') });
  await laptop.importDrive({}, { name: '山田_dry', subjectId: await laptop.add('S1', '山田太郎') });
  await laptop.service.close();
  return { project: laptop.project, folder: path.dirname(laptop.project) };
}

test('--no-names keeps a surname out of the names of the files, too', async () => {
  const { project } = await yamadasDay();
  expect(path.basename(debriefJson('report', project, '--no-names').file)).toBe('xxx day-report.html');
  const { folder, files } = debriefJson('export', project, '--no-names');
  expect(path.basename(folder)).toBe('xxx day-export');
  expect(files).toContain('channels/001-dry.parquet');
});

test('--no-names leaves no file of an earlier export in the folder, and deletes none', async () => {
  const { project, folder } = await yamadasDay();
  const out = path.join(folder, 'out');
  debriefJson('export', project, '--out', out, '--format', 'xlsx,parquet');
  writeFileSync(path.join(out, 'letter.txt'), 'mine');
  const again = ['export', project, '--out', out, '--format', 'csv', '--no-names'];
  expect(debrief(...again)).toMatchObject({ status: 1, stderr: expect.stringMatching(/results\.xlsx.*--force/) });

  const { files, warnings } = debriefJson(...again, '--force');
  expect(readdirSync(out, { recursive: true }).sort()).toEqual(['channels', 'tables', 'letter.txt', ...files].sort());
  const aside = path.join(folder, 'out-earlier');
  expect(warnings).toEqual([expect.stringContaining(aside), expect.stringMatching(/not searched.*letter\.txt/)]);
  expect(await workbookXml(readFileSync(path.join(aside, 'results.xlsx')))).toContain('山田');
  expect(readdirSync(path.join(aside, 'channels'))).toEqual(['001-山田-dry.parquet']);
});

test('an export that fails names the file, and leaves nothing unfinished', async () => {
  const { project, folder } = await yamadasDay();
  mkdirSync(path.join(folder, 'out/runs.csv'), { recursive: true });
  const { status, stderr } = debrief('export', project, '--out', path.join(folder, 'out'), '--force');
  expect([status, stderr]).toEqual([1, expect.stringContaining(path.join(folder, 'out/runs.csv'))]);
  expect(readdirSync(folder, { recursive: true }).join()).not.toContain('unfinished');
});

test('what a killed export left is removed by the next one, and nothing else is', async () => {
  const { project, folder } = await yamadasDay();
  const script = `import { withStaging } from '${import.meta.resolve('../../electron/cli/output-files.ts')}';
    await withStaging(process.argv[1], () => process.kill(process.pid, 'SIGKILL'));`;
  spawnSync(process.execPath, ['--input-type=module', '--eval', script, folder]);
  const [ofRelease, recent, theUsers] = ['.unfinished-aB3dE9', '.unfinished-fG4hI0', '.unfinished-thesis'];
  for (const name of [ofRelease, recent, theUsers]) {
    mkdirSync(path.join(folder, name));
    writeFileSync(path.join(folder, name, name === theUsers ? 'draft.txt' : 'events.csv'), '');
    if (name !== recent) utimesSync(path.join(folder, name), 0, 0);
  }
  const hidden = () => readdirSync(folder).filter((name) => name.startsWith('.'));
  expect(hidden()).toHaveLength(4);
  debriefJson('export', project, '--format', 'csv');
  expect(hidden().sort()).toEqual([recent, theUsers]);
});

test('a report is still made after the temporary folder was cleaned', async () => {
  const { service, importDrive } = await startLaptop();
  await importDrive();
  const report = async () => service.files.pathOf(await service.call('report.make', {}));
  rmSync(path.join(await report(), '../..'), { recursive: true });
  expect(readFileSync(await report(), 'utf8')).toContain('On the line');
});

test('a CSV that Excel would cut is saved whole, with a warning', async () => {
  expect(beyondExcel('a.csv', 2 ** 20)).toEqual([]);
  const { service } = await startLaptop();
  const samples = Array.from({ length: 2 ** 20 }, (_, second) => `${second},1\n`);
  const runId = await importRun(service, scratchFile('long.csv', `time [s],level\n${samples.join('')}`));
  const notices = [];
  service.subscribe((event) => event.type === 'notice' && notices.push(event.wording.en));
  const [{ logs }] = await service.call('runs.list', {});
  const shown = { runId, channels: [{ log: logs[0].hash, name: 'level' }], from: 0 };
  await service.call('viewer.export', { ...shown, to: 10 });
  expect(notices).toEqual([]);
  const file = await service.call('viewer.export', { ...shown, to: 2 ** 20 });
  expect(notices).toEqual([expect.stringMatching(/long.*\.csv has 1,048,577 rows.*Excel.*1,048,576/)]);
  expect(readFileSync(service.files.pathOf(file), 'utf8').endsWith('1048575,1\r\n')).toBe(true);
});

test('a file’s name cannot steer the terminal', async () => {
  const name = 'a\x1b[2J\x07\x9b\u202e\r\nb.csv';
  const steering = /[^\P{Cc}\n]|\u202e/u;
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => void vi.restoreAllMocks());
  await withProgress(`Reading ${name}`, async (show) => {
    clock.mockReturnValue(60_000);
    show({ fraction: 0.5 });
  });
  expect(write.mock.calls).toEqual([[expect.stringMatching(/^Reading a \[2J +b\.csv: 50 %\n$/)]]);

  const log = scratchFile(name, simulatedDrive());
  const project = path.join(scratchFolder(), 'day.debrief');
  const json = debrief('import', project, log, '--json');
  expect(JSON.parse(json.stdout).logs[0].name).toBe(name);
  for (const { stdout, stderr } of [json, debrief('review', log), debrief('review', log, `--${name}`)])
    expect(stdout + stderr).not.toMatch(steering);
});

test('a value that rounds to zero has no sign', async () => {
  const column = { label: 'phi', value: (row) => row, digits: 2 };
  expect(textTable([-0.004, -0.006], [column]).split(/\s+/)).toEqual(['', 'phi', '0.00', '-0.01']);
  // φ = (30 − 22.66)·log10(51.424 / 51.45) = −0.0016.
  const { stdout } = debrief('review', scratchFile('a.csv', simulatedDrive({ onsetGap: 51.45 })));
  expect(stdout).toContain(' 0.00');
  expect(stdout).not.toMatch(/[-−]0\.0+(?!\d)/);
});

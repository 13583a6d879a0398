// The installed command in Node's Windows build. DEBRIEF_WINDOWS_NODE names a program that starts that under Wine.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { projectRoot } from '../../build/machine.ts';
import { APPROACH, writeApproach } from '../e2e/harness/approach-log.ts';
import { rateFirstTrial } from '../support/rate-first-trial.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

const windowsNode = process.env.DEBRIEF_WINDOWS_NODE;
test.skip(!windowsNode, 'DEBRIEF_WINDOWS_NODE is not set');

const onZ = (file) => `Z:${file.replaceAll('/', '\\')}`;

function install(folder) {
  const npm = (cwd, ...words) => execFileSync('npm', [...words, '--ignore-scripts'], { cwd, encoding: 'utf8' });
  const tarball = npm(projectRoot, 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1);
  npm(folder, 'install', '--prefix', '.', '--prefer-offline', '--omit=optional', `./${tarball}`);
  return onZ(path.join(folder, 'node_modules/track-debrief/dist/cli/debrief.cjs'));
}

test('under Wine the command imports, reviews, exports, merges, backs up and restores', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'debrief-windows-'));
  const logs = path.join(folder, '試験 Day 1');
  const inRoot = `C:\\Day ${randomUUID().slice(0, 8)} 走行`;
  const project = `${inRoot}.debrief`;
  const env = { ...process.env, DEBRIEF_DATA_FOLDER: onZ(path.join(folder, 'データ Folder')) };
  const node = (...words) => spawnSync(path.resolve(windowsNode), words, { cwd: folder, env, encoding: 'utf8' });
  const script = install(folder);
  function debrief(...words) {
    const { status, stdout, stderr } = node(script, ...words, '--json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  try {
    mkdirSync(logs);
    renameSync(writeApproach(logs), path.join(logs, '乾燥 Run 1.CSV'));
    writeFileSync(path.join(logs, 'wet run 2.csv'), simulatedDrive({ onsetGap: 30 }));
    const imported = debrief('import', project, '試験 day 1\\*.csv');
    expect(imported.logs.map(({ name }) => name).sort()).toEqual(['wet run 2.csv', '乾燥 Run 1.CSV']);
    const { events } = debrief('review', `${onZ(logs).toUpperCase()}\\乾燥*`);
    expect(events).toMatchObject([{ phi: expect.closeTo(APPROACH.phi, 1) }]);

    const other = path.join(logs, '二号車.debrief');
    rateFirstTrial(other, 'later', '少し怖い');
    chmodSync(other, 0o444);
    expect(node(script, 'import', onZ(other), `${onZ(logs)}\\wet run 2.csv`).stderr).toMatch(/二号車.*read-only/);
    expect(debrief('merge', project.toUpperCase(), onZ(other)).records).toContainEqual(
      expect.objectContaining({ kind: 'rating', added: 1 }),
    );

    expect(debrief('report', project, '--out', 'C:\\').file).toBe(`${inRoot}-report.html`);
    expect(debrief('export', project).folder).toBe(`${inRoot}-export`);

    expect(debrief('backups', project.toLowerCase()).backups.length).toBeGreaterThan(0);
    const restored = onZ(path.join(logs, '復元 Copy.debrief'));
    debrief('restore', project.toLowerCase(), '--into', restored);
    debrief('export', restored, '--out', `${onZ(folder)}\\結果 Out\\`, '--format', 'csv');
    const table = (name) => readFileSync(path.join(folder, '結果 Out', name), 'utf8');
    expect(table('ratings.csv')).toMatch(/later.*少し怖い/);
    expect(table('events.csv')).toMatch(/乾燥 Run 1/);
  } finally {
    const made = JSON.stringify([project, `${inRoot}-report.html`, `${inRoot}-export`]);
    node('--eval', `for (const file of ${made}) fs.rmSync(file, { recursive: true, force: true })`);
    rmSync(folder, { recursive: true, force: true });
  }
});

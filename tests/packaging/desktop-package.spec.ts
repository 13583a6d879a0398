import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from '@playwright/test';
import { importApproach, writeApproach } from '../e2e/harness/approach-log.ts';
import { dropFiles } from '../e2e/harness/page.ts';
import { adaptToStandIn, buildUnpackedApp, startUnpackedApp } from './unpacked-app.ts';

const [OFF, ON] = Buffer.from('01');

test('the packaged app is lean and hardened, and takes a log from import to verdict', async () => {
  test.setTimeout(300_000);
  const folder = mkdtempSync(path.join(tmpdir(), 'debrief-package-'));
  let running;
  try {
    const unpacked = await buildUnpackedApp(folder);

    const files = listPackage(path.join(unpacked.resources, 'app.asar'), { isPack: false });
    const packages = files.flatMap((file) => /node_modules[\\/]([^\\/]+)$/.exec(file)?.[1] ?? []);
    expect(packages).toEqual(['better-sqlite3']);
    expect(files.filter((file) => /better-sqlite3[\\/](build|deps|src)\b/.test(file))).toEqual([]);
    expect(await getCurrentFuseWire(unpacked.program)).toMatchObject({
      [FuseV1Options.RunAsNode]: OFF,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
      [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: ON,
      [FuseV1Options.OnlyLoadAppFromAsar]: ON,
    });

    adaptToStandIn(unpacked);
    const dataFolder = path.join(folder, 'data');
    const env = { ...process.env, DEBRIEF_DATA_FOLDER: dataFolder, LANGUAGE: 'en_US' };
    running = await startUnpackedApp(unpacked, { cwd: folder, env });
    running.page.setDefaultTimeout(60_000);
    await running.page.getByRole('main').waitFor();
    await dropFiles(running.page, [writeApproach(folder)]);
    await importApproach(running.page);

    const [runtime] = /Electron [\d.]+/.exec(readFileSync(path.join(dataFolder, 'logs/track-debrief.log'), 'utf8'));
    test.info().annotations.push({ type: 'host', description: runtime });
  } finally {
    await running?.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
});

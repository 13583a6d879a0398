import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot, runProgram } from '../../build/machine.ts';
import { defaultHost, expect, test } from './harness.ts';
import { expectApproachJudged, importApproach, writeApproach } from './harness/approach-log.ts';

const PLACE = { x: 40, y: 50, width: 980, height: 620 };

test.skip(defaultHost !== 'desktop', 'The menu and the window belong to Electron');

test('the menu imports, the window outlives a crash and keeps its place, and there is only one', async ({ app }) => {
  const inWindow = (method, value?) =>
    app.electron.evaluate(
      ({ BrowserWindow }, [method, value]) => BrowserWindow.getAllWindows()[0][method](value),
      [method, value],
    );

  await app.chooseFiles(writeApproach(app.folder), () =>
    app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('open-logs').click()),
  );
  await importApproach(app.page);
  await inWindow('setBounds', PLACE);

  await test.step('a crashed page is reloaded and logged', async () => {
    const textAfterCrash = await app.electron.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      await reloaded;
      return webContents.getTitle();
    });
    expect(textAfterCrash).toContain('Track Debrief');
    const log = readFileSync(path.join(app.dataFolder, 'logs/track-debrief.log'), 'utf8');
    expect(log).toContain(app.runtime);
    expect(log).toContain("The window's process ended");
  });

  await app.stop();
  const project = path.join(app.dataFolder, 'My project.debrief');
  expect(existsSync(`${project}-wal`)).toBe(false);
  const copy = path.join(app.folder, '二日目 day 2.debrief');
  copyFileSync(project, copy);
  await app.start();
  expect(await inWindow('getBounds')).toMatchObject({ x: PLACE.x, y: PLACE.y });

  await test.step('opening a project file hands it to the running app', async () => {
    const [electron] = await app.electron.evaluate(() => process.argv);
    const status = await runProgram([electron, projectRoot, '--no-sandbox', path.basename(copy)], {
      cwd: app.folder,
      env: { ...process.env, DEBRIEF_DATA_FOLDER: app.dataFolder },
      stdio: 'ignore',
    });
    expect(status).toBe(0);
    await expect(app.page).toHaveTitle(/二日目 day 2/);
    await expectApproachJudged(app.page);
  });
});

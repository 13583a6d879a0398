import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { zeroPagesOf } from '../support/damage.ts';
import { debriefBin } from '../support/debrief-bin.ts';
import { rateFirstTrial } from '../support/rate-first-trial.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { expectApproachJudged, writeApproach } from './harness/approach-log.ts';
import { chooseInProjectMenu } from './harness/page.ts';

test('merges another laptop’s project, keeps a conflict in sight until it is decided, and restores a damaged project', async ({
  app,
}) => {
  const [mine, other] = [path.join(app.dataFolder, 'My project.debrief'), path.join(app.folder, 'Car.debrief')];
  rateFirstTrial(other, 'earlier', 'Windy');
  rateFirstTrial(mine, 'later', 'Smooth');
  const env = { ...process.env, DEBRIEF_DATA_FOLDER: app.dataFolder };
  execFileSync(process.execPath, [debriefBin, 'import', mine, writeApproach(app.folder)], { env });
  let { page } = app;
  await expectApproachJudged(page);

  await app.chooseFiles(other, () => chooseInProjectMenu(page, 'Merge another project…'));
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await page.getByRole('button', { name: 'Later' }).click();

  page = await app.restart();
  await page.getByRole('button', { name: '2 conflicts' }).click();
  await expect(page.getByRole('row', { name: /Timing/ })).toContainText(
    /S01, trial 1.*Later than mine.*Earlier than mine/,
  );
  await page.getByRole('radio', { name: 'Earlier than mine' }).check();
  await page.getByRole('radio', { name: 'Keep both' }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save 2 decisions' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('button', { name: /conflict/ })).toBeHidden();

  await app.stop();
  zeroPagesOf(mine, 'revisions');
  await app.start(path.join(app.folder, 'Car.debrief'));
  page = app.page;
  await chooseInProjectMenu(page, 'Backups…');
  await page.getByRole('combobox', { name: 'Project' }).click();
  await page.getByRole('option', { name: /My project/ }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
  await expectAccessible(page);
  const restore = page.getByRole('button', { name: 'Restore as a new project…' });
  if (app.electron) {
    const filePath = path.join(app.folder, 'restored.debrief');
    await app.electron.evaluate(({ dialog }, answer) => void (dialog.showSaveDialog = async () => answer), {
      canceled: false,
      filePath,
    });
  }
  await restore.click();
  await expect(page.getByRole('dialog', { name: 'Backup restored' })).toContainText('Runs without their logs (1)');
  await expect(page).toHaveTitle(/restored/);
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await app.goTo('Ratings');
  await expect(page.getByLabel('Comment')).toHaveValue('Smooth\nWindy');
});

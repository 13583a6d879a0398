// Takes every picture in docs/images: `npm run pictures`.
import path from 'node:path';
import { projectRoot } from '../../build/machine.ts';
import { expect, test } from '../e2e/harness.ts';
import { chooseInProjectMenu, untilIdle } from '../e2e/harness/page.ts';
import { rateFirstTrial } from '../support/rate-first-trial.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';

async function take(page, name) {
  await untilIdle(page, 500);
  await page.screenshot({ path: path.join(projectRoot, 'docs/images', `${name}.png`) });
}

const show = (page, name) => page.getByRole('tab', { name, exact: true }).click();

test('the sample', async ({ app, page }) => {
  await app.openSample();
  await app.goTo('Braking');
  await take(page, 'braking');
  await page.getByRole('searchbox', { name: 'Filter “Stops”' }).fill('logger faults');
  await page.getByRole('grid', { name: 'Stops', exact: true }).getByText('Close call').click();
  await take(page, 'first-verdict');
  await page.getByRole('searchbox', { name: 'Filter “Stops”' }).fill('');
  await show(page, 'Fit a line');
  await take(page, 'braking-fit');

  await app.goTo('Following');
  await page.getByRole('slider', { name: 'Replay time' }).waitFor();
  const plots = page.getByRole('figure', { name: 'Indices' });
  const { width, height } = await plots.boundingBox();
  await plots.click({ position: { x: 0.89 * width, y: height / 2 } });
  await take(page, 'following');

  for (const screen of ['Friction', 'Ratings', 'Steering']) {
    await app.goTo(screen);
    await take(page, screen.toLowerCase());
  }
  await show(page, 'Passing');
  await page.getByRole('grid', { name: 'Passes' }).getByText('Unusual').first().click();
  await take(page, 'passing');
});

test('importing', async ({ app, page }) => {
  test.skip(!hasSharedData);
  const files = ['2020-02-03-14-31-11-510096__CAN_Message_.csv', 'toyota_rav4_2019.dbc'];
  await app.dropFiles(files.map((file) => sharedPath('drives/rav4-can', file)));
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true })).toBeEnabled();
  await take(page, 'import');
});

test('conflicts', async ({ app, page }) => {
  const [mine, other] = [path.join(app.dataFolder, 'My project.debrief'), path.join(app.folder, 'Car.debrief')];
  rateFirstTrial(mine, 'later', 'Smooth');
  rateFirstTrial(other, 'earlier', 'Windy on the back straight');
  await app.chooseFiles(other, () => chooseInProjectMenu(page, 'Merge another project…'));
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await page.getByRole('button', { name: 'Later' }).click();
  await page.getByRole('button', { name: '2 conflicts' }).click();
  await page.getByRole('radio', { name: 'Keep both' }).check();
  await take(page, 'conflicts');
});

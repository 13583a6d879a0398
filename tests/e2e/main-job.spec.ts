import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { expect, test } from './harness.ts';

test.skip(!hasSharedData);

const FILES = ['2020-02-03-14-31-11-510096__CAN_Message_.csv', 'toyota_rav4_2019.dbc'];

/** The stop near 95 s. Its publisher's values (32.2 m, −2.76 m/s, 46.5 km/h) give φ = −3.0 dB: early. */
async function readVerdict(page) {
  const row = page
    .getByRole('grid', { name: 'Stops' })
    .getByRole('row')
    .filter({ has: page.getByRole('gridcell', { name: /^9[456]\.\d\d$/ }) });
  await row.click();
  const stop = page.getByRole('region', { name: 'Selected stop' });
  await expect(stop).toContainText(/9[456]\.\d\d\ss/);
  await expect(stop.locator('[data-verdict]')).toHaveText('Early');
  return {
    stop,
    sentence: await stop
      .getByText(/dB.*\sm\b/)
      .first()
      .innerText(),
  };
}

test('a real CAN log is judged and rated, and both are there after a restart', async ({ app, page }) => {
  await app.dropFiles(FILES.map((file) => sharedPath('drives/rav4-can', file)));
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  const before = await readVerdict(page);

  await before.stop.getByRole('button', { name: 'Rate this stop' }).click();
  await expect(before.stop.getByText('Type a code first.')).toBeVisible();
  await before.stop.getByLabel('Subject code').fill('S01');
  await before.stop.getByRole('button', { name: 'Rate this stop' }).click();
  await expect(page.getByRole('heading', { name: 'S01, trial 1' })).toBeVisible();
  await page.getByRole('button', { name: 'Δc −3 dB', exact: true }).click();
  await page.getByLabel('Condition').fill('ACC');
  await page.getByRole('button', { name: 'Earlier than mine' }).click();
  await page.getByRole('button', { name: 'Reassuring' }).click();
  await page.getByLabel('Comment').pressSequentially('Smooth, 滑らか');

  page = await app.restart();
  const after = await readVerdict(page);
  expect(after.sentence).toBe(before.sentence);
  await expect(after.stop.getByRole('group', { name: 'Rating of this stop' })).toContainText(
    /Earlier than mine.*Reassuring.*Smooth, 滑らか/,
  );
  await after.stop.getByRole('button', { name: 'S01, trial 1' }).click();
  await expect(page.getByRole('textbox', { name: 'Δc' })).toHaveValue('-3');
  await expect(page.getByLabel('Condition')).toHaveValue('ACC');
  await expect(page.getByRole('region', { name: 'Selected trial' }).locator('[data-verdict]')).toHaveText('Early');
});

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { asCsv, lapsWithLateOne, passingRows, passingScene } from '../support/passing-log.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { untilIdle } from './harness/page.ts';

const showPane = (page, name) => page.getByRole('radiogroup').getByText(name, { exact: true }).click();
const passRows = (page) => page.getByRole('grid', { name: 'Passes' }).locator('[role=row][aria-selected]');
const stat = (page, name) => page.locator('dl').filter({ has: page.getByText(name, { exact: true }) });

async function openPassing(app) {
  await app.goTo('Steering');
  await app.page.getByRole('tab', { name: 'Passing' }).click();
}

test('a scene is set, its passes are identified, and the unusual one is explained', async ({ app, page }) => {
  const write = (name, content) => {
    writeFileSync(path.join(app.folder, name), content);
    return path.join(app.folder, name);
  };
  const field = (name) => app.page.getByLabel(name, { exact: true });

  await test.step('the view says what it needs', async () => {
    await openPassing(app);
    await expect(page.getByText('No run has positions')).toBeVisible();
    await app.dropFiles(write('laps.csv', asCsv(passingRows(lapsWithLateOne))));
    await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
    await expect(page.getByRole('dialog')).toBeHidden();
    await openPassing(app);
  });

  await test.step('a file that parks the car where nobody drove gives no values', async () => {
    const misplaced = { ...passingScene, obstacle: { ...passingScene.obstacle, x: 320 } };
    const load = page.getByRole('button', { name: 'Load a scene file' });
    await app.chooseFiles(write('yard.scene.json', JSON.stringify(misplaced)), load);
    await expect(page.getByText('laps.csv: no obstacle is passed')).toBeVisible();
  });

  await test.step('the car is dragged on the plan, and then placed exactly', async () => {
    await page.getByRole('button', { name: 'Edit the scene' }).click();
    const grip = page.getByRole('button', { name: 'Move the parked car' });
    await untilIdle(page, 200); // The plan moves when the paths and their warnings arrive.
    await grip.hover();
    const { x, y, height } = await grip.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x - 200, y + height / 2, { steps: 4 });
    await page.mouse.up();
    await expect.poll(async () => Number(await field('Parked car x').inputValue())).toBeLessThan(250);
    for (const [name, value] of Object.entries({ 'Parked car x': '120', 'Parked car y': '2' })) {
      await field(name).fill(value);
      await field(name).press('Enter');
    }
    await expectAccessible(page);
    const saved = await app.saved(page.getByRole('button', { name: 'Save to a file' }));
    expect(JSON.parse(readFileSync(saved, 'utf8'))).toMatchObject(passingScene);
  });

  await test.step('the late pass is flagged with its reason', async () => {
    await showPane(page, 'Passes');
    await expect(passRows(page).first()).toContainText('Usual');
    await expect(stat(page, 'Rear spread')).toContainText('21.0');
    await page.getByRole('grid', { name: 'Passes' }).press('End');
    await expect(passRows(page).last()).toContainText('Unusual');
    await expect(page.getByText(/Rear spread 11\.0 m is far below the 22\.0 ± 0\.8 m/)).toBeVisible();
    await expect(page.locator('[data-heat-map]')).toBeVisible();
    await expect(stat(page, 'Path error')).toContainText(/0\.00\d/);
    await expectAccessible(page);
  });

  await test.step('the driver’s habit and band are there after a restart', async () => {
    const again = await app.restart();
    await openPassing(app);
    await showPane(again, 'Drivers');
    await expect(again.getByRole('grid', { name: 'Drivers side by side' })).toContainText('20.2 ± 4.5');
    await expect(again.getByRole('figure', { name: 'Rear spread' })).toContainText('Normal quantile');
    await expect(again.getByRole('figure', { name: /^Paths drawn/ })).toContainText('laps.csv');
    await expect(again.getByText('has no band')).toBeHidden();
    await expectAccessible(again);
  });

  await test.step('a deleted scene can be brought back', async () => {
    await showPane(app.page, 'Scene');
    await app.page.getByRole('button', { name: 'Delete', exact: true }).click();
    await expect(app.page.getByText('Set the scene')).toBeVisible();
    await app.page.getByRole('button', { name: 'Undo' }).click();
    await expect(field('Parked car x')).toHaveValue('120');
  });
});

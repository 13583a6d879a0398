import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sweepCsv } from '../support/sweep-table.ts';
import { trailerCsv } from '../support/trailer-log.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';

function write(app, name, content) {
  writeFileSync(path.join(app.folder, name), content);
  return path.join(app.folder, name);
}

const button = (page, name) => page.getByRole('button', { name, exact: true });
const showView = (page, name) => page.getByRole('tab', { name }).click();
const rowsOf = (page, name) => page.getByRole('grid', { name }).locator('[role=row][aria-selected]');

test('a trailer log is measured, set up, recalibrated and saved as GeoJSON', async ({ app, page }) => {
  await app.goTo('Friction');
  await expect(page.getByText('No trailer run yet')).toBeVisible();

  await test.step('a cell wired backwards is named, and mended by its gain', async () => {
    const change = (columns) => (columns.brake_force_3 = columns.brake_force_3.map((force) => -force));
    await app.dropFiles(write(app, 'lap.csv', trailerCsv({ seconds: 10, speed: 10, deadCell: [3, 4], change })));
    await button(page.getByRole('dialog'), 'Import').click();
    await expect(page.getByText('a braking force must be positive')).toBeVisible();
    await expect(page.getByText('Sound stretches')).toContainText('0 / 10');
    await button(page, 'Run set-up').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Road state').selectOption('dry');
    await dialog.getByLabel('Date').fill('2025-03-04');
    await dialog.getByLabel('Road temp.').fill('18');
    await dialog.getByLabel('Force gain, 3 %').fill('-1');
    await button(dialog, 'Save').click();
    await expect(dialog).toBeHidden();
    await expect(page.getByText('Sound stretches')).toContainText('9 / 10');
  });

  await test.step('a stretch shows its curves, or why it has none', async () => {
    await rowsOf(page, 'Stretches').nth(3).click();
    await expect(page.getByText('A load cell was dead or frozen')).toBeVisible();
    await page.keyboard.press('ArrowDown');
    await expect(page.getByText('μ–s curve, 40–50 m').first()).toBeVisible();
    await expect(page.getByRole('rowheader')).toHaveText(['Three-point', 'Four-point']);
    await expectAccessible(page);
  });

  await test.step('sweeps without a surface are asked about, and then recalibrate', async () => {
    await showView(page, 'Tyre sweeps');
    const choose = (name, text) => app.chooseFiles(write(app, name, text), button(page, 'Import sweeps…'));
    await choose('notes.csv', 'a,b\n1,2\n');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('notes.csv has no column "slip"');
    await button(page.getByRole('dialog'), 'Close').click();
    await choose('tester.csv', sweepCsv().replaceAll(',dry,', ',,'));
    await expect(page.getByText('6 sweeps have no surface')).toBeVisible();
    await button(page, 'Mark as dry').click();
    await expect(rowsOf(page, 'Sweeps').first()).toContainText('Dry');
    await expectAccessible(page);
    await showView(page, 'Recalibration');
    await expect(page.getByText(/Least error on these 6 sweeps: (Recalibrated|Curvature)/)).toBeVisible();
    await page.getByLabel('Estimate locked-wheel μ by').selectOption('recalibrated');
    await expect(page.getByLabel('Estimate locked-wheel μ by')).toHaveValue('recalibrated');
    await expectAccessible(page);
  });

  await test.step('after a restart the database has it all', async () => {
    page = await app.restart();
    await app.goTo('Friction');
    await showView(page, 'Database');
    await page.getByLabel('Sound only').check();
    await expectAccessible(page);
    const { features } = JSON.parse(readFileSync(await app.saved(button(page, 'Save as GeoJSON')), 'utf8'));
    expect(features).toHaveLength(9);
    expect(features[0]).toMatchObject({
      geometry: { type: 'LineString', coordinates: Array(2).fill([expect.closeTo(141, 2), expect.closeTo(34, 2)]) },
      properties: { date: '2025-03-04', roadState: 'dry', temperature: 18, start: 0, method: 'recalibrated' },
    });
  });
});

test('the sample compares dry with wet, and warns of a stop on the wet patch', async ({ app, page }) => {
  await app.openSample();
  await page.getByRole('searchbox', { name: /Stops/ }).fill('oval');
  await rowsOf(page, 'Stops').filter({ hasText: 'oval' }).click();
  const friction = page.getByRole('group', { name: 'Road friction' });
  await expect(friction).toContainText(/Road μ 0\.4\d/);
  await expect(friction).toContainText('The assist at Δc = +1 dB would need');
  await button(friction, 'By position…').click();
  await page.getByLabel('Join', { exact: true }).selectOption('value');
  await page.getByLabel('Peak μ').fill('1');
  await page.keyboard.press('Enter');
  await expect(friction).toContainText('Road μ 1.00');
  await expect(friction).not.toContainText('would need');

  await app.goTo('Friction');
  await showView(page, 'Database');
  await page.getByText('Dry and wet').click();
  const groups = page.getByLabel('Peak μ of sound stretches', { exact: true }).getByRole('row');
  await expect(groups).toHaveText([/Group/, /Dry2400\.9/, /Wet23\d0\.6/]);
  await page.getByLabel('From date').fill('2025-06-01');
  await page.getByLabel('Road state').selectOption('wet');
  await page.getByLabel('Peak μ below').fill('0.5');
  await page.keyboard.press('Enter');
  await expect(groups).toHaveText([/Group/, /Wet100\.4/]);
  await page.getByRole('button', { name: /^Save .*Friction database/ }).click();
  const csv = readFileSync(await app.saved(page.getByRole('menuitem', { name: /CSV/ })), 'utf8');
  expect(csv.trim().split('\n')).toHaveLength(11);
  await rowsOf(page, 'Friction database').first().dblclick();
  await expect(page.getByText('μ–s curve, 240–250 m').first()).toBeVisible();
});

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { emergencyStopLog, laneChangeLog, writeLog } from '../support/steering-logs.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';

const openTab = (page, name) => page.getByRole('tab', { name }).click();
const driverRow = (page, name) => page.getByRole('row', { name: new RegExp(name) });
const stat = (page, label) => page.locator('.stat', { hasText: label }).locator('.stat-value');
const statValue = async (page, label) => parseFloat(await stat(page, label).innerText());

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test('the scenarios answer to their settings, which outlive a restart', async ({ app, page }) => {
  await app.openSample();
  await app.goTo('Steering');
  await expect(driverRow(page, 'Ordinary').getByText('37', { exact: true })).toBeVisible();
  await expect(driverRow(page, 'Expert').getByText('48', { exact: true })).toBeVisible();

  await test.step('the replay moves the car', async () => {
    const car = page.locator('[data-car] polygon').first();
    const parked = await car.getAttribute('points');
    await page.getByRole('button', { name: 'Play' }).click();
    await expect(car).not.toHaveAttribute('points', parked);
    await page.getByRole('button', { name: 'Pause' }).click();
    await expectAccessible(page);
  });

  await test.step('the short preview loses the curve, whose friction can come from the trailer', async () => {
    await openTab(page, 'Slippery curve');
    await expect(driverRow(page, 'Kept')).toContainText('In control');
    await expect(driverRow(page, 'Changed')).toContainText(/Spun|Left the road/);
    await page.getByRole('button', { name: 'Take μ from the trailer' }).last().click();
    const measured = page.getByRole('menuitem', { name: /^Lowest/ }).first();
    const mu = parseFloat((await measured.innerText()).replace('Lowest', ''));
    await measured.click();
    await expect(page.getByLabel('Patch μ')).toHaveValue(String(mu));
  });

  await test.step('an imported population clears the obstacle, until it is too near', async () => {
    await openTab(page, 'Population');
    const table = path.join(app.folder, 'quick.csv');
    writeFileSync(table, 'driver;steering_reaction_time [s]\nA;0,3\nB;0,35\nC;0,4\n');
    await app.chooseFiles(table, page.getByRole('button', { name: 'Import a table' }));
    await expect(stat(page, 'own drivers')).toHaveText('3 / 3');
    await type(page, 'Distance to it', '10');
    await expect(stat(page, 'Share who clear it')).toHaveText('0.0 %');
  });

  page = await app.restart();
  await app.goTo('Steering');
  await openTab(page, 'Obstacle');
  await expect(driverRow(page, 'Driver A')).toContainText('Collided');
});

test('a driver is identified from dropped logs, with a typed cue', async ({ app, page }) => {
  const {
    brake_cue,
    'gap [m]': gap,
    'lead_speed [m/s]': lead,
    ...uncued
  } = emergencyStopLog({ deadTime: 0.8, lag: 0.2 });
  await app.dropFiles([
    writeLog(app.folder, laneChangeLog({ previewTime: 0.7 }), 'change.csv'),
    writeLog(app.folder, { ...uncued, 'gap [m]': gap }, 'stop.csv'),
  ]);
  const dialog = page.getByRole('dialog', { name: 'Import logs' });
  await dialog.getByRole('button', { name: 'Import 2' }).click();
  await expect(dialog).toBeHidden();
  await app.goTo('Steering');
  await openTab(page, 'Logged drives');
  await expect.poll(() => statValue(page, 'Preview')).toBeCloseTo(0.7, 1);
  await expect(page.locator('[data-car]')).toHaveCount(2);

  await page.getByRole('row', { name: /stop\.csv/ }).click();
  await expect(stat(page, 'Dead time')).toHaveText('Not determined');
  await type(page, 'Time of the cue', '3');
  await expect.poll(() => statValue(page, 'Dead time')).toBeCloseTo(0.8, 1);
  await expectAccessible(page);
});

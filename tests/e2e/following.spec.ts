import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './harness.ts';

test('three cars are measured over an interval, replayed with both displays, and compared', async ({ app, page }) => {
  // Steady at 20 m/s: 42 m behind is the target, and after the hole 20 m is too close.
  const rows = Array.from({ length: 401 }, (_, i) => i / 10).filter((time) => time <= 18 || time >= 22);
  const header = 'time [s],own_speed [m/s],lead_speed [m/s],gap [m],second_lead_speed [m/s],lead_gap [m]';
  const log = path.join(app.folder, 'three cars.csv');
  writeFileSync(log, `${header}\n${rows.map((time) => `${time},20,20,${time < 20 ? 42 : 20},20,40\n`).join('')}`);
  await app.dropFiles(log);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await app.goTo('Following');

  await expect(page.getByRole('img', { name: 'On the lead’s rear: Hold' })).toBeVisible();
  await page.getByRole('slider', { name: 'Replay time' }).press('End');
  await expect(page.getByRole('img', { name: 'In the car: Brake' })).toBeVisible();
  await expect(page.getByText('ΔPRE3 +0.52 1/s')).toBeVisible(); // 20/20 − 20/42
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.getByRole('img', { name: 'In the car: Hold' })).toBeVisible();
  await page.getByRole('button', { name: 'Pause' }).click();

  await page.getByLabel('Interval from').fill('25');
  await page.keyboard.press('Enter');
  await expect(page.locator('dl', { hasText: 'Mean PRE3' })).toContainText('1.00');
  await page.getByText('Compare conditions').click();
  await page.getByLabel('Measure', { exact: true }).selectOption('Mean RP');
  await expect(page.getByRole('row', { name: /No condition/ })).toContainText('1.000');
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { RADAR_HEADER, radarDrive } from '../support/radar-drive.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { ANTENNAS, twoLoggers } from '../support/two-loggers.ts';
import { expect, test } from './harness.ts';

test('a run takes a second logger, shows its signals, exports a range and keeps its notes', async ({ app, page }) => {
  const day = path.join(app.folder, 'day');
  mkdirSync(day);
  writeFileSync(path.join(day, 'own.csv'), twoLoggers().follower);
  const lead = path.join(app.folder, 'lead.csv');
  writeFileSync(lead, twoLoggers({ epoch: 1_700_003_600 }).lead);

  await app.goTo('Logs');
  await app.chooseFiles(day, page.getByRole('button', { name: 'Import a folder' }));
  await page.getByLabel('Import it anyway').check();
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('option', { name: 'own.csv' })).toBeVisible();

  await test.step('the lead’s log gives a verdict once it is aligned', async () => {
    await page.getByRole('tab', { name: 'Files and mapping' }).click();
    await page.getByRole('button', { name: 'Add a log' }).click();
    await app.chooseFiles(lead, page.getByRole('button', { name: 'Choose a file' }));
    await page.getByLabel('The lead car', { exact: true }).check();
    await page.getByRole('button', { name: 'Add', exact: true }).click();
    await expect(page.getByText('Not aligned: no model will use it.')).toBeVisible();
    for (const [label, value] of [
      ['Begins at the run’s time', -7.5],
      ['Own antenna to front bumper', ANTENNAS.ownToFront],
      ['Lead’s antenna to rear bumper', ANTENNAS.leadToRear],
    ]) {
      await page.getByLabel(label).fill(String(value));
      await page.keyboard.press('Enter');
      await expect(page.getByLabel(label)).toHaveValue(new RegExp(`^${value}`));
    }
    await page.getByRole('tab', { name: 'Signals' }).click();
    await expect(page.locator('svg').getByText('On the line')).toBeVisible();
  });

  await test.step('a channel is found by search, and the zoomed range is exported', async () => {
    await page.getByRole('combobox', { name: /Search 7 channels/ }).fill('lead lat');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('button', { name: 'Remove latitude · lead.csv' })).toBeVisible();
    await page.mouse.move(1000, 400);
    await page.mouse.wheel(0, -500);
    const exported = async () =>
      readFileSync(await app.saved(page.getByRole('button', { name: 'Export range' })), 'utf8')
        .trim()
        .split('\r\n');
    await expect.poll(async () => (await exported()).length).toBeLessThan(450);
    const [header, ...rows] = await exported();
    expect(header).toMatch(
      /^time \[s\],own\.csv:own_speed \[km\/h\],lead\.csv:own_speed \[km\/h\],.*lead\.csv:latitude \[deg\]$/,
    );
    expect(rows.find((row) => row.startsWith('20,'))).toMatch(/^20,80,40,/);
  });

  await page.getByRole('tab', { name: 'Details' }).click();
  await page.getByRole('combobox', { name: 'Subject' }).fill('S07');
  await page.getByLabel('Road').selectOption('wet');
  await page.getByLabel('Notes').fill('雨 <b>from 10:40</b>');
  page = await app.restart();
  await app.goTo('Logs');
  await page.getByRole('tab', { name: 'Details' }).click();
  await expect(page.getByLabel('Notes')).toHaveValue('雨 <b>from 10:40</b>');
  await expect(page.getByLabel('Road')).toHaveValue('wet');
  await expect(page.getByRole('combobox', { name: 'Subject' })).toHaveValue('S07');
});

test('a platoon’s brake events are shown for one car at a time', async ({ app, page }) => {
  // Cars 1 and 2 hold 22 m/s. Car 3 slows from 20 to 14 m/s at 10 s, when it is not closing.
  const rows = Array.from({ length: 301 }, (_, i) => {
    const time = i / 10;
    const braked = Math.min(Math.max(time - 10, 0), 2);
    return [time, 22, 22, 20 - 3 * braked, 30, 30 + 2 * time + 1.5 * braked ** 2 + 6 * Math.max(time - 12, 0)].join();
  });
  const log = path.join(app.folder, 'platoon.csv');
  writeFileSync(log, `Time [s],Speed1,Speed2,Speed3,IVS1,IVS2\n${rows.join('\n')}\n`);
  await app.dropFiles(log);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await app.goTo('Logs');

  const verdict = page.getByRole('figure', { name: 'Signals' }).getByText('Not closing');
  await page.getByLabel('Car whose brake events are shown').selectOption('Braking of car 3');
  await expect(verdict.first()).toBeVisible();
  await page.getByLabel('Car whose brake events are shown').selectOption('Braking of car 2');
  await expect(verdict).toHaveCount(0);
});

test('the estimate is drawn over the samples on request, and a radar’s lead is a signal', async ({ app, page }) => {
  const change = (row) => (row.time >= 2 && row.time < 2.5 ? { ...row, gap: 655.35 } : row);
  const logs = { 'coded.csv': simulatedDrive({ change }), 'radar.csv': radarDrive({ header: RADAR_HEADER }) };
  for (const [name, content] of Object.entries(logs)) {
    writeFileSync(path.join(app.folder, name), content);
    await app.dropFiles(path.join(app.folder, name));
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  await app.goTo('Logs');
  await page.getByRole('option', { name: 'coded.csv' }).click();
  const signals = page.getByRole('figure', { name: 'Signals' });
  const tickForTheCode = signals.getByText('600', { exact: true });
  await expect(tickForTheCode).toBeVisible();

  await page.getByRole('switch', { name: 'Estimate' }).check();
  await expect(signals.getByText('Codes (50)')).toBeVisible();
  await expect(signals.getByText('↑ 655.35')).toBeVisible();
  await expect(tickForTheCode).toBeHidden();

  await page.getByRole('option', { name: 'radar.csv' }).click();
  await expect(signals.getByText('Gap to the lead [m]')).toBeVisible();
  await expect(signals.getByText('Measured')).toHaveCount(2);
  await page.getByRole('switch', { name: 'Estimate' }).uncheck();
  await expect(signals.getByText('Measured')).toHaveCount(0);
  // The lead is 107 m ahead at first, so its axis has this tick only while its line is drawn.
  await expect(signals.getByText('100', { exact: true })).toBeVisible();
});

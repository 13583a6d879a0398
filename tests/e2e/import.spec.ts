import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { RADAR_HEADER, radarDrive } from '../support/radar-drive.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';
import { expect, test } from './harness.ts';

function write(app, name, content) {
  writeFileSync(path.join(app.folder, name), content);
  return path.join(app.folder, name);
}

const stopRows = (page) => page.getByRole('grid', { name: 'Stops' }).locator('[role=row][aria-selected]');

test('bad files say what to do, and a mapping made by hand serves the next log', async ({ app, page }) => {
  const header = 'time [s],v_ego,Abstand [m],v_rel [m/s],brake_pedal';
  const dialog = page.getByRole('dialog', { name: 'Import logs' });
  const importButton = dialog.getByRole('button', { name: 'Import', exact: true });

  await test.step('bad files leave the project as it was', async () => {
    await app.dropFiles([
      write(app, 'empty.csv', ''),
      write(
        app,
        'photo.csv',
        Buffer.alloc(4096).map((_, i) => i * 37),
      ),
      write(app, 'bus.log', '(1.000000) can0 123#1027\n(1.100000) can0 123#204E\n'),
      write(app, 'first.csv', simulatedDrive({ header })),
    ]);
    for (const [name, message] of Object.entries({
      empty: 'is empty',
      photo: 'binary file',
      first: 'no gap channel',
      bus: 'no DBC',
    })) {
      await dialog.getByRole('button', { name: new RegExp(`^${name}\\.`) }).click();
      await expect(dialog.getByRole('alert')).toContainText(message);
    }
    const dbc = write(app, 'other.dbc', 'VERSION ""\nBO_ 5 CAR: 2 ECU\n SG_ V : 0|16@1+ (1,0) [0|0] "" ECU\n');
    await app.chooseFiles(dbc, dialog.getByRole('button', { name: 'Add a DBC' }));
    await expect(dialog.getByRole('alert')).toContainText('other.dbc matches no frame');
    await expect(importButton).toBeDisabled();
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await expect(page.getByText('No drive to judge yet')).toBeVisible();
  });

  await test.step('roles are mapped by hand, and a speed’s unit is asked for', async () => {
    await app.chooseFiles(path.join(app.folder, 'first.csv'), page.getByRole('button', { name: 'Open logs' }).first());
    for (const [role, channel] of Object.entries({
      'Own speed': 'v_ego',
      'Gap to the lead': 'Abstand',
      'Relative speed (− closing)': 'v_rel',
    })) {
      await dialog.getByLabel(`${role}: Channel`).fill(channel);
      await page.getByRole('option', { name: channel }).click();
    }
    await expect(dialog.getByRole('alert')).toContainText('has no unit');
    await dialog.getByLabel('Own speed: Unit').selectOption('km/h');
    await expect(dialog.getByText('40 to 80 km/h')).toBeVisible();
    await dialog.getByRole('button', { name: 'Save as profile' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Rig 2');
    await page.keyboard.press('Enter');
    await expect(dialog.getByText('Profile: Rig 2')).toBeVisible();
    await importButton.click();
    await expect(stopRows(page)).toHaveText([/5\.00.*On the line/]);
  });

  await test.step('the saved profile maps the next logs, and the arrow keys step through their stops', async () => {
    await app.dropFiles([
      write(app, 'second.csv', simulatedDrive({ header, onsetGap: 131.792 })),
      write(app, 'third.csv', simulatedDrive({ header, onsetGap: 35 })),
    ]);
    await dialog.getByRole('button', { name: 'Import 2 runs' }).click();
    await expect(stopRows(page)).toHaveText([/On the line/, /Early/, /Late/]);
    await page.keyboard.press('ArrowDown');
    await expect(page.getByRole('region', { name: 'Selected stop' })).toContainText(/−3\.00\sdB.*80\.4\sm/);
    await expect(stopRows(page).nth(1)).toHaveAttribute('aria-selected', 'true');
  });
});

test('the app recovers when the model process is killed in the middle of a job', async ({ app, page }) => {
  test.skip(process.platform === 'win32', 'Windows cannot pause a process with a signal');
  await app.dropFiles(write(app, 'drive.csv', simulatedDrive()));
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('Through the stop').first()).toBeVisible();

  // Paused, the process cannot finish the job that the next change gives it.
  await app.killModelProcess('SIGSTOP');
  await page.getByRole('button', { name: 'Detection' }).click();
  await page.getByText('Emergency braking').click();
  await expect(page.getByRole('progressbar').first()).toBeVisible();
  await page.keyboard.press('Escape');
  await app.killModelProcess();

  await expect(
    page.getByRole('alert').filter({ hasText: 'The process that runs the models stopped' }).first(),
  ).toBeVisible();
  await page.getByRole('button', { name: 'Try again' }).first().click();
  await expect(stopRows(page)).toHaveText([/5\.00.*On the line/]);
  await expect(page.getByText('Through the stop').first()).toBeVisible();
});

test('a radar’s slots are mapped in one field each, and its lead is judged', async ({ app, page }) => {
  const header = RADAR_HEADER.replaceAll('radar_', 'obj_');
  await app.dropFiles(write(app, 'objects.csv', radarDrive({ header })));
  const dialog = page.getByRole('dialog', { name: 'Import logs' });
  await dialog.getByText('Radar', { exact: true }).click();

  await dialog.getByLabel('Range: Channel').fill('obj_range');
  await page.getByRole('option', { name: 'obj_range_{1..2}' }).click();
  await expect(dialog.getByText('2 slots')).toBeVisible();
  await expect(dialog.getByRole('alert')).toContainText('no channel is mapped to radar_range_rate');

  const rate = dialog.getByLabel('Range rate (− closing): Channel');
  await rate.fill('obj_range_rate_{1..3}');
  await rate.press('Enter');
  await expect(dialog.getByText('There is no channel “obj_range_rate_3”')).toBeVisible();
  await rate.fill('obj_range_rate_{slot}');
  await rate.press('Enter');
  await expect(rate).toHaveValue('obj_range_rate_{1..2}');
  await dialog.getByLabel('Lateral offset (+ left): Channel').fill('obj_lateral_{1..2}');

  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(stopRows(page)).toHaveCount(1);
  await expect(stopRows(page)).toContainText('On the line');
});

import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DRIVE_HEADER, simulatedDrive } from '../support/simulated-drive.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const show = (page, name) => page.getByRole('tab', { name, exact: true }).click();
const stopRows = (page) => page.getByRole('grid', { name: 'Stops', exact: true }).locator('[role=row][aria-selected]');

/** Each of `drives` is a file's name with its options for `simulatedDrive`. */
async function importDrives(app, page, drives) {
  const files = Object.entries(drives).map(([name, options]) => {
    const file = path.join(app.folder, name);
    writeFileSync(file, simulatedDrive({ rate: 20, ...options }));
    return file;
  });
  await app.chooseFiles(files, button(page, 'Open logs…').first());
  await button(page.getByRole('dialog'), `Import ${files.length} runs`).click();
  await expect(stopRows(page)).toHaveCount(files.length);
}

test('doubt, the bite, the outcome and the assist show wherever a verdict does', async ({ app, page }) => {
  await importDrives(app, page, {
    // Closing at 11.11 m/s takes 30.86 m at 2 m/s².
    'simulated_proving_ground_close.csv': { onsetGap: 32.364 },
    // 20 m are gone after 2.26 s, at 6.59 m/s. The log begins 0.5 s into the braking.
    'simulated_proving_ground_crash.csv': { onsetGap: 20, change: (row) => row.time >= 5.5 && row },
    // Pressed 4 s before the brakes bite on the line: at 95.87 m, where φ is −1.99 dB.
    'simulated_proving_ground_resting.csv': {
      change: (row) => ({ ...row, pedal: Number(row.time >= 1 && row.time < 11) }),
    },
    'simulated_proving_ground_system.csv': {
      header: `${DRIVE_HEADER},assist_active`,
      change: (row) => ({ ...row, pedal: 0, assist: row.pedal }),
    },
  });
  const row = (name) => stopRows(page).filter({ hasText: name });
  const detail = page.getByRole('region', { name: 'Selected stop' });
  const plots = page.getByRole('figure', { name: 'Through the stop' });
  const plane = page.getByRole('figure', { name: 'Brake onsets' });
  const counts = page.getByRole('group', { name: 'Stops by kind' }).getByRole('button');

  await expect(counts).toHaveText(['Contact 1', 'Close call 1', 'Sure 2', 'Unsure 1', 'Not judged 1', 'Assist 1']);
  await expect(plane).toContainText(/Late \(1\).*Early \(0 \+ 1\?\).*Contact \(0 \+ 1 without φ\).*Close call \(1\)/);
  await expect(row('close.csv')).toContainText(/Late.*Close call.*\+1\.48\+1\.\d\d to \+1\.\d\d/);
  await expect(row('system')).toContainText(/On the line.*Assist/);
  await expect(row('resting').getByText('resting', { exact: true })).toBeInViewport({ ratio: 1 });

  await test.step('an unsure verdict is hollow, and the bite’s stands beside it', async () => {
    await expect(row('resting').locator('[data-verdict]')).toHaveText(['Early?', 'On the line']);
    await row('resting').click();
    await expect(detail).toContainText(/Early, unsure.*at the bite:On the line.*φ = −1\.99\sdB.*95 % interval/);
    await expect(plane.locator('[data-selected-point] path').last()).toHaveAttribute('fill', 'none');
    await expect(plots).toContainText(/Speed.*Onset.*Gap.*Deceleration.*Bite.*Pedal/);
    await expect(plots.locator('.chart-panel .chart-panel').last()).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
  });

  await test.step('a contact is found by its count, though its stop is not judged', async () => {
    await counts.first().click();
    await expect(stopRows(page)).toHaveText([/crash.*Not judged.*Contact/]);
    await expect(detail).toContainText(/Contact at 1\.76\ss, closing at 23\.7\skm\/h/);
    await expect(plots).toContainText('Contact');
    await counts.first().click();
    await row('close.csv').click();
    await expect(detail).toContainText(/Close call, least gap 1\.5\sm/);
    await expect(plane.locator('[data-selected-point] path').last()).not.toHaveAttribute('fill', 'none');
  });

  await test.step('the saved table is fitted without the assist’s stop and the unjudged one', async () => {
    await button(page, 'Save “Stops”').click();
    const table = await app.saved(page.getByRole('menuitem', { name: 'Save as CSV' }));
    await show(page, 'Fit a line');
    await expect(page.getByRole('status', { name: /verdicts/ })).toHaveText(
      /Late\s*1\s*On the line\s*1\s*Early\s*0 \+ 1\?/,
    );
    await page.getByText('A table', { exact: true }).click();
    await app.chooseFiles(table, button(page, 'Choose a table…'));
    await expect(page.getByRole('status', { name: 'Warnings' })).toContainText(/assist.*\.csv:5/);
    await expect(page.getByText(/Too few onsets to fit a line: 2 can be used/)).toBeVisible();
  });
});

test('a rating and an exclusion whose stop is gone are shown, and can be mended', async ({ app, page }) => {
  await importDrives(app, page, {
    'simulated-gentle.csv': { change: (row) => ({ ...row, pedal: 0 }) },
    'simulated-pressed.csv': { onsetGap: 131.792 },
  });
  await stopRows(page).filter({ hasText: 'gentle' }).click();
  await button(page, 'Exclude').click();
  await expect(button(page, 'Include')).toBeVisible();
  await page.getByRole('region', { name: 'Selected stop' }).getByLabel('Subject code').fill('S1');
  await button(page, 'Rate this stop').click();
  await button(page, /Reassuring/).click();
  await expect(page.getByRole('button', { name: /^S1, trial 1: .*Linked/i })).toBeVisible();

  // 2 m/s² is no emergency, so without a pedal there is no stop any more.
  await app.goTo('Braking');
  await button(page, 'Detection').click();
  await page.getByText('Emergency braking').click();
  await page.keyboard.press('Escape');
  await expect(stopRows(page)).toHaveCount(1);

  await test.step('the exclusion is removed, and that is undone', async () => {
    await show(page, 'Edit onsets');
    const loose = page.getByRole('region', { name: 'Exclusions without a stop' });
    await expect(loose).toContainText(/simulated-gentle\.csv.*[45]\.\d\d s/);
    await expectAccessible(page);
    await loose.getByRole('button', { name: /^Remove/ }).click();
    await expect(loose).toBeHidden();
    await app.goTo('Ratings');
    await app.goTo('Braking');
    await show(page, 'Edit onsets');
    await button(page, 'Undo the last onset edit').click();
    await expect(loose).toBeVisible();
  });

  await test.step('the rating needs a link until it is given one', async () => {
    await app.goTo('Ratings');
    await show(page, 'Results');
    await expect(page.getByRole('grid').getByRole('row').last()).toContainText(/Reassuring.*Needs a link/);
    await page.getByRole('tab').first().click();
    const trial = page.getByRole('region', { name: 'Selected trial' });
    await expect(page.getByRole('button', { name: /^S1, trial 1: .*Needs a link/ })).toBeVisible();
    await button(page, 'Needs a link 1').click();
    await expect(trial).toContainText(/Needs a link.*is not found now/);
    await expectAccessible(page);
    await page.locator('#rating-stop').click();
    await page.getByRole('option', { name: /simulated-pressed/ }).click();
    await expect(trial).toContainText('φ −3.00 dB');
    await expect(page.getByText('Needs a link')).toHaveCount(0);
  });
});

test('ratings of release 0.1 keep stops whose onsets have moved, or say that they need a link', async ({ app }) => {
  const project = path.join(app.folder, 'released.debrief');
  copyFileSync(path.join(import.meta.dirname, '../fixtures/release-0.1-moved-onsets.debrief'), project);
  const page = await app.restart(project);
  await app.goTo('Ratings');
  await expect(button(page, 'Needs a link 2')).toBeVisible();
  await expect(page.getByRole('button', { name: /^SIM01, trial \d: .*Linked/i })).toHaveCount(6);
  await page.getByRole('button', { name: /^SIM01, trial 1: / }).click();
  await expect(page.locator('#rating-stop')).toHaveValue(/coasting.*10\.0/);
});

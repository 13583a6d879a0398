import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { importApproach, writeApproach } from './harness/approach-log.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

function inProject(app, sql) {
  const db = new Sqlite(path.join(app.dataFolder, 'My project.debrief'));
  db.exec(sql);
  db.close();
}

test('numbers are entered as they are typed, and a table in doubt is asked about', async ({ app, page }) => {
  const questions = ['Feel', 'Trust'].map((text) => ({ id: text, type: 'scale', text }));
  const file = path.join(app.folder, 'ride.json');
  writeFileSync(file, JSON.stringify({ name: 'Ride', questions }));
  await app.goTo('Ratings');
  await page.getByRole('tab', { name: 'Questionnaire' }).click();
  await app.chooseFiles(file, page.getByRole('button', { name: /^Load/ }));
  await expect(page.getByRole('button', { name: /Ride.*In use/ })).toBeVisible();
  await page.getByRole('tab', { name: 'Entry' }).click();
  await page.getByLabel('Subject code').fill('S1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'S1, trial 1' })).toBeVisible();

  await page.keyboard.type('107.5n7,58n7.25 1n');
  for (const key of ['１', '０', '６', '。', '５', 'n']) await page.getByRole('main').dispatchEvent('keydown', { key });
  await page.keyboard.type('-2');
  await expect(page.getByText('“-2” is not from 1 to 10, and was not saved.')).toBeVisible();
  await page.keyboard.type('8.5');
  await expectAccessible(page);
  await page.keyboard.type('10.5n9.5');
  await page.keyboard.press('ControlOrMeta+z');

  await button(page, 'Export CSV').click();
  const saved = await app.saved(page.getByRole('menuitem', { name: 'Without names' }));
  const rows = readFileSync(saved, 'utf8').trim().split('\r\n').slice(1);
  expect(rows.map((row) => row.split(',').slice(5, 7).join(' '))).toEqual([
    '10 7.5',
    '7.5 8',
    '7.25 1',
    '10 6.5',
    '8.5 ',
  ]);

  // 김민수, by Python's cp949 codec.
  const table = path.join(app.folder, 'panel.csv');
  writeFileSync(table, Buffer.from('subject,name\nS2,\xb1\xe8\xb9\xce\xbc\xf6\n', 'latin1'));
  await app.chooseFiles(table, button(page, 'Import CSV…'));
  await button(page, 'Korean: 김민수').click();
  await button(page, 'Import').click();
  await page.getByRole('tab', { name: 'Subjects' }).click();
  await expect(page.getByText('김민수').first()).toBeVisible();
});

test('what is typed anywhere outlasts a failed save, closing, and the end of the session', async ({ app, page }) => {
  async function openDetails() {
    await app.goTo('Logs');
    await page.getByRole('tab', { name: 'Details' }).click();
  }
  await app.dropFiles(writeApproach(app.folder));
  await importApproach(page);

  await test.step('a note that cannot be saved stays, also after leaving its screen', async () => {
    await openDetails();
    inProject(app, "CREATE TRIGGER refuse BEFORE INSERT ON revisions BEGIN SELECT RAISE(ABORT, 'no room'); END");
    await page.getByLabel('Notes').fill('rain');
    await app.goTo('Ratings');
    await expect(page.getByRole('alert').filter({ hasText: 'not saved' })).toContainText('rain');
    await openDetails();
    await expect(page.getByLabel('Notes')).toHaveValue('rain');
    inProject(app, 'DROP TRIGGER refuse');
    await button(page, 'Retry').click();
    await expect(page.getByRole('status').filter({ hasText: 'Saved' })).toBeVisible();
  });
  if (app.host !== 'desktop') return;

  await test.step('Windows ends the session with the cursor in a field', async () => {
    await app.goTo('Ratings');
    await page.getByRole('tab', { name: 'Questionnaire' }).click();
    await page.getByLabel('Question (English)').first().fill('Half written');
    await openDetails();
    await page.getByRole('combobox', { name: 'Subject' }).fill('S09');
    // Messages from the page keep their order, so main has heard of the typing once this is answered.
    await page.evaluate(() => window.debriefBridge.request('order', 'projects.current', {}));
    const closed = app.electron.waitForEvent('close');
    const delayed = await app.electron.evaluate(({ BrowserWindow }) => {
      let prevented = false;
      BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault: () => (prevented = true) });
      return prevented;
    });
    expect(delayed).toBe(true);
    await closed;

    page = await app.restart();
    await openDetails();
    await expect(page.getByRole('combobox', { name: 'Subject' })).toHaveValue('S09');
    await expect(page.getByLabel('Notes')).toHaveValue('rain');
    await app.goTo('Ratings');
    await page.getByRole('tab', { name: 'Questionnaire' }).click();
    await expect(page.getByLabel('Question (English)').first()).toHaveValue('Half written');
  });

  await test.step('a setting whose save fails keeps the window open', async () => {
    await app.goTo('Braking');
    await page.getByRole('button', { name: 'Detection' }).click();
    inProject(app, "CREATE TRIGGER refuse BEFORE INSERT ON revisions BEGIN SELECT RAISE(ABORT, 'no room'); END");
    await page.getByRole('dialog').getByRole('textbox').first().fill('-1,7');
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await expect(page.getByText(/no room/)).toBeVisible();
    await app.goTo('Logs');
  });
});

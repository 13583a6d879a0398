import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { Project } from '../../electron/store/project.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { importApproach, writeApproach } from './harness/approach-log.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const chosen = (page) => page.locator('.answer-buttons [aria-pressed=true]');
const heading = (page, name) => expect(page.getByRole('heading', { name, exact: true })).toBeVisible();

/** With no pause between them. A key with a name stands in braces. */
async function keys(page, text) {
  for (const [key, name] of text.matchAll(/\{(.+?)\}|./g)) await page.keyboard.press(name ?? key);
}

async function addSubject(page, code) {
  await expect(page.getByLabel('Subject code')).toBeVisible();
  await keys(page, `a${code}{Enter}`);
  await heading(page, `${code}, trial 1`);
}

test('a study is rated by keyboard before its log comes, corrected, counted and exported', async ({ app, page }) => {
  await app.goTo('Ratings');
  await addSubject(page, 'S1');

  await test.step('quick keys each land on their own trial', async () => {
    await keys(page, 'd1{Enter}23nd-3{Enter}16{Shift+N}S2{Enter}');
    await heading(page, 'S2, trial 1');
    await keys(page, 's3cn 1 good{Enter}ns');
    await expect(button(page, /^S1, trial 1: Complete/)).toHaveText('+1');
    await expect(button(page, /^S1, trial 2: Complete/)).toHaveText('−3');
    await expect(button(page, /^S2, trial 2: Incomplete/)).toHaveText('−3');
    await keys(page, '{ArrowLeft}');
    await expect(page.getByLabel('Comment')).toHaveValue('n 1 good');
    await expect(chosen(page)).toHaveText(['Later than mine']);
  });

  await test.step('an input method’s keys are not shortcuts', async () => {
    await keys(page, 'c');
    const session = await page.context().newCDPSession(page);
    await session.send('Input.imeSetComposition', { text: 'こわい', selectionStart: 3, selectionEnd: 3 });
    await page.getByLabel('Comment').dispatchEvent('keydown', { key: 'Enter', isComposing: true });
    await page.getByRole('main').dispatchEvent('keydown', { key: '1', isComposing: true });
    await expect(page.getByLabel('Comment')).toBeFocused();
    await session.send('Input.insertText', { text: '怖い' });
    await keys(page, '{Escape}');
    await expect(page.getByLabel('Comment')).toHaveValue('n 1 good怖い');
    await expect(chosen(page)).toHaveText(['Later than mine']);
  });

  await test.step('answers, trials and subjects come back', async () => {
    await keys(page, '1{ArrowUp}{ControlOrMeta+z}');
    await heading(page, 'S2, trial 1');
    await expect(chosen(page)).toHaveText(['Later than mine']);
    await button(page, 'Remove this trial').click();
    await expect(button(page, /^S2, trial 1: Missing/)).toBeVisible();
    // The step outlasts its screen, and another screen's Ctrl+Z does not reach it.
    await app.goTo('Braking');
    await page.keyboard.press('ControlOrMeta+z');
    await app.goTo('Ratings');
    await expect(button(page, /^S2, trial 1: Missing/)).toBeVisible();
    await keys(page, '{ControlOrMeta+z}');
    await expect(page.getByLabel('Comment')).toHaveValue('n 1 good怖い');
    // An answer that is entered again straight after its undo is not taken for no change.
    await keys(page, '1{ControlOrMeta+z}1');
    await expect(chosen(page)).not.toHaveText(['Later than mine']);
    await keys(page, '{ControlOrMeta+z}');
    await expect(chosen(page)).toHaveText(['Later than mine']);

    await page.getByRole('tab', { name: 'Subjects' }).click();
    await button(page, 'Remove subject').click();
    await heading(page, 'S1');
    await page.getByRole('tab', { name: 'History' }).click();
    await page.getByRole('row').filter({ hasText: 'Subject removed' }).click();
    await button(page, 'Take this change back').click();
    await expect(page.getByRole('row').filter({ hasText: 'Subject added' })).toHaveCount(3);
  });

  await test.step('the log is linked later, and its verdict can be hidden', async () => {
    await app.dropFiles(writeApproach(app.folder));
    await importApproach(page);
    await app.goTo('Ratings');
    await button(page, /^S1, trial 2: Complete/).click();
    await keys(page, 'l');
    await expect(page.getByRole('option', { name: /3\.0 s · 80 km\/h/ })).toBeVisible();
    await keys(page, '{ArrowDown}{Enter}');
    await expect(page.getByText('φ −3.00 dB')).toBeVisible();
    await keys(page, 'h');
    await expect(page.getByRole('region', { name: 'Selected trial' })).not.toContainText(/φ|Early/);
  });

  await test.step('a new questionnaire serves new trials only', async () => {
    await page.getByRole('tab', { name: 'Questionnaire' }).click();
    await button(page, 'Add a question').click();
    const added = page.getByRole('region', { name: 'Question 3' });
    await added.getByLabel('Type of answer').selectOption('scale');
    await added.getByLabel('Question (English)').fill('Trust');
    await button(page, 'Save as a new version').click();
    await expect(page.getByRole('button', { name: /v2.*In use/ })).toBeVisible();
    await page.getByRole('tab', { name: 'Entry' }).click();
    await expect(page.getByText('keeps the questionnaire')).toBeVisible();
    await keys(page, 'n2410');
    await expectAccessible(page);
    await expect(chosen(page)).toHaveText(['About the same', 'Frightening', '10']);
  });

  await test.step('the counts are right', async () => {
    await page.getByRole('tab', { name: 'Results' }).click();
    const timing = page.getByRole('region', { name: 'Timing of the braking' });
    await expect(timing.getByRole('img', { name: /^Earlier than mine: / })).toHaveAccessibleName(
      /^Earlier than mine: −3 dB \(n = 1\) 1, .* 0, .* 0; About the same: .* 0, .* 0, Not given \(n = 1\) 1; Later than mine: .* 0, \+1 dB \(n = 2\) 2, .* 0$/,
    );
  });

  await test.step('a file that differs replaces an answer only when told to', async () => {
    await button(page, 'Export CSV').click();
    const file = await app.saved(page.getByRole('menuitem', { name: 'Without names' }));
    const csv = readFileSync(file, 'utf8');
    expect(csv).toContain('S2,false,1,1,,later,,,n 1 good怖い');
    writeFileSync(file, csv.replace('S2,false,1,1,,later', 'S2,false,1,1,,same'));
    await app.chooseFiles(file, button(page, 'Import CSV…'));
    await page
      .getByRole('dialog')
      .getByRole('row')
      .filter({ hasText: /Later than mine.*About the same/ })
      .getByRole('checkbox')
      .check();
    await button(page, 'Import and replace 1').click();
    await expect(page.getByRole('row').filter({ hasText: 'n 1 good' })).toContainText('About the same');
  });
});

test('a comment outlasts a failed save, another project, closing the window and a crash', async ({ app, page }) => {
  function refuseSaves(refuse) {
    const db = new Sqlite(path.join(app.dataFolder, 'My project.debrief'));
    db.exec(
      refuse
        ? "CREATE TRIGGER refuse BEFORE INSERT ON revisions BEGIN SELECT RAISE(ABORT, 'no room'); END"
        : 'DROP TRIGGER refuse',
    );
    db.close();
  }
  async function expectComment(text) {
    await app.goTo('Ratings');
    await expect(app.page.getByLabel('Comment')).toHaveValue(text);
    await expect(app.page.getByText('Saved', { exact: true })).toBeVisible();
  }
  const unsaved = page.getByRole('alert').filter({ hasText: 'not saved' });
  await app.goTo('Ratings');
  await addSubject(page, 'S1');

  await test.step('a failed save is shown on every screen, and is retried', async () => {
    refuseSaves(true);
    await keys(page, '3cone{Enter}');
    await expect(unsaved).toContainText(/no room.*Later than mine.*Comment: one/);
    await expect(page.getByLabel('Comment')).toHaveValue('one');
    await app.goTo('Braking');
    refuseSaves(false);
    await button(unsaved, 'Retry').click();
    await expect(unsaved).toBeHidden();
    await expectComment('one');
  });

  await test.step('what could not be saved waits for its own project', async () => {
    refuseSaves(true);
    await keys(page, 'c two');
    await expect(unsaved).toContainText('one two');
    const other = path.join(app.folder, 'Other.debrief');
    new Project(other, 'create').close();
    await app.dropFiles(other);
    await expect(unsaved).toContainText('Kept for the project “My project”');
    await app.goTo('Ratings');
    await expect(page.getByText('No subjects yet')).toBeVisible();
    refuseSaves(false);
    await page.getByRole('button', { name: /^Project/ }).click();
    await page.getByRole('menuitem', { name: /My project/ }).click();
    await expect(page).toHaveTitle(/My project/);
    await expectComment('one two');
  });

  await test.step('the window closes straight after the last key', async () => {
    await keys(page, 'c three');
    page = await app.restart();
    await expectComment('one two three');
  });

  await test.step('the program is killed with the cursor still in the field', async () => {
    await keys(page, 'c four');
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    app.electron?.process().kill('SIGKILL');
    page = await app.restart();
    await expectComment('one two three four');
    await expect(chosen(page)).toHaveText(['Later than mine']);
  });

  if (app.host !== 'desktop') return;
  await test.step('what could not be saved before quitting is saved at the next start', async () => {
    refuseSaves(true);
    await keys(page, 'c five');
    await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
    await app.stop();
    refuseSaves(false);
    await app.start();
    await expectComment('one two three four five');
  });
});

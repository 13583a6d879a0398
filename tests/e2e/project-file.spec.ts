import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { Project } from '../../electron/store/project.ts';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { importApproach, writeApproach } from './harness/approach-log.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const notices = (page) => page.getByRole('region', { name: 'About the project’s file' });

function commentsIn(file) {
  const db = new Sqlite(file, { readonly: true });
  try {
    return db.prepare("SELECT body ->> 'comment' FROM current_records WHERE kind = 'rating'").pluck().all();
  } finally {
    db.close();
  }
}

async function startIn(app, folder) {
  const file = path.join(app.folder, folder, 'day.debrief');
  mkdirSync(path.dirname(file), { recursive: true });
  new Project(file, 'create').close();
  await app.restart(file);
  return file;
}

/** The save dialog answers with `filePath`, and keeps the path that it was opened on. */
const answerSaveDialog = (app, filePath) =>
  app.electron.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async (_, { defaultPath }) => {
      globalThis.proposedPath = defaultPath;
      return { canceled: !filePath, filePath };
    };
  }, filePath);

test('an answer stays on screen while its file is replaced or gone, and is then saved', async ({ app }) => {
  const file = await startIn(app, 'stick');
  const [{ page }, older] = [app, path.join(app.folder, 'older.debrief')];
  const comment = page.getByLabel('Comment');
  copyFileSync(file, older);
  await app.goTo('Ratings');
  await page.getByLabel('Subject code').fill('S1');
  await page.keyboard.press('Enter');
  await comment.fill('Smooth');
  await expect.poll(() => commentsIn(file)).toEqual(['Smooth']);

  async function typeUnsaved(text, trouble) {
    await expect(notices(page)).toContainText(trouble);
    await comment.fill(text);
    await expect(page.getByRole('alert').filter({ hasText: `Comment: ${text}` })).toBeVisible();
    await expect(comment).toHaveValue(text);
  }

  if (process.platform === 'win32') return; // There an open project can be neither replaced nor removed.
  renameSync(older, file);
  await typeUnsaved('Smooth, late', 'was replaced by a file that lacks changes saved here');
  await button(page, 'Add my entries to it').click();
  await expect.poll(() => commentsIn(file)).toEqual(['Smooth, late']);
  await expect(notices(page)).toBeHidden();

  rmSync(path.dirname(file), { recursive: true });
  await typeUnsaved('Smooth, late, firm', 'is no longer there');
  await expectAccessible(page);
  if (app.electron) await answerSaveDialog(app, path.join(app.folder, 'rescued.debrief'));
  await button(notices(page), 'Save elsewhere…').click();
  await expect(page).toHaveTitle(/rescued|saved/);
  await expect(page.getByRole('alert').filter({ hasText: 'Comment:' })).toBeHidden();
  await expect(comment).toHaveValue('Smooth, late, firm');
  const [saved] = JSON.parse(readFileSync(path.join(app.dataFolder, 'recent-projects.json'), 'utf8'));
  expect(commentsIn(saved)).toEqual(['Smooth, late, firm']);
});

test('a synced folder is warned of and not proposed, and dropping it imports only its logs', async ({ app, host }) => {
  const folder = path.dirname(await startIn(app, 'OneDrive/Documents'));
  const { page } = app;
  await expect(notices(page)).toContainText('day.debrief is in a folder that OneDrive syncs');
  await button(notices(page), 'Dismiss').click();
  await expect(notices(page)).toBeHidden();
  if (host !== 'desktop') return; // A browser neither picks a folder nor says where a dropped one is.

  const log = writeApproach(folder);
  await app.dropFiles(folder);
  await expect(page.getByRole('dialog')).toContainText(path.basename(log));
  await expect(page.getByRole('dialog')).not.toContainText('day.debrief');
  await importApproach(page);

  await app.electron.evaluate(
    ({ app }, [home, documents]) => {
      app.setPath('home', home);
      app.setPath('documents', documents);
    },
    [app.folder, folder],
  );
  await answerSaveDialog(app, '');
  await page.getByRole('button', { name: /^Project/ }).click();
  await page.getByRole('menuitem', { name: /^New project/ }).click();
  await expect
    .poll(() => app.electron.evaluate(() => globalThis.proposedPath))
    .toBe(path.join(app.folder, 'New project.debrief'));
});

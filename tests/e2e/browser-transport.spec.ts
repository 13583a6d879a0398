import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './harness.ts';
import { APPROACH, expectApproachJudged, importApproach, writeApproach } from './harness/approach-log.ts';

test.use({ host: 'browser' });

test('a browser uploads a folder, gets its verdict, downloads a table and keeps the project', async ({ app, page }) => {
  const day = path.join(app.folder, '試験日');
  mkdirSync(day);
  writeApproach(day);
  await app.dropFiles(day);
  await importApproach(page);

  const saved = await app.saved(async () => {
    await page
      .getByRole('button', { name: /^Save.*(applications|stops)/i })
      .first()
      .click();
    await page.getByRole('menuitem', { name: /CSV/ }).click();
  });
  expect(readFileSync(saved, 'utf8')).toContain(String(APPROACH.gap));

  await expectApproachJudged(await app.restart());
});

import { readFileSync } from 'node:fs';
import { csvRows, textOf, unzipped, workbookXml } from '../support/reports.ts';
import { expect, test } from './harness.ts';
import { APPROACH, importApproach, writeApproach } from './harness/approach-log.ts';

test('a stop is saved as a chart, a table, a report and an export', async ({ app, page }) => {
  const button = (name) => page.getByRole('button', { name, exact: true });
  await app.goTo('Report');
  await expect(page.getByText('Nothing to report yet')).toBeVisible();
  await app.dropFiles(writeApproach(app.folder));
  await importApproach(page);

  async function savedAs(title, format) {
    await button(`Save “${title}”`).click();
    const file = await app.saved(page.getByRole('menuitem', { name: `Save as ${format}` }));
    await expect(page.getByRole('menu')).toBeHidden();
    return readFileSync(file);
  }
  expect(String(await savedAs('Brake onsets', 'SVG'))).toMatch(/<svg[^>]*xmlns=.*KdB_c/s);
  const png = await savedAs('Brake onsets', 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16) > 400]).toEqual(['PNG', true]);
  expect(csvRows(await savedAs('Stops', 'CSV'))).toMatchObject([{ Verdict: 'Early' }]);
  expect(workbookXml(await savedAs('Stops', 'XLSX'))).toContain('>Early<');

  await app.goTo('Report');
  await expect(page.locator('dl > div', { hasText: 'Stops' })).toHaveText('Stops1');
  await button('Choose none').click();
  await expect(button('Save report (HTML)')).toBeDisabled();
  await button('Choose all').click();

  await page.getByRole('main').getByText('日本語').click();
  const html = readFileSync(await app.saved(button('Save report (HTML)')), 'utf8');
  expect(textOf(html)).toMatch(new RegExp(`▼ 早い \\S+ −3.00 \\S+ 〜 \\S+ \\S+ ${APPROACH.gap.toFixed(1)}`));
  const files = unzipped(await app.saved(button('Export data (zip)')));
  expect(csvRows(files['events.csv'])).toMatchObject([{ verdict: 'early' }]);
  expect(Object.keys(files)).toContain('channels/001-simulated-approach-csv.parquet');

  if (app.host !== 'desktop') return;
  const pdf = readFileSync(await app.saved(button('Save as PDF')), 'latin1');
  // A4 is 595 by 842 points.
  expect(pdf).toMatch(/^%PDF-.*\/MediaBox \[0 0 59[45][.\d]* 84[12][.\d]*\].*%%EOF/s);
});

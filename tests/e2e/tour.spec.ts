import path from 'node:path';
import { expect, test } from './harness.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { untilIdle } from './harness/page.ts';

/** A folder in which to keep a picture of every view. */
const pictures = process.env.DEBRIEF_SCREENSHOTS;

test.describe.configure({ mode: 'parallel' });

for (const [locale, colorScheme] of [
  ['en-US', 'light'],
  ['ja-JP', 'dark'],
]) {
  test.describe(() => {
    test.use({ locale, colorScheme });

    test(`every view of the sample is whole and accessible: ${locale}, ${colorScheme}`, async ({ app, page }) => {
      const screens = page.getByRole('navigation').getByRole('button');
      const tabs = page.getByRole('tablist').first().getByRole('tab');

      async function inspect(name) {
        await untilIdle(page, pictures ? 500 : 100);
        if (pictures) await page.screenshot({ path: path.join(pictures, `${locale}-${name}.png`) });
        await expect.soft(page.locator('.loaded-state[role=alert]'), name).toHaveCount(0);
        expect.soft(await page.locator('body').innerText(), name).not.toMatch(/NaN|undefined|Infinity|\{\{/);
        const overflow = await page.locator('.screen-body').evaluate((body) => body.scrollWidth - body.clientWidth);
        expect.soft(overflow, `sideways scrolling in ${name}`).toBeLessThanOrEqual(1);
        await expectAccessible(page, name);
      }

      await expect(page.locator('html')).toHaveAttribute('lang', locale.slice(0, 2));
      await inspect('empty');
      await app.openSample();
      await expect(screens).toHaveCount(7);
      for (let screen = 0; screen < 7; screen++) {
        await screens.nth(screen).click();
        await inspect(`${screen + 1}-1`);
        await expect.soft(page.locator('.empty-state'), 'the sample has something for every screen').toHaveCount(0);
        for (let tab = 1; tab < (await tabs.count()); tab++) {
          await tabs.nth(tab).click();
          await inspect(`${screen + 1}-${tab + 1}`);
        }
      }
    });
  });
}

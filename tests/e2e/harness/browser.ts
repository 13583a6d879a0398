import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../../build/find-browser.ts';
import { WINDOW_SIZE } from './page.ts';
import { startServer } from './server.ts';

export async function launchBrowser({ dataFolder, project, locale, colorScheme }) {
  const browser = await chromium.launch({ ...(await findBrowser()), args: ['--disable-gpu', '--disable-quic'] });
  const server = await startServer({ dataFolder, project });
  const context = await browser.newContext({ viewport: WINDOW_SIZE, locale, colorScheme });
  const page = await context.newPage();
  await page.goto(server.url);

  return {
    page,
    runtime: `Chromium ${browser.version()}, through "debrief serve"`,

    async close() {
      await page.goto('about:blank'); // lets the page save what is being typed, as closing its tab would
      await browser.close();
      await server.stop();
    },

    async chooseFiles(paths, trigger) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()]);
      await chooser.setFiles(paths);
    },

    async saved(folder, trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      const file = path.join(folder, download.suggestedFilename());
      await download.saveAs(file);
      return file;
    },

    modelProcessId: () => parseInt(spawnSync('pgrep', ['-P', String(server.pid)], { encoding: 'utf8' }).stdout),
  };
}

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { hasDisplay, usableElectron } from '../../build/machine.ts';
import { launchBrowser } from './harness/browser.ts';
import { launchDesktop } from './harness/desktop.ts';
import { dropFiles, watchForFaults } from './harness/page.ts';

export { expect };

const ACTION_TIMEOUT_MS = 60_000;

/** `npm test` decides once, and says so in DEBRIEF_TEST_HOST. */
export const defaultHost =
  process.env.DEBRIEF_TEST_HOST ?? (hasDisplay && 'file' in usableElectron() ? 'desktop' : 'browser');

/** The running app, driven alike in Electron and in a browser. */
class App {
  #settings;
  #running;
  /** Uncaught errors and CSP violations in the page. Any that are left at the end fail the test. */
  faults = [];

  constructor(settings) {
    this.#settings = settings;
    this.host = settings.host;
    this.folder = settings.folder;
    this.dataFolder = path.join(settings.folder, 'data');
  }

  /** A new page after every restart. */
  get page() {
    return this.#running.page;
  }

  /** Playwright's ElectronApplication; undefined in a browser. */
  get electron() {
    return this.#running.electron;
  }

  /** Such as "Electron 45.0.0", as the running program reports it. */
  get runtime() {
    return this.#running.runtime;
  }

  async start(project?, switches = []) {
    const launch = this.host === 'desktop' ? launchDesktop : launchBrowser;
    this.#running = await launch({ ...this.#settings, dataFolder: this.dataFolder, project, switches });
    this.page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    await watchForFaults(this.page, this.faults);
    await this.page.getByRole('main').waitFor();
  }

  async stop() {
    const running = this.#running;
    this.#running = undefined;
    await running?.close();
  }

  /** Quits as a user would and starts again on the same data folder, with the given project file if any. */
  async restart(project?) {
    await this.stop();
    await this.start(project);
    return this.page;
  }

  /** `trigger` is a locator to click or a function; it opens the file dialog, which answers with `paths`. */
  chooseFiles(paths, trigger) {
    return this.#running.chooseFiles([paths].flat(), asAction(trigger));
  }

  dropFiles(paths) {
    return dropFiles(this.page, [paths].flat());
  }

  /** The path of the file that `trigger` saves, under the name that the app proposed. */
  saved(trigger) {
    return this.#running.saved(mkdtempSync(path.join(this.folder, 'saved-')), asAction(trigger));
  }

  /** Waits until the models' process exists, and kills it outright. */
  async killModelProcess(signal = 'SIGKILL') {
    let pid;
    await expect.poll(async () => (pid = await this.#running.modelProcessId()), { intervals: [20] }).toBeTruthy();
    process.kill(pid, signal);
  }

  goTo(screen) {
    return this.page.getByRole('navigation').getByRole('button', { name: screen }).first().click();
  }

  async openSample() {
    await this.page
      .getByRole('button', { name: /^(Open the sample|サンプルを開く)$/ })
      .first()
      .click();
    await expect(this.page).toHaveTitle(/sample|サンプル/i, { timeout: 3 * ACTION_TIMEOUT_MS });
  }

  async screenshotIfRunning(file) {
    await this.#running?.page.screenshot({ path: file, timeout: 10_000 }).catch(() => undefined);
  }
}

const asAction = (trigger) => (typeof trigger === 'function' ? trigger : () => trigger.click());

/** Options for `test.use`: `host` ('desktop' or 'browser'), `locale` and `colorScheme`. */
export const test = base.extend({
  host: [defaultHost, { option: true }],

  app: async ({ host, locale, colorScheme }, use, testInfo) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'debrief-e2e-'));
    const app = new App({ host, locale, colorScheme, folder });
    mkdirSync(app.dataFolder);
    try {
      await app.start();
      testInfo.annotations.push({ type: 'host', description: app.runtime });
      await use(app);
      if (testInfo.status !== testInfo.expectedStatus)
        await app.screenshotIfRunning(testInfo.outputPath('failure.png'));
    } finally {
      await app.stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    }
    expect(app.faults, 'errors and CSP violations in the page').toEqual([]);
  },

  /** The first page. After `app.restart()`, use the page that it returns, or `app.page`. */
  page: ({ app }, use) => use(app.page),
});

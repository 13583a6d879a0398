import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { defaultHost, expect, test as base } from './harness.ts';
import { importApproach, writeApproach } from './harness/approach-log.ts';

const MARKUP = '<img src=x onerror=window.markupRan=1><b>bold</b> name';

/** A server on loopback that stands for the outside world, and counts who comes to it. */
const test = base.extend({
  outside: async ({ app: _ }, use) => {
    const server = createServer((_, response) => response.end('outside'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    const outside = { port, url: `http://127.0.0.1:${port}/`, connections: 0 };
    server.on('connection', () => outside.connections++);
    await use(outside);
    server.close().closeAllConnections();
  },
});

test('markup in a channel name stays text', async ({ app, page }) => {
  await app.dropFiles(writeApproach(app.folder, MARKUP));
  await page
    .getByRole('dialog')
    .getByLabel(/^Brake pedal: channel/i)
    .first()
    .click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('bold');
  await expect(page.getByRole('option', { name: MARKUP })).toBeVisible();
  await page.keyboard.press('Tab');
  await importApproach(page);
  await app.goTo('Logs');
  await expect(page.getByRole('main').getByText(MARKUP).first()).toBeVisible();
  expect(await page.evaluate(() => window.markupRan)).toBeUndefined();
});

test('the content security policy lets a large table be saved as a spreadsheet', async ({ app, page }) => {
  await app.openSample();
  const saved = await app.saved(async () => {
    await page.getByRole('button', { name: 'Save “Stops”' }).click();
    await page.getByRole('menuitem', { name: /XLSX/ }).click();
  });
  // From this size the spreadsheet library would start a worker, which the policy forbids.
  expect(unzipSync(readFileSync(saved))['xl/worksheets/sheet1.xml'].length).toBeGreaterThan(160_000);
});

test.describe('the desktop app', () => {
  test.skip(defaultHost !== 'desktop', 'These guards are those of the Electron window');

  test('keeps its page from Node, from files and from every other address', async ({ app, page, outside }) => {
    const home = page.url();
    const unpicked = writeApproach(app.folder);

    await test.step('no Node', async () => {
      const names = ['require', 'process', 'module', 'Buffer', 'global', 'ipcRenderer', 'debriefBridge'];
      expect(await page.evaluate((names) => names.filter((name) => name in window), names)).toEqual(['debriefBridge']);
      const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
      );
      expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    });

    await test.step('no path of its choosing', async () => {
      const outcomes = await page.evaluate(async (file) => {
        const bridge = window.debriefBridge;
        const madeUp = Object.defineProperty(new File([], file), 'path', { value: file });
        return {
          staged: await bridge.request('guard', 'import.stage', { file: { token: file.slice(-100), name: file } }),
          dropped: await bridge.acceptDroppedFiles([madeUp, { path: file }]),
        };
      }, unpicked);
      expect(outcomes.staged.failure.wording.en).toContain('was not picked or dropped');
      expect(outcomes.dropped).toEqual([]);
      const served = await app.electron.evaluate(
        ({ net }, urls) => Promise.all(urls.map(async (url) => (await net.fetch(url)).status)),
        [home, `${home}..%2Fdesktop%2Ficon.png`, `${home}assets/..%2F..%2Fdesktop%2Ficon.png`],
      );
      expect(served).toEqual([200, 404, 404]);
    });

    await test.step('no fetching', async () => {
      for (const url of [outside.url, pathToFileURL(unpicked).href]) {
        await expect(page.evaluate((url) => fetch(url, { mode: 'no-cors' }), url)).rejects.toThrow('Failed to fetch');
      }
      await expect.poll(() => app.faults.join()).toContain(outside.url);
      await expect(app.electron.evaluate(({ net }, url) => net.fetch(url), outside.url)).rejects.toThrow('BLOCKED');
    });

    await test.step('no other window and no other page', async () => {
      expect(await page.evaluate((url) => window.open(url), outside.url)).toBeNull();
      await app.electron.evaluate(({ BrowserWindow }) => {
        BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => {
          globalThis.navigationWasStopped = event.defaultPrevented;
        });
      });
      await page.evaluate((url) => void (location.href = url), outside.url);
      await expect.poll(() => app.electron.evaluate(() => globalThis.navigationWasStopped)).toBe(true);
      expect(await page.evaluate(() => location.href)).toBe(home);
      expect(app.electron.windows()).toHaveLength(1);
    });

    expect(outside.connections).toBe(0);
    app.faults.length = 0; // the policy's refusals, which were asked for
  });

  test('makes no network request from start to finish', async ({ app, outside }) => {
    const netLog = path.join(app.folder, 'net-log.json');
    await app.stop();
    await app.start(undefined, [`--log-net-log=${netLog}`]);
    await app.electron.evaluate(() => {
      globalThis.nodeSockets = 0;
      process
        .getBuiltinModule('node:diagnostics_channel')
        .subscribe('net.client.socket', () => globalThis.nodeSockets++);
    });

    await app.dropFiles(writeApproach(app.folder));
    await importApproach(app.page);
    for (const screen of await app.page.getByRole('navigation').first().getByRole('button').all()) await screen.click();

    // One deliberate request by each route shows that both are being watched.
    const nodeSockets = await app.electron.evaluate(async ({ session }, { url, port }) => {
      const unlocked = session.fromPartition('control');
      unlocked.webRequest.onBeforeRequest(null);
      await unlocked.fetch(url).catch(() => undefined);
      process
        .getBuiltinModule('node:net')
        .connect(port, '127.0.0.1')
        .on('error', () => undefined)
        .end();
      return globalThis.nodeSockets;
    }, outside);
    expect(nodeSockets).toBe(1);
    await app.stop();
    const { events } = JSON.parse(readFileSync(netLog, 'utf8'));
    const addresses = events.flatMap(({ params }) => params?.url ?? []).filter((url) => /^(http|ws|ftp)s?:/.test(url));
    expect([...new Set(addresses)]).toEqual([outside.url]);
  });
});

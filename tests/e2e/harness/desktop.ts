import { readdirSync } from 'node:fs';
import path from 'node:path';
import { _electron, expect } from '@playwright/test';
import { projectRoot } from '../../../build/machine.ts';
import { WINDOW_SIZE } from './page.ts';

export async function launchDesktop({ dataFolder, project, locale, colorScheme, switches }) {
  const electron = await _electron.launch({
    args: [projectRoot, `--lang=${locale}`, '--disable-gpu', ...switches, ...(project ? [project] : [])],
    env: { ...process.env, DEBRIEF_DATA_FOLDER: dataFolder, LANGUAGE: locale.replace('-', '_') },
    colorScheme,
    timeout: 120_000,
  });
  const page = await electron.firstWindow({ timeout: 120_000 });
  await page.setViewportSize(WINDOW_SIZE);

  return {
    page,
    electron,
    runtime: `Electron ${await electron.evaluate(() => process.versions.electron)}`,
    close: () => electron.close(),

    async chooseFiles(filePaths, trigger) {
      await electron.evaluate(({ dialog }, filePaths) => {
        globalThis.filesWereChosen = false;
        dialog.showOpenDialog = async () => {
          globalThis.filesWereChosen = true;
          return { canceled: false, filePaths };
        };
      }, filePaths);
      await trigger();
      await expect.poll(() => electron.evaluate(() => globalThis.filesWereChosen)).toBe(true);
    },

    async saved(folder, trigger) {
      await electron.evaluate(({ dialog }, folder) => {
        dialog.showSaveDialog = async (_, { defaultPath }) => ({
          canceled: false,
          filePath: `${folder}/${defaultPath.split(/[\\/]/).at(-1)}`,
        });
      }, folder);
      await trigger();
      const finished = () => readdirSync(folder).find((name) => !name.endsWith('.part'));
      await expect.poll(finished, { timeout: 120_000 }).toBeDefined();
      return path.join(folder, finished());
    },

    modelProcessId: () =>
      electron.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Track Debrief models')?.pid),
  };
}

import type { BrowserWindow } from 'electron';
import { CLOSING_CHANNEL, UNSAVED_CHANNEL } from './channels.ts';

/** For a page that hangs. It is longer than a save waits for a busy project. */
const PATIENCE_MS = 15_000;

export function letPageSaveBeforeClosing(mainWindow: BrowserWindow): void {
  const page = mainWindow.webContents;
  const destroy = (): void => void (mainWindow.isDestroyed() || mainWindow.destroy());
  let isUnsaved = false;
  let timer: NodeJS.Timeout | undefined;

  page.ipc.on(UNSAVED_CHANNEL, (_, value: unknown) => (isUnsaved = value === true));
  page.ipc.on(CLOSING_CHANNEL, (_, isSaved: unknown) => {
    clearTimeout(timer);
    timer = undefined;
    if (isSaved !== false) destroy();
  });
  mainWindow.on('close', (event) => {
    event.preventDefault();
    if (page.isCrashed()) return destroy();
    timer ??= setTimeout(destroy, PATIENCE_MS);
    page.send(CLOSING_CHANNEL);
  });

  // Windows closes no window when it shuts down or signs out. It asks first, and then waits until the app has gone.
  mainWindow.on('query-session-end', (event) => {
    if (!isUnsaved) return;
    event.preventDefault();
    mainWindow.close();
  });
  // A forced shutdown does not wait, so what the page keeps for its next start goes to the disk at once.
  mainWindow.on('session-end', () => {
    page.session.flushStorageData();
    mainWindow.close();
  });
}

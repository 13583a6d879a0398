import path from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { letPageSaveBeforeClosing } from './closing.ts';
import { showProblem } from './dialogs.ts';
import { PAGE_URL } from './lockdown.ts';
import type { SupportLog } from './support-log.ts';
import { rememberedPlace, rememberPlace } from './window-place.ts';

const FIRST_SIZE = { width: 1440, height: 900 };
const CRASH_LOOP_MS = 10_000;

function reloadAfterCrash(mainWindow: BrowserWindow, log: SupportLog): void {
  let lastCrash = -Infinity;
  mainWindow.webContents.on('render-process-gone', (_, { reason, exitCode }) => {
    log.write(`The window's process ended: ${reason} (${exitCode})`);
    const reload = (): void => void (mainWindow.isDestroyed() || mainWindow.loadURL(PAGE_URL).catch(log.fault));
    const crashedAgain = Date.now() - lastCrash < CRASH_LOOP_MS;
    lastCrash = Date.now();
    if (!crashedAgain) return void setImmediate(reload);
    void showProblem(mainWindow, {
      en: 'The window stopped again and will be reloaded. What you entered is saved. If this goes on, send the log file (Help menu) to support.',
      ja: 'ウィンドウが再び停止したため、再読み込みします。入力した内容は保存されています。繰り返す場合は、ログファイル（ヘルプメニュー）をサポートに送ってください。',
    }).then(reload);
  });
}

export function createMainWindow(log: SupportLog): BrowserWindow {
  const placeFile = path.join(app.getPath('userData'), 'window.json');
  const workAreas = screen.getAllDisplays().map((display) => display.workArea);
  const room = screen.getPrimaryDisplay().workAreaSize;
  const { maximized, ...bounds } = rememberedPlace(placeFile, workAreas) ?? {
    width: Math.min(FIRST_SIZE.width, room.width),
    height: Math.min(FIRST_SIZE.height, room.height),
    maximized: false,
  };

  const mainWindow = new BrowserWindow({
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    title: app.name,
    icon: path.join(__dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1f1f1f' : '#ffffff',
    webPreferences: {
      preload: path.join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  if (maximized) mainWindow.maximize();

  letPageSaveBeforeClosing(mainWindow);
  reloadAfterCrash(mainWindow, log);
  mainWindow.on('close', () => {
    try {
      rememberPlace(placeFile, { ...mainWindow.getNormalBounds(), maximized: mainWindow.isMaximized() });
    } catch (error) {
      log.fault(error);
    }
  });
  mainWindow.loadURL(PAGE_URL).catch(log.fault);
  return mainWindow;
}

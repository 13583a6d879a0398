import { app, utilityProcess } from 'electron';
import path from 'node:path';
import { InputError } from '../contract/input-error.ts';
import type { ServiceEvent } from '../contract/messages.ts';
import type { Host, ModelProcess } from '../service/host.ts';
import { createService } from '../service/service.ts';
import { EVENT_CHANNEL } from './channels.ts';
import { describeProblem, showProblem } from './dialogs.ts';
import { followLanguage } from './language.ts';
import { servePage } from './lockdown.ts';
import { createMainWindow } from './main-window.ts';
import { offerEditMenuInFields, showMenu } from './menu.ts';
import { answerPageCalls } from './page-calls.ts';
import type { SupportLog } from './support-log.ts';

export interface Desktop {
  /** Brings the window forward, and opens the project in it if one is given. */
  show(projectFile?: string): void;
}

function startModelProcess(log: SupportLog): ModelProcess {
  const child = utilityProcess.fork(path.join(__dirname, 'utility.cjs'), [], {
    serviceName: 'Track Debrief models',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  child.stderr?.on('data', (text: Buffer) => log.write(`Model process: ${text.toString()}`));
  return {
    send: (message) => child.postMessage(message),
    onMessage: (listener) => void child.on('message', listener),
    onExit: (listener) => void child.once('exit', listener),
    // A process that is still starting cannot be killed yet.
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  };
}

function createDesktopHost(log: SupportLog): Host {
  // The packaged app keeps the worker's script outside the archive, where any thread can read it.
  const unpackedFolder = __dirname.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  return {
    dataFolder: app.getPath('userData'),
    importWorkerFile: path.join(unpackedFolder, '..', 'import-worker.cjs'),
    startModelProcess: () => startModelProcess(log),
    logFault: log.fault,
  };
}

/** Joins the service to the window and the menu, until the window closes. */
export function runDesktop(log: SupportLog, firstProject?: string): Desktop {
  servePage();
  const service = createService(createDesktopHost(log));
  const mainWindow = createMainWindow(log);

  function send(event: ServiceEvent): void {
    if (!mainWindow.isDestroyed()) mainWindow.webContents.send(EVENT_CHANNEL, event);
  }

  function report(error: unknown): void {
    if (!(error instanceof InputError)) log.fault(error);
    if (!mainWindow.isDestroyed()) void showProblem(mainWindow, describeProblem(error));
  }

  function openProject(file?: string): boolean {
    try {
      service.open(file);
      return true;
    } catch (error) {
      report(error);
      return false;
    }
  }

  /** A page that is up does it itself, once it has saved what is being typed. */
  function switchProject(file: string): void {
    if (mainWindow.webContents.isLoading()) openProject(file);
    else send({ type: 'open-project', file: service.files.grant(file) });
  }

  function refreshMenu(): void {
    showMenu({
      recentProjects: service.recentProjects(),
      logFile: log.file,
      onAction: (action) => send({ type: 'menu', action }),
      onOpenProject: switchProject,
    });
  }

  let starting = true;
  service.subscribe((event) => {
    // The page is not listening yet while the first project opens.
    if (event.type === 'notice' && starting) void showProblem(mainWindow, event.wording);
    else send(event);
    if (event.type === 'changed' && event.topics.some((topic) => topic === 'project' || topic === 'file'))
      refreshMenu();
  });
  answerPageCalls({
    mainWindow,
    service,
    onProblem: report,
    onLanguage(language) {
      followLanguage(language);
      refreshMenu();
    },
  });
  offerEditMenuInFields(mainWindow);
  if (!openProject(firstProject) && firstProject !== undefined) openProject();
  starting = false;
  refreshMenu();

  // Without a listener Electron would quit before the service has closed the project.
  app.on('window-all-closed', () => undefined);
  mainWindow.on('closed', () => {
    void service
      .close()
      .catch(log.fault)
      .then(() => app.quit());
  });

  return {
    show(projectFile) {
      if (mainWindow.isDestroyed()) return;
      if (mainWindow.isMinimized()) mainWindow.restore();
      mainWindow.focus();
      if (projectFile !== undefined) switchProject(projectFile);
    },
  };
}

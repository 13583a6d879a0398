import path from 'node:path';
import { app, dialog } from 'electron';
import { describeProblem, isProjectName } from './dialogs.ts';
import { say } from './language.ts';
import { lockDownApp } from './lockdown.ts';
import { runDesktop, type Desktop } from './run-desktop.ts';
import { openSupportLog } from './support-log.ts';

function projectAmong(commandLine: string[], workingFolder: string): string | undefined {
  const file = commandLine.slice(1).find((argument) => !argument.startsWith('-') && isProjectName(argument));
  return file === undefined ? undefined : path.resolve(workingFolder, file);
}

function start(): void {
  const log = openSupportLog(path.join(app.getPath('userData'), 'logs'));
  log.write(
    `${app.name} ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${process.arch}`,
  );
  process.on('uncaughtException', log.fault);
  process.on('unhandledRejection', log.fault);
  app.on('child-process-gone', (_, { type, name, reason, exitCode }) => {
    log.write(`A helper process ended: ${name ?? type}, ${reason} (${exitCode})`);
  });

  let desktop: Desktop | undefined;
  let firstProject = projectAmong(process.argv, process.cwd());
  const show = (projectFile?: string): void => {
    if (desktop) desktop.show(projectFile);
    else firstProject = projectFile ?? firstProject;
  };
  app.on('second-instance', (_, commandLine, workingFolder) => show(projectAmong(commandLine, workingFolder)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    show(file);
  });

  lockDownApp();
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  app
    .whenReady()
    .then(() => (desktop = runDesktop(log, firstProject)))
    .catch((error: unknown) => {
      log.fault(error);
      dialog.showErrorBox(app.name, say(describeProblem(error)));
      app.exit(1);
    });
}

// The single-instance lock lives in this folder, so it is set first.
if (process.env.DEBRIEF_DATA_FOLDER) app.setPath('userData', path.resolve(process.env.DEBRIEF_DATA_FOLDER));

if (app.requestSingleInstanceLock()) start();
else app.quit();

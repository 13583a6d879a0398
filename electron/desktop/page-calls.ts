import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { copyFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { fileKindSchema, fileRefSchema } from '../contract/files.ts';
import { languageSchema, type Language } from '../contract/wording.ts';
import type { Service } from '../service/service.ts';
import type { PageCall } from './channels.ts';
import { askForFiles, askForNewProject, saveAs } from './dialogs.ts';
import { PAGE_URL } from './lockdown.ts';
import { printPdf } from './print-pdf.ts';

const shortText = z.string().max(1000);

interface Surroundings {
  mainWindow: BrowserWindow;
  service: Service;
  onLanguage: (language: Language) => void;
  onProblem: (error: unknown) => void;
}

export function answerPageCalls({ mainWindow, service, onLanguage, onProblem }: Surroundings): void {
  const page = mainWindow.webContents;
  // The frame is gone where the page sent its last edit as it reloaded.
  const isFromPage = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === page && (senderFrame?.url ?? page.getURL()).startsWith(PAGE_URL);

  /** An error loses its wording on the way to the page, so it is shown from here and the call comes back empty. */
  const orElse =
    <Values extends unknown[], Result>(empty: Result, work: (...values: Values) => Result | Promise<Result>) =>
    async (...values: Values): Promise<Result> => {
      try {
        return await work(...values);
      } catch (error) {
        onProblem(error);
        return empty;
      }
    };

  const answers: Record<PageCall, (...values: unknown[]) => unknown> = {
    request: (requestId, name, input) => service.request(shortText.parse(requestId), shortText.parse(name), input),
    cancel: (requestId) => service.cancel(shortText.parse(requestId)),
    setLanguage: (language) => onLanguage(languageSchema.parse(language)),
    pickFiles: orElse([], async (kind) =>
      service.files.grantAll(await askForFiles(mainWindow, fileKindSchema.parse(kind))),
    ),
    acceptDroppedFiles: orElse([], (paths) => service.files.grantAll(z.array(z.string()).parse(paths))),
    pickNewProject: orElse(null, async () => {
      const file = await askForNewProject(mainWindow);
      return file === null ? null : service.files.grant(file);
    }),
    saveBytes: orElse(false, (name, bytes) => {
      const content = z.instanceof(Uint8Array).parse(bytes);
      return saveAs(mainWindow, shortText.parse(name), (file) => writeFile(file, content));
    }),
    saveFile: orElse(false, (value) => {
      const ref = fileRefSchema.parse(value);
      const source = service.files.pathOf(ref);
      return saveAs(mainWindow, ref.name, (file) => copyFile(source, file));
    }),
    savePdf: orElse(false, (value) => {
      const ref = fileRefSchema.parse(value);
      const html = service.files.pathOf(ref);
      return saveAs(mainWindow, `${path.parse(ref.name).name}.pdf`, async (file) =>
        writeFile(file, await printPdf(html)),
      );
    }),
  };

  for (const [name, answer] of Object.entries(answers)) {
    ipcMain.handle(name, (event, ...values: unknown[]) => {
      if (!isFromPage(event)) throw new Error(`Refused ${name} from outside the app's page`);
      return answer(...values);
    });
  }
}

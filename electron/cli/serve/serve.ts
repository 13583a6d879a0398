import { existsSync } from 'node:fs';
import { InputError } from '../../contract/input-error.ts';
import { createService, type Service } from '../../service/service.ts';
import { builtFile } from '../built-files.ts';
import { printRemark } from '../output.ts';
import { openBrowser } from './open-browser.ts';
import { startPageServer, type PageServer } from './page-server.ts';
import { createServeHost } from './serve-host.ts';

/** A browser keeps the choice of language and theme for each port, so the same one is tried first. */
const USUAL_PORT = 7733;

interface ServeOptions {
  project?: string;
  port?: number;
  open?: boolean;
}

async function listen(service: Service, port: number | undefined): Promise<PageServer> {
  try {
    return await startPageServer(service, builtFile('app'), port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return listen(service, 0);
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError({
      en: `Port ${port} cannot be used (${code}). Choose another with --port, or leave that out.`,
      ja: `ポート ${port} は使用できません（${code}）。--port で別のポートを指定するか、指定を省いてください。`,
    });
  }
}

/** The handlers stay, so that a second Ctrl+C does not interrupt closing the project. */
const stopRequested = (): Promise<unknown> =>
  new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)));

/** Offers the app to a browser on this computer, until the process is told to stop. */
export async function serve({ project, port, open }: ServeOptions): Promise<void> {
  const stopped = stopRequested();
  const service = createService(createServeHost());
  service.subscribe((event) => {
    if (event.type === 'notice') printRemark(event.wording.en);
    if (event.type === 'file-warning') printRemark(event.text);
  });
  try {
    const isNew = project !== undefined && /\.debrief$/i.test(project) && !existsSync(project);
    const opened = service.open(project, { create: isNew });
    printRemark(`${isNew ? 'Made the new, empty project' : 'Opened'} ${opened.path}`);
    const server = await listen(service, port);
    console.log(`Track Debrief is at ${server.url}`);
    printRemark('Open that address in a browser on this computer. Ctrl+C stops it.');
    if (open) openBrowser(server.url);
    await stopped;
    server.close();
  } finally {
    await service.close();
  }
}

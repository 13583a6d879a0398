import { fork, spawn, type Serializable } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { ModelProcess } from '../../service/host.ts';
import { createService, type Service } from '../../service/service.ts';
import { printRemark, refusal } from '../output.ts';
import { builtFile, dataFolder } from '../places.ts';
import { startPageServer, type PageServer } from './page-server.ts';

/** A browser keeps the choice of language and theme for each port, so the same one is tried first. */
const USUAL_PORT = 7733;

interface ServeOptions {
  project?: string;
  port?: number;
  open?: boolean;
}

const logFault = (error: unknown): void => console.error(error);

function startModelProcess(): ModelProcess {
  const child = fork(builtFile('cli/model-process.cjs'), { serialization: 'advanced' });
  child.on('error', logFault);
  return {
    send: (message) => void child.send(message as Serializable),
    onMessage: (listener) => void child.on('message', listener),
    onExit: (listener) => void child.once('close', listener),
    kill: () => void child.kill('SIGKILL'),
  };
}

const openers: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function openBrowser(url: string): void {
  const [command, ...options] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started. Open the address yourself.'))
    .unref();
}

async function listen(service: Service, port: number | undefined): Promise<PageServer> {
  try {
    return await startPageServer(service, builtFile('app'), port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return listen(service, 0);
    const { code } = error as NodeJS.ErrnoException;
    throw refusal(`Port ${port} cannot be used (${code}). Choose another with --port, or leave that out.`);
  }
}

/** The handlers stay, so that a second Ctrl+C does not interrupt closing the project. */
const stopRequested = (): Promise<unknown> =>
  new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)));

/** Offers the app to a browser on this computer, until the process is told to stop. */
export async function serve({ project, port, open }: ServeOptions): Promise<void> {
  const stopped = stopRequested();
  const importWorkerFile = builtFile('import-worker.cjs');
  const service = createService({ dataFolder: dataFolder(), importWorkerFile, startModelProcess, logFault });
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

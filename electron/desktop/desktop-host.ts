import path from 'node:path';
import { app, utilityProcess } from 'electron';
import type { Host, ModelProcess } from '../service/host.ts';
import type { SupportLog } from './support-log.ts';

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

export function createDesktopHost(log: SupportLog): Host {
  // The packaged app keeps the worker's script outside the archive, where any thread can read it.
  const unpackedFolder = __dirname.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  return {
    dataFolder: app.getPath('userData'),
    importWorkerFile: path.join(unpackedFolder, '..', 'import-worker.cjs'),
    startModelProcess: () => startModelProcess(log),
    logFault: log.fault,
  };
}

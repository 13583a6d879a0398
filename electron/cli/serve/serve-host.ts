import { fork, type Serializable } from 'node:child_process';
import type { Host, ModelProcess } from '../../service/host.ts';
import { builtFile } from '../built-files.ts';
import { dataFolder } from '../data-folder.ts';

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

export function createServeHost(): Host {
  return { dataFolder: dataFolder(), importWorkerFile: builtFile('import-worker.cjs'), startModelProcess, logFault };
}

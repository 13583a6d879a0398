import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { debriefBin } from './debrief-bin.ts';
import { scratchFolder } from './scratch.ts';

/** Runs Node as a child that can be killed. `through` is a command that starts it under some limit. */
export function startNode(args, { dataFolder = scratchFolder(), through = [] } = {}) {
  const [program, ...rest] = [...through, process.execPath, ...args.map(String)];
  const child = spawn(program, rest, { env: { ...process.env, DEBRIEF_DATA_FOLDER: dataFolder } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  const kill = () => (child.kill('SIGKILL'), ended);
  onTestFinished(kill);

  /** Kills it outright as soon as `isDue` holds, unless it ends first. */
  async function killWhen(isDue) {
    const timer = setInterval(() => isDue(output) && kill(), 1);
    return ended.finally(() => clearInterval(timer));
  }
  return { ended, killWhen };
}

export const startDebrief = (args, options?) => startNode([debriefBin, ...args], options);

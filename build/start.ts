import path from 'node:path';
import { bundleAll } from './bundle.ts';
import { hasDisplay, projectRoot, rootSwitches, runProgram, usableElectron } from './machine.ts';

/** An Electron that fails this soon never showed a window: Linux may forbid it its sandbox, for one. */
const START_UP_MS = 10_000;

/** Relative paths mean what they did where the user typed the command. */
const cwd = process.env.INIT_CWD ?? projectRoot;
const given = process.argv.slice(2);

let stopping = false;
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (stopping = true));

function serveBecause(reason: string): Promise<number> {
  console.error(`${reason}, so the same app is served to a browser instead.`);
  const command = path.join(projectRoot, 'dist/cli/debrief.cjs');
  const open = hasDisplay && process.stdout.isTTY ? ['--open'] : [];
  return runProgram([process.execPath, command, 'serve', ...open, ...given], { cwd });
}

async function start(): Promise<number> {
  if (!hasDisplay) return serveBecause('There is no display');
  const electron = usableElectron();
  if (stopping) return 1;
  if ('problem' in electron) return serveBecause(electron.problem);
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }; // editors built on Electron leave it set
  const status = await runProgram([electron.file, projectRoot, ...rootSwitches, ...given], { cwd, env });
  const neverOpened = status !== 0 && !stopping && Date.now() - started < START_UP_MS;
  return neverOpened ? serveBecause('Electron could not open a window') : status;
}

await bundleAll();
process.exitCode = stopping ? 1 : await start();

import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const DOWNLOAD_PATIENCE_MS = 5 * 60_000;

export const projectRoot = path.join(import.meta.dirname, '..');

export const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to start its sandbox as root. */
export const rootSwitches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Electron's executable, which its package downloads at first use, or why there is none to run. */
export function usableElectron(): { file: string } | { problem: string } {
  const { stdout, status } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: projectRoot,
    encoding: 'utf8',
    timeout: DOWNLOAD_PATIENCE_MS,
  });
  const file = stdout.trim().split('\n').at(-1);
  if (status !== 0 || !file || !existsSync(file)) return { problem: "Electron's binary could not be downloaded" };
  const trial = spawnSync(file, ['--eval', '0'], { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } });
  return trial.status === 0 ? { file } : { problem: 'Electron cannot run on this system' };
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => existsSync(file));
}

/** Runs a program on this terminal, passes on requests to stop, and gives its exit status. */
export function runProgram([program, ...values]: string[], options: SpawnOptions = {}): Promise<number> {
  const child = spawn(program, values, { stdio: 'inherit', ...options });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => child.on('error', reject).on('exit', (code) => resolve(code ?? 1)));
}

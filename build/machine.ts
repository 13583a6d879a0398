import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const DOWNLOAD_PATIENCE_MS = 5 * 60_000;

/** Electron's executable, which its package downloads at first use. Null where that fails. */
export function electronBinary(): string | null {
  const { stdout, status } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: path.join(import.meta.dirname, '..'),
    encoding: 'utf8',
    timeout: DOWNLOAD_PATIENCE_MS,
  });
  const file = stdout.trim().split('\n').at(-1);
  return status === 0 && file && existsSync(file) ? file : null;
}

export const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to start its sandbox as root. */
export const rootSwitches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => existsSync(file));
}

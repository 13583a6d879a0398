import { mkdirSync, statSync } from 'node:fs';

export function isFolder(place: string): boolean {
  try {
    return statSync(place).isDirectory();
  } catch {
    return false;
  }
}

/** With its parents. On Windows, `mkdir` of a drive's root throws even when it is recursive. */
export function makeFolder(folder: string): void {
  if (!isFolder(folder)) mkdirSync(folder, { recursive: true });
}

import { mkdirSync, statSync } from 'node:fs';
import { valueOr } from '../contract/input-error.ts';

export const isFolder = (place: string): boolean => valueOr(false, () => statSync(place).isDirectory());

/** With its parents. On Windows, `mkdir` of a drive's root throws even when it is recursive. */
export function makeFolder(folder: string): void {
  if (!isFolder(folder)) mkdirSync(folder, { recursive: true });
}

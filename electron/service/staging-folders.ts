// A program that is killed cannot remove its staging folder, so the next one does.
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { EXPORT_ENTRIES, isExportFile } from '../contract/report.ts';
import { isOwnerAlive } from '../store/owner.ts';

/** Version 0.1.0 named neither computer nor process. */
const STAGING = /^\.unfinished-(?:([0-9a-f]{8})-(\d+)-)?[A-Za-z0-9]{6}$/;
const DAY_MS = 24 * 3600 * 1000;

export const STAGED_REPORT = 'report.html';

const thisComputer = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

function isAbandoned(staging: string): boolean {
  const named = STAGING.exec(path.basename(staging));
  if (!named) return false;
  const [, computer, pid] = named;
  if (computer === thisComputer()) return !isOwnerAlive(`${pid} - ${hostname()}`);
  const isOurs = (file: string): boolean =>
    [STAGED_REPORT, ...EXPORT_ENTRIES.parquet].includes(file) || isExportFile(file.replaceAll(path.sep, '/'));
  return (
    Date.now() - statSync(staging).mtimeMs > DAY_MS &&
    readdirSync(staging, { recursive: true, encoding: 'utf8' }).every(isOurs)
  );
}

/** A virus scanner on Windows holds a new file for a moment. */
export const removeStaging = (staging: string): void =>
  rmSync(staging, { recursive: true, force: true, maxRetries: 3 });

/** A new hidden folder in `folder`, which is cleared of abandoned ones. */
export function newStaging(folder: string): string {
  for (const name of readdirSync(folder)) {
    try {
      if (isAbandoned(path.join(folder, name))) removeStaging(path.join(folder, name));
    } catch {
      // Another user's is theirs to remove.
    }
  }
  return mkdtempSync(path.join(folder, `.unfinished-${thisComputer()}-${process.pid}-`));
}

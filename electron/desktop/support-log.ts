import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';

export interface SupportLog {
  file: string;
  write: (text: string) => void;
  fault: (error: unknown) => void;
}

/** Keeps the current log and the one before it, each of about `maxBytes` at most. */
export function openSupportLog(folder: string, maxBytes = 1_000_000): SupportLog {
  const file = path.join(folder, 'track-debrief.log');

  function write(text: string): void {
    try {
      mkdirSync(folder, { recursive: true });
      const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      if (size > maxBytes) renameSync(file, path.join(folder, 'track-debrief.old.log'));
      appendFileSync(file, `${new Date().toISOString()} ${text.trimEnd()}\n`);
    } catch {
      console.error(text); // a full disk must not turn one fault into two
    }
  }

  return { file, write, fault: (error) => write(inspect(error)) };
}

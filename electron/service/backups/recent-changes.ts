// What was saved since a project's last backup: a line for each change, so that keeping up costs almost nothing.
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { valueOr } from '../../contract/input-error.ts';
import { historySchema, joinHistories, type History } from '../../store/history.ts';
import { isOwnerAlive, newOwner } from '../../store/owner.ts';
import { readableBackup } from './backup-file.ts';

const ENDING = '.recent.jsonl';
const openingSchema = z.object({ follows: z.string(), owner: z.string() });

export class RecentChanges {
  private readonly file: string;
  private opening: string;

  /** Nothing is written until the first change. */
  constructor(backupFile: string) {
    this.file = path.join(path.dirname(backupFile), randomUUID() + ENDING);
    this.opening = JSON.stringify({ follows: path.basename(backupFile), owner: newOwner() });
  }

  /** It does not wait for the disk: the project itself has done that. */
  add(change: History): void {
    appendFileSync(this.file, `${this.opening}\n${JSON.stringify(change)}`, { mode: 0o600 });
    this.opening = '';
  }

  remove(): void {
    rmSync(this.file, { force: true });
  }
}

/** A crash may have cut the last line short. */
function parseLine<Value>(line: string, schema: z.ZodType<Value>): Value[] {
  return valueOr([], () => [schema.parse(JSON.parse(line))]);
}

/** Gives `backUp` each list of changes in a folder, joined to its backup. Those of programs that have ended then go. */
export function foldRecentChanges(folder: string, backUp: (history: History, savedAt: Date) => void): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (!name.endsWith(ENDING)) continue;
    const file = path.join(folder, name);
    try {
      const { mtime } = statSync(file);
      const [first, ...lines] = readFileSync(file, 'utf8').split('\n');
      const opening = parseLine(first, openingSchema).at(0);
      const hasEnded = opening !== undefined && !isOwnerAlive(opening.owner);
      const before = opening && readableBackup(path.join(folder, path.basename(opening.follows)));
      const changes = lines.flatMap((line) => parseLine(line, historySchema));
      if (changes.length > 0) backUp(joinHistories(before ? [before, ...changes] : changes), mtime);
      if (hasEnded) rmSync(file, { force: true });
    } catch {
      // Its program has just removed it, or the disk is full. What is there stays for the next time.
    }
  }
}

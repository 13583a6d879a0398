import type { Database } from 'better-sqlite3';
import { refuseIf } from '../contract/input-error.ts';
import type { DbcInfo, LogInfo } from '../contract/log.ts';
import { isAnotherLiveProcess, isOwnerAlive } from './owner.ts';
import { allRows, firstRow, Store } from './sql.ts';

export interface StoredLog {
  id: number;
  info: LogInfo;
  ready: boolean;
  /** The stored time of the earliest sample, in s: below 0 where the file does not begin with it. */
  earliestTime: number;
}

/** For each transaction that adds samples: in a file that has taken this one's place, the id is another log's. */
export function requireImporting(db: Database, logId: number): void {
  refuseIf(!db.prepare("SELECT 1 FROM logs WHERE id = ? AND state = 'importing'").get(logId), {
    en: `${db.name} was replaced, or opened on another computer, while a log was being added. Add the log again.`,
    ja: `ログの追加中に ${db.name} が置き換えられたか、別の PC で開かれました。もう一度ログを追加してください。`,
  });
}

/** The life of logs and DBCs in a project: staged, accepted, discarded. */
export class LogStore extends Store {
  /** The accepted log with this hash, or else the latest staged one. */
  find(hash: string): StoredLog | undefined {
    const row = firstRow<{ id: number; info: string; ready: number; earliestTime: number }>(
      this.db,
      `SELECT id, info, state = 'ready' AS ready, earliest_time AS earliestTime FROM logs
         WHERE hash = ? AND state IN ('ready', 'staged') ORDER BY ready DESC, id DESC`,
      hash,
    );
    return row && { ...row, info: JSON.parse(row.info) as LogInfo, ready: row.ready === 1 };
  }

  /** Returns the id under which an import writes its samples. */
  begin(owner: string): number {
    return Number(
      this.db.prepare("INSERT INTO logs (state, owner) VALUES ('importing', ?)").run(owner).lastInsertRowid,
    );
  }

  stage(id: number, info: LogInfo, earliestTime: number): void {
    requireImporting(this.db, id);
    this.db
      .prepare("UPDATE logs SET state = 'staged', hash = ?, info = ?, earliest_time = ? WHERE id = ?")
      .run(info.hash, JSON.stringify(info), earliestTime, id);
  }

  accept(id: number): void {
    this.db.prepare("UPDATE logs SET state = 'ready', owner = '' WHERE id = ?").run(id);
  }

  /** Hides it at once; `purgeDiscarded` frees its space. */
  discard(id: number): void {
    this.db.prepare("UPDATE logs SET state = 'discarded' WHERE id = ?").run(id);
  }

  /** For an import that failed, perhaps as the file was replaced by one in which the id is another log's. */
  abandon(id: number, owner: string): void {
    this.db.prepare("UPDATE logs SET state = 'discarded' WHERE id = ? AND owner = ?").run(id, owner);
  }

  /** Discards what `owner` has staged, and whatever programs that have died left unfinished. */
  discardStaged(owner: string): void {
    const sql = "SELECT id, owner, state FROM logs WHERE state IN ('importing', 'staged')";
    const logs = allRows<{ id: number; owner: string; state: string }>(this.db, sql);
    for (const log of logs) {
      if (log.owner === owner ? log.state === 'staged' : !isOwnerAlive(log.owner)) this.discard(log.id);
    }
    const dbcOwners = this.db.prepare<[], string>('SELECT DISTINCT owner FROM dbcs WHERE owner NOT NULL').pluck().all();
    for (const other of dbcOwners) {
      if (other === owner || !isOwnerAlive(other)) this.db.prepare('DELETE FROM dbcs WHERE owner = ?').run(other);
    }
  }

  /** Whether a program ended while it was writing or freeing a log's samples. */
  hasAbandoned(): boolean {
    const owners = this.db.prepare<[], string>("SELECT owner FROM logs WHERE state IN ('importing', 'discarded')");
    return !owners.pluck().all().every(isOwnerAlive);
  }

  /** Whether another program that is still running has begun or staged a log. */
  hasOthersAtWork(): boolean {
    const owners = this.db.prepare<[], string>("SELECT owner FROM logs WHERE state IN ('importing', 'staged')");
    return owners.pluck().all().some(isAnotherLiveProcess);
  }

  hasDiscarded(): boolean {
    return this.db.prepare("SELECT 1 FROM logs WHERE state = 'discarded'").get() !== undefined;
  }

  stageDbc({ hash, name }: DbcInfo, content: Uint8Array, owner: string): void {
    this.db.prepare('INSERT OR IGNORE INTO dbcs VALUES (?, ?, ?, ?)').run(hash, name, owner, content);
  }

  /** False where there is no such DBC. */
  acceptDbc(hash: string): boolean {
    return this.db.prepare('UPDATE dbcs SET owner = NULL WHERE hash = ?').run(hash).changes > 0;
  }

  dbcs(): DbcInfo[] {
    return this.db.prepare<[], DbcInfo>('SELECT hash, name FROM dbcs WHERE owner IS NULL ORDER BY name').all();
  }

  dbc(hash: string): { name: string; content: Uint8Array } | undefined {
    return firstRow(this.db, 'SELECT name, content FROM dbcs WHERE hash = ?', hash);
  }
}

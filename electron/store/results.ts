import type { Database } from './database.ts';

export interface CachedResult {
  /** What it is a result of, such as one run's stops. A newer result for the slot replaces it. */
  slot: string;
  inputsHash: string;
  /** JSON. */
  value: string;
}

export class ResultStore {
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
  }

  get(slot: string, inputsHash: string): string | undefined {
    return this.db
      .prepare<[string, string], string>('SELECT value FROM results WHERE slot = ? AND inputs_hash = ?')
      .pluck()
      .get(slot, inputsHash);
  }

  put(results: CachedResult[]): void {
    const insert = this.db.prepare('INSERT OR REPLACE INTO results VALUES (@slot, @inputsHash, @value)');
    this.db.transaction(() => results.forEach((result) => insert.run(result))).immediate();
  }
}

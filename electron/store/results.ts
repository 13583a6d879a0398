import { allValues, Store } from './sql.ts';

export interface CachedResult {
  /** What it is a result of, such as one run's stops. A newer result for the slot replaces it. */
  slot: string;
  inputsHash: string;
  /** JSON. */
  value: string;
}

export class ResultStore extends Store {
  get(slot: string, inputsHash: string): string | undefined {
    const sql = 'SELECT value FROM results WHERE slot = ? AND inputs_hash = ?';
    return allValues<string>(this.db, sql, slot, inputsHash).at(0);
  }

  put(results: CachedResult[]): void {
    const insert = this.db.prepare('INSERT OR REPLACE INTO results VALUES (@slot, @inputsHash, @value)');
    this.db.transaction(() => results.forEach((result) => insert.run(result))).immediate();
  }
}

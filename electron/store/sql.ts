// Statements that are prepared for one use. A value is the first column of a row.
import type Sqlite from 'better-sqlite3';

type Db = Sqlite.Database;

export const allRows = <Row>(db: Db, sql: string, ...parameters: unknown[]): Row[] =>
  db.prepare<unknown[], Row>(sql).all(...parameters);

export const firstRow = <Row>(db: Db, sql: string, ...parameters: unknown[]): Row | undefined =>
  db.prepare<unknown[], Row>(sql).get(...parameters);

export const allValues = <Value>(db: Db, sql: string, ...parameters: unknown[]): Value[] =>
  db
    .prepare<unknown[], Value>(sql)
    .pluck()
    .all(...parameters);

/** One part of a project, on the project's connection. */
export abstract class Store {
  protected readonly db: Db;

  constructor(db: Db) {
    this.db = db;
  }
}

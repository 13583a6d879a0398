import { randomUUID } from 'node:crypto';
import { SETTINGS, type RecordKind, type SettingsKind, type WithId } from '../contract/records.ts';
import { type StoredRevision } from './history.ts';
import { allRows, firstRow, Store } from './sql.ts';

export type Revision<Body> = Omit<StoredRevision, 'mergedParent' | 'kind' | 'body'> & { body: Body | null };

/** What people type. Each change is committed at once, and kept as a revision, so nothing is ever overwritten. */
export class RecordStore extends Store {
  /** Oldest first. */
  list<Body extends object>(kind: RecordKind<Body>): WithId<Body>[] {
    const sql = 'SELECT id, body FROM current_records WHERE kind = ? ORDER BY position';
    const rows = allRows<{ id: string; body: string }>(this.db, sql, kind.name);
    return rows.map(({ id, body }) => ({ ...kind.schema.parse(JSON.parse(body)), id }));
  }

  get<Body extends object>(kind: RecordKind<Body>, id: string): WithId<Body> | undefined {
    const body = this.head(kind.name, id)?.body;
    return body ? { ...kind.schema.parse(JSON.parse(body)), id } : undefined;
  }

  /** Adds or replaces. Saving what is already there adds no revision. */
  put<Body extends object>(kind: RecordKind<Body>, id: string, body: Body): void {
    this.append(kind.name, id, JSON.stringify(kind.schema.parse(body)));
  }

  remove(kind: RecordKind, id: string): void {
    this.append(kind.name, id, null);
  }

  /** Newest first: of one record, or of all of its kind. One record's begins with its current revision, also after a merge. */
  history<Body extends object>(kind: RecordKind<Body>, id?: string): Revision<Body>[] {
    const current = id === undefined ? '' : (this.head(kind.name, id)?.revision ?? '');
    return allRows<Revision<string>>(
      this.db,
      `SELECT revision, parent, id, saved_at AS savedAt, body FROM revisions
         WHERE kind = ? ${id === undefined ? '' : 'AND id = ?'} ORDER BY revision = ? DESC, sequence DESC`,
      ...(id === undefined ? [kind.name] : [kind.name, id]),
      current,
    ).map((row) => ({ ...row, body: row.body === null ? null : kind.schema.parse(JSON.parse(row.body)) }));
  }

  settings<Body extends object>(kind: SettingsKind<Body>): Body {
    return kind.schema.parse(JSON.parse(this.head(SETTINGS, kind.group)?.body ?? '{}'));
  }

  saveSettings<Body extends object>(kind: SettingsKind<Body>, body: Body): void {
    this.put({ name: SETTINGS, schema: kind.schema }, kind.group, body);
  }

  private head(kind: string, id: string): { revision: string; body: string | null } | undefined {
    const sql =
      'SELECT revision, body FROM records JOIN revisions USING (revision) WHERE records.kind = ? AND records.id = ?';
    return firstRow(this.db, sql, kind, id);
  }

  private append(kind: string, id: string, body: string | null): void {
    const write = this.db.transaction(() => {
      const head = this.head(kind, id);
      if ((head?.body ?? null) === body) return;
      const revision = randomUUID();
      const sql = 'INSERT INTO revisions (revision, parent, kind, id, saved_at, body) VALUES (?, ?, ?, ?, ?, ?)';
      this.db.prepare(sql).run(revision, head?.revision ?? null, kind, id, new Date().toISOString(), body);
      this.db
        .prepare(
          'INSERT INTO records (kind, id, revision) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET revision = excluded.revision',
        )
        .run(kind, id, revision);
    });
    write.immediate();
  }
}

import * as z from 'zod';
import { groupBy } from '../contract/group-by.ts';
import { allRows, allValues, Store } from './sql.ts';

/** One saved state of one record. A merge's has two parents. */
const revisionSchema = z.object({
  revision: z.string(),
  /** The revision that it replaced. */
  parent: z.string().nullable(),
  mergedParent: z.string().nullable(),
  kind: z.string(),
  id: z.string(),
  /** ISO 8601, UTC. */
  savedAt: z.string(),
  /** JSON, or null for a removal. */
  body: z.string().nullable(),
});
export type StoredRevision = z.infer<typeof revisionSchema>;

/** Everything that was ever typed into a project, oldest first, and which revisions it shows. */
export const historySchema = z.object({ revisions: z.array(revisionSchema), heads: z.array(z.string()) });
export type History = z.infer<typeof historySchema>;

export type RecordKey = Pick<StoredRevision, 'kind' | 'id'>;

export const keyText = ({ kind, id }: RecordKey): string => JSON.stringify([kind, id]);

/** The revision that each record shows: the one among `heads`, unless another has replaced it. */
export function latestOfEach({ revisions, heads }: History): { head: StoredRevision; isDisputed: boolean }[] {
  const replaced = new Set(revisions.flatMap(({ parent, mergedParent }) => [parent, mergedParent]));
  const shown = new Set(heads);
  return groupBy(revisions, keyText).flatMap((ofRecord) => {
    const tips = ofRecord.filter(({ revision }) => !replaced.has(revision));
    const head = tips.findLast(({ revision }) => shown.has(revision)) ?? tips.at(-1);
    return head ? { head, isDisputed: tips.length > 1 } : [];
  });
}

/** Stretches of one project's history, oldest first, as one. They may overlap. */
export function joinHistories(parts: History[]): History {
  const distinct = new Map(parts.flatMap(({ revisions }) => revisions).map((one) => [one.revision, one]));
  const joined = { revisions: [...distinct.values()], heads: parts.flatMap(({ heads }) => heads) };
  return { ...joined, heads: latestOfEach(joined).map(({ head }) => head.revision) };
}

const COLUMNS = 'revision, parent, merged_parent AS mergedParent, kind, id, saved_at AS savedAt, body';

/** Revisions whatever their kind, for merging and backups. */
export class HistoryStore extends Store {
  all(): History {
    return this.db.transaction(() => ({
      revisions: this.where('TRUE'),
      heads: this.db.prepare<[], string>('SELECT revision FROM records ORDER BY rowid').pluck().all(),
    }))();
  }

  /** What was saved after the first `count` revisions. Undefined where `latest` is not the last of those. */
  after(count: number, latest: string | undefined): History | undefined {
    return this.db.transaction(() => {
      if (allValues(this.db, 'SELECT revision FROM revisions WHERE sequence = ?', count).at(0) !== latest)
        return undefined;
      const heads = 'SELECT revision FROM revisions CROSS JOIN records USING (kind, id, revision) WHERE sequence > ?';
      return {
        revisions: this.where('sequence > ?', count),
        heads: this.db.prepare<[number], string>(heads).pluck().all(count),
      };
    })();
  }

  of({ kind, id }: RecordKey): { revisions: StoredRevision[]; head: string | undefined } {
    return {
      revisions: this.where('kind = ? AND id = ?', kind, id),
      head: allValues<string>(this.db, 'SELECT revision FROM records WHERE kind = ? AND id = ?', kind, id).at(0),
    };
  }

  latest(): string | undefined {
    return this.db.prepare<[], string>('SELECT revision FROM revisions ORDER BY sequence DESC LIMIT 1').pluck().get();
  }

  get(revision: string | null): StoredRevision | undefined {
    return this.where('revision = ?', revision).at(0);
  }

  has(revision: string): boolean {
    return this.db.prepare('SELECT 1 FROM revisions WHERE revision = ?').get(revision) !== undefined;
  }

  /** Those that are there already stay as they are. */
  add(revisions: readonly StoredRevision[]): void {
    const insert = this.db.prepare(
      `INSERT OR IGNORE INTO revisions (revision, parent, merged_parent, kind, id, saved_at, body)
       VALUES (@revision, @parent, @mergedParent, @kind, @id, @savedAt, @body)`,
    );
    for (const revision of revisions) insert.run(revision);
  }

  setHead({ kind, id }: RecordKey, revision: string, disputed: boolean): void {
    this.db
      .prepare(
        `INSERT INTO records (kind, id, revision, disputed) VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET revision = excluded.revision, disputed = excluded.disputed`,
      )
      .run(kind, id, revision, Number(disputed));
  }

  /** The records that a merge left with more than one latest revision. */
  disputed(): RecordKey[] {
    return this.db.prepare<[], RecordKey>('SELECT kind, id FROM records WHERE disputed ORDER BY rowid').all();
  }

  /** Oldest first. */
  private where(condition: string, ...parameters: unknown[]): StoredRevision[] {
    return allRows(this.db, `SELECT ${COLUMNS} FROM revisions WHERE ${condition} ORDER BY sequence`, ...parameters);
  }
}

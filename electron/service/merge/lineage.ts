import type { RecordKey, StoredRevision } from '../../store/history.ts';
import { derivedId } from '../../store/ids.ts';
import { canonical, type Body } from './bodies.ts';

const parentsOf = ({ parent, mergedParent }: StoredRevision): string[] =>
  [parent, mergedParent].filter((id) => id !== null);

export const bodyOf = ({ body }: StoredRevision): Body | null => (body === null ? null : (JSON.parse(body) as Body));

/** Every revision of one record, from however many laptops. */
export class Lineage {
  readonly key: RecordKey;
  /** The revisions made here, for the caller to store. */
  readonly made: StoredRevision[] = [];
  private readonly revisions: Map<string, StoredRevision>;

  constructor({ kind, id }: RecordKey, revisions: StoredRevision[]) {
    this.key = { kind, id };
    this.revisions = new Map(revisions.map((revision) => [revision.revision, revision]));
  }

  get(id: string | null | undefined): StoredRevision | undefined {
    return this.revisions.get(id ?? '');
  }

  /** The revisions that nothing has replaced. */
  tips(): StoredRevision[] {
    return this.latestOf([...this.revisions.values()]);
  }

  /** Itself included. */
  ancestry(start: StoredRevision): Set<StoredRevision> {
    const found = new Set([start]);
    for (const revision of found) {
      for (const parent of parentsOf(revision).flatMap((id) => this.get(id) ?? [])) found.add(parent);
    }
    return found;
  }

  /** The latest revisions that both descend from: several, where each laptop has merged the other. */
  commonAncestors(one: StoredRevision, other: StoredRevision): StoredRevision[] {
    const ofOther = this.ancestry(other);
    return this.latestOf([...this.ancestry(one)].filter((revision) => ofOther.has(revision)));
  }

  /** Its id follows from its parents and body, so two laptops that make the same merge make the same revision. */
  append(body: Body | null, parent: StoredRevision, mergedParent?: StoredRevision): StoredRevision {
    const parents = [parent, mergedParent].flatMap((one) => one?.revision ?? []).sort();
    const revision = {
      ...this.key,
      revision: derivedId('revision', ...parents, canonical(body)),
      parent: parent.revision,
      mergedParent: mergedParent?.revision ?? null,
      savedAt: new Date().toISOString(),
      body: body && JSON.stringify(body),
    };
    this.revisions.set(revision.revision, revision);
    this.made.push(revision);
    return revision;
  }

  private latestOf(revisions: StoredRevision[]): StoredRevision[] {
    const replaced = new Set(revisions.flatMap(parentsOf));
    return revisions.filter(({ revision }) => !replaced.has(revision));
  }
}

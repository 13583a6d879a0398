import { groupBy } from '../../contract/group-by.ts';
import { valueOr } from '../../contract/input-error.ts';
import { keyText, type History, type RecordKey, type StoredRevision } from '../../store/history.ts';
import type { Project } from '../../store/project.ts';
import { bodyOf, Lineage } from './lineage.ts';
import { ruleFor } from './rules.ts';
import { settle } from './three-way.ts';

export interface PlannedRecord {
  lineage: Lineage;
  before: StoredRevision | undefined;
  head: StoredRevision;
}

export interface MergePlan {
  /** The revisions that the project lacks, in the order in which they were saved. */
  fresh: StoredRevision[];
  records: PlannedRecord[];
}

/** One unreadable body would keep a screen from listing all the others. */
export function isReadable(revision: StoredRevision): boolean {
  return valueOr(false, () => {
    const body = bodyOf(revision);
    if (body !== null) ruleFor(revision)?.kind.schema.parse(body);
    return (
      [revision.revision, revision.kind, revision.id].every(Boolean) && !Number.isNaN(Date.parse(revision.savedAt))
    );
  });
}

/** Works out, without writing, what the project's records become once it has `incoming` too. */
export function planMerge(project: Project, incoming: History): MergePlan {
  const fresh = incoming.revisions.filter(({ revision }) => !project.history.has(revision));

  const theirHeads = new Set(incoming.heads);
  const records = groupBy(fresh, keyText).flatMap((revisions): PlannedRecord[] => {
    const stored = project.history.of(revisions[0]);
    const lineage = new Lineage(revisions[0], [...stored.revisions, ...revisions]);
    const before = lineage.get(stored.head);
    const successors = lineage.tips().filter((tip) => !before || lineage.ancestry(tip).has(before));
    const start = successors.find(({ revision }) => theirHeads.has(revision)) ?? successors.at(-1);
    return start ? [{ lineage, before, head: settle(lineage, start) }] : [];
  });
  return { fresh, records };
}

export function storeRecord(project: Project, { lineage, head }: Omit<PlannedRecord, 'before'>): void {
  project.history.add(lineage.made);
  project.history.setHead(lineage.key, head.revision, lineage.tips().length > 1);
}

export function storePlan(project: Project, { fresh, records }: MergePlan): void {
  project.history.add(fresh);
  for (const record of records) storeRecord(project, record);
}

export function storedRecord(project: Project, key: RecordKey): PlannedRecord | undefined {
  const { revisions, head } = project.history.of(key);
  const lineage = new Lineage(key, revisions);
  const before = lineage.get(head);
  return before && { lineage, before, head: before };
}

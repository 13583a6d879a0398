import { required } from '../../contract/input-error.ts';
import { longTextSchema } from '../../contract/records.ts';
import type { Choice, Conflict } from '../../contract/safekeeping.ts';
import type { RecordKey, StoredRevision } from '../../store/history.ts';
import { derivedId } from '../../store/ids.ts';
import type { Project } from '../../store/project.ts';
import { contentOf, valueAt, withField, withValue, type Body, type Field } from './bodies.ts';
import { describeField, describeRecord, describeValue } from './describe.ts';
import type { Lineage } from './lineage.ts';
import { storedRecord, storeRecord } from './plan-merge.ts';
import { ruleFor, ruleName } from './rules.ts';
import { amend, compare, filledBody, settle, tidied } from './three-way.ts';

const FREE_TEXTS = ['comment', 'notes'];
const ID_LENGTH = 8;

interface Dispute {
  id: string;
  lineage: Lineage;
  head: StoredRevision;
  rival: StoredRevision;
  field: Field;
}

function disputesOf(project: Project, key: RecordKey): Dispute[] {
  const record = storedRecord(project, key);
  if (!record) return [];
  const { lineage, head } = record;
  const rivals = lineage.tips().filter((tip) => tip !== head);
  return rivals.flatMap((rival) =>
    compare(lineage, head, rival).disputed.map((field) => {
      const values = [head, rival].map((side) => contentOf(filledBody(side), field));
      const id = derivedId(key.kind, key.id, ...field, ...values).slice(0, ID_LENGTH);
      return { id, lineage, head, rival, field };
    }),
  );
}

const allDisputes = (project: Project): Dispute[] =>
  project.history.disputed().flatMap((key) => disputesOf(project, key));

/** Our body with their text after ours. Undefined where the field is not free text, or that would be too long. */
function withBothTexts({ head, rival, field: [path] }: Dispute): Body | undefined {
  const [ours, theirs] = [head, rival].map(filledBody);
  if (!ours || !FREE_TEXTS.includes(path)) return undefined;
  const texts = [ours, theirs].map((body) => valueAt(body, path));
  if (!texts.every((text) => typeof text === 'string' && text !== '')) return undefined;
  const joined = texts.join('\n');
  return longTextSchema.safeParse(joined).success ? withValue(ours, path, joined) : undefined;
}

/** When the field was given the value that it has in `tip`. */
function typedAt(lineage: Lineage, tip: StoredRevision, field: Field): string {
  const content = contentOf(filledBody(tip), field);
  const first = [...lineage.ancestry(tip)].find((revision) =>
    [revision, lineage.get(revision.parent), lineage.get(revision.mergedParent)].every(
      (one) => !one || (contentOf(filledBody(one), field) === content) === (one === revision),
    ),
  );
  return (first ?? tip).savedAt;
}

export const countConflicts = (project: Project): number => new Set(allDisputes(project).map(({ id }) => id)).size;

export function listConflicts(project: Project): Conflict[] {
  const distinct = new Map(allDisputes(project).map((dispute) => [dispute.id, dispute]));
  const conflicts = [...distinct.values()].map((dispute): Conflict => {
    const { id, lineage, head, rival, field } = dispute;
    const [ours, theirs] = [head, rival].map(filledBody);
    const place = { project, key: lineage.key };
    return {
      id,
      kind: ruleName(lineage.key),
      ...describeRecord(place, ours ?? theirs),
      field: describeField(place, field, [ours, theirs]),
      here: { value: describeValue(place, field, ours, theirs), savedAt: typedAt(lineage, head, field) },
      other: { value: describeValue(place, field, theirs, ours), savedAt: typedAt(lineage, rival, field) },
      canKeepBoth: withBothTexts(dispute) !== undefined,
    };
  });
  const collator = new Intl.Collator('en', { numeric: true });
  return conflicts.sort((a, b) => collator.compare(a.about.en, b.about.en));
}

/** The value is written to both sides, so the decision reaches the other laptop as a change of its own record. */
function decideOne(project: Project, dispute: Dispute, keep: Choice): void {
  const { id, lineage, head, rival, field } = dispute;
  const [ours, theirs] = [head, rival].map(filledBody);
  const joined = (): Body =>
    required(withBothTexts(dispute), {
      en: `Conflict ${id} is not between two comments or notes, so both cannot be kept. Choose one.`,
      ja: `競合 ${id} はコメントやメモではないため、両方は残せません。どちらかを選んでください。`,
    });
  const chosen = keep === 'both' ? joined() : { here: ours, other: theirs }[keep];
  const decided = (side: StoredRevision): StoredRevision =>
    amend(lineage, side, tidied(ruleFor(lineage.key), withField(filledBody(side), field, chosen), [chosen]));
  decided(rival);
  storeRecord(project, { lineage, head: settle(lineage, decided(head)) });
}

export function decideConflicts(project: Project, decisions: { id: string; keep: Choice }[]): void {
  project.transaction(() => {
    const places = new Map(allDisputes(project).map(({ id, lineage }) => [id, lineage.key]));
    for (const { id, keep } of decisions) {
      const key = required(places.get(id), {
        en: `There is no open conflict ${id}: it has been decided, or a value has changed. Look at the list again. Nothing was changed.`,
        ja: `未解決の競合 ${id} はありません。解決済みか、値が変わっています。一覧を確認し直してください。何も変更していません。`,
      });
      // With three laptops, two of them can dispute the same value alike.
      const next = (): Dispute | undefined => disputesOf(project, key).find((dispute) => dispute.id === id);
      for (let dispute = next(); dispute; dispute = next()) decideOne(project, dispute, keep);
    }
  });
}

// Undo is a merge: the state before a revision is the other side, and the revision itself is what both came from.
import { questionnaireRecord } from '../../contract/questionnaire.ts';
import { blankRating, ratingRecord } from '../../contract/rating.ts';
import type { Wording } from '../../contract/wording.ts';
import { groupBy } from '../../contract/group-by.ts';
import { keyText, type RecordKey } from '../../store/history.ts';
import type { Project } from '../../store/project.ts';
import type { Body } from './bodies.ts';
import { describeRecord } from './describe.ts';
import { ruleFor } from './rules.ts';
import { compareBodies, filledBody, tidied } from './three-way.ts';

const NOT_SAVED: Wording = {
  en: 'That change was not saved in this project, so it cannot be undone or redone.',
  ja: 'その変更はこのプロジェクトに保存されていないため、元に戻すこともやり直すこともできません。',
};

const changedSince = ({ en, ja }: Wording): Wording => ({
  en: `${en} has been changed since, as by a merge or in another window. The newer value stays, and nothing was undone or redone.`,
  ja: `${ja} はその後、統合や別のウィンドウなどで変更されています。新しい値を残し、元に戻す・やり直す操作は行いませんでした。`,
});

/** A trial that is not stored is a blank one, so its first answer can go while a later comment stays. */
function withBlanks({ kind }: RecordKey, bodies: (Body | null)[]): (Body | null)[] {
  const rating = kind === ratingRecord.name ? ratingRecord.schema.safeParse(bodies.find(Boolean)).data : undefined;
  return bodies.map((body) => body ?? (rating ? blankRating(rating) : null));
}

/** Takes back the fields that some revisions changed, or changes them again: all or none. Gives the reason for none. */
export function replay(project: Project, ids: string[] | undefined, direction: 'undo' | 'redo'): Wording | undefined {
  const { history, records } = project;
  const revisions = ids?.flatMap((id) => history.get(id) ?? []) ?? [];
  if (revisions.length !== ids?.length) return NOT_SAVED;
  const bodyAt = (id: string | null | undefined): Body | null => {
    const revision = history.get(id ?? null);
    return revision ? filledBody(revision) : null;
  };

  const writes: (() => void)[] = [];
  for (const changes of groupBy(direction === 'undo' ? revisions.reverse() : revisions, keyText)) {
    const [key] = changes;
    const rule = ruleFor(key);
    // A questionnaire is stored with its first answer, and other answers may refer to it by now.
    if (!rule || rule.kind === questionnaireRecord) continue;
    let body = bodyAt(history.of(key).head);
    for (const { revision, parent } of changes) {
      const ends = (direction === 'undo' ? [revision, parent] : [parent, revision]).map(bodyAt);
      // A removal is not made again in part.
      const isRemoval = direction === 'redo' && ends[1] === null;
      const [now, from, to] = isRemoval ? [body, ...ends] : withBlanks(key, [body, ...ends]);
      const { merged, disputed } = compareBodies(rule, [now, to], [from]);
      if (disputed.length > 0) return changedSince(describeRecord({ project, key }, now ?? from ?? to).about);
      body = tidied(rule, merged, [now, to]);
    }
    writes.push(() => (body ? records.put(rule.kind, key.id, body) : records.remove(rule.kind, key.id)));
  }
  for (const write of writes) write();
  return undefined;
}

import { ratingRecord, type Rating } from '../../contract/rating.ts';
import type { RecordKind, WithId } from '../../contract/records.ts';
import { subjectRecord, subjectSchema, type Subject } from '../../contract/subject.ts';
import type { Project } from '../../store/project.ts';

const collator = new Intl.Collator('en', { numeric: true });

/** What a record held last, even if it is removed now. */
export function lastBody<Body extends object>(project: Project, kind: RecordKind<Body>, id: string): Body | undefined {
  return project.records.history(kind, id).find(({ body }) => body !== null)?.body ?? undefined;
}

export function lastKnownSubject(project: Project, id: string): Subject {
  return (
    project.records.get(subjectRecord, id) ?? lastBody(project, subjectRecord, id) ?? subjectSchema.parse({ code: id })
  );
}

/**
 * Subjects by code, S2 before S10, and their trials in order. A subject removed on one laptop and rated on another is
 * listed too, so that a merge never hides a rating.
 */
export function readStudy(project: Project): { subjects: WithId<Subject>[]; ratings: Rating[] } {
  const ratings = project.records.list(ratingRecord).map(({ id, ...rating }) => rating);
  const byId = new Map(project.records.list(subjectRecord).map((subject) => [subject.id, subject]));
  for (const { subjectId: id } of ratings) if (!byId.has(id)) byId.set(id, { ...lastKnownSubject(project, id), id });

  const subjects = [...byId.values()].sort((a, b) => collator.compare(a.code, b.code));
  const places = new Map(subjects.map(({ id }, place) => [id, place]));
  const placeOf = ({ subjectId }: Rating): number => places.get(subjectId) ?? 0;
  return { subjects, ratings: ratings.sort((a, b) => placeOf(a) - placeOf(b) || a.trial - b.trial) };
}

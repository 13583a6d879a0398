import { blankRating, changeBetween, ratingRecord } from '../../contract/rating.ts';
import type { HistoryItem } from '../../contract/ratings.ts';
import type { RecordKind } from '../../contract/records.ts';
import { subjectRecord } from '../../contract/subject.ts';
import type { Project } from '../../store/project.ts';
import { lastKnownSubject } from './subjects.ts';

/** In ms: saves of one text that follow each other within this are one stretch of typing. */
const TYPING_PAUSE = 10_000;

interface Step<Body> {
  revision: string;
  id: string;
  savedAt: string;
  before: Body | null;
  after: Body | null;
}

/** Every text in a record, answers included, by its path. */
function textsOf(body: object | null, path = ''): [string, string][] {
  return Object.entries(body ?? {}).flatMap(([name, value]: [string, unknown]): [string, string][] =>
    typeof value === 'object'
      ? textsOf(value, `${path}${name}.`)
      : [[path + name, typeof value === 'string' ? value : JSON.stringify(value)]],
  );
}

/** The one field that a step typed on in. Null where it did anything else, such as deleting more than a few letters. */
function typedField(before: object | null, after: object | null): string | null {
  const [old, now] = [new Map(textsOf(before)), new Map(textsOf(after))];
  const fields = [...new Set([...old.keys(), ...now.keys()])].filter((field) => old.get(field) !== now.get(field));
  if (fields.length !== 1) return null;
  const [was, is] = [old.get(fields[0]) ?? '', now.get(fields[0]) ?? ''];
  const isText = /^(comment|condition|name|notes)$/.test(fields[0]) || is.startsWith(was);
  return isText && is !== '' && is.length > was.length - 5 ? fields[0] : null;
}

/** Oldest first. */
function stepsOf<Body extends object>(
  project: Project,
  kind: RecordKind<Body>,
  blank: (body: Body) => Body | null,
): Step<Body>[] {
  const revisions = project.records.history(kind).reverse();
  const bodies = new Map(revisions.map(({ revision, body }) => [revision, body]));
  const steps: Step<Body>[] = [];
  const typing = new Map<string, { step: Step<Body>; field: string }>();
  for (const { revision, parent, id, savedAt, body } of revisions) {
    const before = bodies.get(parent ?? '') ?? null;
    const field = typedField(before ?? (body && blank(body)), body);
    const open = typing.get(id);
    if (
      open?.field === field &&
      open.step.revision === parent &&
      Date.parse(savedAt) - Date.parse(open.step.savedAt) < TYPING_PAUSE
    ) {
      Object.assign(open.step, { revision, savedAt, after: body });
      continue;
    }
    const step = { revision, id, savedAt, before, after: body };
    steps.push(step);
    if (field === null) typing.delete(id);
    else typing.set(id, { step, field });
  }
  return steps;
}

/** Every change to subjects and trials, newest first. */
export function ratingHistory(project: Project): HistoryItem[] {
  const codes = new Map<string, string>();
  const subjectOf = (subjectId: string): { subjectId: string; subjectCode: string } => {
    const subjectCode = codes.get(subjectId) ?? lastKnownSubject(project, subjectId).code;
    codes.set(subjectId, subjectCode);
    return { subjectId, subjectCode };
  };

  const subjects = stepsOf(project, subjectRecord, () => null).map(({ id, ...step }): HistoryItem => ({
    ...step,
    ...subjectOf(id),
    of: 'subject',
  }));
  const trials = stepsOf(project, ratingRecord, blankRating).flatMap(({ id, ...step }): HistoryItem[] => {
    const either = step.after ?? step.before;
    if (!either) return [];
    const [before, after] = [step.before ?? blankRating(either), step.after ?? blankRating(either)];
    if (Object.keys(changeBetween(before, after)).length === 0) return [];
    return [{ ...step, ...subjectOf(either.subjectId), of: 'trial', before, after }];
  });
  return [...subjects, ...trials].sort((a, b) => Date.parse(a.savedAt) - Date.parse(b.savedAt)).reverse();
}

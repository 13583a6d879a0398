import { lastBody, lastKnownSubject, readStudy } from '../../analysis/ratings/subjects.ts';
import { refuseIf } from '../../contract/input-error.ts';
import { foldWords } from '../../contract/names.ts';
import { ratingId, ratingRecord } from '../../contract/rating.ts';
import { runRecord } from '../../contract/run.ts';
import { subjectRecord, subjectSchema, type Subject } from '../../contract/subject.ts';
import { derivedId } from '../../store/ids.ts';
import type { Project } from '../../store/project.ts';
import { removedAfter } from '../../store/revision-order.ts';

function subjectWithCode(project: Project, code: string): string | undefined {
  return readStudy(project).subjects.find((subject) => foldWords(subject.code) === foldWords(code))?.id;
}

/** Follows from the code, so that two laptops agree on it, unless someone who has since been renamed was given it. */
export function freeSubjectId(project: Project, code: string): string {
  const stem = foldWords(code).toUpperCase();
  for (let count = 1; ; count++) {
    const id = count === 1 ? derivedId('subject', stem) : derivedId('subject', stem, count);
    const holder = lastBody(project, subjectRecord, id);
    if (!holder || foldWords(holder.code) === foldWords(code)) return id;
  }
}

function refuseTakenCode(project: Project, code: string, id: string): void {
  refuseIf((subjectWithCode(project, code) ?? id) !== id, {
    en: `Another subject has the code “${code}”. Give one of them another code.`,
    ja: `コード「${code}」は別の被験者が使用しています。どちらかのコードを変更してください。`,
  });
}

/** The id of the subject with this code, who is added if need be. One who is there already is left as they are. */
export function ensureSubject(project: Project, subject: Pick<Subject, 'code'> & Partial<Subject>): string {
  return project.transaction(() => {
    const known = subjectWithCode(project, subject.code);
    if (known !== undefined) return known;
    const id = freeSubjectId(project, subject.code);
    project.records.put(subjectRecord, id, subjectSchema.parse(subject));
    return id;
  });
}

/** Once trials or runs refer to a subject the id stays. Until then, a mistyped code leaves no trace in it. */
export function renameSubject(project: Project, id: string, code: string): string {
  return project.transaction(() => {
    refuseTakenCode(project, code, id);
    const subject = lastKnownSubject(project, id);
    const referred = [...project.records.history(ratingRecord), ...project.records.history(runRecord)].some(
      ({ body }) => body?.subjectId === id,
    );
    const newId = referred || foldWords(code) === foldWords(subject.code) ? id : freeSubjectId(project, code);
    if (newId !== id) project.records.remove(subjectRecord, id);
    project.records.put(subjectRecord, newId, { ...subject, code });
    return newId;
  });
}

export function removeSubject(project: Project, id: string): void {
  project.transaction(() => {
    const trials = project.records.list(ratingRecord).filter(({ subjectId }) => subjectId === id);
    // The subject goes first: `restoreSubject` brings back the trials that were removed after it.
    project.records.put(subjectRecord, id, lastKnownSubject(project, id));
    project.records.remove(subjectRecord, id);
    for (const trial of trials) project.records.remove(ratingRecord, ratingId(trial));
  });
}

/** Undoes the subject's last removal. Trials entered since then stay as they are. */
export function restoreSubject(project: Project, id: string): void {
  project.transaction(() => {
    const history = project.records.history(subjectRecord, id);
    const removal = history.findIndex(({ body }) => body === null);
    const subject = history[removal + 1]?.body;
    if (removal < 0 || !subject) return;
    const since = project.records.get(subjectRecord, id);
    refuseTakenCode(project, since?.code ?? subject.code, id);
    project.records.put(subjectRecord, id, {
      ...subject,
      code: since?.code ?? subject.code,
      name: since?.name || subject.name,
      notes: since?.notes || subject.notes,
    });
    for (const trialId of removedAfter(project, ratingRecord, history[removal].revision)) {
      const rating = trialId.startsWith(`${id}/`) ? lastBody(project, ratingRecord, trialId) : undefined;
      if (rating?.subjectId === id) project.records.put(ratingRecord, trialId, rating);
    }
  });
}

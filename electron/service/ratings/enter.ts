import { findQuestionnaire } from '../../analysis/ratings/questionnaires.ts';
import { lastKnownSubject } from '../../analysis/ratings/subjects.ts';
import { requireRun } from '../../analysis/roles/car-signals.ts';
import { InputError, refuseIf } from '../../contract/input-error.ts';
import { isAnswerTo, questionnaireRecord } from '../../contract/questionnaire.ts';
import {
  blankRating,
  changed,
  isBlank,
  ratingId,
  ratingRecord,
  type Entry,
  type Rating,
  type RatingChange,
  type RunChange,
  type TrialRef,
} from '../../contract/rating.ts';
import type { RecordKind } from '../../contract/records.ts';
import { runRecord } from '../../contract/run.ts';
import { subjectRecord } from '../../contract/subject.ts';
import type { Project } from '../../store/project.ts';
import { ensureSubject } from './subjects.ts';

function storedRating(project: Project, trial: TrialRef): Rating {
  return project.records.get(ratingRecord, ratingId(trial)) ?? blankRating(trial);
}

function checkAnswers(
  project: Project,
  stored: Rating,
  { questionnaireId, values }: NonNullable<RatingChange['answers']>,
): void {
  const keepsOthers = Object.keys(stored.answers).some((id) => !Object.hasOwn(values, id));
  refuseIf(keepsOthers && stored.questionnaireId !== questionnaireId, {
    en: `Trial ${stored.trial} was answered with another version of the questionnaire. Clear its answers first.`,
    ja: `試行 ${stored.trial} は別の版の質問票で回答されています。先に回答を消去してください。`,
  });
  const questionnaire = findQuestionnaire(project, questionnaireId);
  for (const [id, answer] of Object.entries(values)) {
    const question = questionnaire?.questions.find((one) => one.id === id);
    refuseIf(answer !== null && !(question && isAnswerTo(question, answer)), {
      en: `The questionnaire has no answer “${answer}” to “${id}”. Answer the question again.`,
      ja: `質問票の「${id}」に「${answer}」という回答はありません。もう一度回答してください。`,
    });
  }
  // The built-in one is stored with its first answer too, so that no later release can change what that meant.
  if (questionnaire) project.records.put(questionnaireRecord, questionnaireId, questionnaire);
}

export function changeTrial(project: Project, trial: TrialRef, change: RatingChange): void {
  const stored = storedRating(project, trial);
  if (change.answers) checkAnswers(project, stored, change.answers);
  const rating = changed(stored, change);
  if (isBlank(rating)) return project.records.remove(ratingRecord, ratingId(trial));
  project.records.put(subjectRecord, trial.subjectId, lastKnownSubject(project, trial.subjectId));
  project.records.put(ratingRecord, ratingId(trial), rating);
}

/** The fields of a record or of a change, with each answer as a field of its own. An empty one is null. */
function fieldsOf(body: object | null | undefined): Map<string, unknown> {
  const { answers, ...fields }: { answers?: object } = body ?? {};
  const values = answers && 'questionnaireId' in answers && 'values' in answers ? answers.values : answers;
  const entries = [
    ...Object.entries(fields),
    ...Object.entries(values ?? {}).map(([id, value]) => [`?${id}`, value] as const),
  ];
  return new Map(entries.map(([name, value]) => [name, value === '' ? null : value]));
}

/**
 * Whether an entry that was recovered after a crash still has to be saved. The copy that survived may be older than
 * what did reach the project, and must not silently replace that.
 */
function isStillDue(project: Project, kind: RecordKind, id: string, change: object, typedAt: string): boolean {
  const history = project.records.history(kind, id);
  const [now, then] = [history.at(0), history.find(({ savedAt }) => savedAt < typedAt)].map((one) =>
    fieldsOf(one?.body),
  );
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
  const continues = (longer: unknown, shorter: unknown): boolean =>
    typeof longer === 'string' && typeof shorter === 'string' && longer.startsWith(shorter);
  const savedSince = history.filter(({ savedAt }) => savedAt >= typedAt).map(({ body }) => fieldsOf(body));
  const fields = [...fieldsOf(change)];

  const arrived = (saved: Map<string, unknown>): boolean =>
    fields.every(
      ([name, value]) =>
        same(saved.get(name), value) || (continues(saved.get(name), value) && !same(saved.get(name), then.get(name))),
    );
  if ([now, ...savedSince].some(arrived)) return false;
  if (fields.every(([name, value]) => same(now.get(name), then.get(name)) || continues(value, now.get(name))))
    return true;
  throw new InputError({
    en: 'This was typed before the app last closed, and the field has changed since. Retry to replace what is saved now, or discard it.',
    ja: 'これは前回アプリが終了する前の入力ですが、その後この項目は変更されています。再試行すると現在の値を置き換えます。不要なら破棄してください。',
  });
}

function changeRun(project: Project, id: string, { subjectCode, ...details }: RunChange, typedAt?: string): void {
  const run = requireRun(project, id);
  const code = subjectCode?.trim();
  const change = {
    ...details,
    ...(code !== undefined && { subjectId: code ? ensureSubject(project, { code }) : null }),
  };
  if (typedAt === undefined || isStillDue(project, runRecord, id, change, typedAt))
    project.records.put(runRecord, id, { ...run, ...change });
}

/** Something entered for a subject who has been removed meanwhile brings the subject back, rather than being lost. */
export function enter(project: Project, entry: Entry, typedAt?: string): void {
  project.transaction(() => {
    if (entry.of === 'run') return changeRun(project, entry.runId, entry.change, typedAt);
    const [kind, id] = entry.of === 'trial' ? [ratingRecord, ratingId(entry)] : [subjectRecord, entry.subjectId];
    if (typedAt !== undefined && !isStillDue(project, kind, id, entry.change, typedAt)) return;
    if (entry.of === 'trial') return changeTrial(project, entry, entry.change);
    const subject = lastKnownSubject(project, id);
    const { name = subject.name, notes = subject.notes } = entry.change;
    project.records.put(subjectRecord, id, { ...subject, name: name.trim(), notes });
  });
}

import { findEvent, type BrakeEvent } from '../../contract/brake-event.ts';
import { answerLabel, meaningOf, versionTag } from '../../contract/questionnaire.ts';
import type { AskedQuestion, RatingRow } from '../../contract/rating-results.ts';
import { answerTo, ratingId } from '../../contract/rating.ts';
import type { Project } from '../../store/project.ts';
import { activeQuestionnaire, listQuestionnaires } from './questionnaires.ts';
import { readStudy } from './subjects.ts';

/** Every trial, by subject and number, with its answers in words. Pass `reviewBraking(job).events` to join its stop. */
export function ratingRows(project: Project, events: readonly BrakeEvent[]): RatingRow[] {
  const { subjects, ratings } = readStudy(project);
  const questionnaires = new Map(listQuestionnaires(project).map((one) => [one.id, one]));
  const keys = new Map(askedQuestions(project).map(({ key, question }) => [meaningOf(question), key]));

  return subjects.flatMap((subject) =>
    ratings
      .filter(({ subjectId }) => subjectId === subject.id)
      .map((rating) => ({
        ...rating,
        id: ratingId(rating),
        subjectCode: subject.code,
        subjectName: subject.name,
        simulated: subject.simulated,
        answers: (questionnaires.get(rating.questionnaireId ?? '')?.questions ?? []).flatMap((question) => {
          const value = answerTo(rating, question.id);
          if (value === null) return [];
          const key = keys.get(meaningOf(question)) ?? question.id;
          return { key, questionId: question.id, question: question.text, value, label: answerLabel(question, value) };
        }),
        link: rating.event,
        event: (rating.event && findEvent(events, rating.event)) ?? null,
      })),
  );
}

/** The questions of the active version, and every other wording that has been answered. */
export function askedQuestions(project: Project): AskedQuestion[] {
  const active = activeQuestionnaire(project);
  const { ratings } = readStudy(project);
  const answered = new Set(
    ratings.flatMap((one) => Object.keys(one.answers).map((id) => `${one.questionnaireId} ${id}`)),
  );
  const wordings = new Map(
    [...listQuestionnaires(project), active].flatMap((version) =>
      version.questions
        .filter(({ id }) => version.id === active.id || answered.has(`${version.id} ${id}`))
        .map((question) => [meaningOf(question), { question, version }] as const),
    ),
  );

  const asked = [...wordings.values()];
  return asked.map(({ question, version }) => {
    const { id, text } = question;
    const hasTwin = asked.some(
      (other) => other.question !== question && (other.question.id === id || other.question.text.en === text.en),
    );
    if (!hasTwin) return { key: id, question, title: text };
    const tag = versionTag(version);
    return { key: `${id} ${version.id}`, question, title: { en: `${text.en} (${tag})`, ja: `${text.ja}（${tag}）` } };
  });
}

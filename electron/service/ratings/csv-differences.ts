import type { EventRef } from '../../contract/brake-event.ts';
import { answerLabel, meaningOf, versionTag, type Questionnaire } from '../../contract/questionnaire.ts';
import { answerTo, type Rating, type RatingChange } from '../../contract/rating.ts';
import { words, type Wording } from '../../contract/wording.ts';
import type { FileRow } from './csv-rows.ts';

/** In s. A spreadsheet saves a time with fewer digits than it read. */
const SAME_TIME = 0.005;

/** A value in the file that the project does not have. */
export interface Difference<Change> {
  /** Tells the fields of one record apart. */
  name: string;
  field: Wording;
  /** Null where the project has nothing there yet. */
  inProject: Wording | null;
  inFile: Wording;
  change: Change;
}

/** An empty cell says nothing: it never clears a value. */
export function textDifference<Change>(
  field: Wording,
  stored: string,
  incoming: string,
  change: Change,
): Difference<Change>[] {
  if (!incoming || incoming.trim() === stored.trim()) return [];
  return [{ name: field.en, field, inProject: stored.trim() ? words(stored) : null, inFile: words(incoming), change }];
}

function eventDifference(stored: EventRef | null, event: EventRef | null): Difference<RatingChange>[] {
  if (!event) return [];
  if (
    stored?.runId === event.runId &&
    stored.follower === event.follower &&
    Math.abs(stored.time - event.time) < SAME_TIME
  )
    return [];
  const describe = ({ runId, follower, time }: EventRef): string =>
    `${runId.slice(0, 8)} #${follower} ${time.toFixed(2)} s`;
  return textDifference({ en: 'Linked stop', ja: '関連付けた制動' }, stored ? describe(stored) : '', describe(event), {
    event,
  });
}

function allAnswers(rating: FileRow['values'], questionnaire: Questionnaire): Wording {
  const labels = questionnaire.questions.flatMap((question) => {
    const answer = answerTo(rating, question.id);
    return answer === null ? [] : answerLabel(question, answer);
  });
  const tag = versionTag(questionnaire);
  return {
    en: `${labels.map(({ en }) => en).join(', ')} (${tag})`,
    ja: `${labels.map(({ ja }) => ja).join('、')}（${tag}）`,
  };
}

function answerDifferences(
  stored: Rating,
  incoming: FileRow['values'],
  questionnaires: Map<string, Questionnaire>,
): Difference<RatingChange>[] {
  const theirs = questionnaires.get(incoming.questionnaireId ?? '');
  if (!theirs) return [];
  const ours = questionnaires.get(stored.questionnaireId ?? '') ?? theirs;
  const answered = theirs.questions.filter(({ id }) => answerTo(incoming, id) !== null);

  // Answers to differently worded questions cannot be compared, or mixed in one trial: it is one set or the other.
  if (!answered.every((question) => ours.questions.some((other) => meaningOf(other) === meaningOf(question)))) {
    const values = { ...Object.fromEntries(Object.keys(stored.answers).map((id) => [id, null])), ...incoming.answers };
    const change = { answers: { questionnaireId: theirs.id, values } };
    return [
      {
        name: '?',
        field: { en: 'All answers', ja: 'すべての回答' },
        inProject: allAnswers(stored, ours),
        inFile: allAnswers(incoming, theirs),
        change,
      },
    ];
  }
  return answered.flatMap((question) => {
    const [old, answer] = [answerTo(stored, question.id), incoming.answers[question.id]];
    if (old !== null && `${old}`.trim() === `${answer}`.trim()) return [];
    const change = { answers: { questionnaireId: ours.id, values: { [question.id]: answer } } };
    const inProject = old === null ? null : answerLabel(question, old);
    return { name: `?${question.id}`, field: question.text, inProject, inFile: answerLabel(question, answer), change };
  });
}

export function trialDifferences(
  stored: Rating,
  incoming: FileRow['values'],
  questionnaires: Map<string, Questionnaire>,
): Difference<RatingChange>[] {
  const { deltaC, condition, comment } = incoming;
  return [
    ...textDifference(words('Δc'), `${stored.deltaC ?? ''}`, `${deltaC ?? ''}`, { deltaC }),
    ...textDifference({ en: 'Condition', ja: '条件' }, stored.condition, condition, { condition }),
    ...answerDifferences(stored, incoming, questionnaires),
    ...textDifference({ en: 'Comment', ja: 'コメント' }, stored.comment, comment, { comment }),
    ...eventDifference(stored.event, incoming.event),
  ];
}

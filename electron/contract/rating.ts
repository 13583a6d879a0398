import * as z from 'zod';
import { eventRefSchema } from './brake-event.ts';
import {
  answerSchema,
  deltaCSchema,
  slugSchema,
  type Answer,
  type Question,
  type Questionnaire,
} from './questionnaire.ts';
import { longTextSchema, recordIdSchema, recordKind, shortTextSchema } from './records.ts';
import { runDetailsSchema } from './run.ts';

export const MAX_TRIAL = 999;

const trialRefSchema = z.object({ subjectId: recordIdSchema, trial: z.number().int().min(1).max(MAX_TRIAL) });
export type TrialRef = z.infer<typeof trialRefSchema>;

const trialFields = {
  deltaC: deltaCSchema.nullable(),
  condition: shortTextSchema,
  comment: longTextSchema,
  event: eventRefSchema.nullable(),
};

/** One subject's one trial. */
export const ratingSchema = trialRefSchema.extend({
  ...trialFields,
  /** The version that `answers` belong to. Null while there are none. */
  questionnaireId: z.string().nullable(),
  answers: z.record(slugSchema, answerSchema),
});
export type Rating = z.infer<typeof ratingSchema>;

export const ratingRecord = recordKind('rating', ratingSchema);

/** The same on every laptop, so that a merge meets the same trial as one record. */
export const ratingId = ({ subjectId, trial }: TrialRef): string => `${subjectId}/${trial}`;

/** Names only what changes, so that changes to different fields never undo each other. */
export const ratingChangeSchema = z
  .object({
    ...trialFields,
    /** A null value takes an answer back. */
    answers: z.object({ questionnaireId: z.string(), values: z.record(slugSchema, answerSchema.nullable()) }),
  })
  .partial();
export type RatingChange = z.infer<typeof ratingChangeSchema>;

const subjectChangeSchema = z.object({ name: shortTextSchema, notes: longTextSchema }).partial();

/** A code that the project does not have makes a new subject, and an empty one leaves the run without any. */
const runChangeSchema = runDetailsSchema
  .omit({ subjectId: true, simulated: true })
  .extend({ subjectCode: shortTextSchema })
  .partial();
export type RunChange = z.infer<typeof runChangeSchema>;

/** One thing entered. */
export const entrySchema = z.discriminatedUnion('of', [
  trialRefSchema.extend({ of: z.literal('trial'), change: ratingChangeSchema }),
  z.object({ of: z.literal('subject'), subjectId: recordIdSchema, change: subjectChangeSchema }),
  z.object({ of: z.literal('run'), runId: recordIdSchema, change: runChangeSchema }),
]);
export type Entry = z.infer<typeof entrySchema>;

export function blankRating({ subjectId, trial }: TrialRef): Rating {
  return {
    subjectId,
    trial,
    deltaC: null,
    condition: '',
    comment: '',
    event: null,
    questionnaireId: null,
    answers: {},
  };
}

/** A blank rating is not stored: clearing every field removes the trial. */
export function isBlank(rating: Rating): boolean {
  return rating.deltaC === null && !rating.condition && !rating.comment && !rating.event && !rating.questionnaireId;
}

export function answerTo(rating: Pick<Rating, 'answers'>, questionId: string): Answer | null {
  return Object.hasOwn(rating.answers, questionId) ? rating.answers[questionId] : null;
}

/** Text of nothing but spaces is no text. */
export function changed(rating: Rating, change: RatingChange): Rating {
  const {
    deltaC = rating.deltaC,
    condition = rating.condition,
    comment = rating.comment,
    event = rating.event,
  } = change;
  const answers = Object.entries({ ...rating.answers, ...change.answers?.values })
    .flatMap(([id, answer]) => (answer === null || `${answer}`.trim() === '' ? [] : [[id, answer] as const]))
    .sort(([a], [b]) => (a < b ? -1 : 1)); // the same answers give the same record, in whatever order they were keyed
  return {
    ...blankRating(rating),
    deltaC,
    condition: condition.trim(),
    comment: comment.trim() ? comment : '',
    event,
    questionnaireId: answers.length > 0 ? (change.answers?.questionnaireId ?? rating.questionnaireId) : null,
    answers: Object.fromEntries(answers),
  };
}

/** The least change that turns `from` into `to`. */
export function changeBetween(from: Rating, to: Rating): RatingChange {
  const change: RatingChange = {};
  if (from.deltaC !== to.deltaC) change.deltaC = to.deltaC;
  if (from.condition !== to.condition) change.condition = to.condition;
  if (from.comment !== to.comment) change.comment = to.comment;
  if (JSON.stringify(from.event) !== JSON.stringify(to.event)) change.event = to.event;
  const questionnaireId = to.questionnaireId ?? from.questionnaireId;
  const ids = Object.keys({ ...from.answers, ...to.answers }).filter(
    (id) => from.questionnaireId !== to.questionnaireId || answerTo(from, id) !== answerTo(to, id),
  );
  if (questionnaireId !== null && ids.length > 0) {
    change.answers = { questionnaireId, values: Object.fromEntries(ids.map((id) => [id, answerTo(to, id)])) };
  }
  return change;
}

/** At a Δc that has questions of its own, those meant for another Δc are not expected. */
export function missingQuestions(rating: Rating, { questions }: Questionnaire): Question[] {
  const hasOwnQuestions = rating.deltaC !== null && questions.some(({ askedAt }) => askedAt === rating.deltaC);
  return questions.filter(
    ({ id, optional, askedAt }) =>
      !optional && answerTo(rating, id) === null && (!hasOwnQuestions || askedAt === null || askedAt === rating.deltaC),
  );
}

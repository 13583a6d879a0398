import * as z from 'zod';
import { brakeEventSchema, eventRefSchema } from './brake-event.ts';
import { answerSchema, questionSchema } from './questionnaire.ts';
import { ratingSchema } from './rating.ts';
import { measure, numbers } from './shapes.ts';
import { wordingSchema } from './wording.ts';

const ratingRowSchema = ratingSchema.omit({ answers: true, event: true }).extend({
  id: z.string(),
  subjectCode: z.string(),
  /** Personal: an export can leave it out. */
  subjectName: z.string(),
  simulated: z.boolean(),
  /** In the questionnaire's order. `key` is shared by the answers that can be pooled. */
  answers: z.array(
    z.object({
      key: z.string(),
      questionId: z.string(),
      question: wordingSchema,
      value: answerSchema,
      label: wordingSchema,
    }),
  ),
  link: eventRefSchema.nullable(),
  /** The linked stop as it is judged now. Null without a link, and where the stop is no longer found. */
  event: brakeEventSchema.nullable(),
});
export type RatingRow = z.infer<typeof ratingRowSchema>;

/** One wording of a question. An edited question is another one, with answers of its own. */
const askedQuestionSchema = z.object({
  key: z.string(),
  question: questionSchema,
  /** Its text, with its version where the project has several wordings. */
  title: wordingSchema,
});
export type AskedQuestion = z.infer<typeof askedQuestionSchema>;

const groupSchema = z.object({ deltaC: measure, condition: z.string() });

const questionCountsSchema = askedQuestionSchema.extend({
  /** Empty for a number. */
  options: z.array(wordingSchema),
  /** One for each Δc and condition. `counts` follows `options`; `ranks` holds each answer's number or place. */
  groups: z.array(groupSchema.extend({ counts: numbers, ranks: numbers })),
});
export type QuestionCounts = z.infer<typeof questionCountsSchema>;

const correlationSchema = z.object({
  points: z.array(z.object({ ratingId: z.string(), measured: z.number(), rank: z.number() })),
  /** Spearman's ρ. Null with fewer than three points, or where either side never varies. */
  rho: measure,
  n: z.number(),
  subjects: z.number(),
});
export type Correlation = z.infer<typeof correlationSchema>;

const proposalSchema = z.object({
  subjectId: z.string(),
  subjectCode: z.string(),
  /** φ of the subject's own onsets, in dB. `bound` is the mean plus one standard deviation. */
  onsets: z.object({ n: z.number(), mean: measure, sd: measure, bound: measure }),
  /** Timing answers by rising Δc. `bound` is the lowest Δc from which they were always "later". */
  timing: z.object({
    tested: z.array(z.object({ deltaC: z.number(), later: z.number(), total: z.number() })),
    bound: measure,
  }),
  deltaC: measure,
  /** What decided it, or why there is none. */
  reason: wordingSchema,
  cautions: z.array(wordingSchema),
  /** The assist at that Δc, closing at 100 km/h on a car at 60 km/h. */
  simulation: z.object({ peakDeceleration: z.number(), finalGap: z.number(), collided: z.boolean() }).nullable(),
});
export type Proposal = z.infer<typeof proposalSchema>;

export const ratingResultsSchema = z.object({
  rows: z.array(ratingRowSchema),
  questions: z.array(questionCountsSchema.extend({ phi: correlationSchema, peakDeceleration: correlationSchema })),
  proposals: z.array(proposalSchema),
});
export type RatingResults = z.infer<typeof ratingResultsSchema>;

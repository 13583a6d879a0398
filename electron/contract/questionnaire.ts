import * as z from 'zod';
import { longTextSchema, recordKind, settingsKind, shortTextSchema, type WithId } from './records.ts';
import type { Wording } from './wording.ts';

export const MAX_QUESTIONS = 30;
/** One for each digit key. */
export const MAX_CHOICES = 10;
/** An answer may lie between the whole points. */
export const SCALE = { min: 1, max: 10 };
const SCALE_POINTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
export const MAX_DELTA_C = 30;

/** The assist's offset from the judgment line, in dB. */
export const deltaCSchema = z.number().min(-MAX_DELTA_C).max(MAX_DELTA_C);

/** Names a CSV column, or stands for a choice in a CSV cell. */
export const slugSchema = z.string().regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,59}$/u);

const labelSchema = z.object({ en: shortTextSchema.trim().min(1), ja: shortTextSchema.trim().min(1) });
const optionalLabelSchema = z
  .object({ en: shortTextSchema.trim(), ja: shortTextSchema.trim() })
  .prefault({ en: '', ja: '' });

const common = {
  id: slugSchema,
  text: labelSchema,
  /** An optional question never counts as missing. */
  optional: z.boolean().default(false),
  /** The Δc that it is meant for. It can be answered at any. */
  askedAt: deltaCSchema.nullable().default(null),
};

export const questionSchema = z.discriminatedUnion('type', [
  z.object({
    ...common,
    type: z.literal('choice'),
    /** In rank order. */
    choices: z
      .array(z.object({ id: slugSchema, label: labelSchema }))
      .min(2)
      .max(MAX_CHOICES),
  }),
  z.object({ ...common, type: z.literal('scale'), low: optionalLabelSchema, high: optionalLabelSchema }),
  z.object({ ...common, type: z.literal('number'), unit: z.string().trim().max(20).default('') }),
  z.object({ ...common, type: z.literal('text') }),
]);
export type Question = z.infer<typeof questionSchema>;

export const questionnaireSchema = z.object({
  name: labelSchema,
  version: z.number().int().min(1).max(1_000_000).default(1),
  questions: z.array(questionSchema).min(1).max(MAX_QUESTIONS),
});
export type QuestionnaireBody = z.infer<typeof questionnaireSchema>;
export type Questionnaire = WithId<QuestionnaireBody>;

/** One version, never changed once saved. Its id is a hash of its content, so equal ids mean equal questions anywhere. */
export const questionnaireRecord = recordKind('questionnaire', questionnaireSchema);

/** `questionnaireId` is the version that new trials take; null for the built-in one. */
export const ratingSettings = settingsKind(
  'ratings',
  z.object({ questionnaireId: z.string().nullable().default(null) }),
);

/** A choice's id, a number, or text. */
export const answerSchema = z.union([z.number(), longTextSchema.min(1)]);
export type Answer = z.infer<typeof answerSchema>;

export interface AnswerOption {
  value: Answer;
  label: Wording;
}

/** What can be picked, in rank order. Empty for a question whose answer is typed. */
export function optionsOf(question: Question): AnswerOption[] {
  if (question.type === 'choice') return question.choices.map(({ id, label }) => ({ value: id, label }));
  if (question.type === 'scale')
    return SCALE_POINTS.map((value) => ({ value, label: { en: `${value}`, ja: `${value}` } }));
  return [];
}

export function isAnswerTo(question: Question, answer: Answer): boolean {
  if (question.type === 'number') return typeof answer === 'number';
  if (question.type === 'text') return typeof answer === 'string';
  if (question.type === 'scale') return typeof answer === 'number' && answer >= SCALE.min && answer <= SCALE.max;
  return optionsOf(question).some(({ value }) => value === answer);
}

export function answerLabel(question: Question, answer: Answer): Wording {
  return optionsOf(question).find(({ value }) => value === answer)?.label ?? { en: `${answer}`, ja: `${answer}` };
}

/** Equal for questions that read the same, whose answers can therefore be pooled across versions. */
export function meaningOf(question: Question): string {
  const { optional, askedAt, ...wording } = question;
  return JSON.stringify(wording);
}

/** The number, and enough of the id to tell apart two versions that got the same number on two laptops. */
export const versionTag = ({ version, id }: Questionnaire): string => `v${version} · ${id.slice(2, 6)}`;

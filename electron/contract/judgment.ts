import * as z from 'zod';

/** The least and the greatest, in m/s. */
const speedRangeSchema = z.tuple([z.number(), z.number()]);
const fittedSpeedsSchema = z.object({ own: speedRangeSchema, lead: speedRangeSchema });
export type FittedSpeeds = z.infer<typeof fittedSpeedsSchema>;

/** φ = KdB_c(a) − b·log10(D) − c. At b ≤ −30, φ would no longer rise as the gap shrinks. */
export const judgmentLineSchema = z.object({
  a: z.number().min(0).max(1),
  b: z.number().gt(-30),
  c: z.number(),
  /** Those of the onsets that it was fitted on. Read them through `fittedSpeeds`. */
  speeds: fittedSpeedsSchema.optional(),
});
export type JudgmentLine = z.infer<typeof judgmentLineSchema>;

export const PUBLISHED_LINE: JudgmentLine = { a: 0.2, b: -22.66, c: 74.71 };
const PUBLISHED_SPEEDS: FittedSpeeds = { own: [40 / 3.6, 120 / 3.6], lead: [20 / 3.6, 60 / 3.6] };

export const sameCoefficients = (one: JudgmentLine, other: JudgmentLine): boolean =>
  one.a === other.a && one.b === other.b && one.c === other.c;

/** The speeds that a line was fitted on. Undefined where they were not kept, as for coefficients that were typed. */
export const fittedSpeeds = (line: JudgmentLine): FittedSpeeds | undefined =>
  line.speeds ?? (sameCoefficients(line, PUBLISHED_LINE) ? PUBLISHED_SPEEDS : undefined);

export const verdictSchema = z.enum(['late', 'on-line', 'early', 'not-closing', 'not-judged']);
export type Verdict = z.infer<typeof verdictSchema>;

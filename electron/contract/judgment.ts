import * as z from 'zod';

/** φ = KdB_c(a) − b·log10(D) − c. At b ≤ −30, φ would no longer rise as the gap shrinks. */
export const judgmentLineSchema = z.object({ a: z.number().min(0).max(1), b: z.number().gt(-30), c: z.number() });
export type JudgmentLine = z.infer<typeof judgmentLineSchema>;

export const PUBLISHED_LINE: JudgmentLine = { a: 0.2, b: -22.66, c: 74.71 };

export const verdictSchema = z.enum(['late', 'on-line', 'early', 'not-closing', 'not-judged']);
export type Verdict = z.infer<typeof verdictSchema>;

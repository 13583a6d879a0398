import * as z from 'zod';

export const languageSchema = z.enum(['en', 'ja']);
export type Language = z.infer<typeof languageSchema>;

/** A message in both interface languages, so that a stored report or cached result can be shown in either. */
export const wordingSchema = z.object({ en: z.string(), ja: z.string() });
export type Wording = z.infer<typeof wordingSchema>;

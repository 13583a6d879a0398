import * as z from 'zod';

export const languageSchema = z.enum(['en', 'ja']);
export type Language = z.infer<typeof languageSchema>;

/** A message in both interface languages, so that a stored report or cached result can be shown in either. */
export const wordingSchema = z.object({ en: z.string(), ja: z.string() });
export type Wording = z.infer<typeof wordingSchema>;

/** Symbols and acronyms need no Japanese. */
export const words = (en: string, ja = en): Wording => ({ en, ja });

/** The one way from a wording to text, in the window, the report and the export. A wording may be written in place. */
export interface Translate {
  (en: string, ja: string): string;
  (wording: Wording): string;
}

export const translator =
  (language: Language): Translate =>
  (text: string | Wording, ja?: string) =>
    (typeof text === 'string' ? words(text, ja) : text)[language];

/** The first `most` items, and an ellipsis for any others. */
export const firstOf = (items: readonly string[], most: number, between = ', '): string =>
  [...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(between);

/** For a list of warnings: the wording where it holds, and otherwise nothing. */
export const when = (holds: boolean, wording: Wording): Wording[] => (holds ? [wording] : []);

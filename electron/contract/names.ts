// How names that people type are compared. Each folding ignores what the one before it does, and more.

/** Without case or width: "ＫＭ" is "km". */
export const foldCase = (text: string): string => text.normalize('NFKC').toLowerCase();

/** Nor the amount of spacing. For a subject's code, or an answer's label: "S-1" is not "S1". */
export const foldWords = (text: string): string => foldCase(text).replace(/\s+/g, ' ').trim();

/** Nor how words are joined: `Own Speed` is `own_speed`. For channels, whose dots and brackets tell them apart. */
export const foldChannel = (name: string): string => foldCase(name).replace(/[\s_-]+/g, '');

/** Nor any punctuation. For the headings of a table. */
export const foldName = (name: string): string => foldCase(name).replace(/[^\p{L}\p{M}\p{N}]/gu, '');

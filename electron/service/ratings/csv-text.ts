/** Apostrophes count in, so that text which itself starts with one also comes back as it was. */
const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
export const guardText = (text: string): string => (LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text);

export const unguardText = (cell: string): string =>
  cell.startsWith("'") && LOOKS_LIKE_FORMULA.test(cell) ? cell.slice(1) : cell;

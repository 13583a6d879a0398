// Keys answer a scale as they are pressed, so each has to be told apart: more of this number, or the start of the next.

export const DECIMAL_KEYS = ['.', ',', '。', '、'];

/** Zeros may follow a tenth, and a 5 where it makes a quarter. */
const NUMBER_SO_FAR = /^-?(?:0?(?:\d|10)?)(?:\.(?:(?:[27]5|\d)0*)?)?$/;

/** The text with the key added, or undefined where the key begins another number. */
export function continued(text: string, key: string): string | undefined {
  const longer = text + (DECIMAL_KEYS.includes(key) ? '.' : key);
  return NUMBER_SO_FAR.test(longer) ? longer : undefined;
}

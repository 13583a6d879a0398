export { formatNumber } from '../../electron/contract/format-number.ts';

/** Reads full-width digits, any kind of minus and a decimal comma. Null where the text is not a number. */
export function parseNumber(text: string): number | null {
  const plain = text
    .normalize('NFKC')
    .trim()
    .replace(/[−‐–ー]/g, '-')
    .replace(/[,、。]/, '.');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return null;
  const value = Number(plain);
  return Number.isFinite(value) ? value : null;
}

export { formatNumber } from '../../electron/contract/format-number.ts';

const FRACTIONS: Record<string, string> = { '¼': '.25', '½': '.5', '¾': '.75' };
const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/;
/** The same mark between all the thousands, and another before the decimals. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?$/;
/** 1250 in one country and 1.25 in another. A point is how the fields themselves show decimals. */
const IN_DOUBT = /^[+-]?[1-9]\d{0,2},\d{3}$/;

const fold = (text: string): string => text.normalize('NFKC').toLowerCase().trim();

/**
 * Reads full-width digits, any kind of minus, a decimal comma, grouped thousands and the field's own unit. Null where
 * the text is not clearly one number.
 */
export function parseNumber(text: string, unit = ''): number | null {
  const written = fold(text.replace(/ ?([¼½¾])/, (_, fraction: string) => FRACTIONS[fraction]));
  const bare = (written.endsWith(fold(unit)) ? written.slice(0, written.length - fold(unit).length) : written)
    .trim()
    .replace(/^[-−‐–―ー] ?/, '-')
    .replace(/[。・]/g, '.')
    .replace(/、/g, ',');
  const grouping = PLAIN.test(bare) ? undefined : GROUPED.exec(bare)?.[1];
  const plain = grouping === undefined ? bare : bare.replaceAll(grouping, '');
  const value = PLAIN.test(plain) && !IN_DOUBT.test(bare) ? Number(plain.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : null;
}

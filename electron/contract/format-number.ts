const MINUS = '−';
const NO_VALUE = '–';

/** Without `digits`, up to six significant figures. A value that rounds to zero has no sign. */
export function formatNumber(
  value: number | null | undefined,
  digits?: number,
  { signed = false }: { signed?: boolean } = {},
): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const size = Math.abs(value);
  const text =
    digits === undefined ? String(size >= 1e5 ? Math.round(size) : Number(size.toPrecision(6))) : size.toFixed(digits);
  if (Number(text) === 0) return text;
  if (value < 0) return MINUS + text;
  return signed ? `+${text}` : text;
}

/** `toFixed` for plain text: with a hyphen for the minus, and never "-0.00". */
export const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, '');

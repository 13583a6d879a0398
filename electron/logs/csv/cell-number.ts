import { halfWidth, looksLikeUnit } from './headings.ts';

export type DecimalMark = '.' | ',';

/** A cell read with each decimal mark: "1,234" is 1234 with a point and 1.234 with a comma. NaN where a mark does not fit. */
export interface NumberReadings {
  '.': number;
  ',': number;
  /** Typed after the number, or empty. */
  unit: string;
}

const MAX_NUMBER_LENGTH = 400;
const MISSING = /^(?:|[-+]?nan|nat|#?n\/?a|null|none|\.|-{1,3}|[–—])$/i;
const TRUE = /^(?:true|wahr|vrai)$/i;
const FALSE = /^(?:false|falsch|faux)$/i;
const PARTS = /^([-+]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)(e[-+]?\d+)?(-?) ?(.*)$/i;
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?$/;

/** Empty, or one of the ways in which programs write "no value". */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Undefined where the cell is no finite number with either mark. True and false are 1 and 0. */
export function numberReadings(cell: string): NumberReadings | undefined {
  if (cell === '' || cell.length > MAX_NUMBER_LENGTH) return undefined;
  if (/^-?0?\.\d+$|^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell)) return finite({ '.': Number(cell), ',': NaN, unit: '' });
  if (TRUE.test(cell)) return either(1);
  if (FALSE.test(cell)) return either(0);
  if (/^-?\d+$|^0x[\da-f]{1,13}$/i.test(cell)) return either(Number(cell));

  const text = halfWidth(cell)
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/^\((\d.*)\)$/, '-$1');
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, sign, digits, exponent = '', trailingMinus, unit] = parts;
  if (sign !== '' && trailingMinus !== '') return undefined;
  if (unit !== '' && !(/^[^\d:/.*^-][^:]*$/.test(unit) && looksLikeUnit(unit))) return undefined;
  const read = (plain: string) => Number(sign + trailingMinus + plain + exponent);
  return finite({
    '.': WITH_POINT.test(digits) ? read(digits.replace(/[^\d.]/g, '')) : NaN,
    ',': WITH_COMMA.test(digits) ? read(digits.replace(/[^\d,]/g, '').replace(',', '.')) : NaN,
    unit,
  });
}

/** The only mark that fits, if only one does. */
export function provenMark(readings: NumberReadings): DecimalMark | undefined {
  if (Number.isNaN(readings[','])) return '.';
  return Number.isNaN(readings['.']) ? ',' : undefined;
}

function either(value: number): NumberReadings | undefined {
  return finite({ '.': value, ',': value, unit: '' });
}

function finite(readings: NumberReadings): NumberReadings | undefined {
  const values = [readings['.'], readings[',']].filter((value) => !Number.isNaN(value));
  return values.length > 0 && values.every(Number.isFinite) ? readings : undefined;
}

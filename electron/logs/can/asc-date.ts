import { unixTimeOfLocal } from './calendar.ts';

/** English and German, the languages that Vector's tools write. The umlaut of März may be in any encoding. */
const MONTHS = [
  'jan',
  'feb',
  'm.{1,2}r|mrz',
  'apr',
  'ma[iy]',
  'jun',
  'jul',
  'aug',
  'sep',
  'o[ck]t',
  'nov',
  'de[cz]',
].map((spelling) => new RegExp(`^(?:${spelling})`, 'i'));

const DATE = /(\S{3,9}) (\d\d?) (\d\d?):(\d\d):(\d\d(?:\.\d{1,9})?)(?: ([ap])m)? (\d{4})$/i;

/** The Unix time of a date such as `Tue May 27 04:09:35.000 pm 2014`, or NaN. */
export function parseAscDate(text: string): number {
  const match = DATE.exec(text.replace(/\s+/g, ' '));
  if (!match) return NaN;
  const [, monthName, day, clockHour, minute, second, half, year] = match;
  const month = MONTHS.findIndex((spelling) => spelling.test(monthName)) + 1;
  const hour = half ? (Number(clockHour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(clockHour);
  return unixTimeOfLocal(Number(year), month, Number(day), hour, Number(minute), Number(second));
}

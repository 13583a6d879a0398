import type { ReadOptions } from '../../contract/read-options.ts';
import { halfWidth } from './headings.ts';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;

export interface WrittenDate {
  /** In the order written. */
  fields: number[];
  /** The orders that its spelling allows. */
  orders: DateOrder[];
}

export interface WrittenClock {
  /** With two fields, read as minutes and seconds. */
  seconds: number;
  /** "12:30", which may as well be hours and minutes. */
  hasTwoFields: boolean;
  /** Seconds ahead of UTC, where it is written. */
  zone?: number;
}

/** A date, a clock reading, or both. */
export interface WrittenTime {
  date?: WrittenDate;
  clock?: WrittenClock;
}

const MAX_LENGTH = 64;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** Hours ahead of UTC. Names that stand for several zones, such as CST and IST, are left out. */
const ZONES = new Map(
  Object.entries({
    z: 0,
    utc: 0,
    gmt: 0,
    wet: 0,
    west: 1,
    cet: 1,
    mez: 1,
    cest: 2,
    mesz: 2,
    eet: 2,
    eest: 3,
    jst: 9,
    kst: 9,
    edt: -4,
    est: -5,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);
/** ISO 8601's basic form, with or without its T: 20240325T100000.5. */
const PACKED_STAMP =
  /^(20\d\d(?:0[1-9]|1[0-2])[0-3]\d)[t_ -]?([0-2]\d)([0-5]\d)([0-5]\d)(?:[.,](\d+)|(\d{2,3}))?(?!\d)/i;
const CLOCK =
  /(?:^|[\st_]|(?<=\d\d[-/.]\d{2,4})-)(午前|午後)?\s*(\d{1,4}):(\d\d?)(?::(\d\d?))?(?:[.,](\d+)|:(\d{3}))?\s*([ap]\.?m\.?)?\s*(z|[a-z]{3,4})?(?:([-+])(\d\d?):?(\d\d)?)?$/;

/** Seconds ahead of UTC. */
const zoneOffset = (sign: string, hours?: string, minutes = '0'): number =>
  Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes));

export const isPackedStamp = (cell: string): boolean => PACKED_STAMP.test(cell);

export function parseTimeText(cell: string): WrittenTime | undefined {
  if (cell.length > MAX_LENGTH || !(/[:/.：／年時 -]/.test(cell) || isPackedStamp(cell))) return undefined;
  const text = halfWidth(cell)
    .toLowerCase()
    .replace(PACKED_STAMP, '$1 $2:$3:$4.$5$6')
    .replace(/(?<=:\d\d)\.(?!\d)/, '')
    .replace(/(?<=^|\s)(\d\d)\.(\d\d)\.(\d\d)(?=[.,]\d{3}$)/, '$1:$2:$3')
    .replace(/日\s*/, ' ')
    .replace(/(\d+)時(\d+)分([\d.]+)秒/, '$1:$2:$3')
    .replace(/^(\d{1,2}) days?,? (\d+):/, (_, days: string, hours: string) => `${24 * Number(days) + Number(hours)}:`)
    .trim();
  const match = CLOCK.exec(text);
  const dateText = match ? text.slice(0, match.index).trim() : text;
  const date = dateText === '' ? undefined : (parseDate(dateText) ?? (match ? numberedDate(dateText) : undefined));
  if (!match) return date && { date };
  const clock = parseClock(match, date !== undefined);
  return clock && (date || dateText === '') ? { date, clock } : undefined;
}

/** Seconds ahead of UTC of a header's zone, as in `Time (UTC+9)`. "CET" there may include summer time, so it is none. */
export function namedZone(header: string): number | undefined {
  const words = halfWidth(header)
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z])/g, ' ')
    .toLowerCase();
  const offset = /(?<![a-z])(?:utc|gmt|jst|kst) ?([-+]) ?(\d\d?):?(\d\d)?(?!\d)/.exec(words);
  if (offset) return zoneOffset(offset[1], offset[2], offset[3]);
  const hours = ZONES.get(/(?<![a-z])(?:utc|gmt|jst|kst)(?![a-z])/.exec(words)?.[0] ?? '');
  return hours === undefined ? undefined : 3600 * hours;
}

/** The Unix time of the date's midnight in UTC, or NaN where it is no date in that order. */
export function dateSeconds({ fields, orders }: WrittenDate, chosen: DateOrder): number {
  const order = orders.length === 1 ? orders[0] : chosen;
  if (!orders.includes(order)) return NaN;
  const [year, month, day] = ['y', 'm', 'd'].map((part) => fields[order.indexOf(part)]);
  const date = new Date(Date.UTC(year < 70 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : NaN;
}

function parseClock(match: RegExpExecArray, hasDate: boolean): WrittenClock | undefined {
  const groups: (string | undefined)[] = match;
  const [, japaneseHalf, first, second, third, fraction, milliseconds, half, zoneName, zoneSign, ...zoneParts] = groups;
  const halfOfDay = half ?? japaneseHalf;
  const startsWithHours = third !== undefined || (fraction === undefined && (hasDate || halfOfDay !== undefined));
  const [written, minutes, seconds] = (startsWithHours ? [first, second, third ?? 0] : [0, first, second]).map(Number);
  if (seconds > 60 || (startsWithHours && minutes > 59)) return undefined;
  const hours = halfOfDay === undefined ? written : (written % 12) + (/^p|午後/.test(halfOfDay) ? 12 : 0);

  let zone = zoneName === undefined ? undefined : 3600 * (ZONES.get(zoneName) ?? NaN);
  if (Number.isNaN(zone)) return undefined;
  if (zoneSign) zone = zoneOffset(zoneSign, zoneParts[0], zoneParts[1]);
  return {
    seconds: Number(`${hours * 3600 + minutes * 60 + seconds}.${fraction ?? milliseconds ?? 0}`),
    hasTwoFields: !startsWithHours,
    zone,
  };
}

function parseDate(written: string): WrittenDate | undefined {
  const text = written.replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |,$/g, '');
  const numeric = /^(\d{1,4})([-/.年]) ?(\d\d?)[-/.月] ?(\d{1,4})$/.exec(text);
  if (numeric) {
    const [, first, mark, second, third] = numeric;
    const fields = [first, second, third].map(Number);
    if (first.length === 3 || third.length === 3) return undefined;
    if (first.length === 4 || mark === '年') return { fields, orders: ['ymd'] };
    if (third.length === 4) return { fields, orders: mark === '.' ? ['dmy'] : ['dmy', 'mdy'] };
    return { fields, orders: ['dmy', 'mdy', 'ymd'] };
  }
  const named = /^(?:(\d\d?)[-. ]+([a-z]{3,9})|([a-z]{3,9})[. ]+(\d\d?))[-., ]+(\d{4}|\d\d)$/.exec(text);
  const month = MONTHS.indexOf((named?.[2] ?? named?.[3] ?? '').slice(0, 3)) + 1;
  if (!named || month === 0) return undefined;
  return { fields: [Number(named[1] ?? named[4]), month, Number(named[5])], orders: ['dmy'] };
}

/** 20240312, or a spreadsheet's serial number for that day, 45363. Only a clock beside it shows that it is a date. */
export function numberedDate(text: string): WrittenDate | undefined {
  const packed = /^(20\d\d)([01]\d)([0-3]\d)$/.exec(text);
  if (packed) return { fields: packed.slice(1).map(Number), orders: ['ymd'] };
  if (!/^[3-7]\d{4}$/.test(text)) return undefined;
  const date = new Date(Date.UTC(1899, 11, 30 + Number(text)));
  return { fields: [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()], orders: ['ymd'] };
}

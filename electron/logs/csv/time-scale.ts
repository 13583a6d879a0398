import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { medianOf } from '../../models/numerics/statistics.ts';
import { isUnixTime } from '../can/calendar.ts';
import { DAY_SECONDS, packedClockSeconds, runningOn, secondsOrPackedClock } from '../text/clock.ts';
import type { Heading } from './headings.ts';
import { askClockFields, askDateOrder, askTimeUnit, takenAsDays, takenAsSeconds } from './time-messages.ts';
import { statedTimeUnit, type TimeUnit } from './time-names.ts';
import { dateSeconds, namedZone, parseTimeText, type DateOrder, type WrittenDate } from './time-text.ts';

/** The first rows of a column. */
export interface ColumnSample {
  heading: Heading;
  /** Those that hold something. */
  cells: string[];
}

/** Turns a time column into seconds. */
export interface TimeScale {
  /** For a column of clocks or dates, in place of reading a number. NaN where the cell is not one. */
  parse?: (cell: string) => number;
  /** Takes the column's values in file order. */
  toSeconds: (value: number) => number;
  /** The Unix time at 0 s. */
  clockZero?: number;
  /** What had to be assumed. */
  warning?: Wording;
}

const SERIAL_DAY_OF_1970 = 25_569;
/** As days, this is a row every 2 s; as seconds, 40 kHz. */
const LONGEST_SERIAL_STEP = 2.5e-5;
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
const EXCERPT_CELLS = 3;

const serialToUnix = (days: number) => (days - SERIAL_DAY_OF_1970) * DAY_SECONDS;

/**
 * Seconds by which the file's clock is ahead of UTC when it reads `wallSeconds`. Unless the header names a zone, it is
 * this computer's clock, as the logger's was.
 */
function zoneAt(wallSeconds: number, { name, unit }: Heading): number {
  const whole = Math.floor(wallSeconds);
  const local = new Date(new Date(whole * 1000).toISOString().slice(0, -1));
  return namedZone(`${name} ${unit}`) ?? whole - local.getTime() / 1000;
}

export function numericScale(file: string, sample: ColumnSample, values: number[], options: ReadOptions): TimeScale {
  const { heading, cells } = sample;
  const typical = medianOf(values);
  const steps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
  const step = medianOf(steps.filter((size) => size > 0));
  const epochUnit = (['s', 'ms', 'us', 'ns'] as const).find((unit) => isUnixTime(typical / PER_SECOND[unit]));
  // A counter of microseconds since power-on reaches 10⁹ too, but would then step by thousands.
  const isEpoch = epochUnit !== undefined && !(step / PER_SECOND[epochUnit] > 60);
  const unit =
    options.timeUnit ??
    statedTimeUnit(heading) ??
    (isEpoch ? epochUnit : spellsClock(sample, values) ? 'hhmmss' : undefined);
  const isLateClock = mayTurnOutClock(cells, values);
  if (unit === 's' && !options.timeUnit && isLateClock) return { toSeconds: secondsOrPackedClock() };
  if (unit) return scaleOf(unit, typical, heading);

  if (step < LONGEST_SERIAL_STEP && isUnixTime(serialToUnix(typical))) {
    return { ...scaleOf('day', typical, heading), warning: takenAsDays(heading.name) };
  }
  if (values.every((value) => value === typical)) return scaleOf('s', typical, heading);
  if (heading.unit === '' && step >= LONGEST_SERIAL_STEP && step < 0.9) {
    const scale = isLateClock ? { toSeconds: secondsOrPackedClock() } : scaleOf('s', typical, heading);
    return { ...scale, warning: takenAsSeconds(heading.name, step) };
  }
  throw askTimeUnit(file, heading.name, cells.slice(0, EXCERPT_CELLS));
}

/** Whether it could be HHMMSS, also without leading zeros or behind YYMMDD, whose first minute has yet to end. */
function mayTurnOutClock(cells: string[], values: number[]): boolean {
  return cells.every((cell) => /^(?:\d{3,6}|\d{12})(?:[.,]|$)/.test(cell)) && values[0] % 100 < 60;
}

/** HHMMSS shows itself by leaping from 59 to 100 at each minute, or by the name that GPS loggers give it. */
function spellsClock({ heading, cells }: ColumnSample, values: number[]): boolean {
  const leaps = (value: number, index: number) => values[index] % 100 >= 59 && value % 100 < 1 && value > values[index];
  const fits = cells.every((cell) => /^\d{5,6}(?:[.,]|$)/.test(cell)) && !values.map(packedClockSeconds).includes(NaN);
  return fits && (values.slice(1).some(leaps) || (/utc/i.test(heading.name) && /^\d{6}/.test(cells[0])));
}

function scaleOf(unit: TimeUnit, typical: number, heading: Heading): TimeScale {
  if (unit === 'min' || unit === 'h') return { toSeconds: (value) => value * (unit === 'h' ? 3600 : 60) };
  if (unit === 'hhmmss') {
    const runOn = runningOn(DAY_SECONDS);
    return { toSeconds: (value) => runOn(packedClockSeconds(value)) };
  }
  if (unit === 'day') {
    const midnight = serialToUnix(Math.floor(typical));
    const origin = isUnixTime(midnight) ? Math.floor(typical) : 0;
    return {
      // A spreadsheet's 15 digits resolve about 10 µs.
      toSeconds: (value) => Math.round((value - origin) * DAY_SECONDS * 1e4) / 1e4,
      clockZero: origin === 0 ? undefined : midnight - zoneAt(serialToUnix(typical), heading),
    };
  }
  const perSecond = PER_SECOND[unit];
  if (!isUnixTime(typical / perSecond)) return { toSeconds: (value) => value / perSecond };
  // Among dates, 0 is what a logger writes until its receiver has the time.
  return { toSeconds: (value) => (value === 0 ? NaN : value / perSecond), clockZero: 0 };
}

/** For clock readings, dates, or both. */
export function writtenScale(file: string, sample: ColumnSample, options: ReadOptions): TimeScale {
  const { heading, cells } = sample;
  const times = cells.flatMap((cell) => parseTimeText(cell) ?? []);
  const dates = times.flatMap((time) => time.date ?? []);
  const excerpt = cells.filter((cell) => parseTimeText(cell)).slice(0, EXCERPT_CELLS);
  if (2 * dates.length <= times.length) {
    const hasTwoFields = times.every(({ clock }) => clock?.hasTwoFields);
    const isUnclear = hasTwoFields && !cells.some((cell) => /[.,]/.test(cell));
    if (isUnclear && !options.timeUnit) throw askClockFields(file, heading.name, excerpt);
    const factor = isUnclear && options.timeUnit === 'min' ? 60 : 1;
    return {
      parse: (cell) => factor * (parseTimeText(cell)?.clock?.seconds ?? NaN),
      toSeconds: runningOn(hasTwoFields && factor === 1 ? 3600 : DAY_SECONDS),
    };
  }

  const orders = options.dateOrder ? [options.dateOrder] : possibleOrders(dates);
  const midnights = orders.map((order) => dates.map((date) => dateSeconds(date, order)).find(Number.isFinite) ?? NaN);
  if (new Set(midnights).size > 1) throw askDateOrder(file, heading.name, excerpt, orders);
  const [origin] = midnights;
  const { zone, seconds: firstSeconds = 0 } = times[0].clock ?? {};
  return {
    parse(cell) {
      const { date, clock } = parseTimeText(cell) ?? {};
      if (!date) return NaN;
      // Where the first date read alike in several orders, as 03/03 does, a later one is the nearest of its readings.
      const days = orders.map((order) => dateSeconds(date, order) - origin).filter(Number.isFinite);
      const day = days.sort((a, b) => Math.abs(a) - Math.abs(b)).at(0) ?? NaN;
      return day + (clock?.seconds ?? 0) - ((clock?.zone ?? zone ?? 0) - (zone ?? 0));
    },
    toSeconds: (value) => value,
    clockZero: Number.isNaN(origin) ? undefined : origin - (zone ?? zoneAt(origin + firstSeconds, heading)),
  };
}

/** The orders in which the most dates are real ones. */
function possibleOrders(dates: WrittenDate[]): DateOrder[] {
  const orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  const counts = orders.map((order) => dates.filter((date) => !Number.isNaN(dateSeconds(date, order))).length);
  return orders.filter((_, index) => counts[index] === Math.max(...counts));
}

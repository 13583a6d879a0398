import { foldName } from '../../contract/names.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { parseHeading, type Heading } from './headings.ts';

/** Besides the units that a user can choose: days, and digits that spell a clock. */
export type TimeUnit = NonNullable<ReadOptions['timeUnit']> | 'day' | 'hhmmss';

const UNIT_SPELLINGS: [TimeUnit, RegExp][] = [
  ['s', /^(?:s|secs?|seconds?|sek|秒)$/],
  ['ms', /^(?:ms|msecs?|millis|milliseconds?|ミリ秒)$/],
  ['us', /^(?:[uμ]s|[uμ]secs?|micros|microseconds?|マイクロ秒)$/],
  ['ns', /^(?:ns|nsecs?|nanos|nanoseconds?)$/],
  ['min', /^(?:mins?|minutes?|分)$/],
  ['h', /^(?:h|hrs?|hours?)$/],
  ['day', /^(?:d|days?)$/],
  ['hhmmss', /^hhmmss+$/],
];

const TIME_NAME =
  /^(?:t|time|times|timestamps?|datetime|elapsed|elapsedtime|timeelapsed|rel(?:ative)?time|zeit|zeitstempel|uhrzeit|temps|tiempo|tempo|tijd|tid|時間|時刻|日時|経過時間|タイムスタンプ|时间)$/;
const TIME_WORD = /time|stamp|epoch|utc|clock|date|zeit|時間|時刻|日時/;

function spelledUnit(text: string): TimeUnit | undefined {
  if (text.includes('/')) return undefined;
  const folded = foldName(text);
  return UNIT_SPELLINGS.find(([, spelling]) => spelling.test(folded))?.[0];
}

/** The name's words, without a last one that is a unit, as in `time_ms` and `TimeUS`. */
function splitName(name: string): { stem: string; unit?: TimeUnit } {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').split(/[^\p{L}\p{N}]+/u);
  const unit = spelledUnit(words.at(-1) ?? '');
  const stem = unit ? words.slice(0, words.at(-2) === 'in' ? -2 : -1) : words;
  return { stem: foldName(stem.join('')), unit };
}

export function statedTimeUnit({ name, unit }: Heading): TimeUnit | undefined {
  return unit === '' ? splitName(name).unit : spelledUnit(unit);
}

/** 2 for a name that means the time axis, 1 for one that may (`gps_time`, `x [s]`), otherwise 0. */
export function timeNameRank(heading: Heading): number {
  const { stem } = splitName(heading.name);
  const unit = statedTimeUnit(heading);
  if (stem === 't' && heading.unit !== '' && !unit) return 0;
  if (TIME_NAME.test(stem) || /^(?:secs?|(?:milli)?seconds|millis)$/i.test(heading.name)) return 2;
  return TIME_WORD.test(stem) || unit ? 1 : 0;
}

export function isTimeHeading(cell: string): boolean {
  return timeNameRank(parseHeading(cell)) === 2;
}

import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { groupBy } from '../../contract/group-by.ts';
import { statedTimeUnit } from '../csv/time-names.ts';
import { numericScale, writtenScale, type TimeScale } from '../csv/time-scale.ts';
import { parseTimeText } from '../csv/time-text.ts';
import { shortened } from '../text/shortened.ts';
import { isUnixTime } from './calendar.ts';
import type { CanHeader } from './csv-header.ts';

/** The time and id cells of one of the first rows. */
export interface TimedRow {
  time: string;
  id: string;
}

const numberIn = (cell: string) => Number(cell.replace(',', '.'));

export function areWrittenTimes(rows: TimedRow[]): boolean {
  return 2 * rows.filter(({ time }) => parseTimeText(time)?.clock).length > rows.length;
}

function writersUnit({ writer, timeHeading }: CanHeader, rows: TimedRow[]): ReadOptions['timeUnit'] {
  if (!writer || statedTimeUnit(timeHeading)) return undefined;
  const values = rows.map(({ time }) => numberIn(time));
  // SavvyCAN counts whole microseconds. Scripts that borrow its header may write seconds.
  if (writer === 'savvycan') return values.every(Number.isInteger) ? 'us' : undefined;
  return [1e3, 1e6, 1e9].some((ticks) => isUnixTime(values[0] / ticks)) ? undefined : 's';
}

/** Judges the time column as that of a table of signals is judged, and so may ask for its unit or date order. */
export function canTimeScale(file: string, header: CanHeader, sample: TimedRow[], options: ReadOptions): TimeScale {
  const columnOf = (rows: TimedRow[]) => ({ heading: header.timeHeading, cells: rows.map(({ time }) => time) });
  if (areWrittenTimes(sample)) return writtenScale(file, columnOf(sample), options);

  const numbered = sample.filter(({ time }) => Number.isFinite(numberIn(time)));
  const settled = { ...options, timeUnit: options.timeUnit ?? writersUnit(header, numbered) };
  const scaleOf = (rows: TimedRow[]) => {
    const column = columnOf(rows);
    return numericScale(file, column, column.cells.map(numberIn), settled);
  };
  const scale = scaleOf(numbered);
  // A busy bus in milliseconds steps like a quiet one in seconds. One id's period tells them apart, and raises the question.
  const ofOneId =
    groupBy(numbered, ({ id }) => id)
      .sort((a, b) => b.length - a.length)
      .at(0) ?? [];
  if (scale.warning && new Set(ofOneId.map(({ time }) => time)).size > 2) scaleOf(ofOneId);
  return scale;
}

export const timeStandsStill = (name: string): Wording => ({
  en: `Every frame has the same time in column "${shortened(name)}", so nothing can be timed. Use the logger's own file, or name another column with --time-column.`,
  ja: `「${shortened(name)}」列の時刻がすべてのフレームで同じため、タイミングを求められません。ロガーの元のファイルを使うか、--time-column で別の列を指定してください。`,
});

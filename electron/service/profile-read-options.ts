import { fitsHeaderless, type HeaderlessTable } from '../analysis/roles/headerless-fit.ts';
import { numberedColumn } from '../contract/headerless.ts';
import { attempt } from '../contract/input-error.ts';
import type { Profile } from '../contract/mapping.ts';
import { foldChannel } from '../contract/names.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import { ANY_SLOT, namesInAnySlot, slotNames } from '../contract/slot-names.ts';
import { numberReadings, provenMark } from '../logs/csv/cell-number.ts';
import { findLayout } from '../logs/csv/layout.ts';
import { recordsOf, SEPARATORS } from '../logs/csv/records.ts';
import { isTimeHeading } from '../logs/csv/time-names.ts';
import type { LogSource } from '../logs/log-source.ts';
import { looksLikeText } from '../logs/text/encoding.ts';
import { headLines } from '../logs/text/line-blocks.ts';

const HEADER_SEARCH_LINES = 100;
const ROWS_TO_FIND_MARK = 10;
const SECONDS = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, min: 60, h: 3600 };

function hasHeaders(lines: string[], { headers, roles }: Profile): boolean {
  const names = (headers ?? Object.values(roles).map((role) => role.channel)).flatMap(slotNames);
  if (names.length === 0) return false;
  const records = Object.values(SEPARATORS).flatMap((separator) => recordsOf(lines, separator, 1));
  return records.some((record) => {
    const cells = record.cells.map(foldChannel);
    const found = new Set([...cells, ...cells.map((cell) => cell.replace(/[[({][^[({]*$/, ''))]);
    return names.every((name) =>
      name.includes(ANY_SLOT) ? namesInAnySlot(name, [...found], foldChannel).length > 0 : found.has(foldChannel(name)),
    );
  });
}

function headerlessTable(fileName: string, lines: string[], options: ReadOptions): HeaderlessTable | undefined {
  // Where the lines are no table, the log's reader will say why.
  const layout = attempt(
    () => findLayout(fileName, lines, options, isTimeHeading),
    () => undefined,
  );
  if (!layout || layout.header) return undefined;
  const { headings, rows } = layout;
  const marks = rows
    .slice(0, ROWS_TO_FIND_MARK)
    .flatMap(({ cells }) => cells.flatMap((cell) => numberReadings(cell) ?? []).map(provenMark));
  const mark = marks.find((proven) => proven !== undefined) ?? '.';
  function valuesOf(name: string | undefined): Float64Array {
    const column = headings.findIndex((_, index) => numberedColumn(index) === name);
    const readings = rows.flatMap(({ cells }) => numberReadings(cells[column] ?? '') ?? []);
    return Float64Array.from(readings, (reading) => reading[mark]);
  }
  return {
    columns: headings.findLastIndex((_, column) => rows.some(({ cells }) => cells[column])) + 1,
    times() {
      const times = valuesOf(options.timeColumn).map((time) => time * SECONDS[options.timeUnit ?? 's']);
      return times.length > 0 ? times : undefined;
    },
    valuesOf,
  };
}

/** The read options of the first profile that the file's first lines fit: by its headers, or as a table without any. */
export function readOptionsFromProfiles(source: LogSource, profiles: Profile[]): ReadOptions | undefined {
  if (!looksLikeText(source.head)) return undefined;
  return profiles.find((profile) => {
    const { read, headerless } = profile;
    if (!read) return false;
    const lines = headLines(source, read).slice(0, HEADER_SEARCH_LINES);
    if (!headerless) return hasHeaders(lines, profile);
    const table = headerlessTable(source.name, lines, read);
    return table !== undefined && fitsHeaderless(headerless, table);
  })?.read;
}

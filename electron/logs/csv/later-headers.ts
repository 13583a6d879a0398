import { foldName } from '../../contract/names.ts';
import { knownUnit, UNITS, type Quantity } from '../../contract/units.ts';
import type { Wording } from '../../contract/wording.ts';
import { shortList } from '../text/shortened.ts';
import { cellKind, isUnitsRow } from './find-header.ts';
import { bareUnit, parseHeading, type Heading } from './headings.ts';
import type { Layout } from './layout.ts';
import { filledWidth, type CsvRecord } from './records.ts';
import { isTimeHeading, statedTimeUnit, timeNameRank } from './time-names.ts';

const MOST_LISTED = 12;
const QUANTITIES = Object.keys(UNITS) as Quantity[];
/** No folded name can be this. */
const TIME_KEY = ':time';

/** Alike for "km/h" and "kph". */
function unitKey(unit: string): string {
  const known = QUANTITIES.map((quantity) => knownUnit(quantity, unit)).find((spelling) => spelling !== undefined);
  return known ?? statedTimeUnit({ name: '', unit }) ?? foldName(unit);
}

const unitsAgree = (a: Heading, b: Heading): boolean =>
  a.unit === '' || b.unit === '' || unitKey(a.unit) === unitKey(b.unit);

/** Follows the columns by name where a logger appends a table with another header, lest the channels swap values. */
export function followHeaders({ headings, firstRowLine }: Layout, timeColumn: number) {
  /** By line. */
  const remarks = new Map<number, Wording>();
  /** For each column of the first header, its place under the latest, or −1. Undefined while they are the same. */
  let places: number[] | undefined;
  let width = 0;
  /** The record before this one, where that was a header. */
  let header: CsvRecord | undefined;
  const timeName = foldName(headings[timeColumn].name);

  function movesColumns(): boolean {
    return places !== undefined;
  }

  function warnings(): Wording[] {
    return [...remarks.values()];
  }

  /** True for a header, which names the time and mostly known columns, and for the row of units under it. */
  function take(record: CsvRecord): boolean {
    const { cells, line } = record;
    const above = header;
    header = undefined;
    if (timeName === '' || cells.some((cell) => /^-?\d/.test(cell) && cell !== '1' && cellKind(cell) === 'value'))
      return false;
    if (above && line === above.line + 1 && isUnitsRow(record, above, isTimeHeading)) {
      follow(above, cells);
      return true;
    }

    const keys = cells.filter((cell) => cell !== '').map((cell) => keyOf(parseHeading(cell)));
    if (keys.length < 2 || !keys.includes(TIME_KEY)) return false;
    const known = new Set(headings.map((heading) => keyOf(heading)));
    const matching = keys.filter((key) => known.has(key)).length;
    // A footer of statistics repeats the names too, behind a column of labels.
    const isFooter = !known.has(keys[0]) && keys.length > headings.length;
    if (matching >= 2 && !isFooter && (2 * matching > keys.length || matching === known.size)) {
      header = record;
      follow(record, []);
      return true;
    }
    const mayBeHeader = line > firstRowLine && keys.length === headings.length && !/^(?:#|\/\/)/.test(cells[0]);
    if (mayBeHeader && !isUnitsRow(record, record, isTimeHeading)) remark(line, unknownHeader(line));
    return false;
  }

  /** A row of the wrong width stays too short or too long. */
  function inFirstOrder(record: CsvRecord): CsvRecord {
    const { cells } = record;
    if (!places) return record;
    if (cells.length < width) return { ...record, cells: cells.slice(0, 1) };
    return { ...record, cells: [...places.map((place) => cells[place] ?? ''), ...cells.slice(width)] };
  }

  /** "T" may be a temperature. */
  function keyOf(heading: Heading): string {
    const key = foldName(heading.name);
    return key === timeName || (heading.name !== 'T' && timeNameRank(heading) === 2) ? TIME_KEY : key;
  }

  function follow({ cells, line }: CsvRecord, units: string[]): void {
    const later = cells.slice(0, filledWidth(cells)).map((cell, place) => {
      const { name, unit } = parseHeading(cell);
      return { name, unit: unit || bareUnit(units[place] ?? '') };
    });
    const free = new Map<string, number[]>();
    later.forEach((heading, place) => {
      const key = keyOf(heading);
      free.set(key, [...(free.get(key) ?? []), place]);
    });
    const matched = headings.map((heading) => {
      const place = free.get(keyOf(heading))?.shift();
      return place !== undefined && unitsAgree(heading, later[place]) ? place : -1;
    });
    const isSame = matched.every(
      (place, column) => place === column || (column >= later.length && headings[column].name === ''),
    );
    const kept = new Set(matched);
    const leftOut = later.filter(({ name }, place) => name !== '' && !kept.has(place));
    places = isSame && leftOut.length === 0 ? undefined : matched;
    width = later.length;
    if (places) remark(line, otherHeader(line, leftOut));
  }

  function remark(line: number, wording: Wording): void {
    if (remarks.size < MOST_LISTED || remarks.has(line)) remarks.set(line, wording);
  }

  return { movesColumns, warnings, take, inFirstOrder };
}

const unknownHeader = (line: number): Wording => ({
  en: `Line ${line} looks like a header with other names. The rows under it were read by the header above. If they hold other signals, split the file there.`,
  ja: `${line} 行目は列名の異なる見出しのようです。以降の行は、それより上の見出しに従って読み込みました。別の信号であれば、この行でファイルを分割してください。`,
});

function otherHeader(line: number, leftOut: Heading[]): Wording {
  const names = shortList(
    leftOut.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name)),
    MOST_LISTED,
  );
  const [en, ja] =
    names.length === 0
      ? ['', '']
      : [
          ` Left out, as the first header lacks them or gives another unit: ${names.join(', ')}. To read them, split the file there.`,
          `最初の見出しにないか単位が異なる列は読み込みませんでした: ${names.join('、')}。読み込むには、この行でファイルを分割してください。`,
        ];
  return {
    en: `Line ${line} is a header with other columns. The rows under it were matched to the first header by name.${en}`,
    ja: `${line} 行目は列の異なる見出しです。以降の行は、列名で最初の見出しに対応させました。${ja}`,
  };
}

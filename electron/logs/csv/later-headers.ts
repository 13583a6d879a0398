import type { Wording } from '../../contract/wording.ts';
import { shortened } from '../text/shortened.ts';
import { cellKind } from './find-header.ts';
import { foldName, parseHeading, type Heading } from './headings.ts';
import type { Layout } from './layout.ts';
import { filledWidth, type CsvRecord } from './records.ts';

const NAMES_TO_LIST = 12;

const keyOf = ({ name }: Heading): string => foldName(name);
const unitsAgree = (a: Heading, b: Heading): boolean =>
  a.unit === '' || b.unit === '' || foldName(a.unit) === foldName(b.unit);

/** Follows the columns by name where a logger appends a table with another header, lest the channels swap values. */
export class LaterHeaders {
  readonly warnings: Wording[] = [];
  private readonly headings: Heading[];
  private readonly timeName: string;
  /** For each column of the first header, its place under the latest, or −1. Undefined while they are the same. */
  private places: number[] | undefined;
  private width = 0;
  /** What held before the latest header, until a row has shown that it was one. */
  private before: { places?: number[]; width: number; warnings: number } | undefined;

  constructor({ headings }: Layout, timeColumn: number) {
    this.headings = headings;
    this.timeName = keyOf(headings[timeColumn]);
  }

  get movesColumns(): boolean {
    return this.places !== undefined;
  }

  /** True for a header: words alone, of which one names the time. */
  take({ cells, line }: CsvRecord): boolean {
    if (this.timeName === '' || cells.some((cell) => /^-?\d/.test(cell) && cellKind(cell) === 'value')) return false;
    const later = cells.slice(0, filledWidth(cells)).map(parseHeading);
    if (later.length < 2 || !later.some((heading) => keyOf(heading) === this.timeName)) return false;

    const free = new Map<string, number[]>();
    later.forEach((heading, place) => free.set(keyOf(heading), [...(free.get(keyOf(heading)) ?? []), place]));
    const places = this.headings.map((heading) => {
      const place = free.get(keyOf(heading))?.shift();
      return place !== undefined && unitsAgree(heading, later[place]) ? place : -1;
    });
    const isSame = places.every(
      (place, column) => place === column || (column >= later.length && this.headings[column].name === ''),
    );
    const kept = new Set(places);
    const leftOut = cells.filter((cell, place) => cell !== '' && !kept.has(place));
    this.before = { places: this.places, width: this.width, warnings: this.warnings.length };
    this.places = isSame && leftOut.length === 0 ? undefined : places;
    this.width = later.length;
    if (this.places && this.warnings.length < NAMES_TO_LIST) this.warnings.push(otherHeader(line, leftOut));
    return true;
  }

  /** A row of the wrong width stays too short or too long. */
  inFirstOrder(record: CsvRecord): CsvRecord {
    const { cells } = record;
    if (this.before && this.places && filledWidth(cells) > this.width) {
      // The row does not fit it, so it was a note that happens to name the time.
      ({ places: this.places, width: this.width } = this.before);
      this.warnings.length = this.before.warnings;
    }
    this.before = undefined;
    const { places, width } = this;
    if (!places) return record;
    if (cells.length < width) return { ...record, cells: cells.slice(0, 1) };
    return { ...record, cells: [...places.map((place) => cells[place] ?? ''), ...cells.slice(width)] };
  }
}

function otherHeader(line: number, leftOut: string[]): Wording {
  const names = [
    ...leftOut.slice(0, NAMES_TO_LIST).map((name) => shortened(name)),
    ...(leftOut.length > NAMES_TO_LIST ? ['…'] : []),
  ];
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

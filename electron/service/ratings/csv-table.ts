import Papa from 'papaparse';
import { InputError } from '../../contract/input-error.ts';
import { fixedColumnOf } from '../../contract/rating-columns.ts';
import type { Wording } from '../../contract/wording.ts';
import { decodeText, detectEncoding } from '../../logs/text/encoding.ts';
import { unguardText } from './csv-text.ts';

const MAX_ROWS = 20_000;
const MAX_COLUMNS = 500;
/** How many title rows may stand above the headings. */
const HEADER_WITHIN = 30;

/** An empty cell, a unit under its heading, or the fence round pasted text. */
const NO_DATA = /^([[(]?(dB|s|-)?[\])]?|```\w*)$/;

export interface TableRow {
  /** Where the row starts, counted from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  file: string;
  separator: string;
  headings: string[];
  rows: TableRow[];
}

export function faultAt(file: string, line: number, cause: Wording): InputError {
  return new InputError({
    en: `${file}, line ${line}: ${cause.en} Nothing was imported.`,
    ja: `${file} の ${line} 行目：${cause.ja}何も取り込んでいません。`,
  });
}

const isHeader = (cells: string[]): boolean =>
  (['subject', 'trial'] as const).every((column) => cells.some((cell) => fixedColumnOf(cell) === column));

function findHeader(lines: string[]): { place: number; separator: string } | undefined {
  for (const [place, line] of lines.entries()) {
    const separator = [',', ';', '\t'].find((delimiter) =>
      isHeader(Papa.parse<string[]>(line, { delimiter }).data[0] ?? []),
    );
    if (separator) return { place, separator };
  }
  return undefined;
}

/** Finds the headings and the separator. Blank rows, units and repeated headings are dropped. */
export function readRatingsTable(file: string, bytes: Uint8Array): Table {
  const text = decodeText(bytes, detectEncoding(bytes)).replace(/\r\r?\n?/g, '\n');
  const lines = text.split('\n', HEADER_WITHIN);
  const header = findHeader(lines);
  if (!header) {
    throw new InputError({
      en: `${file} has no row of headings with “subject” and “trial”. Export the ratings to see the form.`,
      ja: `${file} に「subject」と「trial」を含む見出し行がありません。書式は、評価を書き出したファイルを参照してください。`,
    });
  }
  const start = lines.slice(0, header.place).reduce((length, line) => length + line.length + 1, 0);
  const parsed = Papa.parse<string[]>(text.slice(start), {
    delimiter: header.separator,
    newline: '\n',
    preview: MAX_ROWS + 2,
  });
  // Spaces round a comment are its own, unless the headings show that every cell is padded.
  const isPadded = parsed.data[0].slice(1).every((cell) => cell !== cell.trim());
  let next = header.place + 1;
  const all = parsed.data.map((cells) => {
    const line = next;
    next += cells.join('').split('\n').length;
    return { line, cells: cells.map((cell) => unguardText(isPadded ? cell.trim() : cell)) };
  });
  if (parsed.errors.length > 0) {
    throw faultAt(file, all[parsed.errors[0].row ?? 0]?.line ?? next, {
      en: 'a quotation mark is not closed, or stands inside a cell undoubled. Correct it.',
      ja: '引用符が閉じていないか、セル内で二重になっていません。修正してください。',
    });
  }

  const headings = all[0].cells.map((cell) => cell.trim());
  const rows = all
    .slice(1)
    .filter(
      ({ cells }) =>
        !cells.every((cell) => NO_DATA.test(cell.trim())) &&
        cells.some((cell, place) => cell.trim() !== headings[place]),
    );
  if (parsed.meta.truncated || headings.length > MAX_COLUMNS) {
    throw new InputError({
      en: `${file} has more than ${MAX_ROWS} rows or ${MAX_COLUMNS} columns. Split it.`,
      ja: `${file} は ${MAX_ROWS} 行または ${MAX_COLUMNS} 列を超えています。分割してください。`,
    });
  }
  const overlong = rows.find(({ cells }) => cells.slice(headings.length).some((cell) => cell.trim()));
  if (overlong) {
    throw faultAt(file, overlong.line, {
      en: 'the row has more cells than there are headings. Put quotation marks round text that holds the separator.',
      ja: 'セルの数が見出しより多くなっています。区切り文字を含む文字列は引用符で囲んでください。',
    });
  }
  return { file, separator: header.separator, headings, rows };
}

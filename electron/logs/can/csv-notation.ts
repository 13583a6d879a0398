import { recordsOf } from '../csv/records.ts';
import type { CanHeader } from './csv-header.ts';
import type { TimedRow } from './csv-time.ts';
import { CLASSIC_PAYLOAD_BYTES, MAX_STANDARD_ID } from './frame.ts';

/** How a file writes its values, as far as its header and first rows show. */
export interface Notation {
  /** The first rows that have a time. */
  times: TimedRow[];
  idBase: number;
  /** The ids could be either hex or decimal. */
  idBaseIsGuess: boolean;
  /** `packed` is `0a1b`; `spaced` is `0A 1B` or `[10, 27]`. */
  payload: 'packed' | 'spaced' | 'base64' | 'columns';
  byteBase: number;
  byteBaseIsGuess: boolean;
  /** Some payloads were turned into numbers, so others may have lost their leading zeros. */
  resaved: boolean;
  /** The payloads could not be a column of measurements. */
  looksLikeBytes: boolean;
}

const SAMPLE_ROWS = 2000;
const MAX_ROW_CHARACTERS = 1024;

/** Most hex numbers have a letter, so this many different bytes with none are likelier decimal. */
const ENOUGH_WITHOUT_LETTERS = 12;
/** Among decimal numbers, a smaller share of hex ones than this is damage. */
const STRAY_SHARE = 0.15;

const isHexOnly = (word: string) => /^[\da-f]{1,8}$/i.test(word) && /[a-f]|^0\d/i.test(word);

const withoutPoint = (cell: string) => cell.replace(/[.,]0+$/, '');

/** 16 or 10, or undefined where nothing tells. `fitsHex` says whether a number is in range when read as hex. */
function baseOf(words: string[], fitsHex: (word: string) => boolean): number | undefined {
  const distinct = [...new Set(words)].filter((word) => /^[\da-f]{1,10}$/i.test(word));
  const share = (test: (word: string) => boolean) => distinct.filter(test).length / distinct.length;
  if (share(isHexOnly) >= STRAY_SHARE) return 16;
  if (distinct.some(isHexOnly)) return distinct.every(fitsHex) ? 16 : 10;
  const readsAlike = distinct.every((word) => word.length === 1);
  if (readsAlike) return 16;
  return distinct.every(fitsHex) ? undefined : 10;
}

/** Extended ids have 7 or 8 hex digits in practice, so 1024 is decimal. */
const idFitsHex = (word: string) => parseInt(word, 16) <= MAX_STANDARD_ID || word.length === 7 || word.length === 8;

function idBaseOf(header: CanHeader, ids: string[]): number | undefined {
  if (header.writer === 'savvycan') return 16;
  const base = baseOf(ids, idFitsHex);
  const mostlyDecimal = new Set(ids.filter(isHexOnly)).size < STRAY_SHARE * new Set(ids).size;
  return header.writer === 'panda' && mostlyDecimal ? 10 : base;
}

/** People choose ids that are round in hex. Written in decimal, few of those end in 0. */
function likelierIdBase(ids: string[], dataIsHex: boolean): number {
  const distinct = [...new Set(ids)];
  const roundCount = distinct.filter((id) => id.endsWith('0')).length;
  return dataIsHex && roundCount >= 3 && 2 * roundCount > distinct.length ? 16 : 10;
}

function payloadOf(header: CanHeader, cells: string[]): Notation['payload'] {
  if (header.data < 0) return 'columns';
  const share = (pattern: RegExp) => cells.filter((cell) => pattern.test(cell)).length / cells.length;
  if (share(/^[\w+/]+=$|^[\w+/]+==$/) > STRAY_SHARE) return 'base64';
  if (share(/^\[|[\da-f](?:[ :-]|, )(?:0x)?[\da-f]|,\w+,|\.\w\w\./i) > STRAY_SHARE) return 'spaced';
  return header.writer === 'python-can' && !(share(/^(?:0x)?(?:[\da-f]{2})+$/i) > 0.5) ? 'base64' : 'packed';
}

export function learnNotation(header: CanHeader, lines: string[]): Notation {
  const sample = lines
    .slice(header.line, header.line + SAMPLE_ROWS)
    .filter((line) => line.length <= MAX_ROW_CHARACTERS);
  const rows = recordsOf(sample, header.separator, 1)
    .map(({ cells }) => cells)
    .filter((cells) => /^-?\d|\d:\d/.test(cells[header.time < 0 ? header.id : header.time] ?? ''));
  const column = (index: number) => rows.map((cells) => cells[index] ?? '').filter((cell) => cell !== '');

  const payloads = column(header.data);
  const payload = payloadOf(header, payloads);
  const bytes =
    payload === 'columns'
      ? rows.flatMap((cells) =>
          header.byteColumns.slice(0, CLASSIC_PAYLOAD_BYTES).map((index) => withoutPoint(cells[index] ?? '')),
        )
      : payloads.flatMap((cell) => (payload === 'spaced' ? cell.split(/\W+/) : []));
  const ids = column(header.id).map(withoutPoint);
  const idBase = header.idBase ?? idBaseOf(header, ids);
  const byteBase = header.byteBase ?? (header.writer === 'savvycan' ? 16 : baseOf(bytes, (word) => word.length <= 2));
  const likelierByteBase = new Set(bytes).size >= ENOUGH_WITHOUT_LETTERS ? 10 : 16;
  const isPlainNumber = (cell: string) => /^-?(?:0|[1-9]\d{0,12})(?:[.,]\d*)?(?:e[+-]\d+)?$|^$/i.test(cell);

  return {
    times: header.time < 0 ? [] : rows.map((cells) => ({ time: cells[header.time], id: cells[header.id] ?? '' })),
    idBase: idBase ?? likelierIdBase(ids, byteBase === 16),
    idBaseIsGuess: idBase === undefined,
    payload,
    byteBase: byteBase ?? likelierByteBase,
    byteBaseIsGuess: byteBase === undefined,
    resaved: payloads.some((cell) => /E\+\d/i.test(cell) || /^\d(?:\d\d)*$/.test(cell)),
    looksLikeBytes: !(payload === 'columns' ? bytes : payloads).every(isPlainNumber),
  };
}

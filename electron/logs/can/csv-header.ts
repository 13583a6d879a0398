import { recordOf } from '../../contract/fields.ts';
import { foldName } from '../../contract/names.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { bareUnit, looksLikeUnit, type Heading } from '../csv/headings.ts';
import { likeliestLayout } from '../csv/layout.ts';
import type { Separator } from '../csv/records.ts';
import { MAX_PAYLOAD_BYTES } from '../log-reader.ts';
import { CLASSIC_PAYLOAD_BYTES } from './frame.ts';

/** Header names in lower case, without spaces, punctuation or brackets. The earliest name that a file has wins. */
const NAMES = {
  time: 'timestampepoch timestamp time timestamps abstime timeoffset unixtime epoch datetime ts t zeit 時刻 時間',
  bus: 'bus buschannel channel canbus canchannel busid interface iface chn ch src チャンネル',
  id: 'messageid arbitrationid canid msgid frameid arbid id identifier address addr',
  data: 'databytes data payload messagedata candata hexdata rawdata dat bytes message msg データ',
  length: 'messagelength datalength length len datalen msglen size dlc datalengthcode',
  extended: 'extended isextended isextendedid extendedid ide ext xtd format idtype',
  remote: 'remote isremote isremoteframe remoteframe rtr',
  error: 'error iserror iserrorframe errorframe',
  fd: 'fd isfd canfd edl fdf',
};
type Role = keyof typeof NAMES;

/** Names that an ordinary table of signals may well have too. */
const PLAIN_ID_NAMES = ['id', 'identifier', 'address', 'addr', 'frameid'];
/** Columns that say nothing about a frame's time, id or content. */
const IDLE_NAMES = 'dir direction rxtx txrx brs esi no nr num number index line row count counter name comment';
const BYTE_NAME = /^(?:d|b|db|byte|data|databyte)(\d\d?)$/;
const QUALIFIER = /^(?:[mun]?s|[mun]?secs?|(?:milli|micro|nano)?seconds|millis|micros|min|h|days?|hhmmss|hex|dec)$/;
const MAX_HEADER_LINE = 50;
const MAX_HEADER_CHARACTERS = 4096;

/** Each role's column, from 0, or -1 where the file has none. */
export interface CanHeader extends Record<Role, number> {
  /** Counted from 1. */
  line: number;
  separator: Separator;
  /** Where each byte has a column of its own, those columns, from the first byte on. `data` is then -1. */
  byteColumns: number[];
  /** Layouts whose writers are known, and so their units and number bases. */
  writer?: 'savvycan' | 'panda' | 'python-can';
  /** The columns' names could only be a CAN log's. */
  namesCan: boolean;
  /** As written. */
  columnNames: string[];
  /** Named columns that have no part in a frame, and may hold something of value. */
  unread: string[];
  timeHeading: Heading;
  idBase?: number;
  byteBase?: number;
}

/** `Time Stamp [ms]`, `timestamp_ms` and `TimestampMs` are each the name `timestamp` with the qualifier `ms`. */
function splitName(cell: string): { name: string; qualifier: string } {
  const words = cell
    .normalize('NFKC')
    .replace(/^CAN_DataFrame\./, '')
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word !== '');
  const qualifier = QUALIFIER.test(words.at(-1) ?? '') ? (words.pop() ?? '') : '';
  return { name: words.join(''), qualifier };
}

/** A row of units with "hex" under the id passes for a row of values. */
function withUnitBelow(heading: Heading, cellBelow: string): Heading {
  const below = bareUnit(cellBelow);
  return heading.unit === '' && !/\d/.test(below) && looksLikeUnit(below) ? { ...heading, unit: below } : heading;
}

function baseOf(qualifier: string): number | undefined {
  if (qualifier === 'hex' || qualifier === 'h') return 16;
  return qualifier === 'dec' ? 10 : undefined;
}

/** At least eight columns numbered from 0 or 1, in any order; or none. */
function byteColumnsOf(names: string[]): number[] {
  const numbers = names.map((name) => Number(BYTE_NAME.exec(name)?.[1]));
  const columns: number[] = [];
  for (let number = numbers.includes(0) ? 0 : 1; numbers.includes(number); number++)
    columns.push(numbers.indexOf(number));
  if (columns.length < CLASSIC_PAYLOAD_BYTES) return [];
  // SavvyCAN names eight columns, and runs on past the header's end for a CAN FD frame.
  const last = columns[columns.length - 1];
  const runsOn = names.slice(last + 1).every((name) => name === '');
  return runsOn
    ? Array.from({ length: MAX_PAYLOAD_BYTES }, (_, index) => columns.at(index) ?? last + 1 + index - columns.length)
    : columns;
}

function writerOf(names: string[]): CanHeader['writer'] {
  const has = (...wanted: string[]) => wanted.every((name) => names.includes(name));
  if (has('timestamp', 'id', 'extended', 'len', 'd1')) return 'savvycan';
  if (has('messageid', 'message', 'messagelength')) return 'panda';
  return has('arbitrationid', 'extended', 'remote', 'error', 'dlc') ? 'python-can' : undefined;
}

const KNOWN_NAMES = [IDLE_NAMES, ...Object.values(NAMES)].join(' ').split(' ');
const isKnown = (cell: string): boolean =>
  KNOWN_NAMES.includes(splitName(cell).name) || BYTE_NAME.test(splitName(cell).name);
const isId = (cell: string): boolean => NAMES.id.split(' ').includes(splitName(cell).name);

/** Undefined unless the header names both an id and data. */
export function findCanHeader(fileName: string, lines: string[], options: ReadOptions): CanHeader | undefined {
  const top = lines.slice(0, (options.headerLine ?? MAX_HEADER_LINE) + 1);
  const short = top.map((text) => (text.length > MAX_HEADER_CHARACTERS ? '' : text));
  // Every table of signals comes here first, so its rows are not judged beyond the one under a possible id.
  const judged = short.slice(0, short.findLastIndex((text) => /id|addr/.test(foldName(text))) + 2);
  const { header, headings, rows, separator } = likeliestLayout(
    fileName,
    judged,
    { ...options, isLabel: isId },
    isKnown,
  );
  if (!header) return undefined;
  const { cells, line } = header;
  const parts = cells.map(splitName);
  const names = parts.map((part) => part.name);
  const columnOf = (role: Role) => names.indexOf(NAMES[role].split(' ').find((name) => names.includes(name)) ?? '?');
  const id = columnOf('id');
  const byteColumns = byteColumnsOf(names);
  const data = byteColumns.length === 0 ? columnOf('data') : -1;
  if (id < 0 || (data < 0 && byteColumns.length === 0)) return undefined;

  const time = options.timeColumn === undefined ? columnOf('time') : cells.indexOf(options.timeColumn);
  const length = columnOf('length');
  // A table of signals may well have columns D1 to D8, but not beside a length.
  const namesBytes = byteColumns.length > 0 && (length >= 0 || !/^d\d/.test(names[byteColumns[0]]));
  return {
    ...recordOf(Object.keys(NAMES) as Role[], columnOf),
    line,
    separator,
    time,
    data,
    byteColumns,
    writer: writerOf(names),
    namesCan: !PLAIN_ID_NAMES.includes(names[id]) || names.includes('dlc') || namesBytes,
    columnNames: cells,
    unread: cells.filter(
      (_, index) => index !== time && !byteColumns.includes(index) && !['', ...KNOWN_NAMES].includes(names[index]),
    ),
    timeHeading: withUnitBelow(headings[time] ?? { name: '', unit: '' }, rows.at(0)?.cells[time] ?? ''),
    idBase: baseOf(parts[id].qualifier),
    byteBase: baseOf(parts[byteColumns.at(0) ?? data].qualifier),
  };
}

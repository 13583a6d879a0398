import { refuseIf, required } from '../../contract/input-error.ts';
import { foldCase, foldName } from '../../contract/names.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { MOST_TABLE_DRIVERS, type DriverTable } from '../../contract/steering-results.ts';
import { EMERGENCY_DRIVER_RANGES, type EmergencyDriver } from '../../contract/steering-settings.ts';
import { unitFactor } from '../../contract/units.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { readTable, type Table } from '../../logs/csv/read-table.ts';

interface ColumnKind {
  parameter: keyof EmergencyDriver;
  /** The first is the documented one. */
  names: string[];
  units: string;
  factor: (unit: string) => number | undefined;
}

/** A time needs no unit: milliseconds taken for seconds are far out of range, and are refused. */
const TIME = {
  units: 's, ms',
  factor: (unit: string): number | undefined => {
    const folded = foldCase(unit);
    if (/^(|s|secs?|seconds?|秒)$/.test(folded)) return 1;
    return /^(ms|msec|ミリ秒)$/.test(folded) ? 0.001 : undefined;
  },
};

export const DRIVER_COLUMNS: ColumnKind[] = [
  { parameter: 'previewTime', names: ['preview_time', '予測時間'], ...TIME },
  { parameter: 'steeringReactionTime', names: ['steering_reaction_time', '操舵反応時間'], ...TIME },
  { parameter: 'brakeDeadTime', names: ['brake_dead_time', '制動むだ時間'], ...TIME },
  { parameter: 'brakeLag', names: ['brake_lag', '制動時定数'], ...TIME },
  {
    parameter: 'maxDeceleration',
    names: ['max_deceleration', '最大減速度'],
    units: 'm/s², g',
    factor: (unit) => unitFactor('acceleration', unit),
  },
  {
    parameter: 'maxSteeringRate',
    names: ['max_steering_rate', '最大操舵速度'],
    units: 'deg/s, rad/s',
    factor: (unit) => unitFactor('angularRate', unit),
  },
];

const LABELS = new Set(['', 'driver', 'subject', 'code', 'id', 'name', 'ドライバ', '被験者'].map(foldName));
const LEAST_DRIVERS = 2;

function readColumn(table: Table, column: number, kind: ColumnKind): number[] {
  const { name, unit } = table.headers[column];
  const factor = required(kind.factor(unit), {
    en: `${table.fileName}, column "${name}" has ${unit ? `the unknown unit "${unit}"` : 'no unit'}. Write one of these in brackets after its name: ${kind.units}.`,
    ja: `${table.fileName} の「${name}」列の単位が${unit ? `不明です（${unit}）` : 'ありません'}。列名の後ろに括弧で次のいずれかを書いてください: ${kind.units}`,
  });
  const [, least, most] = EMERGENCY_DRIVER_RANGES[kind.parameter];
  return table.rows.map((row) => {
    const value = table.number(row, column);
    if (value * factor >= least && value * factor <= most) return value * factor;
    const [from, to] = [least, most].map((limit) => Number((limit / factor).toPrecision(3)));
    throw table.cellError(row, column, {
      en: `${value} is not between ${from} and ${to} ${unit || 's'}. Correct it, or the unit in the header.`,
      ja: `${value} は ${from}〜${to} ${unit || 's'} の範囲外です。値か、見出しの単位を修正してください。`,
    });
  });
}

/** A CSV with a row for each measured driver, and a column for any of the parameters. */
export function readDriverTable(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions,
): { table: DriverTable; warnings: Wording[] } {
  const table = readTable(name, bytes, { ...options, expectedNames: DRIVER_COLUMNS.flatMap(({ names }) => names) });
  const given = DRIVER_COLUMNS.flatMap((kind) => {
    const column = table.findColumn(...kind.names);
    return column === undefined ? [] : [{ kind, column }];
  });
  const known = DRIVER_COLUMNS.map(({ names }) => names[0]).join(', ');
  refuseIf(given.length === 0, {
    en: `${name} has no column of driver parameters. Name at least one of its columns: ${known}.`,
    ja: `${name} にドライバのパラメータの列がありません。少なくとも 1 列を次のいずれかの名前にしてください: ${known}`,
  });
  refuseIf(table.rows.length < LEAST_DRIVERS || table.rows.length > MOST_TABLE_DRIVERS, {
    en: `${name}: a table takes ${LEAST_DRIVERS} to ${MOST_TABLE_DRIVERS} drivers, one to a row, and this has ${table.rows.length}. Add or remove rows.`,
    ja: `${name} のドライバは ${table.rows.length} 人です。1 行に 1 人、${LEAST_DRIVERS}〜${MOST_TABLE_DRIVERS} 人にしてください。`,
  });
  const columns = Object.fromEntries(
    given.map(({ kind, column }) => [kind.parameter, readColumn(table, column, kind)]),
  );
  const unused = table.headers
    .filter((header, index) => !LABELS.has(foldName(header.name)) && !given.some(({ column }) => column === index))
    .map((header) => header.name.slice(0, 40))
    .slice(0, 20)
    .join(', ');
  const warnings = when(unused !== '', {
    en: `${name}: these columns were not used: ${unused}. The parameters are: ${known}.`,
    ja: `${name}: 次の列は使いませんでした: ${unused}。パラメータの列名は ${known} です。`,
  });
  return { table: { name, simulated: false, columns }, warnings };
}

export function driverCount({ columns }: DriverTable): number {
  return Object.values(columns)[0].length;
}

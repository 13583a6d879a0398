import { MOST_ONSETS, type Onset, type TableOptions } from '../../contract/braking-lines.ts';
import { recordOf } from '../../contract/fields.ts';
import { InputError, refuseIf, required } from '../../contract/input-error.ts';
import { foldName } from '../../contract/names.ts';
import { unitFactor, UNITS } from '../../contract/units.ts';
import type { Wording } from '../../contract/wording.ts';
import { readTable, type Table, type TableRow } from '../../logs/csv/read-table.ts';
import { leftOut } from './fit-wording.ts';

/** The role's name, the paper's symbol, and the headings of a saved table of stops. */
const NAMES = {
  gap: ['gap', 'D', 'distance', '車間距離'],
  own_speed: ['own_speed', 'Vo', 'own', '自車速度', '自車'],
  lead_speed: ['lead_speed', 'Vp', 'lead', '先行車速度', '先行車'],
  relative_speed: ['relative_speed', 'Vr', '相対速度'],
  closing_speed: ['closing_speed', '接近速度'],
  lead_acceleration: ['lead_acceleration', '先行車加速度'],
};
type TableRole = keyof typeof NAMES;
const SUBJECT_NAMES = ['subject', 'driver', 'subject_id', 'subject_code', '被験者'];
const CONDITION_NAMES = ['condition', '条件'];
const VERDICT_NAMES = ['verdict', '判定'];
/** The column and the words by which a saved table of stops marks the rows that are not to be fitted. */
const UNUSED_ROWS = [
  { why: 'excluded', column: VERDICT_NAMES, words: ['Excluded', '除外'] },
  { why: 'not-judged', column: VERDICT_NAMES, words: ['Not judged', '判定なし'] },
  { why: 'assist', column: ['source', '検出元'], words: ['Assist', '支援', '減速支援', 'ブレーキ支援'] },
] as const;
const UNUSED_REASONS = ['excluded', 'not-judged', 'assist', 'incomplete'] as const;

/** `limit` is in SI: beyond it, a value is a slip of the keyboard or of the unit. */
const SPEED = { quantity: 'speed', limit: 150, usualUnit: 'km/h', noun: { en: 'speed', ja: '速度' } } as const;
const MEASURES = {
  gap: { quantity: 'length', limit: 2000, usualUnit: 'm', noun: { en: 'gap', ja: '車間距離' } },
  own_speed: SPEED,
  lead_speed: SPEED,
  relative_speed: SPEED,
  closing_speed: SPEED,
  lead_acceleration: {
    quantity: 'acceleration',
    limit: 50,
    usualUnit: 'm/s²',
    noun: { en: 'acceleration', ja: '加速度' },
  },
} as const;
/** A standing car's logged speed can be this far below zero, in m/s. */
const SPEED_NOISE = 1;

/** Reads a row's cell, in SI; undefined for an empty one. */
type Column = (row: TableRow) => number | undefined;

function locate(table: Table, role: TableRole, { columns }: TableOptions): { index: number; unit: string } | undefined {
  const chosen = Object.hasOwn(columns, role) ? columns[role] : undefined;
  const index = chosen ? table.column(chosen.channel) : table.findColumn(...NAMES[role]);
  if (index !== undefined) return { index, unit: chosen?.unit || table.headers[index].unit };
  // As in own_speed_kmh.
  const { quantity } = MEASURES[role];
  const names = NAMES[role].map(foldName);
  for (const [index, { name }] of table.headers.entries()) {
    const [, stem = '', unit = ''] = /^(.+)[ _]([^ _]+)$/.exec(name) ?? [];
    if (names.includes(foldName(stem)) && unitFactor(quantity, unit)) return { index, unit };
  }
  return undefined;
}

function findColumn(table: Table, role: TableRole, options: TableOptions, warnings: Wording[]): Column | undefined {
  const found = locate(table, role, options);
  if (!found) return undefined;
  const { index } = found;
  const { name } = table.headers[index];
  const { quantity, limit, usualUnit, noun } = MEASURES[role];
  const unit = found.unit || { length: 'm', speed: options.speedUnit ?? '', acceleration: '' }[quantity];
  if (role === 'gap' && found.unit === '') {
    warnings.push({
      en: `Column "${name}" has no unit, and was read as metres.`,
      ja: `「${name}」列に単位がないため、メートルとして読みました。`,
    });
  }
  const known = Object.keys(UNITS[quantity]).join(', ');
  const example = `${name} [${usualUnit}]`;
  const flagHelps = unit === '' && quantity === 'speed';
  const factor = required(unitFactor(quantity, unit), {
    en: `${table.fileName}: column "${name}" has ${unit ? `the unknown unit "${unit}"` : 'no unit'}. Write one of ${known} in its header, as in "${example}"${flagHelps ? ', or give the unit of speeds (--speed-unit)' : ''}.`,
    ja: `${table.fileName}: 「${name}」列の単位${unit ? `「${unit}」は使えません` : 'がありません'}。見出しを「${example}」のように書いてください（${known}）。${flagHelps ? '速度の単位を指定することもできます。' : ''}`,
  });
  const signed = role !== 'own_speed' && role !== 'lead_speed';
  const isPossible = (value: number): boolean =>
    Math.abs(value) <= limit && (role === 'gap' ? value > 0 : signed || value >= -SPEED_NOISE);
  return (row) => {
    const value = table.optionalNumber(row, index);
    if (value === undefined) return undefined;
    if (isPossible(value * factor)) return value * factor;
    throw table.cellError(row, index, {
      en: `${value} ${unit} is not a possible ${noun.en}. Correct it or its unit, or remove the row.`,
      ja: `${value} ${unit} は${noun.ja}としてあり得ない値です。値か単位を修正するか、行を削除してください。`,
    });
  };
}

function lacking(table: Table, what: Wording): InputError {
  const found = table.headers.slice(0, 20).map(({ name }) => name.slice(0, 40));
  return new InputError({
    en: `${table.fileName} lacks ${what.en}. A table of onsets has a row for each onset, under "own_speed [km/h]", "lead_speed [km/h]" and "gap [m]". This one has: ${found.join(', ')}.`,
    ja: `${table.fileName} に${what.ja}がありません。開始点の表には「own_speed [km/h]」「lead_speed [km/h]」「gap [m]」の列が必要です。この表の列: ${found.join('、')}。`,
  });
}

/** Any two of own, lead and relative speed give the third. NaN where a cell is empty. */
function speedsReader(table: Table, find: (role: TableRole) => Column | undefined) {
  const [own, lead] = [find('own_speed'), find('lead_speed')];
  const relative = own && lead ? undefined : find('relative_speed');
  const closing = (own && lead) || relative ? undefined : find('closing_speed');
  if (!(own && lead) && !((own ?? lead) && (relative ?? closing))) {
    throw lacking(table, { en: 'two of own, lead and relative speed', ja: '自車・先行車・相対速度のうち 2 つ' });
  }
  return (row: TableRow): Pick<Onset, 'leadSpeed' | 'relativeSpeed'> => {
    const value = (column: Column | undefined): number => column?.(row) ?? NaN;
    const relativeSpeed = relative ? value(relative) : closing ? -value(closing) : value(lead) - value(own);
    return { relativeSpeed, leadSpeed: lead ? value(lead) : value(own) + relativeSpeed };
  };
}

export function readOnsetTable(
  fileName: string,
  bytes: Uint8Array,
  options: TableOptions,
): { onsets: Onset[]; warnings: Wording[] } {
  const expectedNames = [...Object.values(NAMES).flat(), ...SUBJECT_NAMES];
  const table = readTable(fileName, bytes, { ...options.read, expectedNames });
  refuseIf(table.rows.length > MOST_ONSETS, {
    en: `${fileName} has ${table.rows.length} rows, and a fit takes up to ${MOST_ONSETS}. Check that it lists onsets and is not a log.`,
    ja: `${fileName} は ${table.rows.length} 行あり、上限の ${MOST_ONSETS} 行を超えています。ログではなく開始点の表であることを確認してください。`,
  });
  const warnings: Wording[] = [];
  const find = (role: TableRole): Column | undefined => findColumn(table, role, options, warnings);
  const gapColumn = find('gap');
  if (!gapColumn) throw lacking(table, { en: 'a gap column', ja: '車間距離の列' });
  const readSpeeds = speedsReader(table, find);
  const accelerationColumn = find('lead_acceleration');
  const [subjectColumn, conditionColumn] = [table.findColumn(...SUBJECT_NAMES), table.findColumn(...CONDITION_NAMES)];
  const marks = UNUSED_ROWS.map(({ why, column, words }) => ({
    why,
    column: table.findColumn(...column),
    words: words.map(foldName),
  }));
  const text = (row: TableRow, column: number | undefined): string => (column === undefined ? '' : row.cells[column]);

  const onsets: Onset[] = [];
  const unused = recordOf(UNUSED_REASONS, (): string[] => []);
  for (const row of table.rows) {
    const label = `${fileName}:${row.line}`;
    const mark = marks.find(({ column, words }) => words.includes(foldName(text(row, column))));
    if (mark) {
      unused[mark.why].push(label);
      continue;
    }
    const [gap, speeds] = [gapColumn(row) ?? NaN, readSpeeds(row)];
    if (Number.isNaN(gap + speeds.leadSpeed + speeds.relativeSpeed)) {
      unused.incomplete.push(label);
      continue;
    }
    const [subject, condition] = [subjectColumn, conditionColumn].map((column) =>
      text(row, column).normalize('NFKC').toUpperCase(),
    );
    const leadAcceleration = accelerationColumn?.(row);
    onsets.push({ id: String(row.line), label, subject: subject || null, condition, gap, ...speeds, leadAcceleration });
  }
  for (const why of UNUSED_REASONS) warnings.push(...leftOut(why, unused[why]));
  return { onsets, warnings };
}

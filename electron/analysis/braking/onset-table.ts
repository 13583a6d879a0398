import { MOST_ONSETS, type Onset, type TableOptions } from '../../contract/braking-lines.ts';
import { InputError } from '../../contract/input-error.ts';
import { unitFactor, UNITS } from '../../contract/units.ts';
import type { Wording } from '../../contract/wording.ts';
import { foldName } from '../../logs/csv/headings.ts';
import { readTable, type Table, type TableRow } from '../../logs/csv/read-table.ts';
import { leftOut } from './fit-wording.ts';

/** The role's name, the paper's symbol, and the headings of a saved table of stops. */
const NAMES = {
  gap: ['gap', 'D', 'distance', '車間距離'],
  own_speed: ['own_speed', 'Vo', 'own', '自車速度', '自車'],
  lead_speed: ['lead_speed', 'Vp', 'lead', '先行車速度', '先行車'],
  relative_speed: ['relative_speed', 'Vr', '相対速度'],
  closing_speed: ['closing_speed', '接近速度'],
};
type TableRole = keyof typeof NAMES;
const SUBJECT_NAMES = ['subject', 'driver', 'subject_id', 'subject_code', '被験者'];
const VERDICT_NAMES = ['verdict', '判定'];
const UNUSED_VERDICTS = { excluded: ['Excluded', '除外'], 'not-judged': ['Not judged', '判定なし'] };

/** In SI, beyond which a value is a slip of the keyboard or of the unit. */
const LIMITS = { speed: 150, length: 2000 };
/** A standing car's logged speed can be this far below zero, in m/s. */
const SPEED_NOISE = 1;

interface Column {
  /** In SI; undefined for an empty cell. */
  read(row: TableRow): number | undefined;
}

function locate(table: Table, role: TableRole, { columns }: TableOptions): { index: number; unit: string } | undefined {
  const chosen = Object.hasOwn(columns, role) ? columns[role] : undefined;
  const index = chosen ? table.column(chosen.channel) : table.findColumn(...NAMES[role]);
  if (index !== undefined) return { index, unit: chosen?.unit || table.headers[index].unit };
  // As in own_speed_kmh.
  const quantity = role === 'gap' ? 'length' : 'speed';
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
  const quantity = role === 'gap' ? 'length' : 'speed';
  const unit = found.unit || (role === 'gap' ? 'm' : (options.speedUnit ?? ''));
  if (role === 'gap' && found.unit === '') {
    warnings.push({
      en: `Column "${name}" has no unit, and was read as metres.`,
      ja: `「${name}」列に単位がないため、メートルとして読みました。`,
    });
  }
  const factor = unitFactor(quantity, unit);
  if (factor === undefined) {
    const known = Object.keys(UNITS[quantity]).join(', ');
    const example = `${name} [${role === 'gap' ? 'm' : 'km/h'}]`;
    throw new InputError({
      en: `${table.fileName}: column "${name}" has ${unit ? `the unknown unit "${unit}"` : 'no unit'}. Write one of ${known} in its header, as in "${example}"${unit ? '' : ', or give the unit of speeds (--speed-unit)'}.`,
      ja: `${table.fileName}: 「${name}」列の単位${unit ? `「${unit}」は使えません` : 'がありません'}。見出しを「${example}」のように書いてください（${known}）。${unit ? '' : '速度の単位を指定することもできます。'}`,
    });
  }
  const signed = role === 'relative_speed' || role === 'closing_speed';
  const isPossible = (value: number): boolean =>
    Math.abs(value) <= LIMITS[quantity] && (role === 'gap' ? value > 0 : signed || value >= -SPEED_NOISE);
  return {
    read(row) {
      const value = table.optionalNumber(row, index);
      if (value === undefined) return undefined;
      if (isPossible(value * factor)) return value * factor;
      throw table.cellError(row, index, {
        en: `${value} ${unit} is not a possible ${role === 'gap' ? 'gap' : 'speed'}. Correct it or its unit, or remove the row.`,
        ja: `${value} ${unit} は${role === 'gap' ? '車間距離' : '速度'}としてあり得ない値です。値か単位を修正するか、行を削除してください。`,
      });
    },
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
    const value = (column: Column | undefined): number => column?.read(row) ?? NaN;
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
  if (table.rows.length > MOST_ONSETS) {
    throw new InputError({
      en: `${fileName} has ${table.rows.length} rows, and a fit takes up to ${MOST_ONSETS}. Check that it lists onsets and is not a log.`,
      ja: `${fileName} は ${table.rows.length} 行あり、上限の ${MOST_ONSETS} 行を超えています。ログではなく開始点の表であることを確認してください。`,
    });
  }
  const warnings: Wording[] = [];
  const find = (role: TableRole): Column | undefined => findColumn(table, role, options, warnings);
  const gapColumn = find('gap');
  if (!gapColumn) throw lacking(table, { en: 'a gap column', ja: '車間距離の列' });
  const readSpeeds = speedsReader(table, find);
  const [subjectColumn, verdictColumn] = [table.findColumn(...SUBJECT_NAMES), table.findColumn(...VERDICT_NAMES)];
  const text = (row: TableRow, column: number | undefined): string => (column === undefined ? '' : row.cells[column]);

  const onsets: Onset[] = [];
  const unused = { excluded: [] as string[], 'not-judged': [] as string[], incomplete: [] as string[] };
  for (const row of table.rows) {
    const label = `${fileName}:${row.line}`;
    const verdict = foldName(text(row, verdictColumn));
    const marked = (['excluded', 'not-judged'] as const).find((why) =>
      UNUSED_VERDICTS[why].some((name) => foldName(name) === verdict),
    );
    if (marked) {
      unused[marked].push(label);
      continue;
    }
    const [gap, speeds] = [gapColumn.read(row) ?? NaN, readSpeeds(row)];
    const subject = text(row, subjectColumn).normalize('NFKC').toUpperCase() || null;
    if (Number.isNaN(gap + speeds.leadSpeed + speeds.relativeSpeed)) unused.incomplete.push(label);
    else onsets.push({ id: String(row.line), label, subject, gap, ...speeds });
  }
  for (const why of ['excluded', 'not-judged', 'incomplete'] as const) warnings.push(...leftOut(why, unused[why]));
  return { onsets, warnings };
}

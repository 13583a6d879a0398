import { mean } from 'simple-statistics';
import type { SlipPoint, Surface } from '../../contract/friction-model.ts';
import { sweepConditionsSchema, type Sweep } from '../../contract/friction-records.ts';
import { groupBy } from '../../contract/group-by.ts';
import { InputError, refuseIf } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { readTable, type Table } from '../../logs/csv/read-table.ts';
import { PLAUSIBLE_MU } from '../../models/friction/stretch-curve.ts';
import { binBySlip } from '../../models/friction/sweep.ts';
import { sumOf } from '../../models/numerics/statistics.ts';
import { COLUMN_NAMES, SweepColumns } from './sweep-columns.ts';

const MOST_SWEEPS = 500;
/** The full formula has six coefficients. */
const FEWEST_POINTS = 8;
/** A tester's slip overshoots a little at either end. */
const SLIP_RANGE = { least: -0.05, most: 1.05 };
/** A sweep must come this far to pass a peak. */
const LEAST_REACH = 0.2;

/** NaN where the file gives none. */
interface Reading extends SlipPoint {
  line: number;
  name: string;
  surface: Surface | null;
  load: number;
  pressure: number;
}

/** One column of μ, or force over load, or else a column for each sweep, headed "mu …". */
function frictionColumns(table: Table, columns: SweepColumns, loads: number[] | undefined) {
  const single = table.findColumn(...COLUMN_NAMES.mu);
  if (single !== undefined) return [{ title: '', values: columns.positive(single) }];
  const force = table.findColumn(...COLUMN_NAMES.force);
  if (force !== undefined && loads)
    return [{ title: '', values: columns.forces(force).map((value, i) => value / loads[i]) }];
  const wide = table.headers.flatMap(({ name }, column) =>
    /^(mu(?![a-z])|μ|摩擦係数)/i.test(name.normalize('NFKC'))
      ? [{ title: name, values: columns.positive(column) }]
      : [],
  );
  return wide.length > 0 ? wide : [{ title: '', values: columns.positive(table.column('mu')) }];
}

function readingsOf(table: Table, columns: SweepColumns): Reading[][] {
  const [load, pressure, surface, name] = (['load', 'pressure', 'surface', 'name'] as const).map((key) =>
    table.findColumn(...COLUMN_NAMES[key]),
  );
  const slipColumn = table.column(...COLUMN_NAMES.slip);
  const slips = columns.slips(slipColumn);
  const stray = slips.findIndex((slip) => slip < SLIP_RANGE.least || slip > SLIP_RANGE.most);
  if (stray >= 0) {
    throw table.cellError(table.rows[stray], slipColumn, {
      en: 'the slip is not between rolling (0) and locked (100 %). Check its unit, and keep the braking side only.',
      ja: 'スリップ率が 0（自由転動）から 100 %（ロック）の範囲にありません。単位を確認し、制動側のデータだけにしてください。',
    });
  }
  const loads = load === undefined ? undefined : columns.forces(load);
  const pressures = pressure === undefined ? undefined : columns.pressures(pressure);
  const rows = table.rows.map((row, i) => ({
    line: row.line,
    name: name === undefined ? '' : row.cells[name],
    surface: surface === undefined ? null : columns.surface(row, surface),
    load: loads?.[i] ?? NaN,
    pressure: pressures?.[i] ?? NaN,
    slip: slips[i],
  }));
  // A spreadsheet often names a sweep and its conditions on its first row only.
  rows.forEach((row, i) => {
    if (i === 0 || (row.name !== '' && row.name !== rows[i - 1].name)) return;
    const above = rows[i - 1];
    row.name = above.name;
    row.surface ??= above.surface;
    for (const key of ['load', 'pressure'] as const) if (Number.isNaN(row[key])) row[key] = above[key];
  });
  return frictionColumns(table, columns, loads && rows.map((row) => row.load)).map(({ title, values }) =>
    rows.map((row, i) => ({ ...row, name: `${row.name} ${title}`.trim(), mu: values[i] })),
  );
}

/** A set load or pressure parts sweeps. A measured one wavers, and would part each into shreds. */
function bySetPoint(readings: Reading[], key: 'load' | 'pressure'): Reading[][] {
  const groups = groupBy(readings, (reading) => reading[key]);
  const levels = groups.map(([first]) => first[key]).sort((a, b) => a - b);
  return levels.every((level, i) => i === 0 || level > 1.03 * levels[i - 1]) ? groups : [readings];
}

/** Where the slip leaps back to its start, the next sweep begins. */
function byRestart(readings: Reading[]): Reading[][] {
  const steps = readings.map(({ slip }, i) => (i === 0 ? 0 : slip - readings[i - 1].slip));
  const direction = Math.sign(sumOf(steps.map(Math.sign)));
  const starts = steps.flatMap((step, i) => (i === 0 || step * direction < -0.75 * LEAST_REACH ? [i] : []));
  const pieces = starts.map((start, k) => readings.slice(start, starts[k + 1]));
  return pieces.every((piece) => piece.length >= FEWEST_POINTS) ? pieces : [readings];
}

function toSweep(readings: Reading[], file: string, name: string): Sweep {
  const [{ line, surface }] = readings;
  const refuse = (en: string, ja: string, at = line): InputError =>
    new InputError({
      en: `${file}, line ${at}, sweep "${name}": ${en}`,
      ja: `${file} の ${at} 行目、スイープ「${name}」: ${ja}`,
    });
  const stray = readings.find(({ mu }) => !(Math.abs(mu) <= 1.5 * PLAUSIBLE_MU.most));
  if (stray) {
    throw refuse(
      'no tyre has this μ. Check the units, and that the load is not zero.',
      'μ がタイヤとしてあり得ない値です。単位と、荷重が 0 でないことを確認してください。',
      stray.line,
    );
  }
  const points = binBySlip(readings);
  if (points.length < FEWEST_POINTS || points[0].slip > 0.05 || points[points.length - 1].slip < LEAST_REACH) {
    throw refuse(
      `a sweep needs ${FEWEST_POINTS} different slips, from 5 % or less to ${LEAST_REACH * 100} % or more. Check the slip's unit, or remove the sweep.`,
      `スイープには、5 % 以下から ${LEAST_REACH * 100} % 以上にわたる ${FEWEST_POINTS} 点以上のスリップ率が必要です。単位を確認するか、このスイープを削除してください。`,
    );
  }
  if (mean(points.map(({ mu }) => mu)) < PLAUSIBLE_MU.least) {
    throw refuse(
      'μ stays at zero or below. Check its column, unit and sign.',
      'μ が 0 以下のままです。列、単位、符号を確認してください。',
    );
  }
  const level = (key: 'load' | 'pressure'): number | null => {
    const values = readings.map((reading) => reading[key]).filter(Number.isFinite);
    return values.length > 0 ? Number(mean(values).toPrecision(6)) : null;
  };
  const conditions = sweepConditionsSchema.safeParse({
    surface,
    load: level('load'),
    pressure: level('pressure'),
    excluded: false,
  });
  if (conditions.success) return { ...conditions.data, name, file, simulated: false, points };
  throw refuse(
    'the load must be above 0 and the pressure from 10 to 2000 kPa. Check their units.',
    '荷重は 0 より大きく、内圧は 10〜2000 kPa の範囲にしてください。単位を確認してください。',
  );
}

/** A tyre tester's table. Rows are one sweep for as long as they share a name, a surface, a load and a pressure. */
export function readSweeps(
  file: string,
  bytes: Uint8Array,
  options: ReadOptions,
): { sweeps: Sweep[]; warnings: Wording[] } {
  const table = readTable(file, bytes, { ...options, expectedNames: Object.values(COLUMN_NAMES).flat() });
  const columns = new SweepColumns(table);
  const all = readingsOf(table, columns).flat();
  const isEmpty = ({ slip, mu }: Reading): boolean => Number.isNaN(slip) || Number.isNaN(mu);
  const groups = groupBy(
    all.filter((reading) => !isEmpty(reading)),
    ({ name, surface }) => `${surface} ${name}`,
  )
    .flatMap((group) => bySetPoint(group, 'load'))
    .flatMap((group) => bySetPoint(group, 'pressure'))
    .flatMap(byRestart);
  refuseIf(groups.length === 0 || groups.length > MOST_SWEEPS, {
    en: `${file} holds ${groups.length} sweeps, and one file may hold 1 to ${MOST_SWEEPS}. Check that a sweep's rows have a slip and a μ, and share one name.`,
    ja: `${file} には ${groups.length} 本のスイープがあります（1 ファイルにつき 1〜${MOST_SWEEPS} 本）。各行にスリップ率と μ があり、同じスイープの行が同じ名前であることを確認してください。`,
  });
  const sweeps = groups.map((group) => {
    const namesakes = groups.filter(([first]) => first.name === group[0].name);
    const name = (group[0].name || file.replace(/\.\w+$/, '')).slice(0, 200);
    return toSweep(group, file, namesakes.length > 1 ? `${name} (${namesakes.indexOf(group) + 1})` : name);
  });
  const empty = all.filter(isEmpty);
  const skipped = empty.slice(0, 1).map(({ line }) => ({
    en: `${file}: points without a slip or a μ were left out: ${empty.length}, from line ${line}.`,
    ja: `${file}: スリップ率か μ が空欄の ${empty.length} 点を除外しました（最初は ${line} 行目）。`,
  }));
  return { sweeps, warnings: [...columns.warnings, ...skipped] };
}

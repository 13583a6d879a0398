import type { Surface } from '../../contract/friction-model.ts';
import { InputError } from '../../contract/input-error.ts';
import { foldCase, foldName } from '../../contract/names.ts';
import { unitFactor } from '../../contract/units.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Table, TableRow } from '../../logs/csv/read-table.ts';
import { extent } from '../../models/numerics/statistics.ts';

/** What each column of a sweep file may be called. */
export const COLUMN_NAMES = {
  slip: ['slip', 'slip ratio', 'longitudinal slip', 'kappa', 'κ', 's', 'SR', 'スリップ率', 'すべり率'],
  mu: ['mu', 'μ', 'mu x', 'friction', 'friction coefficient', '摩擦係数'],
  force: ['force', 'brake force', 'braking force', 'Fx', '制動力'],
  load: ['load', 'vertical load', 'Fz', '荷重', '路面反力'],
  pressure: ['pressure', 'inflation pressure', 'P', '内圧', '空気圧'],
  surface: ['surface', 'road state', 'road', '路面', '路面状態'],
  name: ['sweep', 'name', 'test', 'run', 'id', 'スイープ', '名前', '試験'],
};

const SLIP_UNITS: Record<string, number> = { '%': 0.01, percent: 0.01, pct: 0.01, '-': 1, '1': 1, ratio: 1 };
const PRESSURE_UNITS: Record<string, number> = { pa: 1, hpa: 100, kpa: 1e3, mpa: 1e6, bar: 1e5, psi: 6894.757 };
/** A ratio never comes near it, and a sweep in per cent always passes it. */
const LARGEST_SLIP_RATIO = 1.5;

const unitOf = (table: Table, column: number): string => foldCase(table.headers[column].unit).replace(/\s/g, '');

function unknownUnit(table: Table, column: number, example: string): InputError {
  const { name, unit } = table.headers[column];
  return new InputError({
    en: `${table.fileName}, column "${name}": ${unit ? `the unit "${unit}" is not known` : 'it has no unit'}. Head it as in "${name} [${example}]".`,
    ja: `${table.fileName} の「${name}」列: ${unit ? `単位「${unit}」は使えません` : '単位がありません'}。見出しを「${name} [${example}]」のようにしてください。`,
  });
}

/** Reads a sweep file's columns in SI units, and notes what it had to assume. NaN is an empty cell. */
export class SweepColumns {
  readonly warnings: Wording[] = [];
  private readonly table: Table;

  constructor(table: Table) {
    this.table = table;
  }

  slips(column: number): number[] {
    const values = this.positive(column);
    const unit = unitOf(this.table, column);
    if (unit !== '' && !Object.hasOwn(SLIP_UNITS, unit)) throw unknownUnit(this.table, column, '%');
    const inPercent = unit === '' && values.some((value) => value > LARGEST_SLIP_RATIO);
    if (inPercent)
      this.note(
        column,
        'has no unit and passes 1, so it was taken as %.',
        'は単位がなく 1 を超えるため、% として扱いました。',
      );
    return values.map((value) => value * (inPercent ? 0.01 : (SLIP_UNITS[unit] ?? 1)));
  }

  forces(column: number): number[] {
    const { unit } = this.table.headers[column];
    const factor = /^(m?V|counts)$/i.test(unit) ? undefined : unitFactor('force', unit || 'N');
    if (factor === undefined) throw unknownUnit(this.table, column, 'N');
    if (unit === '') this.note(column, 'has no unit, and was taken as N.', 'には単位がないため、N として扱いました。');
    return this.positive(column).map((value) => value * factor);
  }

  pressures(column: number): number[] {
    const unit = unitOf(this.table, column);
    if (!Object.hasOwn(PRESSURE_UNITS, unit)) throw unknownUnit(this.table, column, 'kPa');
    return this.numbers(column).map((value) => value * PRESSURE_UNITS[unit]);
  }

  /** Testers that keep to SAE or ISO axes log braking slip and force, and some the load, as negative. */
  positive(column: number): number[] {
    const values = this.numbers(column);
    const size = extent(values.map(Math.abs))?.max ?? 0;
    if (size === 0 || values.some((value) => value > 0.1 * size)) return values;
    this.note(column, 'is negative, and its sign was turned.', 'は負の値のため、符号を反転しました。');
    return values.map((value) => 0 - value);
  }

  surface(row: TableRow, column: number): Surface | null {
    const word = foldName(row.cells[column]);
    if (word === '') return null;
    if (/^(dry|乾燥|ドライ)/.test(word)) return 'dry';
    if (/^(wet|湿潤|ウェット|ウエット)/.test(word)) return 'wet';
    throw this.table.cellError(row, column, {
      en: 'the surface must be "dry" or "wet". Correct it, or leave it empty.',
      ja: '路面は「乾燥」（dry）か「湿潤」（wet）です。修正するか、空欄にしてください。',
    });
  }

  private numbers(column: number): number[] {
    return this.table.rows.map((row) => this.table.optionalNumber(row, column) ?? NaN);
  }

  private note(column: number, en: string, ja: string): void {
    const { fileName, headers } = this.table;
    const { name } = headers[column];
    this.warnings.push({ en: `${fileName}: "${name}" ${en}`, ja: `${fileName} の「${name}」列${ja}` });
  }
}

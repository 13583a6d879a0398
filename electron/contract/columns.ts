// A result's columns are declared once. The screen, the terminal, the report and the export each choose among them.
import { recordOf } from './fields.ts';
import type { Cell, ExportColumns } from './table-files.ts';
import { TERMS } from './terms.ts';
import type { Translate, Wording } from './wording.ts';

/** A string is a code where the column has `names`, and otherwise what somebody typed. */
type Value = number | string | boolean | Wording | readonly (string | Wording)[] | null | undefined;

interface Declaration<Row> {
  label: Wording;
  /** One line on what it means. */
  means?: Wording;
  /** The SI unit of its values, or `share` for a fraction. */
  unit?: string;
  /** Decimals, in the unit that is shown. */
  digits?: number;
  signed?: boolean;
  /** The words for its codes. */
  names?: Record<string, Wording>;
  /** By default, the row's field of the column's key. */
  value?: (row: Row) => Value;
  /** Its heading in the export, by default its key in snake case. Null keeps it out. */
  exportAs?: string | null;
}

export type Column<Row> = Declaration<Row> & Required<Pick<Declaration<Row>, 'value'>>;

/** In the export's order, which is public: a new column goes last. */
export const columnsOf =
  <Row extends object>() =>
  <Key extends string>(
    declared: Record<Key, Declaration<Row>> & Record<Exclude<NoInfer<Key>, keyof Row>, { value: unknown }>,
  ): Record<Key, Column<Row>> =>
    mapColumns<Key, Declaration<Row>, Column<Row>>(declared, (column, key) => ({
      value: (row: Row) => (row as Record<string, Value>)[key],
      ...column,
    }));

export function mapColumns<Key extends string, From, To>(
  columns: Record<Key, From>,
  change: (column: From, key: string) => To,
): Record<Key, To> {
  return recordOf(Object.keys(columns) as Key[], (key) => change(columns[key], key));
}

/** What a result's run is known by. The export begins each table by run with them. */
export const RUN_COLUMNS = columnsOf<{
  runName: string;
  subjectCode: string | null;
  condition: string;
  simulated: boolean;
}>()({
  runName: { label: TERMS.run, exportAs: 'run' },
  subjectCode: { label: TERMS.subject, exportAs: 'subject' },
  condition: { label: TERMS.condition },
  simulated: { label: TERMS.simulated },
});

/** The same columns for rows that hold the result, or may lack it. */
export const through = <Key extends string, Inner, Row>(
  columns: Record<Key, Column<Inner>>,
  innerOf: (row: Row) => Inner | null | undefined,
): Record<Key, Column<Row>> =>
  mapColumns(columns, (column) => ({
    ...column,
    value(row: Row) {
      const inner = innerOf(row);
      return inner === null || inner === undefined ? null : column.value(inner);
    },
  }));

/** What engineers read in place of an SI unit, and the factor to it. */
const SHOWN_UNITS: Partial<Record<string, [unit: string, factor: number]>> = {
  'm/s': ['km/h', 3.6],
  'm/s2': ['m/s²', 1],
  'm/s3': ['m/s³', 1],
  Pa: ['kPa', 0.001],
  degC: ['°C', 1],
  share: ['%', 100],
};

/** In one language, and in the units that are shown. */
export interface ShownColumn<Row> {
  label: string;
  unit?: string;
  description?: string;
  digits?: number;
  signed?: boolean;
  value: (row: Row) => Cell;
}

export function numberIn<Row>({ value }: ShownColumn<Row>, row: Row): number | null {
  const cell = value(row);
  return typeof cell === 'number' ? cell : null;
}

function textOf(value: Exclude<Value, number | boolean>, t: Translate, names?: Record<string, Wording>): Cell {
  if (value === null || value === undefined) return value;
  if (typeof value === 'string') return names ? t(names[value]) : value;
  return 'en' in value ? t(value) : value.map((item) => textOf(item, t, names)).join(names ? ', ' : ' ');
}

/** A true value shows as its column's label, and a false one as nothing. */
export const shownColumns = <Key extends string, Row>(
  columns: Record<Key, Column<Row>>,
  t: Translate,
): Record<Key, ShownColumn<Row>> =>
  mapColumns(columns, ({ label, means, unit, digits, signed, names, value }) => {
    const [shownUnit, factor] = SHOWN_UNITS[unit ?? ''] ?? [unit, 1];
    return {
      ...{ label: t(label), unit: shownUnit, description: means && t(means), digits, signed },
      value(row: Row) {
        const found = value(row);
        if (typeof found === 'boolean') return found ? t(label) : '';
        return typeof found === 'number' ? found * factor : textOf(found, t, names);
      },
    };
  });

/** Headings and codes are never translated, and numbers are unrounded, in SI units. */
export function exportColumns<Row>(columns: Record<string, Column<Row>>, t: Translate): ExportColumns<Row> {
  const exported: ExportColumns<Row> = {};
  for (const [key, { exportAs, unit, value }] of Object.entries(columns)) {
    if (exportAs === null) continue;
    const name = exportAs ?? key.replace(/[A-Z]/g, '_$&').toLowerCase();
    exported[unit && unit !== 'share' ? `${name} [${unit}]` : name] = (row) => {
      const found = value(row);
      return typeof found === 'number' || typeof found === 'boolean' ? found : textOf(found, t);
    };
  }
  return exported;
}

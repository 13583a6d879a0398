import { useMemo, type ReactNode } from 'react';
import { shownColumns, type Column as Declared, type ShownColumn } from '../../electron/contract/columns.ts';
import type { Cell } from '../../electron/contract/table-files.ts';
import { formatNumber, useWording } from '../i18n/index.ts';

/** `value` is what is sorted, filtered and saved. */
export interface Column<Row> extends ShownColumn<Row> {
  /** Names the column in `defaultSort`; by default its label. */
  id?: string;
  render?: (row: Row) => ReactNode;
  /** In pixels; by default it fits the heading and the first rows. */
  width?: number;
  /** A person's name, which a saved file can leave out. */
  personal?: boolean;
  /** Off the screen, but in saved files. */
  saveOnly?: boolean;
  /** False keeps it out of saved files, as for a column of buttons. */
  saved?: boolean;
}

/** A result's declared columns, in the window's language. */
export function useColumns<Key extends string, Row>(declared: Record<Key, Declared<Row>>): Record<Key, Column<Row>> {
  const t = useWording();
  return useMemo(() => shownColumns(declared, t), [declared, t]);
}

export const saveOnly = <Row>(...columns: Column<Row>[]): Column<Row>[] =>
  columns.map((column) => ({ ...column, saveOnly: true }));

export interface Sort {
  column: string;
  descending?: boolean;
}

export function idOf<Row>(column: Column<Row>): string {
  return column.id ?? column.label;
}

export function textOf<Row>(column: Column<Row>, row: Row): string {
  const value = column.value(row);
  return typeof value === 'string' ? value : formatNumber(value, column.digits, { signed: column.signed });
}

function searchable(text: string): string {
  return text.normalize('NFKC').replaceAll('−', '-').toLowerCase();
}

/** The rows that show every word of the filter somewhere. */
export function filtered<Row>(rows: readonly Row[], columns: readonly Column<Row>[], filter: string): readonly Row[] {
  const words = searchable(filter).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const text = searchable(columns.map((column) => textOf(column, row)).join(' '));
    return words.every((word) => text.includes(word));
  });
}

const collator = new Intl.Collator(undefined, { numeric: true });

function isBlank(cell: Cell): boolean {
  return cell === null || cell === undefined || cell === '' || Number.isNaN(cell);
}

/** S2 comes before S10, and empty cells come last in either direction. */
export function sorted<Row>(rows: readonly Row[], columns: readonly Column<Row>[], sort?: Sort): readonly Row[] {
  const column = columns.find((one) => idOf(one) === sort?.column);
  if (!column) return rows;
  const direction = sort?.descending ? -1 : 1;
  const compare = (a: Cell, b: Cell): number => {
    if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b));
    return direction * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
  };
  return [...rows].sort((a, b) => compare(column.value(a), column.value(b)));
}

/** A heading row and the unrounded values. */
export function cellsToSave<Row>(rows: readonly Row[], columns: readonly Column<Row>[], withNames: boolean): Cell[][] {
  const kept = columns.filter(({ saved, personal }) => saved !== false && (withNames || !personal));
  return [
    kept.map(({ label, unit }) => (unit ? `${label} [${unit}]` : label)),
    ...rows.map((row) => kept.map(({ value }) => value(row))),
  ];
}

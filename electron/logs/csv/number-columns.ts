import { foldCase } from '../../contract/names.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { numberReadings, provenMark, type DecimalMark, type NumberReadings } from './cell-number.ts';
import { askDecimalMark } from './csv-messages.ts';
import type { Layout } from './layout.ts';
import { timeNameRank } from './time-names.ts';

/**
 * Reads cells as numbers. Each column has its own decimal mark, since loggers mix them: the one that its cells prove,
 * or else the one that the rest of the file agrees on, unless only the time shows it and it would turn every number
 * into thousands.
 */
export function numberColumns(fileName: string, layout: Layout, options: ReadOptions) {
  const columns = layout.headings.map((_, column) =>
    layout.rows.flatMap((row) => numberReadings(row.cells[column] ?? '') ?? []),
  );
  /** With the unit that is typed beside the numbers, where the header has none. */
  const headings = layout.headings.map(({ name, unit }, column) => ({
    name,
    unit: unit || typedUnit(columns[column]),
  }));

  const proven = columns.map(majorityMark);
  const seen = new Set(proven.filter((mark) => mark !== undefined));
  const shared = seen.size === 1 ? [...seen][0] : undefined;
  const chosen = options.decimal && (options.decimal === 'point' ? '.' : ',');
  // Loggers that mix marks give the time one and the signals the other.
  const onlyTimeProves = proven.every((mark, column) => !mark || timeNameRank(headings[column]) > 0);
  const inDoubt = proven.map(
    (mark, column) =>
      !mark &&
      onlyTimeProves &&
      shared !== undefined &&
      layout.separator !== ',' &&
      allThousands(columns[column], shared),
  );
  const hasDoubts = inDoubt.includes(true);
  /** Undefined while no cell has shown it. */
  const marks = proven.map((mark, column) => {
    // The user's choice is then an answer about those columns alone.
    if (hasDoubts) return mark ?? (inDoubt[column] ? chosen : shared);
    // Between commas, a decimal comma needs quotes, and "1.234" is what it seems.
    const hasPoints = () => layout.rows.some((row) => row.cells[column]?.includes('.'));
    return mark ?? chosen ?? shared ?? (layout.separator === ',' && hasPoints() ? '.' : undefined);
  });

  /** NaN where the cell is no number in the column's unit. Asks where the decimal mark matters and is unknown. */
  function read(cell: string, column: number, line: number): number {
    const readings = numberReadings(cell);
    if (!readings) return NaN;
    if (readings.unit !== '' && foldUnit(readings.unit) !== foldUnit(headings[column].unit)) return NaN;
    const proven = provenMark(readings);
    marks[column] ??= proven;
    const mark = proven ?? marks[column];
    if (mark) return readings[mark];
    if (readings['.'] !== readings[',']) throw askDecimalMark(fileName, line, cell, readings);
    return readings['.'];
  }

  return { headings, marks, read };
}

export type NumberColumns = ReturnType<typeof numberColumns>;

/** Such as "3,000" and "3,001" beside decimal points, which may as well have three decimals and a mark of their own. */
function allThousands(cells: NumberReadings[], mark: DecimalMark): boolean {
  const other = mark === '.' ? ',' : '.';
  return cells.length > 0 && cells.every((cell) => Math.abs(cell[mark]) > Math.abs(cell[other]));
}

export function foldUnit(unit: string): string {
  return foldCase(unit).replace(/[\s^]/g, '');
}

function typedUnit(cells: NumberReadings[]): string {
  const unit = cells.find((cell) => cell.unit !== '')?.unit ?? '';
  return 2 * cells.filter((cell) => cell.unit === unit).length > cells.length ? unit : '';
}

function majorityMark(cells: NumberReadings[]): DecimalMark | undefined {
  const marks = cells.map(provenMark);
  const lead = marks.filter((mark) => mark === '.').length - marks.filter((mark) => mark === ',').length;
  if (lead === 0) return undefined;
  return lead > 0 ? '.' : ',';
}

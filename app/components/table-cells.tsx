import { IconArrowNarrowDown, IconArrowNarrowUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { textWidth } from '../charts/axis-style.ts';
import { idOf, textOf, type Column, type Sort } from './table-model.ts';

export interface ColumnLayout {
  numeric: boolean;
  /** The least it needs, in pixels. */
  width: number;
  track: string;
}

const SAMPLED_ROWS = 100;
const PADDING_PX = 14;
const WIDEST_TEXT_PX = 170;
/** Cells are set in 13 px type and headings in 12 px, where `textWidth` measures 11 px. */
const CELL_SCALE = 1.2;
const HEADING_SCALE = 1.12;
const BADGE_PX = 22;

/** Rows come and go as the table scrolls, so widths are estimated up front instead of left to the browser. */
export function layOutColumn<Row>(column: Column<Row>, rows: readonly Row[]): ColumnLayout {
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = rows.filter((_, index) => index % stride === 0 || index === rows.length - 1);
  const numeric = column.digits !== undefined || sample.some((row) => typeof column.value(row) === 'number');
  if (column.width) return { numeric, width: column.width, track: `minmax(${column.width}px, ${column.width}fr)` };
  const content = Math.max(0, ...sample.map((row) => textWidth(textOf(column, row)))) * CELL_SCALE;
  const heading = Math.max(textWidth(column.label), textWidth(column.unit ?? '')) * HEADING_SCALE;
  const wanted = Math.max(content + (column.render ? BADGE_PX : 0), heading) + PADDING_PX;
  const width = Math.ceil(Math.min(wanted, WIDEST_TEXT_PX));
  return { numeric, width, track: `minmax(${width}px, ${Math.ceil(wanted)}fr)` };
}

interface CellProps<Row> {
  column: Column<Row>;
  numeric: boolean;
}

interface HeadingProps<Row> extends CellProps<Row> {
  sort?: Sort;
  onSort: (sort?: Sort) => void;
}

export function Heading<Row>({ column, numeric, sort, onSort }: HeadingProps<Row>): ReactNode {
  const id = idOf(column);
  const direction = sort?.descending ? 'descending' : 'ascending';
  const order = sort?.column === id ? direction : undefined;
  const Arrow = order === 'descending' ? IconArrowNarrowDown : IconArrowNarrowUp;
  return (
    <div role="columnheader" aria-sort={order} data-numeric={numeric || undefined}>
      <button
        type="button"
        title={column.description ?? column.label}
        onClick={() => onSort(order === 'descending' ? undefined : { column: id, descending: order === 'ascending' })}
      >
        <span className="table-heading truncated">
          {column.label} {column.unit && <small>{column.unit}</small>}
        </span>
        {order && <Arrow size={12} aria-hidden />}
      </button>
    </div>
  );
}

export function BodyCell<Row>({ column, numeric, row }: CellProps<Row> & { row: Row }): ReactNode {
  const text = textOf(column, row);
  return (
    <div role="gridcell" data-numeric={numeric || undefined} title={numeric ? undefined : text}>
      {column.render ? column.render(row) : text}
    </div>
  );
}

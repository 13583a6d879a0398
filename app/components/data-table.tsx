import { Checkbox, type BoxProps } from '@mantine/core';
import { useEffect, useEffectEvent, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Panel } from './panel.tsx';
import { useStrings } from './strings.ts';
import { BodyCell, Heading, layOutColumn } from './table-cells.tsx';
import { filtered, sorted, textOf, type Column, type Sort } from './table-model.ts';
import { TableToolbar } from './table-toolbar.tsx';
import { ROW_PX, useVirtualRows } from './use-virtual-rows.ts';
import './table.css';

export interface DataTableProps<Row> {
  /** Also the table's accessible name and the name of its saved file. */
  title: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  /** May be left out where the rows have an `id`. */
  rowId?: (row: Row) => string;
  selected?: string | null;
  onSelect?: (id: string, row: Row) => void;
  /** Enter, or a double click. */
  onActivate?: (id: string, row: Row) => void;
  /** With `onCheckedChange`, adds a column of check boxes. */
  checked?: readonly string[];
  onCheckedChange?: (ids: string[]) => void;
  /** The ids of the rows that pass the filter, in the order shown. */
  onOrderChange?: (ids: string[]) => void;
  defaultSort?: Sort;
  filterable?: boolean;
  /** In pixels; `fit` is as tall as its rows. Without it, the table fills its parent. */
  height?: number | 'fit';
  empty?: string;
  actions?: ReactNode;
}

const CHECK_PX = 28;
const PAGE_ROWS = 10;

type Identified<Row> = { rows: readonly { id: string }[] } | Required<Pick<DataTableProps<Row>, 'rowId'>>;
const ownId = (row: unknown): string => (row as { id: string }).id;

export function DataTable<Row>(props: DataTableProps<Row> & Identified<NoInfer<Row>>): ReactNode {
  const { title, rows, columns, rowId = ownId, selected, onSelect, onActivate, onCheckedChange, height } = props;
  const t = useStrings();
  const domId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [filter, setFilter] = useState('');
  const [sort, setSort] = useState(props.defaultSort);

  const drawn = useMemo(
    () => columns.filter(({ saveOnly }) => !saveOnly).map((column) => ({ column, ...layOutColumn(column, rows) })),
    [columns, rows],
  );
  const shown = useMemo(() => sorted(filtered(rows, columns, filter), columns, sort), [rows, columns, filter, sort]);
  const ids = useMemo(() => shown.map((row) => rowId(row)), [shown, rowId]);
  const order = useMemo(() => ids.join('\n'), [ids]);
  const reportOrder = useEffectEvent(() => props.onOrderChange?.(ids));
  useEffect(() => reportOrder(), [order]);

  const selectedIndex = typeof selected === 'string' ? ids.indexOf(selected) : -1;
  const headingPx = drawn.some(({ column }) => column.unit) ? 38 : 26;
  const inView = useVirtualRows(scroller, { count: shown.length, headingPx, selectedIndex });

  const checked = new Set(props.checked);
  const allChecked = ids.length > 0 && ids.every((id) => checked.has(id));
  function check(changed: string[], on: boolean): void {
    const next = new Set(checked);
    for (const id of changed) next[on ? 'add' : 'delete'](id);
    onCheckedChange?.([...next]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !onSelect || shown.length === 0) return;
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE_ROWS,
      PageUp: -PAGE_ROWS,
      End: Infinity,
      Home: -Infinity,
    };
    const step = new Map(Object.entries(steps)).get(event.key);
    const index = Math.min(Math.max(selectedIndex + (step ?? 0), 0), shown.length - 1);
    if (step) onSelect(ids[index], shown[index]);
    else if (selectedIndex < 0) return;
    else if (event.key === 'Enter' && onActivate) onActivate(ids[index], shown[index]);
    else if (event.key === ' ' && onCheckedChange) check([ids[index]], !checked.has(ids[index]));
    else return;
    event.preventDefault();
  }

  const tracks = [...(onCheckedChange ? [`${CHECK_PX}px`] : []), ...drawn.map(({ track }) => track)];
  const rowStyle = {
    gridTemplateColumns: tracks.join(' '),
    minWidth: drawn.reduce((sum, { width }) => sum + width, onCheckedChange ? CHECK_PX : 0),
  };

  return (
    <div
      className="table filling"
      style={height === undefined ? undefined : { flex: 'none', height: height === 'fit' ? 'auto' : height }}
    >
      <TableToolbar
        {...{ title, columns, shown, filter }}
        total={rows.length}
        onFilter={props.filterable === false ? undefined : setFilter}
        actions={props.actions}
      />
      <div
        ref={scroller}
        className="table-scroller"
        data-fit={height === 'fit' || undefined}
        role="grid"
        tabIndex={0}
        aria-label={title}
        aria-rowcount={shown.length + 1}
        aria-activedescendant={inView.some(({ index }) => index === selectedIndex) ? domId : undefined}
        onKeyDown={onKeyDown}
      >
        <div role="row" aria-rowindex={1} className="table-head" style={{ ...rowStyle, height: headingPx }}>
          {onCheckedChange && (
            <div role="gridcell">
              <Checkbox
                aria-label={t('checkAll')}
                checked={allChecked}
                indeterminate={!allChecked && ids.some((id) => checked.has(id))}
                onChange={() => check(ids, !allChecked)}
              />
            </div>
          )}
          {drawn.map(({ column, numeric }, index) => (
            <Heading key={index} {...{ column, numeric, sort }} onSort={setSort} />
          ))}
        </div>
        <div style={{ height: shown.length * ROW_PX, paddingTop: (inView[0]?.index ?? 0) * ROW_PX }}>
          {inView.map(({ index }) => {
            const [id, row] = [ids[index], shown[index]];
            return (
              <div
                key={id}
                id={index === selectedIndex ? domId : undefined}
                role="row"
                className="table-row"
                aria-rowindex={index + 2}
                aria-selected={onSelect && index === selectedIndex}
                style={{ ...rowStyle, height: ROW_PX }}
                onClick={() => onSelect?.(id, row)}
                onDoubleClick={() => onActivate?.(id, row)}
              >
                {onCheckedChange && (
                  <div role="gridcell" onClick={(event) => event.stopPropagation()}>
                    <Checkbox
                      tabIndex={onSelect ? -1 : 0}
                      aria-label={t('checkRow', { name: textOf(drawn[0].column, row) })}
                      checked={checked.has(id)}
                      onChange={() => check([id], !checked.has(id))}
                    />
                  </div>
                )}
                {drawn.map(({ column, numeric }, place) => (
                  <BodyCell key={place} {...{ column, numeric, row }} />
                ))}
              </div>
            );
          })}
        </div>
        {shown.length === 0 && (
          <div role="row">
            <div role="gridcell" className="table-empty">
              {rows.length > 0 ? t('noMatch') : (props.empty ?? t('noRows'))}
            </div>
          </div>
        )}
      </div>
    </div>
  );
}

type TablePanelProps<Row> = DataTableProps<Row> & Identified<NoInfer<Row>> & { room?: BoxProps };

/** A table in a panel of its own, which takes the spare room unless `room` sizes it. */
export function TablePanel<Row>({ room, ...table }: TablePanelProps<Row>): ReactNode {
  return (
    <Panel flush grow={!room} {...room}>
      <DataTable<Row> {...table} />
    </Panel>
  );
}

import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { LostCells } from '../text/lost-cells.ts';
import type { TimedColumns } from '../text/row-batch.ts';
import { shortList } from '../text/shortened.ts';
import { ChannelReader } from './channel-reader.ts';
import type { Layout } from './layout.ts';
import { numberColumns } from './number-columns.ts';
import { filledWidth } from './records.ts';
import { columnLabel, findTimeColumns } from './time-axes.ts';

const NAMES_TO_LIST = 12;

/** Stands in a plan's `marks` for a column whose cells the byte scanner must leave alone. */
export const NOT_SCANNED = -1;
/** Stands there for a column whose decimal mark is not known yet, so that only integers are scanned. */
const NO_MARK = 256;

/** What each column of a log holds, judged by its first rows, and how to read its cells. */
export function planColumns(fileName: string, layout: Layout, options: ReadOptions) {
  const lists: string[] = [];
  const unnamed = new Map<number, LostCells>();
  const width = layout.headings.length;
  const numbers = numberColumns(fileName, layout, options);
  const { axes, used, warning: timeWarning } = findTimeColumns(fileName, layout, numbers, options);

  const axisAt = layout.headings.map((_, column) => axes.find((axis) => axis.column === column));
  /** By column; undefined for one that is not a channel. */
  const channels = layout.headings.map(({ name }, column) => {
    const sample = layout.rows.map(({ cells }) => cells[column] ?? '').filter((cell) => cell !== '');
    if (used.has(column)) return undefined;
    if (name === '' && sample.length === 0) unnamed.set(column, new LostCells());
    else if (2 * sample.filter(isListOfNumbers).length > sample.length) lists.push(name);
    else return new ChannelReader(columnLabel(name, column), column, numbers, sample);
    return undefined;
  });
  /** By column: the byte of its decimal mark. */
  const marks = Int16Array.from(layout.headings, (_, column) => markOf(column));

  const named = filledWidth(layout.headings.map(({ name }) => name)) || width;
  const short = layout.rows.filter(({ cells }) => cells.length < named && /^[-+]?\d/.test(cells[0]));
  /** A row with fewer cells is damaged. Some loggers leave out empty cells at the end, and then any number will do. */
  const fewestCells = short.length > Math.max(2, layout.rows.length / 20) ? 1 : named;

  /** Each channel with the time column to its left, or else the first. */
  function groups(): TimedColumns[] {
    const placed = channels.flatMap((channel, position) => (channel ? [{ position, column: channel.column }] : []));
    const axisOf = (position: number) => axes.findLast(({ column }) => column < position) ?? axes[0];
    return axes.map((axis) => ({
      timePosition: axis.column,
      toSeconds: axis.toSeconds,
      channels: placed.filter(({ position }) => axisOf(position) === axis),
    }));
  }

  /** The value in one column of a row, or NaN. `cellAt` gives the row's trimmed cells. */
  function read(cellAt: (column: number) => string, column: number, line: number): number {
    const axis = axisAt[column];
    if (axis?.parse) return axis.parse(axis.textOf(cellAt));
    const cell = cellAt(column);
    const value = axis ? numbers.read(cell, column, line) : channels[column]?.read(cell, line);
    if (value !== undefined) marks[column] = markOf(column);
    else if (cell !== '') unnamed.get(column)?.add(cell, line);
    return value ?? NaN;
  }

  /** Completes the channels' columns, and gives every warning. */
  function finish(): Wording[] {
    const noName = { en: 'The column has no name.', ja: '列に名前がありません。' };
    return [
      ...(timeWarning ? [timeWarning] : []),
      ...(lists.length > 0 ? [listsLeftOut(lists)] : []),
      ...channels.flatMap((channel) => channel?.finish() ?? []),
      ...[...unnamed].flatMap(([column, lost]) => lost.report(String(column + 1), noName)),
    ];
  }

  function markOf(column: number): number {
    const axis = axisAt[column];
    const holdsNumbers = axis ? !axis.parse : channels[column]?.kind === 'numbers';
    return holdsNumbers ? (numbers.marks[column]?.charCodeAt(0) ?? NO_MARK) : NOT_SCANNED;
  }

  return { width, fewestCells, axes, channels, marks, groups, read, finish };
}

export type ColumnPlan = ReturnType<typeof planColumns>;

function isListOfNumbers(cell: string): boolean {
  return cell.startsWith('[') && cell.endsWith(']') && /\d\.?[, ]/.test(cell);
}

function listsLeftOut(names: string[]): Wording {
  const listed = shortList(names, NAMES_TO_LIST);
  return {
    en: `Columns with a list of numbers in each cell were not read: ${listed.join(', ')}.`,
    ja: `各セルに数値のリストが入っている列は読み込みませんでした: ${listed.join('、')}`,
  };
}

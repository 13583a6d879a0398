import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { LostCells } from '../text/lost-cells.ts';
import type { TimedColumns } from '../text/row-batch.ts';
import { shortList } from '../text/shortened.ts';
import { ChannelReader } from './channel-reader.ts';
import type { Layout } from './layout.ts';
import { NumberColumns } from './number-columns.ts';
import { filledWidth } from './records.ts';
import { columnLabel, findTimeColumns, type TimeAxis } from './time-axes.ts';

const NAMES_TO_LIST = 12;

/** Stands in `ColumnPlan.marks` for a column whose cells the byte scanner must leave alone. */
export const NOT_SCANNED = -1;
/** Stands there for a column whose decimal mark is not known yet, so that only integers are scanned. */
const NO_MARK = 256;

/** What each column of a log holds, judged by its first rows, and how to read its cells. */
export class ColumnPlan {
  readonly width: number;
  /** A row with fewer cells is damaged. Some loggers leave out empty cells at the end, and then any number will do. */
  readonly fewestCells: number;
  readonly axes: TimeAxis[];
  /** By column; undefined for one that is not a channel. */
  readonly channels: (ChannelReader | undefined)[];
  /** By column: the byte of its decimal mark. */
  readonly marks: Int16Array;
  private readonly numbers: NumberColumns;
  private readonly axisAt: (TimeAxis | undefined)[];
  private readonly timeWarning?: Wording;
  private readonly lists: string[] = [];
  private readonly unnamed = new Map<number, LostCells>();

  constructor(fileName: string, layout: Layout, options: ReadOptions) {
    this.width = layout.headings.length;
    this.numbers = new NumberColumns(fileName, layout, options);
    const { axes, used, warning } = findTimeColumns(fileName, layout, this.numbers, options);
    this.axes = axes;
    this.timeWarning = warning;
    this.axisAt = layout.headings.map((_, column) => axes.find((axis) => axis.column === column));
    this.channels = layout.headings.map(({ name }, column) => {
      const sample = layout.rows.map(({ cells }) => cells[column] ?? '').filter((cell) => cell !== '');
      if (used.has(column)) return undefined;
      if (name === '' && sample.length === 0) this.unnamed.set(column, new LostCells());
      else if (2 * sample.filter(isListOfNumbers).length > sample.length) this.lists.push(name);
      else return new ChannelReader(columnLabel(name, column), column, this.numbers, sample);
      return undefined;
    });
    this.marks = Int16Array.from(layout.headings, (_, column) => this.markOf(column));

    const named = filledWidth(layout.headings.map(({ name }) => name)) || this.width;
    const short = layout.rows.filter(({ cells }) => cells.length < named && /^[-+]?\d/.test(cells[0]));
    this.fewestCells = short.length > Math.max(2, layout.rows.length / 20) ? 1 : named;
  }

  /** Each channel with the time column to its left, or else the first. */
  groups(): TimedColumns[] {
    const channels = this.channels.flatMap((channel, position) =>
      channel ? [{ position, column: channel.column }] : [],
    );
    const axisOf = (position: number) => this.axes.findLast(({ column }) => column < position) ?? this.axes[0];
    return this.axes.map((axis) => ({
      timePosition: axis.column,
      toSeconds: axis.toSeconds,
      channels: channels.filter(({ position }) => axisOf(position) === axis),
    }));
  }

  /** The value in one column of a row, or NaN. `cellAt` gives the row's trimmed cells. */
  read(cellAt: (column: number) => string, column: number, line: number): number {
    const axis = this.axisAt[column];
    if (axis?.parse) return axis.parse(axis.textOf(cellAt));
    const cell = cellAt(column);
    const value = axis ? this.numbers.read(cell, column, line) : this.channels[column]?.read(cell, line);
    if (value !== undefined) this.marks[column] = this.markOf(column);
    else if (cell !== '') this.unnamed.get(column)?.add(cell, line);
    return value ?? NaN;
  }

  /** Completes the channels' columns, and gives every warning. */
  finish(): Wording[] {
    const noName = { en: 'The column has no name.', ja: '列に名前がありません。' };
    return [
      ...(this.timeWarning ? [this.timeWarning] : []),
      ...(this.lists.length > 0 ? [listsLeftOut(this.lists)] : []),
      ...this.channels.flatMap((channel) => channel?.finish() ?? []),
      ...[...this.unnamed].flatMap(([column, lost]) => lost.report(String(column + 1), noName)),
    ];
  }

  private markOf(column: number): number {
    const axis = this.axisAt[column];
    const holdsNumbers = axis ? !axis.parse : this.channels[column]?.kind === 'numbers';
    return holdsNumbers ? (this.numbers.marks[column]?.charCodeAt(0) ?? NO_MARK) : NOT_SCANNED;
  }
}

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

import { numberedColumn } from '../../contract/headerless.ts';
import { required } from '../../contract/input-error.ts';
import { foldName } from '../../contract/names.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import { shortened } from '../text/shortened.ts';
import { isMissing, numberReadings } from './cell-number.ts';
import { parseHeading } from './headings.ts';
import type { Layout } from './layout.ts';
import type { NumberColumns } from './number-columns.ts';
import { askTimeColumn, coarseTime, unreadableTime } from './time-messages.ts';
import { statedTimeUnit, timeNameRank } from './time-names.ts';
import { numericScale, writtenScale, type TimeScale } from './time-scale.ts';
import { isPackedStamp, numberedDate, parseTimeText } from './time-text.ts';

const MAX_CHOICES = 30;
const EXCERPT_ROWS = 4;
const EXCERPT_LENGTH = 200;

export interface TimeAxis extends TimeScale {
  column: number;
  /** The text to read in a row: the cell, with the date and milliseconds where they have columns of their own. */
  textOf: (cellAt: (column: number) => string) => string;
}

export interface TimeColumns {
  /** More than one where each signal follows a time column of its own. */
  axes: TimeAxis[];
  /** The axes' columns and those that only repeat them. They are not channels. */
  used: Set<number>;
  warning?: Wording;
}

interface Candidate {
  column: number;
  /** The name that chooses it. */
  label: string;
  rank: number;
  form: 'number' | 'clock' | 'date' | 'stamp' | 'other';
  /** A rough reading of each row, good for seeing whether the column counts upwards. */
  values: number[];
  rises: number;
  falls: number;
}

/** Chooses the time column and works out how to read it, or asks. */
export function findTimeColumns(
  file: string,
  layout: Layout,
  numbers: NumberColumns,
  options: ReadOptions,
): TimeColumns {
  const candidates = numbers.headings.map((_, column) => describe(layout, numbers, column));
  const isFraction = ({ column, label }: Candidate) =>
    column > 0 && label !== options.timeColumn && addsMilliseconds(candidates[column], candidates[column - 1]);
  const main = choose(
    file,
    layout,
    candidates.filter((candidate) => !isFraction(candidate)),
    options,
  );
  const twins = candidates.filter(
    (other) => other !== main && other.rises > 0 && other.form === main.form && sameName(other.label, main.label),
  );
  const separate = twins.every((twin) => repeats(twin, main)) ? [] : twins;
  const dateColumn = main.form === 'clock' ? candidates.find((other) => holdsDates(layout, other))?.column : undefined;
  const next = candidates.at(main.column + 1);
  const millisecondColumn = next && isFraction(next) ? next.column : undefined;

  const axes = [main, ...separate].map(({ column, form, label }): TimeAxis => {
    const heading = { name: label, unit: numbers.headings[column].unit };
    const rows = layout.rows.filter(({ cells }) => !isMissing(cells[column] ?? ''));
    const textOf: TimeAxis['textOf'] = (cellAt) =>
      (dateColumn === undefined ? '' : `${cellAt(dateColumn)} `) +
      cellAt(column) +
      (millisecondColumn === undefined ? '' : `.${cellAt(millisecondColumn).padStart(3, '0')}`);
    const cells = rows.map((row) => textOf((position) => row.cells[position] ?? ''));
    if (form === 'other') throw unreadableTime(file, label, (rows.at(0) ?? layout.rows[0]).line, cells.at(0) ?? '');
    if (form !== 'number') return { column, textOf, ...writtenScale(file, { heading, cells }, options) };
    const values = rows.map((row) => numbers.read(row.cells[column], column, row.line)).filter(Number.isFinite);
    return { column, textOf, ...numericScale(file, { heading, cells }, values, options) };
  });
  const stamps = candidates.filter(({ form, rises }) => form === 'stamp' || (form === 'clock' && rises > 0));
  const used = new Set([main, ...twins, ...stamps].map(({ column }) => column));
  for (const column of [dateColumn, millisecondColumn]) if (column !== undefined) used.add(column);
  return { axes, used, warning: axes[0].warning ?? coarseness(main, millisecondColumn !== undefined) };
}

export function columnLabel(name: string, column: number): string {
  return name || numberedColumn(column);
}

function holdsDates({ rows }: Layout, { form, label, column }: Candidate): boolean {
  const isNamedDate = /^(?:date|datum|日付|年月日)$/.test(foldName(label));
  return form === 'date' || (isNamedDate && numberedDate(rows[0].cells[column] ?? '') !== undefined);
}

/** Some data loggers write the clock in whole seconds, and then a column "ms". */
function addsMilliseconds({ label, values }: Candidate, clock: Candidate): boolean {
  const isWhole = (value: number) => Number.isNaN(value) || Number.isInteger(value);
  const isNamed = /^(?:ms|msec|millis(?:econds?)?|ミリ秒)$/.test(foldName(label));
  const isClock = clock.form === 'clock' || clock.form === 'stamp';
  return (
    isNamed && isClock && clock.values.every(isWhole) && values.every((value) => isWhole(value) && !(value >= 1000))
  );
}

/** A spreadsheet saves a time as it shows it, often without the fraction or the seconds. */
function coarseness({ form, label, values, rises, falls }: Candidate, hasMilliseconds: boolean): Wording | undefined {
  const steps = values.filter(Number.isFinite).length - 1;
  // Numbers repeat by design where each signal has a row of its own, but they do move on.
  const repeatsTooOften = form === 'number' ? steps > 1 && rises + falls === 0 : 2 * (rises + falls) < steps;
  const isCoarse = form === 'date' || (repeatsTooOften && !hasMilliseconds);
  return isCoarse ? coarseTime(label) : undefined;
}

function sameName(a: string, b: string): boolean {
  return foldName(a) === foldName(b);
}

function describe({ rows }: Layout, numbers: NumberColumns, column: number): Candidate {
  const heading = numbers.headings[column];
  const counts = { other: 0, number: 0, clock: 0, date: 0, stamp: 0 };
  // A run's number or an address may look like a time without colons, but hardly changes.
  const changes = 2 * new Set(rows.map(({ cells }) => cells[column])).size > rows.length;
  const mayLackColons = changes || timeNameRank(heading) > 0;
  const mayPack = mayLackColons && statedTimeUnit(heading) === undefined;
  const values = rows.map(({ cells }) => {
    const cell = cells[column] ?? '';
    const readings = mayPack && isPackedStamp(cell) ? undefined : numberReadings(cell);
    const { date, clock } = (readings ? undefined : parseTimeText(cell)) ?? {};
    if (readings) counts.number++;
    else if (clock && !mayLackColons && !/[:：時]/.test(cell)) return NaN;
    else if (clock) counts[date ? 'stamp' : 'clock']++;
    else if (date) counts.date++;
    return readings ? readings[numbers.marks[column] ?? '.'] : (clock?.seconds ?? NaN);
  });
  const forms = ['other', 'number', 'stamp', 'clock', 'date'] as const;
  const form = forms.reduce((best, next) => (counts[next] > counts[best] ? next : best));
  const known = values.filter(Number.isFinite);
  const steps = known.slice(1).map((value, index) => value - known[index]);
  return {
    column,
    label: columnLabel(heading.name, column),
    rank: Math.max(timeNameRank(heading), form === 'clock' || form === 'stamp' ? 1 : 0),
    form,
    values,
    rises: steps.filter((step) => step > 0).length,
    falls: steps.filter((step) => step < 0).length,
  };
}

function choose(file: string, layout: Layout, candidates: Candidate[], options: ReadOptions): Candidate {
  const rising = candidates.filter(({ rises, falls }) => rises > 4 * falls);
  const ask = (choices: Candidate[]) => {
    const names = [...new Set(choices.map(({ label }) => label))].slice(0, MAX_CHOICES);
    const records = [...(layout.header ? [layout.header] : []), ...layout.rows.slice(0, EXCERPT_ROWS)];
    const excerpt = records.map(({ cells }) => shortened(cells.join(' | '), EXCERPT_LENGTH));
    return askTimeColumn(file, names, excerpt, options.timeColumn);
  };

  const { timeColumn } = options;
  if (timeColumn !== undefined) {
    const chosen =
      candidates.find(({ label, column }) => label === timeColumn || layout.header?.cells[column] === timeColumn) ??
      candidates.find(({ label }) => sameName(label, parseHeading(timeColumn).name));
    if (!chosen) throw ask(rising.length > 0 ? rising : candidates);
    return chosen;
  }

  // "T" is the time only where it counts upwards; otherwise it is a temperature or a torque.
  const named = candidates.filter(({ rank, label }) => rank === 2 && label !== 'T');
  const tiers = [
    rising.filter(({ rank }) => rank === 2),
    named.filter(({ rises, falls }) => rises + falls > 0),
    // A headway in seconds may rise for a while too, but not in nearly every row.
    rising.filter(({ rank, form, rises, values }) => rank === 1 && (form !== 'number' || rises >= values.length / 2)),
    named,
    candidates.filter(({ form }) => form === 'stamp' || form === 'clock'),
  ];
  const found = tiers.find((members) => members.length > 0);
  const counters = rising.filter(({ rises, values }) => rises >= values.length / 2);
  if (!found && counters.length > 0) throw ask(counters);
  const tier = required(found, {
    en: `${file} has no time column: none is named as one, and none counts upwards. A log needs a column such as "time [s]", and commas, semicolons or tabs between its columns.`,
    ja: `${file} に時間の列がありません。時間を表す名前の列も、値が増えていく列もありません。ログには「time [s]」のような列が必要で、列はカンマ、セミコロン、タブのいずれかで区切ります。`,
  });
  if (tier.every(({ label }) => sameName(label, tier[0].label))) return tier[0];
  const mostRises = Math.max(...tier.map(({ rises }) => rises));
  const finest = tier.filter(({ rises }) => rises >= 0.9 * mostRises);
  if (!finest.every((other) => keepsPace(other, finest[0]))) throw ask(finest);
  return finest.find(({ form }) => form === 'stamp') ?? finest[0];
}

/** Whether the two columns differ by a constant, to a millisecond. */
function keepsPace(a: Candidate, b: Candidate): boolean {
  const offsets = a.values.map((value, row) => value - b.values[row]).filter(Number.isFinite);
  return offsets.every((offset) => Math.abs(offset - offsets[0]) < 1e-3);
}

/** The same clock, counted from the first row. A smaller offset is that of a signal sampled a little later. */
function repeats(twin: Candidate, main: Candidate): boolean {
  const [a, b] = [twin.values[0], main.values[0]];
  return (a === 0) !== (b === 0) && Math.abs(a - b) > 1 && keepsPace(twin, main);
}

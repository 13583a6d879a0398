import Papa from 'papaparse';
import { BYTE_ORDER_MARK, FORMULA_START } from '../../contract/spreadsheet-text.ts';
import type { SignalWindow } from '../../contract/viewer.ts';
import { between } from '../../models/numerics/series.ts';
import type { Job } from '../job.ts';
import { openLog } from '../log-channels.ts';
import { requireRun } from '../roles/car-signals.ts';

const ROWS_PER_PIECE = 10_000;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
const textCell = (text: string): string => Papa.unparse([[text]], { escapeFormulae: FORMULA_START });

/** A row for every time at which any channel has a sample. Nothing is interpolated: the other cells stay empty. */
export function* windowCsv(job: Job, { runId, channels, from, to }: SignalWindow): Generator<string[]> {
  const run = requireRun(job.project, runId);
  const logs = run.logs.map((log) => openLog(job.project, log));
  const columns = channels.flatMap((ref) => {
    const log = logs.find(({ info }) => info.hash === ref.log);
    const channel = log?.channels.find(({ name }) => name === ref.name);
    if (!log || !channel) return [];
    const heading = `${logs.length > 1 ? `${log.info.name}:` : ''}${channel.name}${channel.unit && ` [${channel.unit}]`}`;
    const words = channel.isText ? channel.labels : undefined;
    return { heading, words, next: 0, ...between(channel.read(), from, to) };
  });
  const headings = ['time [s]', ...columns.map((column) => column.heading)].map(textCell).join(',');
  const lines = run.simulated ? [`${BYTE_ORDER_MARK}Simulated data`, headings] : [BYTE_ORDER_MARK + headings];
  for (;;) {
    const time = Math.min(...columns.map(({ times, next }) => times[next] ?? Infinity));
    if (time === Infinity) break;
    const cells = columns.map((column) => {
      if (column.times[column.next] !== time) return '';
      const value = column.values[column.next++];
      return column.words ? textCell(column.words.get(value) ?? '') : value;
    });
    if (lines.push(`${Math.round(time * 1e9) / 1e9},${cells.join(',')}`) < ROWS_PER_PIECE) continue;
    job.progress((time - from) / (to - from));
    yield lines.splice(0);
  }
  if (lines.length > 0) yield lines;
}

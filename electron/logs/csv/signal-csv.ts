import { refuseIf } from '../../contract/input-error.ts';
import { when, type Wording } from '../../contract/wording.ts';
import type { LogReader, LogSink } from '../log-reader.ts';
import { HEAD_BYTES } from '../log-source.ts';
import { checkEncoding } from '../text/encoding-doubt.ts';
import { looksLikeText } from '../text/encoding.ts';
import { peekLines } from '../text/first-lines.ts';
import { headLines, lineBlocks } from '../text/line-blocks.ts';
import { shortened } from '../text/shortened.ts';
import { planColumns } from './column-plan.ts';
import { noRows } from './csv-messages.ts';
import { findLayout, overfullRows, type Layout } from './layout.ts';
import { filledWidth, type CsvRecord } from './records.ts';
import { rowReader } from './row-reader.ts';
import { isTimeHeading } from './time-names.ts';

const MAX_DETAIL_LENGTH = 1000;

/** A table with a time column and a column for each signal. It takes any separated text, so it is asked last. */
export const signalCsvReader: LogReader = {
  format: 'csv',

  recognises(source, options) {
    if (!looksLikeText(source.head)) return false;
    const lines = headLines(source, options);
    return lines.some((line) => /[,;\t]/.test(line)) || (lines.length === 0 && source.head.length >= HEAD_BYTES);
  },

  async read(source, sink, options) {
    const file = lineBlocks(source, options);
    try {
      const { lines, readings, blocks } = await peekLines(file);
      const layout = findLayout(source.name, lines, options, isTimeHeading);
      checkEncoding(source.name, readings, lines.slice(0, layout.firstRowLine - 1));
      if (layout.rows.length === 0) throw noRows(source.name);
      const plan = planColumns(source.name, layout, options);
      refuseIf(!plan.channels.some((channel) => channel), {
        en: `${source.name} has a time column but no signals. Export it again with the channels that you need.`,
        ja: `${source.name} には時間の列だけがあり、信号がありません。必要なチャンネルを含めて書き出し直してください。`,
      });
      passDetails(layout.preamble, sink);
      const [{ clockZero }] = plan.axes;
      if (clockZero !== undefined) sink.clockZero(clockZero);

      const rows = rowReader(layout, plan, sink);
      let doubt = readings;
      for await (const block of blocks) {
        doubt ??= block.readings;
        rows.read(block);
      }
      rows.end();
      checkEncoding(
        source.name,
        doubt,
        plan.channels.flatMap((channel) => channel?.words() ?? []),
      );
      refuseIf(rows.batch.delivered === 0, {
        en: `${source.name}: no row from line ${layout.firstRowLine} on has both a readable time and a cell for each column. Check the header and the time column.`,
        ja: `${source.name}: ${layout.firstRowLine} 行目以降に、時間が読めて列の数も合う行がありません。見出し行と時間の列を確認してください。`,
      });
      for (const warning of [...unnamedCells(layout), ...rows.warnings(), ...plan.finish()]) sink.warn(warning);
    } finally {
      await file.return(undefined);
    }
  },
};

/** "Driver,Sato" and "# Driver: Sato" are a key and its value. A title is kept under its line number. */
function passDetails(preamble: CsvRecord[], sink: LogSink): void {
  const seen = new Set<string>();
  for (const { cells, line } of preamble) {
    const [first, ...rest] = cells.slice(0, filledWidth(cells)).map((cell) => shortened(cell, MAX_DETAIL_LENGTH));
    const text = first.replace(/^(?:#+|%|\/\/) */, '');
    const pair = /^([^:=：]*[^\d:=：])[:=：](.*)$/.exec(text);
    const key = (pair?.[1] ?? (rest.length > 0 ? text : '')).trim();
    const values = [pair?.[2].trim() ?? (key === '' ? text : ''), ...rest].filter((value) => value !== '');
    if (key === '' && values.length === 0) continue;
    const name = key === '' ? `Line ${line}` : seen.has(key) ? `${key} (line ${line})` : key;
    sink.metadata(name, shortened(values.join(', '), MAX_DETAIL_LENGTH));
    seen.add(key);
  }
}

function unnamedCells(layout: Layout): Wording[] {
  const line = overfullRows(layout).at(0)?.line;
  return when(line !== undefined, {
    en: `From line ${line} on, the rows have more cells than the header has names. The names were given from the left: check that each has its own values.`,
    ja: `${line} 行目以降は、セルが見出しの名前より多くなっています。名前は左から順に割り当てたので、値と合っているか確認してください。`,
  });
}

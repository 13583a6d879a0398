import type { Encoding } from '../../contract/read-options.ts';
import type { Wording } from '../../contract/wording.ts';
import type { LogSink } from '../log-reader.ts';
import { decodeLine } from '../text/encoding.ts';
import { cutLastLine, judgeLastCell, unsureLastLine, withoutPadding } from '../text/last-cell.ts';
import { CR, LF, LINE_TOO_LONG, type LineBlock } from '../text/line-blocks.ts';
import { RowBatch } from '../text/row-batch.ts';
import { scanDecimal } from '../text/scan-decimal.ts';
import { shortened } from '../text/shortened.ts';
import { NOT_SCANNED, type ColumnPlan } from './column-plan.ts';
import { followHeaders } from './later-headers.ts';
import type { Layout } from './layout.ts';
import { filledWidth, isBlank, recordJoiner, type CsvRecord } from './records.ts';

const SPACE = 0x20;
const QUOTE = 0x22;

const REASONS = {
  openQuote: { en: 'A quote is opened and never closed.', ja: '引用符が閉じられていません。' },
  tooMany: { en: 'The row has more cells than the header.', ja: 'セルが見出しより多い行です。' },
  tooFew: { en: 'The row has fewer cells than the header.', ja: 'セルが見出しより少ない行です。' },
  header: { en: 'The header is repeated.', ja: '見出し行の繰り返しです。' },
  comment: { en: 'The line is a comment.', ja: 'コメント行です。' },
} satisfies Record<string, Wording>;

/** The place of the next quote, or -1 where the line ends first. */
function closingQuote(bytes: Buffer, from: number): number {
  let at = from;
  while (bytes[at] !== QUOTE && bytes[at] !== LF && bytes[at] !== CR) at++;
  return bytes[at] === QUOTE ? at : -1;
}

/** Reads the rows of a log: plain ones straight from their bytes, and all others through papaparse. */
export function rowReader(layout: Layout, plan: ColumnPlan, sink: LogSink) {
  let lineNumber = 0;
  /** The file's last line, once it has come and if it has no ending. */
  let openEnd: string | undefined;
  const batch = new RowBatch(plan.width, plan.groups(), sink);
  const joiner = recordJoiner(layout.separator, readRecord);
  const laterHeaders = followHeaders(layout, plan.axes[0].column);
  const separator = layout.separator.charCodeAt(0);
  /** Pairs of start and end, by column, of the cells in the current row that are not plain numbers. */
  const spans = new Int32Array(2 * plan.width);
  const oddColumns = new Int32Array(plan.width);

  function read({ bytes, encoding, unterminated, tooLong }: LineBlock): void {
    if (tooLong) {
      joiner.end();
      batch.skip(++lineNumber, LINE_TOO_LONG);
      return;
    }
    for (let at = 0; at < bytes.length;) {
      const isRow = ++lineNumber >= layout.firstRowLine;
      const mayScan = isRow && !unterminated && !joiner.isOpen() && !laterHeaders.movesColumns();
      const next = mayScan ? scanRow(bytes, at, encoding) : -1;
      if (next >= 0) {
        at = next;
        continue;
      }
      const end = bytes.indexOf(LF, at);
      const text = decodeLine(bytes, at, bytes[end - 1] === CR ? end - 1 : end, encoding);
      if (unterminated) openEnd = withoutPadding(text);
      if (isRow) joiner.add(openEnd ?? text, lineNumber);
      at = end + 1;
    }
  }

  function end(): void {
    joiner.end();
    batch.flush();
  }

  /** Gives the start of the next line, or -1 for a row with the wrong number of cells, no number, or awkward quotes. */
  function scanRow(bytes: Buffer, start: number, encoding: Encoding): number {
    const { marks, width } = plan;
    const { values, capacity } = batch;
    let at = start;
    let odd = 0;
    let scanned = 0;
    for (let column = 0, slot = batch.row; ; column++, slot += capacity) {
      while (bytes[at] === SPACE) at++;
      const mark = marks[column];
      let end = mark === NOT_SCANNED || mark === separator ? -1 : scanDecimal(bytes, at, mark, values, slot);
      let byte = end < 0 ? 0 : bytes[end];
      if (byte === separator || byte === LF || byte === CR) scanned++;
      else if (bytes[at] === QUOTE) {
        end = mark === NOT_SCANNED ? -1 : scanDecimal(bytes, at + 1, mark, values, slot);
        if (end >= 0 && bytes[end] === QUOTE) scanned++;
        else {
          end = closingQuote(bytes, at + 1);
          if (end < 0) return -1;
          if (holdOddCell(column, slot, at + 1, end)) oddColumns[odd++] = column;
        }
        byte = bytes[++end];
        if (byte !== separator && byte !== LF && byte !== CR) return -1;
      } else {
        for (end = at; (byte = bytes[end]) !== separator && byte !== LF && byte !== CR; end++) {
          if (byte === QUOTE) return -1;
        }
        if (holdOddCell(column, slot, at, end)) oddColumns[odd++] = column;
      }
      at = end + (byte === CR ? 2 : 1);
      if ((byte === separator) === (column === width - 1)) return -1;
      if (byte !== separator) break;
    }
    if (scanned === 0 || (odd > 0 && !readOddCells(bytes, odd, encoding))) return -1;
    batch.commit(lineNumber);
    return at;
  }

  /** False for an empty cell, which needs no further reading. */
  function holdOddCell(column: number, slot: number, start: number, end: number): boolean {
    batch.values[slot] = NaN;
    spans[2 * column] = start;
    spans[2 * column + 1] = end;
    return end > start;
  }

  function readOddCells(bytes: Buffer, count: number, encoding: Encoding): boolean {
    const cellAt = (column: number) => decodeLine(bytes, spans[2 * column], spans[2 * column + 1], encoding).trim();
    for (let index = 0; index < count; index++) {
      const column = oddColumns[index];
      if (column === 0 && isComment(cellAt(0))) return false;
      batch.set(column, plan.read(cellAt, column, lineNumber));
    }
    return true;
  }

  function readRecord(written: CsvRecord): void {
    if (isBlank(written)) return;
    if (laterHeaders.take(written)) return batch.skip(written.line, REASONS.header);
    if (laterHeaders.movesColumns() && written.line === lineNumber && openEnd !== undefined)
      sink.warn(unsureLastLine(written.line, shortened(written.cells.at(-1) ?? '')));
    const record = laterHeaders.inFirstOrder(written);
    const { cells, line } = record;
    const fault = faultOf(record);
    if (line === lineNumber && isCut(record, fault)) return sink.truncated(cutLastLine(line));
    if (fault) return batch.skip(line, fault);
    const cellAt = (column: number) => cells[column] ?? '';
    const hasTime = plan.axes.some(({ column }) => /[\d０-９]/.test(cellAt(column)));
    for (let column = 0; column < plan.width; column++) {
      batch.set(column, hasTime ? plan.read(cellAt, column, line) : NaN);
    }
    batch.commit(line);
  }

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, start with # too. */
  function isComment(firstCell: string): boolean {
    return /^(?:#(?![A-Z/\d]+[!?]?$)|\/\/)/.test(firstCell);
  }

  function faultOf({ cells, hasOpenQuote }: CsvRecord): Wording | undefined {
    if (isComment(cells[0])) return REASONS.comment;
    if (hasOpenQuote) return REASONS.openQuote;
    if (filledWidth(cells) > plan.width) return REASONS.tooMany;
    if (cells.length < plan.fewestCells) return REASONS.tooFew;
    return layout.header?.cells.every((cell, column) => cell === cells[column]) ? REASONS.header : undefined;
  }

  /** Warns where it cannot tell. */
  function isCut({ cells, line }: CsvRecord, fault?: Wording): boolean {
    if (openEnd === undefined) return false;
    if (fault) return fault === REASONS.tooFew || fault === REASONS.openQuote;
    if (openEnd.endsWith('"')) return false;
    const column = cells.length - 1;
    const earlier = layout.rows.filter((row) => row.line < line).map((row) => row.cells[column] ?? '');
    const verdict = judgeLastCell(cells[column], earlier);
    if (verdict === 'unsure') sink.warn(unsureLastLine(line, shortened(cells[column])));
    return verdict === 'cut';
  }

  return { batch, read, end, warnings: laterHeaders.warnings };
}

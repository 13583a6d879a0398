import { InputError } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { words, type Wording } from '../../contract/wording.ts';
import { parseHeading } from '../csv/headings.ts';
import type { LogReader } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { headLines } from '../text/line-blocks.ts';
import { shortList } from '../text/shortened.ts';
import { findCanHeader } from './csv-header.ts';
import { learnNotation } from './csv-notation.ts';
import { csvRowParser } from './csv-rows.ts';
import { areWrittenTimes, canTimeScale } from './csv-time.ts';
import { readFrameLines, sampleFrames } from './read-frame-lines.ts';

const SAMPLE_ROWS = 200;
const MAX_NAMES_SHOWN = 10;

const HEX = { en: 'hexadecimal', ja: '16 進数', mark: '(hex)' };
const DECIMAL = { en: 'decimal', ja: '10 進数', mark: '(dec)' };

function baseGuessed(base: number, values: Wording, column: Wording): Wording {
  const [taken, other] = base === 16 ? [HEX, DECIMAL] : [DECIMAL, HEX];
  return {
    en: `The ${values.en} could be decimal or hexadecimal, and were read as ${taken.en}. If they are ${other.en}, add “${other.mark}” to the name of the ${column.en} and import the file again.`,
    ja: `${values.ja}が 10 進数か 16 進数か判別できないため、${taken.ja}として読み込みました。${other.ja}の場合は、${column.ja}の名前に「${other.mark}」を付けてインポートし直してください。`,
  };
}

const idBaseGuessed = (base: number) => baseGuessed(base, words('CAN ids', 'CAN ID '), words('id column', 'ID 列'));
const byteBaseGuessed = (base: number) =>
  baseGuessed(base, words('data bytes', 'データバイト'), words('first data column', '最初のデータ列'));

function columnsUnread(names: string[]) {
  const shown = shortList(names, MAX_NAMES_SHOWN);
  return {
    en: `The file was read as raw CAN frames, so these columns were left out: ${shown.join(', ')}.`,
    ja: `生の CAN フレームとして読み込んだため、次の列は除外しました: ${shown.join('、')}。`,
  };
}

function examine(source: LogSource, options: ReadOptions) {
  const lines = headLines(source, options);
  const header = findCanHeader(source.name, lines, options);
  if (!header) return undefined;
  const notation = learnNotation(header, lines);
  const sample = lines.slice(0, header.line + SAMPLE_ROWS);
  // The times may raise a question, which must wait until the file is known to hold frames.
  const untimed = areWrittenTimes(notation.times) ? { ...header, time: -1 } : header;
  const frames = sampleFrames(sample, csvRowParser(untimed, notation, { toSeconds: (value) => value }));
  const rows = sample.slice(header.line).filter((line) => /\d/.test(line));
  return { header, notation, frames, rows };
}

/** Raw CAN frames as CSV, one a row: from panda and strym, SavvyCAN, python-can, or anything with like columns. */
export const canCsvReader: LogReader = {
  format: 'CAN CSV',

  recognises(source, options) {
    const found = examine(source, options);
    if (!found) return false;
    const { header, notation, frames, rows } = found;
    if (header.writer) return true;
    // A table of signals may have columns called id and data too, so the rows must bear the header out.
    const areMost = (count: number) => count > 0 && count >= rows.length / 2;
    // An empty cell reads as a frame without data, which shows nothing unless a length agrees with it.
    const filledCount = frames.filter(({ length }) => length > 0).length;
    if (header.namesCan) return areMost(frames.length) && (filledCount > 0 || header.length >= 0);
    if (header.length >= 0) return areMost(frames.length) && notation.looksLikeBytes;
    const hasMeasurements = header.unread.some((name) => parseHeading(name).unit !== '');
    return areMost(filledCount) && notation.looksLikeBytes && !hasMeasurements;
  },

  async read(source, sink, options) {
    const found = examine(source, options);
    if (!found || found.header.time < 0) {
      throw new InputError({
        en: `${source.name} holds CAN frames, but no time column was found. Name that column “Time”, or give it with --time-column.`,
        ja: `${source.name} には CAN フレームがありますが、時刻の列が見つかりません。その列の名前を「Time」にするか、--time-column で指定してください。`,
      });
    }
    const { header, notation } = found;
    const scale = canTimeScale(source.name, header, notation.times, options);
    if (scale.warning) sink.warn(scale.warning);
    if (scale.clockZero !== undefined) sink.clockZero(scale.clockZero);
    if (notation.idBaseIsGuess) sink.warn(idBaseGuessed(notation.idBase));
    if (notation.byteBaseIsGuess) sink.warn(byteBaseGuessed(notation.byteBase));
    if (header.unread.length > 0) sink.warn(columnsUnread(header.unread));

    const rows = csvRowParser(header, notation, scale);
    await readFrameLines(source, sink, options, rows);
    for (const warning of rows.warnings()) sink.warn(warning);
  },
};

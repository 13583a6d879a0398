import { InputError } from '../../contract/input-error.ts';
import type { ReadOptions } from '../../contract/read-options.ts';
import { writtenScale } from '../csv/time-scale.ts';
import type { LogReader } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { headLines } from '../text/line-blocks.ts';
import { isUnixTime } from './calendar.ts';
import { findCanHeader } from './csv-header.ts';
import { learnNotation } from './csv-notation.ts';
import { CsvRows } from './csv-rows.ts';
import { readFrameLines, sampleFrames } from './read-frame-lines.ts';

const SAMPLE_ROWS = 200;

const noTimeColumn = (name: string) =>
  new InputError({
    en: `${name} holds CAN frames, but no time column was found. Name that column “Time”, or give it with --time-column.`,
    ja: `${name} には CAN フレームがありますが、時刻の列が見つかりません。その列の名前を「Time」にするか、--time-column で指定してください。`,
  });

const unknownTimeUnit = (name: string, excerpt: string[]) =>
  new InputError(
    {
      en: `${name} gives its times as whole numbers with no unit. Say which with --time-unit.`,
      ja: `${name} の時刻は単位のない整数です。--time-unit で単位を指定してください。`,
    },
    {
      option: 'timeUnit',
      choices: [
        { value: 's', label: { en: 'Seconds', ja: '秒' } },
        { value: 'ms', label: { en: 'Milliseconds', ja: 'ミリ秒' } },
        { value: 'us', label: { en: 'Microseconds', ja: 'マイクロ秒' } },
        { value: 'ns', label: { en: 'Nanoseconds', ja: 'ナノ秒' } },
      ],
      excerpt,
    },
  );

const ID_BASE_GUESSED = {
  en: 'The CAN ids could be decimal or hexadecimal, and were read as decimal. If they are hexadecimal, add “(hex)” to the name of the id column and import the file again.',
  ja: 'CAN ID が 10 進数か 16 進数か判別できないため、10 進数として読み込みました。16 進数の場合は、ID 列の名前に「(hex)」を付けてインポートし直してください。',
};

const BYTE_BASE_GUESSED = {
  en: 'The data bytes could be decimal or hexadecimal, and were read as hexadecimal. If they are decimal, add “(dec)” to the name of the first data column and import the file again.',
  ja: 'データバイトが 10 進数か 16 進数か判別できないため、16 進数として読み込みました。10 進数の場合は、最初のデータ列の名前に「(dec)」を付けてインポートし直してください。',
};

const zerosRestored = (count: number) => ({
  en: `Leading zeros were missing from the data of ${count} of the rows, as after saving in a spreadsheet. They were put back from the length column.`,
  ja: `${count} 行のデータで先頭のゼロが失われていました（表計算ソフトで保存した場合に起こります）。長さの列をもとに復元しました。`,
});

function examine(source: LogSource, options: ReadOptions) {
  const lines = headLines(source, options);
  const header = findCanHeader(lines, options);
  if (!header) return undefined;
  const notation = learnNotation(header, lines, options);
  const sample = lines.slice(0, header.line + SAMPLE_ROWS);
  // A date may raise a question, which must wait until the file is known to hold frames.
  const frames = sampleFrames(sample, new CsvRows(notation.writtenTimes ? { ...header, time: -1 } : header, notation));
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
    // A table of signals may have columns called id and data too, so the rows must bear the header out.
    const mostAreFrames = frames.length > 0 && frames.length >= rows.length / 2;
    return header.writer !== undefined || (mostAreFrames && (header.namesCan || notation.looksLikeBytes));
  },

  async read(source, sink, options) {
    const found = examine(source, options);
    if (!found || found.header.time < 0) throw noTimeColumn(source.name);
    const { header, notation, frames } = found;
    if (notation.ticksPerSecond === undefined) throw unknownTimeUnit(source.name, found.rows.slice(0, 5));
    if (notation.idBaseIsGuess) sink.warn(ID_BASE_GUESSED);
    if (notation.byteBaseIsGuess) sink.warn(BYTE_BASE_GUESSED);
    const heading = { name: header.timeName, unit: '' };
    const clock =
      notation.writtenTimes && writtenScale(source.name, { heading, cells: notation.writtenTimes }, options);
    if (clock?.clockZero !== undefined) sink.clockZero(clock.clockZero);
    else if (frames.length > 0 && isUnixTime(frames[0].time)) sink.clockZero(0);

    const rows = new CsvRows(header, notation, clock);
    await readFrameLines(source, sink, options, rows);
    if (rows.restoredCount > 0) sink.warn(zerosRestored(rows.restoredCount));
  },
};

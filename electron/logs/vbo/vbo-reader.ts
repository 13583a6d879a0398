import { InputError, refuseIf } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import type { LogReader, LogSink } from '../log-reader.ts';
import { DAY_SECONDS } from '../text/clock.ts';
import { checkEncoding } from '../text/encoding-doubt.ts';
import { decodeLine, looksLikeText } from '../text/encoding.ts';
import { headLines, LF, LINE_TOO_LONG, lineBlocks } from '../text/line-blocks.ts';
import { shortened } from '../text/shortened.ts';
import { vboColumns, type Sections } from './vbo-columns.ts';
import { vboRows, type VboRows } from './vbo-rows.ts';

const MAX_HEADER_BYTES = 1024 * 1024;
const MAX_COLUMNS = 16_384;
const MAX_DETAILS = 100;
const MAX_DETAIL_LENGTH = 1000;

const sectionName = (line: string) => /^\[([a-z ]+)\]$/i.exec(line.trim())?.[1].toLowerCase();

/** Racelogic VBOX logs. Every channel is delivered as it is logged. */
export const vboReader: LogReader = {
  format: 'vbo',

  recognises(source, options) {
    if (!looksLikeText(source.head)) return false;
    const lines = headLines(source, options);
    const names = lines.map(sectionName);
    return names.includes('column names') || (names.includes('header') && /^file created/i.test(lines[0]));
  },

  async read(source, sink, options) {
    let section: string[] = [];
    const sections: Sections = new Map([['', section]]);
    let rows: VboRows | undefined;
    let line = 0;
    let headerBytes = 0;
    for await (const { bytes, encoding, readings, unterminated, tooLong } of lineBlocks(source, options)) {
      for (let at = 0, end; at < bytes.length; at = end + 1) {
        end = bytes.indexOf(LF, at);
        line++;
        if (tooLong) (rows?.batch ?? sink).skip(line, LINE_TOO_LONG);
        else if (rows) rows.read(bytes, at, end, line, unterminated);
        else {
          headerBytes += end + 1 - at;
          if (headerBytes > MAX_HEADER_BYTES) throw noData(source.name);
          const text = decodeLine(bytes, at, end, encoding).trim();
          const name = sectionName(text);
          if (sections.has('data') && text !== '') {
            rows = startRows(source.name, sections, text.split(/\s+/).length, sink);
            rows.read(bytes, at, end, line, unterminated);
          } else if (name === undefined) {
            checkEncoding(source.name, readings, [text]);
            section.push(text);
          } else sections.set(name, (section = []));
        }
      }
    }
    const firstTime = rows?.end();
    if (firstTime === undefined) throw noData(source.name);
    passDetails(sections, firstTime, sink);
  },
};

function startRows(file: string, sections: Sections, rowWidth: number, sink: LogSink): VboRows {
  const { columns, unitsFit } = vboColumns(sections, rowWidth);
  const timePosition = columns.findIndex(({ name }) => name.toLowerCase() === 'time');
  refuseIf(timePosition < 0 || columns.length > MAX_COLUMNS, {
    en: `${file}: [column names] must list "time", among at most ${MAX_COLUMNS} columns. Export the file again with its time channel.`,
    ja: `${file}: [column names] には「time」が必要です（列は ${MAX_COLUMNS} 個まで）。時間チャンネルを含めて書き出し直してください。`,
  });
  if (!unitsFit) sink.warn(UNITS_DO_NOT_FIT);
  return vboRows(columns, timePosition, sink);
}

function passDetails(sections: Sections, firstTime: number, sink: LogSink): void {
  const created = sections.get('')?.find((line) => line !== '') ?? '';
  const midnight = firstMidnight(created, firstTime);
  if (midnight !== undefined) sink.clockZero(midnight);
  if (created !== '') sink.metadata('Created', shortened(created.replace(/^file created (?:on )?/i, ''), 100));

  const remarks: string[] = [];
  for (const line of (sections.get('comments') ?? []).filter((text) => text !== '').slice(0, MAX_DETAILS)) {
    const text = shortened(line, MAX_DETAIL_LENGTH);
    const colon = text.indexOf(':');
    if (colon > 0) sink.metadata(text.slice(0, colon).trim(), text.slice(colon + 1).trim());
    else remarks.push(text);
  }
  if (remarks.length > 0) sink.metadata('Comments', shortened(remarks.join('; '), MAX_DETAIL_LENGTH));
}

/**
 * The Unix time of the midnight that the rows count from. They are in UTC, while the line "File created on 31/07/2006
 * at 09:55" may be in local time, so the day is the one that puts the first row nearest to it.
 */
function firstMidnight(created: string, firstTime: number): number | undefined {
  const match = /(\d\d?)[/.-](\d\d?)[/.-](\d{4})\D+(\d\d?):(\d\d)(?::\d\d)?\s*([ap]m)?/i.exec(created);
  if (!match) return undefined;
  const [day, month, year, writtenHour, minute] = match.slice(1, 6).map(Number);
  const half = match.at(6)?.toLowerCase();
  const hour = half ? (writtenHour % 12) + (half === 'pm' ? 12 : 0) : writtenHour;
  if (month > 12 || year < 1990) return undefined;
  const createdAt = Date.UTC(year, month - 1, day, hour, minute) / 1000;
  return Math.round((createdAt - firstTime) / DAY_SECONDS) * DAY_SECONDS;
}

const UNITS_DO_NOT_FIT: Wording = {
  en: 'The lines of [channel units] do not match the channels, so they were not used. Give the units when you map the channels.',
  ja: '[channel units] の行がチャンネルと対応しないため、使用しませんでした。チャンネルの割り当てで単位を指定してください。',
};

const noData = (file: string) =>
  new InputError({
    en: `${file} is a VBOX file with no row under [data] that has a time and a value for each column. Copy it from the logger again.`,
    ja: `${file} は VBOX のファイルですが、[data] に時刻とすべての列の値がそろった行がありません。ロガーからコピーし直してください。`,
  });

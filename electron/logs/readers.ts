import { InputError } from '../contract/input-error.ts';
import type { ReadOptions } from '../contract/read-options.ts';
import type { Wording } from '../contract/wording.ts';
import { blfReader } from './blf/blf-reader.ts';
import { ascReader } from './can/asc.ts';
import { canCsvReader } from './can/can-csv.ts';
import { candumpReader } from './can/candump.ts';
import { trcReader } from './can/trc.ts';
import { signalCsvReader } from './csv/signal-csv.ts';
import type { LogReader, LogSink } from './log-reader.ts';
import type { LogSource } from './log-source.ts';
import { mf4Reader } from './mf4/mf4-reader.ts';
import { decodeText, judgeEncoding, looksLikeText } from './text/encoding.ts';
import { vboReader } from './vbo/vbo-reader.ts';

/** Asked in this order: formats with a signature first, and last the CSV of signals, which takes any table. */
const READERS = [blfReader, mf4Reader, vboReader, trcReader, ascReader, candumpReader, canCsvReader, signalCsvReader];

const FORMATS = 'CSV, candump, ASC, BLF, TRC, MF4, VBO';
const DBC_STATEMENT = /^[ \t]*(BO_[ \t]+\d+[ \t]+[^\s,;]+[ \t]*:|NS_[ \t]*:|BU_[ \t]*:)/m;

const textOf = (head: Uint8Array): string => decodeText(head, judgeEncoding(head).encoding);

export function isDbc({ head }: LogSource): boolean {
  return looksLikeText(head) && DBC_STATEMENT.test(textOf(head));
}

function whyUnreadable(source: LogSource): Wording {
  const { name, head } = source;
  if (head.length === 0 || (looksLikeText(head) && textOf(head).trim() === '')) {
    return {
      en: `${name} is empty. Check that the logger finished writing it, and copy it again.`,
      ja: `${name} は空です。ロガーの書き込みが終わっていることを確認し、コピーし直してください。`,
    };
  }
  if (isDbc(source)) {
    return {
      en: `${name} is a DBC, not a log. Give it together with the CAN log that it describes.`,
      ja: `${name} はログではなく DBC です。対応する CAN ログと一緒に指定してください。`,
    };
  }
  const [en, ja] = looksLikeText(head) ? ['a text', 'テキスト'] : ['a binary', 'バイナリ'];
  return {
    en: `${name} is ${en} file in no format that can be read. Export the log as one of: ${FORMATS}.`,
    ja: `${name} は読み込めない形式の${ja}ファイルです。次のいずれかの形式で書き出してください: ${FORMATS}`,
  };
}

function readerFor(source: LogSource, options: ReadOptions): LogReader {
  const reader =
    source.head.length > 0 && !isDbc(source) ? READERS.find((each) => each.recognises(source, options)) : undefined;
  if (!reader) throw new InputError(whyUnreadable(source));
  return reader;
}

/** A file that seems empty or malformed may only have been unzipped in part, so that cause comes first. */
function withGzipDamage(error: unknown, { name, head, damage }: LogSource): unknown {
  if (!damage || !(error instanceof InputError) || error.question) return error;
  const rest = head.length > 0 ? error.wording : { en: '', ja: '' };
  return new InputError({ en: `${name}: ${damage.en} ${rest.en}`.trim(), ja: `${name}: ${damage.ja}${rest.ja}` });
}

/** Reads a log of any format into the sink, and returns the format's name. */
export async function readLog(source: LogSource, sink: LogSink, options: ReadOptions): Promise<string> {
  try {
    const reader = readerFor(source, options);
    await reader.read(source, sink, options);
    if (source.damage) sink.truncated(source.damage);
    for (const remark of source.remarks ?? []) sink.warn(remark);
    return reader.format;
  } catch (error) {
    throw withGzipDamage(error, source);
  }
}

import { refuseIf } from '../../contract/input-error.ts';
import type { LogReader } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { blfContents } from './contents.ts';
import { prepareToInflate } from './inflating-thread.ts';

const MIN_FILE_HEADER_BYTES = 72;
const MAX_FILE_HEADER_BYTES = 4096;

/** Vector's binary logging format: a header, then containers whose contents join into one stream of objects. */
export const blfReader: LogReader = {
  format: 'Vector BLF',
  recognises: ({ head }) => String.fromCharCode(...head.subarray(0, 4)) === 'LOGG' && head[7] === 0,
  async read(source, sink) {
    const header = readHeader(source);
    prepareToInflate(header.fileBytes);
    if (header.start !== undefined) sink.clockZero(header.start);
    const contents = blfContents(source.name, sink, header.bytes);
    let fileBytes = 0;
    for await (const chunk of source.chunks()) {
      await contents.push(chunk.subarray(Math.max(0, header.bytes - fileBytes)));
      fileBytes += chunk.length;
    }
    const cutAt = (await contents.finish()) ?? (fileBytes < header.fileBytes ? fileBytes : undefined);
    if (cutAt === undefined) return;
    sink.truncated({
      en: `The file is cut short or damaged after byte ${cutAt}. The frames before the damage were kept.`,
      ja: `ファイルは ${cutAt} バイト目以降で途切れているか破損しています。それより前のフレームは読み込みました。`,
    });
  },
};

interface Header {
  bytes: number;
  /** As the logger wrote it on closing the file; 0 or stale where it never did. */
  fileBytes: number;
  /** Unix time, in s. */
  start?: number;
}

function readHeader({ head, name }: LogSource): Header {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const bytes = head.length < MIN_FILE_HEADER_BYTES ? 0 : view.getUint32(4, true);
  refuseIf(bytes < MIN_FILE_HEADER_BYTES || bytes > Math.min(head.length, MAX_FILE_HEADER_BYTES), {
    en: `${name}: the BLF header at the start of the file is cut short or damaged. Copy the file from the logger again.`,
    ja: `${name}: ファイル先頭の BLF ヘッダーが途切れているか破損しています。ロガーからもう一度コピーしてください。`,
  });
  return { bytes, fileBytes: Number(view.getBigUint64(16, true)), start: startTime(view) };
}

/** A Windows SYSTEMTIME. It names no zone, so it is taken in this computer's. */
function startTime(header: DataView): number | undefined {
  const [year, month, , day, hour, minute, second, millisecond] = Array.from({ length: 8 }, (_, index) =>
    header.getUint16(40 + 2 * index, true),
  );
  const date = new Date(year, month - 1, day, hour, minute, second, millisecond);
  const isDate = year > 1970 && year < 3000 && date.getMonth() === month - 1 && date.getDate() === day;
  return isDate ? date.getTime() / 1000 : undefined;
}

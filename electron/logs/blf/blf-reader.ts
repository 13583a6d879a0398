import { InputError } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import {
  inflateBlock,
  MAX_BLOCK_BYTES,
  maxUnpackedBytes,
  OVER_BLOCK_LIMIT,
  OVER_RATIO_LIMIT,
  WILL_NOT_INFLATE,
} from '../block-inflater.ts';
import type { LogReader, LogSink } from '../log-reader.ts';
import type { LogSource } from '../log-source.ts';
import { CanObjects, canBodyBytes } from './can-objects.ts';
import { ObjectStream } from './object-stream.ts';
import { OtherObjects } from './other-objects.ts';

const MIN_FILE_HEADER_BYTES = 72;
const MAX_FILE_HEADER_BYTES = 4096;
const CONTAINER = 10;
const CONTAINER_HEADER_BYTES = 32;
const STORED = 0;
const ZLIB = 2;
const BEST_DEFLATE_RATIO = 1032;
const MAX_CAN_OBJECT_BYTES = 1024;
const MAX_OTHER_OBJECT_BYTES = 16 * 1024 * 1024;

const UNKNOWN_COMPRESSION: Wording = {
  en: 'a block is compressed in an unknown way',
  ja: 'ブロックの圧縮方式が不明です',
};
const BAD_FRAME: Wording = { en: 'a CAN object is damaged', ja: 'CAN オブジェクトが破損しています' };
const STRAY_BYTES: Wording = {
  en: 'some bytes belong to no object',
  ja: 'どのオブジェクトにも属さないバイトがあります',
};

/** Vector's binary logging format: a header, then containers whose contents join into one stream of objects. */
export const blfReader: LogReader = {
  format: 'Vector BLF',
  recognises: ({ head }) => String.fromCharCode(...head.subarray(0, 4)) === 'LOGG' && head[7] === 0,
  async read(source, sink) {
    const header = readHeader(source);
    if (header.start !== undefined) sink.clockZero(header.start);
    const contents = new Contents(source.name, sink, header.bytes);
    let fileBytes = 0;
    for await (const chunk of source.chunks()) {
      contents.push(chunk.subarray(Math.max(0, header.bytes - fileBytes)));
      fileBytes += chunk.length;
    }
    const cutAt = contents.finish() ?? (fileBytes < header.fileBytes ? fileBytes : undefined);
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
  if (bytes < MIN_FILE_HEADER_BYTES || bytes > Math.min(head.length, MAX_FILE_HEADER_BYTES)) {
    throw new InputError({
      en: `${name}: the BLF header at the start of the file is cut short or damaged. Copy the file from the logger again.`,
      ja: `${name}: ファイル先頭の BLF ヘッダーが途切れているか破損しています。ロガーからもう一度コピーしてください。`,
    });
  }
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

function maxObjectBytes(type: number): number {
  return canBodyBytes(type) > 0 ? MAX_CAN_OBJECT_BYTES : MAX_OTHER_OBJECT_BYTES;
}

/** All that follows the file's header. */
class Contents {
  private readonly name: string;
  private readonly sink: LogSink;
  private readonly frames: CanObjects;
  private readonly others = new OtherObjects();
  private readonly outer: ObjectStream;
  private inner: ObjectStream;
  /** The file position of the container being read, which stands for the objects inside it. */
  private place = 0;
  private unpackedBytes = 0;

  constructor(name: string, sink: LogSink, position: number) {
    this.name = name;
    this.sink = sink;
    this.frames = new CanObjects(sink);
    this.inner = this.newInnerStream();
    this.outer = new ObjectStream(
      {
        maxSize: (type) => (type === CONTAINER ? MAX_BLOCK_BYTES : maxObjectBytes(type)),
        object: (view, at, size, type, place) => {
          this.place = place;
          if (type === CONTAINER) this.container(new DataView(view.buffer, at, size), false);
          else this.object(view, at, size, type);
        },
        gap: (place) => this.loseContainer(place, STRAY_BYTES),
      },
      position,
    );
  }

  push(bytes: Uint8Array): void {
    this.outer.push(bytes);
  }

  /** Gives the file position after which the file is incomplete, if it is. */
  finish(): number | undefined {
    const rest = this.outer.remainder();
    if (rest && rest.view.byteLength > CONTAINER_HEADER_BYTES && rest.view.getUint32(12, true) === CONTAINER) {
      this.place = rest.position;
      this.container(rest.view, true);
    }
    this.others.report(this.sink);
    const { paddedCount } = this.frames;
    if (paddedCount > 0) {
      this.sink.warn({
        en: `Some CAN FD frames hold fewer bytes than they claim, and were filled up with zeros (frames: ${paddedCount}).`,
        ja: `宣言された長さよりデータが短い CAN FD フレーム ${paddedCount} 件をゼロで補いました。`,
      });
    }
    return rest?.position ?? (this.inner.remainder() && this.place);
  }

  private newInnerStream(): ObjectStream {
    return new ObjectStream({
      maxSize: maxObjectBytes,
      object: (view, at, size, type) => this.object(view, at, size, type),
      gap: () => this.sink.skip(this.place, STRAY_BYTES),
    });
  }

  private object(view: DataView, at: number, size: number, type: number): void {
    if (canBodyBytes(type) === 0) this.others.add(type);
    else if (!this.frames.read(view, at, size, type)) this.sink.skip(this.place, BAD_FRAME);
  }

  private container(view: DataView, isCut: boolean): void {
    if (view.byteLength < CONTAINER_HEADER_BYTES) return this.loseContainer(this.place, STRAY_BYTES);
    const method = view.getUint16(16, true);
    const declaredBytes = view.getUint32(24, true);
    const body = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(CONTAINER_HEADER_BYTES);
    if (method === STORED) return this.inner.push(body.subarray(0, declaredBytes || body.length));
    if (method !== ZLIB) return this.loseContainer(this.place, UNKNOWN_COMPRESSION);
    if (declaredBytes > MAX_BLOCK_BYTES) return this.loseContainer(this.place, OVER_BLOCK_LIMIT);

    const bytes = inflateBlock(body, declaredBytes, isCut);
    this.unpackedBytes += bytes?.length ?? Math.min(declaredBytes, body.length * BEST_DEFLATE_RATIO);
    if (this.unpackedBytes > maxUnpackedBytes(this.place + view.byteLength)) {
      throw new InputError({
        en: `${this.name}, byte ${this.place}: ${OVER_RATIO_LIMIT.en}. Save the log again without compression.`,
        ja: `${this.name} の ${this.place} バイト目: ${OVER_RATIO_LIMIT.ja}。圧縮せずに保存し直してください。`,
      });
    }
    if (bytes) this.inner.push(bytes);
    else this.loseContainer(this.place, WILL_NOT_INFLATE);
  }

  /** An object begun before the loss must not be finished with bytes from after it. */
  private loseContainer(place: number, reason: Wording): void {
    this.sink.skip(place, reason);
    this.inner = this.newInnerStream();
  }
}

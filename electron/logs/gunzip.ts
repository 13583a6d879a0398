import zlib from 'node:zlib';
import { refuseIf } from '../contract/input-error.ts';
import type { Wording } from '../contract/wording.ts';
import type { RandomAccess } from './log-source.ts';

/** Real logs shrink less than 50 times. Beyond the allowance, a file that grows more than this is refused. */
const MAX_RATIO = 250;
const ALLOWANCE_BYTES = 64 * 2 ** 20;
/** Small slices keep what one of them can expand to within tens of megabytes. */
const SLICE_BYTES = 32 * 1024;
/** zlib drops all that a slice gave when it fails in it, so that slice is read again in steps of this size. */
const CAREFUL_BYTES = 16;
/** A file that ends in this many equal bytes was not written to its end. Unzipped, they would invent data. */
const MIN_FILLER_BYTES = 64;

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const HeaderFlag = { checksum: 2, extra: 4, name: 8, comment: 16 };

export interface GzipEvents {
  /** Gets progress from 0 to 1, and cancels by throwing. */
  advance(fraction: number): void;
  /** Nothing follows this place. */
  damage(where: Wording): void;
  /** An oddity that cost no data. */
  remark(warning: Wording): void;
}

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb8_8320 : 0);
  return byte;
});

/** `zlib.crc32` is missing from the Node of older Electrons. */
const crc32 =
  (zlib as Partial<typeof zlib>).crc32 ??
  ((bytes: Uint8Array, start: number) =>
    ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8), ~start) >>> 0);

/** Where the run of equal bytes that ends the file starts. */
function lastRunStart(file: RandomAccess): number {
  const [last] = file.read(file.size - 1, 1);
  for (let end = file.size; end > 0; end -= SLICE_BYTES) {
    const start = Math.max(0, end - SLICE_BYTES);
    const other = file.read(start, end - start).findLastIndex((byte) => byte !== last);
    if (other >= 0) return start + other + 1;
  }
  return 0;
}

/** Where the deflated data of the member at `start` begins (RFC 1952). */
function afterHeader(file: RandomAccess, start: number): number {
  const [, , , flags = 0, , , , , , , low = 0, high = 0] = file.read(start, HEADER_BYTES + 2);
  let at = start + HEADER_BYTES + (flags & HeaderFlag.extra ? 2 + low + 256 * high : 0);
  for (const text of [HeaderFlag.name, HeaderFlag.comment]) {
    if (flags & text) at += file.read(at, SLICE_BYTES).indexOf(0) + 1 || file.size;
  }
  return at + (flags & HeaderFlag.checksum ? 2 : 0);
}

interface Inflated {
  state: 'ended' | 'cut' | 'damaged';
  /** In the file: the data's end, or the start of the slice that failed. */
  at: number;
}

/** Inflates the bytes from `start` to at most `end`, and from `carefulFrom` on in small steps. */
async function* inflate(
  file: RandomAccess,
  [start, end]: [number, number],
  carefulFrom: number,
  onSlice: (at: number) => void,
  take: (chunk: Uint8Array) => Uint8Array,
): AsyncGenerator<Uint8Array, Inflated> {
  const stream = zlib.createInflateRaw({ chunkSize: 256 * 1024 });
  const ready: Uint8Array[] = [];
  stream.on('data', (chunk: Uint8Array) => ready.push(take(chunk)));
  const closed = new Promise<boolean>((resolve) => {
    stream.on('end', () => resolve(true)).on('error', () => resolve(false));
  });
  const feed = (slice: Uint8Array): Promise<boolean> =>
    new Promise((resolve) => {
      const fail = (): void => resolve(false);
      stream.once('error', fail).write(slice, (error) => {
        stream.off('error', fail);
        resolve(!error);
      });
    });

  try {
    // The stream takes no bytes beyond the end of its data.
    for (let at = start; at < end && at === start + stream.bytesWritten;) {
      const slice = file.read(at, Math.min(end - at, at < carefulFrom ? SLICE_BYTES : CAREFUL_BYTES));
      if (slice.length === 0) break;
      const isSound = await feed(slice);
      onSlice(at + slice.length);
      yield* ready.splice(0);
      if (!isSound) return { state: 'damaged', at };
      at += slice.length;
    }
    stream.end();
    const state = (await closed) ? 'ended' : 'cut';
    yield* ready.splice(0);
    return { state, at: start + stream.bytesWritten };
  } finally {
    stream.destroy();
  }
}

/**
 * Unzips a file, up to any cut or damage. The wrapper is read here, because zlib's own reader fails alike on damage,
 * on a wrong checksum and on stray bytes at the end, and drops good data each time.
 */
export async function* gunzip(file: RandomAccess, fileName: string, events: GzipEvents): AsyncGenerator<Uint8Array> {
  const runStart = lastRunStart(file);
  const dataEnd = file.size - runStart >= MIN_FILLER_BYTES ? runStart : file.size;
  let total = 0;
  let at = 0;
  const onSlice = (position: number): void => {
    refuseIf(total > ALLOWANCE_BYTES + MAX_RATIO * position, {
      en: `${fileName} unzips to more than ${MAX_RATIO} times its size, which is the limit. If it is a real log, unzip it first.`,
      ja: `${fileName} は展開すると上限の ${MAX_RATIO} 倍を超えます。正しいログであれば、先に展開してください。`,
    });
    events.advance(position / file.size);
  };

  while (isGzip(file.read(at, 3))) {
    const span: [number, number] = [afterHeader(file, at), dataEnd];
    const before = total;
    let checksum = 0;
    const count = (chunk: Uint8Array): Uint8Array => {
      total += chunk.length;
      checksum = crc32(chunk, checksum);
      return chunk;
    };
    const member = yield* inflate(file, span, Infinity, onSlice, count);
    if (member.state === 'damaged') {
      const failedBy = Math.min(file.size, member.at + SLICE_BYTES);
      let repeated = total - before;
      const countNew = (chunk: Uint8Array): Uint8Array => {
        const fresh = chunk.subarray(repeated);
        repeated = Math.max(0, repeated - chunk.length);
        total += fresh.length;
        return fresh;
      };
      const again = yield* inflate(file, span, member.at, () => onSlice(failedBy), countNew);
      return events.damage(damagedAt(again.at, total));
    }
    if (member.state === 'cut' || span[0] >= dataEnd) return events.damage(cutAt(dataEnd, total));

    const trailer = Buffer.from(file.read(member.at, TRAILER_BYTES));
    if (trailer.length < TRAILER_BYTES) return events.remark(NO_CHECKSUM);
    const matches = trailer.readUInt32LE(0) === checksum && trailer.readUInt32LE(4) === (total - before) % 2 ** 32;
    if (!matches) events.remark(wrongChecksum(member.at));
    at = member.at + TRAILER_BYTES;
  }
  const isPadding = at >= runStart && file.read(at, 1)[0] === 0;
  if (at < file.size && !isPadding) events.remark(strayBytes(at, file.size - at));
}

const cutAt = (byte: number, unzipped: number): Wording => ({
  en: `The gzip data is cut or damaged: it stops unfinished at byte ${byte}, after ${unzipped} unzipped bytes. Copy the file again.`,
  ja: `gzip データが ${byte} バイト目（展開後 ${unzipped} バイト）で途切れています。ファイルをコピーし直してください。`,
});

const damagedAt = (byte: number, unzipped: number): Wording => ({
  en: `The gzip data is damaged by byte ${byte}, after ${unzipped} unzipped bytes. The rest is lost, and what comes before may be wrong too. Copy the file again.`,
  ja: `gzip データが ${byte} バイト目（展開後 ${unzipped} バイト）までの位置で破損しています。以降は失われ、その前のデータも誤っている可能性があります。ファイルをコピーし直してください。`,
});

const NO_CHECKSUM: Wording = {
  en: 'The gzip data is complete, but the file ends before its checksum, so it could not be checked.',
  ja: 'gzip データは最後までありますが、チェックサムの前でファイルが終わっているため、検証できませんでした。',
};

const wrongChecksum = (byte: number): Wording => ({
  en: `The gzip checksum at byte ${byte} does not match. All the data was read, but some of it may be wrong. Copy the file again.`,
  ja: `${byte} バイト目の gzip のチェックサムが一致しません。データはすべて読み込みましたが、一部が誤っている可能性があります。ファイルをコピーし直してください。`,
});

const strayBytes = (byte: number, count: number): Wording => ({
  en: `The gzip data ends at byte ${byte}. What trails it (${count} ${count === 1 ? 'byte' : 'bytes'}) is not gzip data, and was ignored.`,
  ja: `gzip データは ${byte} バイト目で終わっています。その後の ${count} バイトは gzip データではないため無視しました。`,
});

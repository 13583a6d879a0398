import { constants, inflateSync, type ZlibOptions } from 'node:zlib';
import { valueOr } from '../contract/input-error.ts';
import type { Wording } from '../contract/wording.ts';

const MIB = 1024 * 1024;
export const MAX_BLOCK_BYTES = 128 * MIB;
const MAX_RATIO = 500;
/** Small files of constant values compress better than any sane ratio, and cost little. */
const ALLOWANCE_BYTES = 256 * MIB;

/** The most that `fileBytes` of a file may unpack to in all. */
export function maxUnpackedBytes(fileBytes: number): number {
  return ALLOWANCE_BYTES + MAX_RATIO * fileBytes;
}

export const OVER_BLOCK_LIMIT: Wording = {
  en: `a block is larger than the limit of ${MAX_BLOCK_BYTES / MIB} MiB`,
  ja: `ブロックが上限の ${MAX_BLOCK_BYTES / MIB} MiB を超えています`,
};

export const OVER_RATIO_LIMIT: Wording = {
  en: `the data unpacks to more than the limit of ${MAX_RATIO} times the file's size`,
  ja: `展開後のデータが上限（ファイルサイズの ${MAX_RATIO} 倍）を超えています`,
};

export const WILL_NOT_INFLATE: Wording = {
  en: 'a compressed block is damaged',
  ja: '圧縮ブロックが破損しています',
};

export function limitedTo(packed: Uint8Array, declaredBytes: number, isCut: boolean): ZlibOptions {
  const maxOutputLength = Math.max(1, Math.min(declaredBytes, MAX_BLOCK_BYTES));
  return {
    maxOutputLength,
    // A chunk that holds the whole output saves joining several.
    chunkSize: Math.min(maxOutputLength, packed.length * MAX_RATIO, 8 * MIB) + constants.Z_MIN_CHUNK,
    finishFlush: isCut ? constants.Z_SYNC_FLUSH : constants.Z_FINISH,
  };
}

/**
 * Unpacks a zlib stream that claims to hold `declaredBytes`; undefined where it is damaged or holds more.
 * A stream that `isCut` gives the bytes before the cut.
 */
export function inflateBlock(packed: Uint8Array, declaredBytes: number, isCut: boolean): Uint8Array | undefined {
  return valueOr(undefined, () => inflateSync(packed, limitedTo(packed, declaredBytes, isCut)));
}

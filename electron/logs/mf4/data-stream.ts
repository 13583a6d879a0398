import type { Wording } from '../../contract/wording.ts';
import { lastAtOrBelow } from '../../models/numerics/series.ts';
import { inflateBlock, MAX_BLOCK_BYTES, OVER_BLOCK_LIMIT, WILL_NOT_INFLATE } from '../block-inflater.ts';
import {
  BAD_BLOCK,
  BLOCK_HEADER_BYTES,
  CUT_IN_TRANSPOSED,
  CUT_SHORT,
  Damage,
  LINK_LOOP,
  uint64,
  viewOf,
  type Mf4File,
} from './mf4-file.ts';

const WINDOW_BYTES = 128 * 1024;
const ZIP_FIELD_BYTES = 24;
const TRANSPOSED_DEFLATE = 1;
const LIST_HAS_INVALIDATION = 2 ** 31;

const UNKNOWN_COMPRESSION: Wording = {
  en: 'a block is compressed with something other than deflate; save the file again with deflate or no compression',
  ja: 'deflate 以外の方式で圧縮されたブロックがあります（deflate または無圧縮で保存し直してください）',
};
const SEPARATE_INVALIDATION: Wording = {
  en: 'column storage with invalidation blocks is not supported; save the file again as MDF 4.1',
  ja: '無効ビットのブロックを持つ列指向の保存形式には対応していません（MDF 4.1 で保存し直してください）',
};

/** One block's share of a stream. */
export interface Fragment {
  /** Of the first byte of data. */
  address: number;
  /** Unpacked. */
  length: number;
  /** Whether the file ends within the block. */
  isCut: boolean;
  zip?: { packedBytes: number; transposedColumns: number };
}

/** The data blocks behind a link, in order, up to any damage. */
export function listFragments(file: Mf4File, link: number): Fragment[] {
  const fragments: Fragment[] = [];
  const seen = new Set<number>();
  file.attempt(() => {
    for (const address of dataBlockAddresses(file, link)) {
      if (seen.has(address)) throw new Damage(address, LINK_LOOP);
      seen.add(address);
      const next = fragment(file, address);
      fragments.push(next);
      if (next.isCut) throw new Damage(file.size, CUT_SHORT);
    }
  });
  return fragments;
}

function dataBlockAddresses(file: Mf4File, link: number): number[] {
  const first = link !== 0 && file.header(link).kind === 'HL' ? file.block(link, 'HL').links[0] : link;
  if (first === 0) return [];
  const { kind } = file.header(first);
  if (kind !== 'DL' && kind !== 'LD') return [first];
  return file.chain(first, kind).flatMap(({ address, links, fields }) => {
    if (kind === 'LD' && fields.getUint32(0, true) >= LIST_HAS_INVALIDATION) {
      throw new Damage(address, SEPARATE_INVALIDATION);
    }
    // The list's own count is stale in an unfinalised file; the links not yet used are 0.
    return links.slice(1).filter((block) => block !== 0);
  });
}

function fragment(file: Mf4File, block: number): Fragment {
  const { kind, length } = file.header(block);
  const address = block + BLOCK_HEADER_BYTES;
  if (['DT', 'SD', 'DV'].includes(kind)) {
    const end = Math.max(address, block + length);
    return { address, length: Math.min(end, file.size) - address, isCut: end > file.size };
  }
  if (kind !== 'DZ') throw new Damage(block, BAD_BLOCK);

  const fields = viewOf(file.read(address, ZIP_FIELD_BYTES));
  const method = fields.getUint8(2);
  const declaredBytes = uint64(fields, 16);
  if (method > TRANSPOSED_DEFLATE) throw new Damage(block, UNKNOWN_COMPRESSION);
  if (Math.max(uint64(fields, 8), declaredBytes) > MAX_BLOCK_BYTES) throw new Damage(block, OVER_BLOCK_LIMIT);
  const packedBytes = Math.min(declaredBytes, file.size - address - ZIP_FIELD_BYTES);
  const transposedColumns = method === TRANSPOSED_DEFLATE ? fields.getUint32(4, true) : 0;
  return {
    address: address + ZIP_FIELD_BYTES,
    length: uint64(fields, 8),
    isCut: packedBytes < declaredBytes,
    zip: { packedBytes, transposedColumns },
  };
}

/** The bytes past the last whole row were never transposed. */
function untranspose(bytes: Uint8Array, columns: number): Uint8Array {
  const rows = Math.floor(bytes.length / columns);
  if (rows < 2) return bytes;
  const result = new Uint8Array(bytes);
  for (let column = 0, from = 0; column < columns; column++) {
    for (let row = 0, to = column; row < rows; row++, to += columns) result[to] = bytes[from++];
  }
  return result;
}

/** Fragments joined end to end, seen through a window so that a large file is never in memory. */
export class DataStream {
  readonly length: number;
  /** After `load`, the bytes asked for are in `view` from `at`. */
  view: DataView = new DataView(new ArrayBuffer(0));
  at = 0;
  private readonly file: Mf4File;
  private readonly fragments: Fragment[];
  private readonly starts: number[] = [];
  private windowStart = 0;
  private windowEnd = 0;
  private unpacked?: { index: number; bytes: Uint8Array };

  constructor(file: Mf4File, fragments: Fragment[]) {
    this.file = file;
    this.fragments = fragments;
    let length = 0;
    for (const fragment of fragments) {
      this.starts.push(length);
      length += fragment.length;
    }
    this.length = length;
  }

  /** False where the stream ends first. */
  load(offset: number, length: number): boolean {
    if (offset < this.windowStart || offset + length > this.windowEnd) {
      if (offset + length > this.length) return false;
      if (length > 0) this.moveWindow(offset, length);
    }
    this.at = offset - this.windowStart;
    return true;
  }

  /** Where an offset lies in the file; for compressed data, where its block does. */
  addressOf(offset: number): number {
    const index = lastAtOrBelow(this.starts, offset);
    if (index < 0) return 0;
    const { address, zip } = this.fragments[index];
    return zip ? address : address + offset - this.starts[index];
  }

  /** Lets go of the window, as a file may have thousands of streams. */
  release(): void {
    this.view = new DataView(new ArrayBuffer(0));
    this.windowEnd = this.windowStart;
    this.unpacked = undefined;
  }

  private moveWindow(offset: number, length: number): void {
    if (length > MAX_BLOCK_BYTES) throw new Damage(this.addressOf(offset), OVER_BLOCK_LIMIT);
    let bytes = this.bytesFrom(offset, length);
    if (bytes.length < length) {
      const pieces = [bytes];
      for (let held = bytes.length; held < length; held += pieces[pieces.length - 1].length) {
        pieces.push(this.bytesFrom(offset + held, length - held).subarray(0, length - held));
      }
      bytes = Buffer.concat(pieces);
    }
    this.view = viewOf(bytes);
    this.windowStart = offset;
    this.windowEnd = offset + bytes.length;
  }

  /** At least one byte, and at least `wanted` unless the fragment ends first. */
  private bytesFrom(offset: number, wanted: number): Uint8Array {
    const index = lastAtOrBelow(this.starts, offset);
    const { address, length, zip } = this.fragments[index];
    const within = offset - this.starts[index];
    if (!zip) return this.file.read(address + within, Math.min(length - within, Math.max(wanted, WINDOW_BYTES)));
    if (this.unpacked?.index !== index) this.unpacked = { index, bytes: this.unpack(this.fragments[index], zip) };
    if (within >= this.unpacked.bytes.length) throw new Damage(this.file.size, CUT_SHORT);
    return this.unpacked.bytes.subarray(within);
  }

  private unpack({ address, length, isCut }: Fragment, zip: NonNullable<Fragment['zip']>): Uint8Array {
    const { packedBytes, transposedColumns } = zip;
    if (isCut && transposedColumns > 1) throw new Damage(this.file.size, CUT_IN_TRANSPOSED);
    this.file.spend(address, length);
    const bytes = inflateBlock(this.file.read(address, packedBytes), length, isCut);
    if (!bytes || (bytes.length < length && !isCut)) throw new Damage(address, WILL_NOT_INFLATE);
    return transposedColumns > 1 ? untranspose(bytes, transposedColumns) : bytes;
  }
}

import type { Wording } from '../../contract/wording.ts';
import { maxUnpackedBytes, OVER_RATIO_LIMIT } from '../block-inflater.ts';
import type { RandomAccess } from '../log-source.ts';
import type { ByteTexts } from './byte-texts.ts';

/** Every block starts with "##" and two letters, 4 spare bytes, its length (8 bytes) and its number of links (8). */
export const BLOCK_HEADER_BYTES = 24;
const MAX_DESCRIPTION_BYTES = 16 * 1024 * 1024;

export const CUT_SHORT: Wording = { en: 'the file is cut short', ja: 'ファイルが途中で終わっています' };
export const CUT_IN_TRANSPOSED: Wording = {
  en: 'the file is cut short within a transposed block, which spreads each record over its whole length',
  ja: 'ファイルが転置圧縮ブロックの途中で終わっています（各レコードはブロック全体に分散して保存されています）',
};
export const BAD_BLOCK: Wording = { en: 'a block is damaged', ja: 'ブロックが破損しています' };
export const LINK_LOOP: Wording = { en: 'its links form a loop', ja: 'リンクが循環しています' };

/** Ends the reading of one part of a file; the other parts are still read. */
export class Damage extends Error {
  readonly address: number;
  readonly reason: Wording;

  constructor(address: number, reason: Wording) {
    super(reason.en);
    this.address = address;
    this.reason = reason;
  }
}

export interface BlockHeader {
  /** Two letters, such as `CN`. */
  kind: string;
  length: number;
  linkCount: number;
}

export interface Block {
  address: number;
  kind: string;
  /** File addresses; 0 is none. */
  links: number[];
  /** What follows the links. */
  fields: DataView;
}

/** The fewest links and bytes of fields that each kind of block has. */
const SMALLEST = {
  HD: [6, 16],
  DG: [4, 1],
  CG: [6, 32],
  CN: [8, 20],
  CC: [4, 24],
  HL: [1, 0],
  DL: [1, 8],
  LD: [1, 8],
  TX: [0, 0],
  MD: [0, 0],
} as const;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Exact up to 2^53, which no address or count in a sound file reaches. */
export const uint64 = (view: DataView, at: number): number =>
  view.getUint32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);

/** An MDF4 file as linked blocks, with every length checked before it is used. */
export class Mf4File {
  readonly size: number;
  readonly texts: ByteTexts;
  readonly damage: Damage[] = [];
  /** Some group or channel is described beyond the file's end. */
  lacksDescriptions = false;
  private readonly access: RandomAccess;
  private readonly onRead: (bytes: number) => void;
  private readonly chained = new Set<number>();
  private readonly linked = new Set<number>();
  private spentBytes = 0;

  constructor(access: RandomAccess, texts: ByteTexts, onRead: (bytes: number) => void) {
    this.access = access;
    this.texts = texts;
    this.size = access.size;
    this.onRead = onRead;
  }

  /** Counts bytes read or unpacked, so that neither compression nor links to the same data can multiply the work. */
  spend(address: number, bytes: number): void {
    this.spentBytes += bytes;
    if (this.spentBytes > maxUnpackedBytes(this.size)) throw new Damage(address, OVER_RATIO_LIMIT);
  }

  read(address: number, length: number): Uint8Array {
    if (address + length > this.size) throw new Damage(Math.min(address, this.size), CUT_SHORT);
    this.spend(address, length);
    const bytes = this.access.read(address, length);
    if (bytes.length < length) throw new Damage(address, CUT_SHORT);
    this.onRead(length);
    return bytes;
  }

  header(address: number): BlockHeader {
    const bytes = this.read(address, BLOCK_HEADER_BYTES);
    const id = String.fromCharCode(...bytes.subarray(0, 4));
    if (!id.startsWith('##')) throw new Damage(address, BAD_BLOCK);
    const view = viewOf(bytes);
    return { kind: id.slice(2), length: uint64(view, 8), linkCount: uint64(view, 16) };
  }

  block(address: number, ...kinds: (keyof typeof SMALLEST)[]): Block {
    const { kind: found, length, linkCount } = this.header(address);
    const kind = kinds.find((candidate) => candidate === found);
    if (!kind || length > MAX_DESCRIPTION_BYTES) throw new Damage(address, BAD_BLOCK);
    const [minLinks, minFieldBytes] = SMALLEST[kind];
    const fieldBytes = length - BLOCK_HEADER_BYTES - 8 * linkCount;
    if (linkCount < minLinks || fieldBytes < minFieldBytes) throw new Damage(address, BAD_BLOCK);
    const bytes = this.read(address + BLOCK_HEADER_BYTES, length - BLOCK_HEADER_BYTES);
    const view = viewOf(bytes);
    const links = Array.from({ length: linkCount }, (_, index) => uint64(view, 8 * index));
    for (const link of links) this.linked.add(link);
    return { address, kind, links, fields: viewOf(bytes.subarray(8 * linkCount)) };
  }

  /** The blocks of a list, each linked to the next by its first link, up to any damage. */
  chain(first: number, kind: 'DG' | 'CG' | 'CN' | 'DL' | 'LD'): Block[] {
    const blocks: Block[] = [];
    // Two channels may share their list of signal data; nothing else is listed twice.
    const seen = kind === 'DL' ? new Set<number>() : this.chained;
    this.attempt(() => {
      for (let address = first; address !== 0; address = blocks[blocks.length - 1].links[0]) {
        if (seen.has(address)) throw new Damage(address, LINK_LOOP);
        seen.add(address);
        try {
          blocks.push(this.block(address, kind));
        } catch (error) {
          if (kind !== 'DL' && kind !== 'LD') this.lacksDescriptions ||= !this.holdsBlock(address);
          throw error;
        }
      }
    });
    return blocks;
  }

  private holdsBlock(address: number): boolean {
    const header = this.access.read(address, BLOCK_HEADER_BYTES);
    return header.length === BLOCK_HEADER_BYTES && address + uint64(viewOf(header), 8) <= this.size;
  }

  /** Where the next block that is known so far starts, or else the file's end. */
  nextBlockAfter(address: number): number {
    let next = this.size;
    for (const link of this.linked) if (link > address && link < next) next = link;
    return next;
  }

  /** Notes any damage that ends `work`, or else leaves that to `note`, and gives undefined in that case. */
  attempt<Result>(
    work: () => Result,
    note = (damage: Damage): void => void this.damage.push(damage),
  ): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      note(error);
      return undefined;
    }
  }
}

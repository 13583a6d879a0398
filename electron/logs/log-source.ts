import type { Wording } from '../contract/wording.ts';

export interface RandomAccess {
  size: number;
  /** Fewer than `length` bytes where the file ends first, so a false length allocates no more than the file holds. */
  read(position: number, length: number): Uint8Array;
}

/** A log's bytes, already unzipped where the file is gzipped. */
export interface LogSource {
  /** The file's name without its folder, for messages. */
  name: string;
  /** The first `HEAD_BYTES`, or all of a shorter file. */
  head: Uint8Array;
  /** All bytes from the start, cut anywhere. A chunk is valid until the next is asked for. Reports progress itself. */
  chunks(): AsyncIterable<Uint8Array>;
  randomAccess(): Promise<RandomAccess>;
  /** For readers that use `randomAccess`: reports progress from 0 to 1, and throws where the user has cancelled. */
  advance(fraction: number): void;
  /** Set after reading where the gzip wrapper was cut or damaged; the bytes before the damage were delivered. */
  damage?: Wording;
  /** Set after reading: oddities of the gzip wrapper that cost no data. */
  remarks?: Wording[];
}

export const HEAD_BYTES = 256 * 1024;

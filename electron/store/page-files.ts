// SQLite's three files, read as bytes: https://sqlite.org/fileformat2.html. On POSIX, closing a file drops every lock
// that the process holds on it, so none of this is for a project that the process is in the middle of using.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

export const PAGE_BYTES = 16_384;
export const HEADER_BYTES = 100;

const JOURNAL_MAGIC = 'd9d505f920a163d7';
const JOURNAL_HEADER_BYTES = 28;
const WAL_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

export interface Bytes {
  size: number;
  /** What lies beyond the end reads as zeros. */
  read(offset: number, length: number): Buffer;
}

/** Where one version of one page lies in a file. */
export interface PagePlace {
  page: number;
  offset: number;
}

export function withBytes<Result>(file: string, use: (bytes: Bytes) => Result): Result {
  const descriptor = openSync(file, 'r');
  try {
    return use({
      size: fstatSync(descriptor).size,
      read(offset, length) {
        const buffer = Buffer.alloc(length);
        readSync(descriptor, buffer, 0, length, offset);
        return buffer;
      },
    });
  } finally {
    closeSync(descriptor);
  }
}

export interface Header {
  usesWal: boolean;
  /** Rises by one with each commit through a rollback journal. */
  commits: number;
  /** The length that the file should have. */
  bytes: number;
  /** The schema cookie. */
  stamp: number;
}

export const parseHeader = (start: Buffer): Header => ({
  usesWal: start[18] === 2,
  commits: start.readUInt32BE(24),
  bytes: start.readUInt32BE(28) * PAGE_BYTES,
  stamp: start.readUInt32BE(40),
});

export const headerOf = (file: string): Header => withBytes(file, (bytes) => parseHeader(bytes.read(0, HEADER_BYTES)));

export const databasePages = ({ size }: Bytes): PagePlace[] =>
  Array.from({ length: Math.floor(size / PAGE_BYTES) }, (_, index) => ({
    page: index + 1,
    offset: index * PAGE_BYTES,
  }));

/** Every frame, whether or not it was committed. */
export function walPages(wal: Bytes): PagePlace[] {
  const places: PagePlace[] = [];
  const frameBytes = FRAME_HEADER_BYTES + PAGE_BYTES;
  for (let at = WAL_HEADER_BYTES; at + frameBytes <= wal.size; at += frameBytes)
    places.push({ page: wal.read(at, 4).readUInt32BE(), offset: at + FRAME_HEADER_BYTES });
  return places;
}

/** The pages as they were before the transaction. Each stretch of them follows a header that fills a sector. */
export function journalPages(journal: Bytes): PagePlace[] {
  const places: PagePlace[] = [];
  const recordBytes = 4 + PAGE_BYTES + 4;
  const sector = Math.max(JOURNAL_HEADER_BYTES, journal.read(20, 4).readUInt32BE());
  for (let at = 0; journal.read(at, 8).toString('hex') === JOURNAL_MAGIC; at = Math.ceil(at / sector) * sector) {
    let count = journal.read(at + 8, 4).readUInt32BE();
    for (at += sector; count > 0 && at + recordBytes <= journal.size; count--, at += recordBytes)
      places.push({ page: journal.read(at, 4).readUInt32BE(), offset: at + 4 });
  }
  return places;
}

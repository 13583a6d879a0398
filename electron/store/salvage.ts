// Finds revisions in pages without following SQLite's trees, which a damaged file or a lone journal does not have.
import { valueOr } from '../contract/input-error.ts';
import type { StoredRevision } from './history.ts';
import { PAGE_BYTES, withBytes, type Bytes, type PagePlace } from './page-files.ts';

const TABLE_LEAF = 0x0d;
const LEAF_HEADER_BYTES = 8;
const MOST_IN_LEAF = PAGE_BYTES - 35;
const LEAST_IN_LEAF = Math.floor(((PAGE_BYTES - 12) * 32) / 255) - 23;
const OVERFLOW_BYTES = PAGE_BYTES - 4;
const COLUMNS = 8;
const FIRST_TEXT_TYPE = 13;

export interface SalvagedRevision extends StoredRevision {
  sequence: number;
}

export interface Salvage {
  /** Oldest first. */
  revisions: SalvagedRevision[];
  /** How many more were written out to their end, and are garbled. */
  garbled: number;
}

type PageReader = (page: number) => Buffer | undefined;

/** Gives the value, and where the next one starts. */
function varint(bytes: Buffer, start: number): [number, number] {
  let [value, at] = [0, start];
  do value = value * 128 + (bytes[at] & 0x7f);
  while (bytes[at++] & 0x80 && at < start + 9);
  return [value, at];
}

/** The length of each column's text, or null for NULL. Undefined for a row of any other table. */
function textLengths(leaf: Buffer, start: number): { lengths: (number | null)[]; headerBytes: number } | undefined {
  const [headerBytes, first] = varint(leaf, start);
  const lengths: (number | null)[] = [];
  for (let at = first, type; at < start + headerBytes && lengths.length <= COLUMNS;) {
    [type, at] = varint(leaf, at);
    if (type !== 0 && (type < FIRST_TEXT_TYPE || type % 2 === 0)) return undefined;
    lengths.push(type === 0 ? null : (type - FIRST_TEXT_TYPE) / 2);
  }
  return lengths.length === COLUMNS ? { lengths, headerBytes } : undefined;
}

function payload(leaf: Buffer, start: number, length: number, readPage: PageReader): Buffer | undefined {
  const fitting = LEAST_IN_LEAF + ((length - LEAST_IN_LEAF) % OVERFLOW_BYTES);
  const local = length <= MOST_IN_LEAF ? length : fitting <= MOST_IN_LEAF ? fitting : LEAST_IN_LEAF;
  if (start + local + (local < length ? 4 : 0) > PAGE_BYTES) return undefined;
  const parts = [leaf.subarray(start, start + local)];
  const visited = new Set<number>();
  for (let left = length - local, link = leaf.subarray(start + local); left > 0; left -= OVERFLOW_BYTES) {
    const next = link.readUInt32BE();
    const page = visited.has(next) ? undefined : readPage(next);
    if (!page) return undefined;
    visited.add(next);
    parts.push(page.subarray(4));
    link = page;
  }
  return Buffer.concat(parts, length);
}

function revisionAt(leaf: Buffer, cell: number, readPage: PageReader): SalvagedRevision | undefined {
  const [length, afterLength] = varint(leaf, cell);
  const [sequence, start] = varint(leaf, afterLength);
  const columns = textLengths(leaf, start);
  const row = columns && payload(leaf, start, length, readPage);
  if (!row) return undefined;
  let at = columns.headerBytes;
  const [, revision, parent, mergedParent, kind, id, savedAt, body] = columns.lengths.map((bytes) =>
    bytes === null ? null : row.toString('utf8', at, (at += bytes)),
  );
  if (at !== length || !revision || !kind || id === null || !savedAt?.endsWith('Z')) return undefined;
  return { sequence, revision, parent, mergedParent, kind, id, savedAt, body };
}

const isJson = (text: string): boolean => valueOr(false, () => JSON.parse(text) !== undefined);

/** The revisions that can be read in a file. `pagesOf` says where a file of its kind keeps pages. */
export function salvageRevisions(file: string, pagesOf: (bytes: Bytes) => PagePlace[]): Salvage {
  return withBytes(file, (bytes) => {
    const places = pagesOf(bytes);
    const latest = new Map(places.map(({ page, offset }) => [page, offset]));
    const readPage: PageReader = (page) => {
      const offset = latest.get(page);
      return offset === undefined ? undefined : bytes.read(offset, PAGE_BYTES);
    };
    const found = new Map<string, SalvagedRevision>();
    const garbled = new Set<string>();
    for (const { offset } of places) {
      if (bytes.read(offset, 1)[0] !== TABLE_LEAF) continue;
      const leaf = bytes.read(offset, PAGE_BYTES);
      const end = Math.min(PAGE_BYTES, LEAF_HEADER_BYTES + 2 * leaf.readUInt16BE(3));
      for (let pointer = LEAF_HEADER_BYTES; pointer < end; pointer += 2) {
        const row = revisionAt(leaf, leaf.readUInt16BE(pointer), readPage);
        if (!row) continue;
        if (row.body === null || isJson(row.body)) found.set(row.revision, row);
        else if (row.body.endsWith('}')) garbled.add(row.revision);
      }
    }
    return {
      revisions: [...found.values()].sort((a, b) => a.sequence - b.sequence),
      garbled: [...garbled].filter((revision) => !found.has(revision)).length,
    };
  });
}

import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Wording } from '../contract/wording.ts';
import { gunzip, isGzip } from './gunzip.ts';
import { HEAD_BYTES, type LogSource, type RandomAccess } from './log-source.ts';

const CHUNK_BYTES = 1024 * 1024;
const MAX_REMARKS = 10;

export interface LogFile {
  path: string;
  /** What the user calls it, which for an upload is not the end of its path. */
  name: string;
}

function randomAccessTo(descriptor: number): RandomAccess {
  const { size } = fstatSync(descriptor);
  return {
    size,
    read(position, length) {
      const available = position >= 0 ? Math.max(0, Math.min(length, size - position)) : 0;
      if (!(available > 0)) return new Uint8Array(0);
      const bytes = Buffer.allocUnsafeSlow(available);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, available, position));
    },
  };
}

async function firstBytes(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
    if (head.length === HEAD_BYTES) break;
  }
  return head;
}

/** Opens a file, gzipped or not, for the length of `use`. `advance` gets progress, and cancels by throwing. */
export async function withFileSource<Result>(
  file: LogFile,
  advance: (fraction: number) => void,
  use: (source: LogSource) => Promise<Result>,
): Promise<Result> {
  const descriptor = openSync(file.path, 'r');
  const cleanUps = [() => closeSync(descriptor)];
  try {
    const onDisk = randomAccessTo(descriptor);
    const zipped = isGzip(onDisk.read(0, 3));

    async function* rawChunks(): AsyncGenerator<Uint8Array> {
      const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, onDisk.size));
      for (let position = 0; position < onDisk.size;) {
        advance(position / onDisk.size);
        const length = readSync(descriptor, buffer, 0, Math.min(buffer.length, onDisk.size - position), position);
        if (length === 0) return;
        position += length;
        yield await Promise.resolve(buffer.subarray(0, length));
      }
    }

    const faults: Pick<LogSource, 'damage' | 'remarks'> = {};
    function unzippedChunks(report: (fraction: number) => void): AsyncGenerator<Uint8Array> {
      const remarks: Wording[] = (faults.remarks = []);
      return gunzip(onDisk, file.name, {
        advance: report,
        damage: (where) => (faults.damage = where),
        remark: (warning) => remarks.length < MAX_REMARKS && remarks.push(warning),
      });
    }

    async function unzipToScratch(): Promise<RandomAccess> {
      const folder = mkdtempSync(path.join(tmpdir(), 'debrief-unzip-'));
      const scratch = openSync(path.join(folder, 'log'), 'w+');
      cleanUps.push(() => {
        closeSync(scratch);
        rmSync(folder, { recursive: true, force: true });
      });
      for await (const chunk of source.chunks()) writeFileSync(scratch, chunk);
      return randomAccessTo(scratch);
    }

    const head = zipped ? await firstBytes(unzippedChunks(() => {})) : onDisk.read(0, HEAD_BYTES);
    let unzipped: Promise<RandomAccess> | undefined;
    const source: LogSource = Object.assign(faults, {
      name: file.name,
      head,
      chunks: () => (zipped ? unzippedChunks(advance) : rawChunks()),
      randomAccess: () => (zipped ? (unzipped ??= unzipToScratch()) : Promise.resolve(onDisk)),
      advance,
    });
    return await use(source);
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

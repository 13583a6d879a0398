import { Worker } from 'node:worker_threads';
import type { ZlibOptions } from 'node:zlib';
import { inflateBlock, limitedTo } from '../block-inflater.ts';

// zlib's asynchronous calls cost their caller as much as reading a block's frames does, so a thread makes the plain ones.
const SCRIPT = `
  const { parentPort } = require('node:worker_threads');
  const { inflateSync } = require('node:zlib');
  const inflate = ({ packed, options }) => {
    try {
      return inflateSync(packed, options);
    } catch {
      return undefined;
    }
  };
  parentPort.on('message', (blocks) => {
    const inflated = blocks.map(inflate);
    const unpooled = inflated.filter((bytes) => bytes?.buffer.byteLength > Buffer.poolSize);
    parentPort.postMessage(inflated, unpooled.map((bytes) => bytes.buffer));
  });`;

/** Waking the other thread costs about as much as inflating a block, so blocks that are ready go together. */
const BLOCKS_PER_MESSAGE = 12;

/** A file's first blocks are read in the time that the thread takes to start, and a small file never needs it. */
const BYTES_WITHOUT_THREAD = 3 * 2 ** 20;

let thread: Worker | undefined;
const unsent: { packed: Uint8Array<ArrayBuffer>; options: ZlibOptions }[] = [];
/** The thread answers in the order asked. */
const waiting: { resolve: (bytes?: Uint8Array) => void; reject: (error: unknown) => void }[] = [];

function startThread(): Worker {
  const started = new Worker(SCRIPT, { eval: true, execArgv: [] })
    .on('message', (inflated: (Uint8Array | undefined)[]) => {
      for (const bytes of inflated) waiting.shift()?.resolve(bytes);
      if (waiting.length === 0) thread?.unref();
    })
    .on('error', (error) => {
      thread = undefined;
      unsent.length = 0;
      for (const { reject } of waiting.splice(0)) reject(error);
    });
  started.unref();
  return started;
}

function send(): void {
  while (unsent.length > 0) {
    const blocks = unsent.splice(0, BLOCKS_PER_MESSAGE);
    thread?.postMessage(
      blocks,
      blocks.map(({ packed }) => packed.buffer),
    );
  }
}

export function prepareToInflate(fileBytes: number): void {
  if (fileBytes > BYTES_WITHOUT_THREAD) thread ??= startThread();
}

/** As `inflateBlock`, for the block at byte `place` of its file. Another thread may take `packed`, and leave it empty. */
export function inflateBlockAside(
  packed: Uint8Array<ArrayBuffer>,
  declaredBytes: number,
  isCut: boolean,
  place: number,
): Promise<Uint8Array | undefined> {
  if (place < BYTES_WITHOUT_THREAD) return Promise.resolve(inflateBlock(packed, declaredBytes, isCut));
  thread ??= startThread();
  thread.ref();
  if (unsent.push({ packed, options: limitedTo(packed, declaredBytes, isCut) }) === 1) queueMicrotask(send);
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}

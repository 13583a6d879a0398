import { Worker } from 'node:worker_threads';
import { limitedTo } from '../block-inflater.ts';

// zlib's asynchronous calls cost their caller as much as reading a block's frames does, so a thread makes the plain ones.
const SCRIPT = `
  const { parentPort } = require('node:worker_threads');
  const { inflateSync } = require('node:zlib');
  parentPort.on('message', ({ packed, options }) => {
    try {
      const bytes = inflateSync(packed, options);
      const isPooled = bytes.buffer.byteLength <= Buffer.poolSize;
      parentPort.postMessage(bytes, isPooled ? [] : [bytes.buffer]);
    } catch {
      parentPort.postMessage(undefined);
    }
  });`;

let thread: Worker | undefined;
/** The thread answers in the order asked. */
const waiting: { resolve: (bytes?: Uint8Array) => void; reject: (error: unknown) => void }[] = [];

function startThread(): Worker {
  return new Worker(SCRIPT, { eval: true, execArgv: [] })
    .on('message', (bytes?: Uint8Array) => {
      waiting.shift()?.resolve(bytes);
      if (waiting.length === 0) thread?.unref();
    })
    .on('error', (error) => {
      thread = undefined;
      for (const { reject } of waiting.splice(0)) reject(error);
    });
}

/** As `inflateBlock`, on another thread, which takes `packed` and leaves it empty. */
export function inflateBlockAside(
  packed: Uint8Array<ArrayBuffer>,
  declaredBytes: number,
  isCut: boolean,
): Promise<Uint8Array | undefined> {
  thread ??= startThread();
  thread.ref();
  thread.postMessage({ packed, options: limitedTo(packed, declaredBytes, isCut) }, [packed.buffer]);
  return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
}

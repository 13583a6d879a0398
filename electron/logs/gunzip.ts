import { createGunzip } from 'node:zlib';
import { InputError } from '../contract/input-error.ts';

/** Real logs shrink less than 50 times. Beyond the allowance, a file that grows more than this is refused. */
const MAX_RATIO = 250;
const ALLOWANCE_BYTES = 64 * 2 ** 20;
/** Small slices keep what one of them can expand to within tens of megabytes. */
const SLICE_BYTES = 32 * 1024;

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;

/** Unzips a stream. Where it is cut or damaged, all that came before is delivered and `onDamage` gets the byte count. */
export async function* gunzip(
  zipped: AsyncIterable<Uint8Array>,
  fileName: string,
  onDamage: (goodBytes: number) => void,
): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize: 256 * 1024 });
  const ready: Uint8Array[] = [];
  let bytesIn = 0;
  let bytesOut = 0;
  let settle = (): void => {};
  let state = 'open' as 'open' | 'ended' | 'damaged';
  stream.on('data', (chunk: Uint8Array) => {
    bytesOut += chunk.length;
    ready.push(chunk);
  });
  stream.on('end', () => {
    state = 'ended';
    settle();
  });
  stream.on('error', () => {
    state = 'damaged';
    settle();
  });
  const feed = (slice: Uint8Array | null): Promise<void> =>
    new Promise((resolve) => {
      settle = resolve;
      if (slice) stream.write(slice, () => resolve());
      else stream.end();
    });

  try {
    for await (const chunk of zipped) {
      for (let at = 0; at < chunk.length && state === 'open'; at += SLICE_BYTES) {
        const slice = chunk.subarray(at, at + SLICE_BYTES);
        bytesIn += slice.length;
        await feed(slice);
        if (bytesOut > ALLOWANCE_BYTES + MAX_RATIO * bytesIn) throw expandsTooFar(fileName);
        yield* ready.splice(0);
      }
      if (state !== 'open') break;
    }
    if (state === 'open') await feed(null);
    yield* ready.splice(0);
    if (state === 'damaged') onDamage(bytesOut);
  } finally {
    stream.destroy();
  }
}

function expandsTooFar(fileName: string): InputError {
  return new InputError({
    en: `${fileName} unzips to more than ${MAX_RATIO} times its size, which is the limit. If it is a real log, unzip it first.`,
    ja: `${fileName} は展開すると上限の ${MAX_RATIO} 倍を超えます。正しいログであれば、先に展開してください。`,
  });
}

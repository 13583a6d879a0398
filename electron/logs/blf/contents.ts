import { refuseIf } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import {
  MAX_BLOCK_BYTES,
  maxUnpackedBytes,
  OVER_BLOCK_LIMIT,
  OVER_RATIO_LIMIT,
  WILL_NOT_INFLATE,
} from '../block-inflater.ts';
import type { LogSink } from '../log-reader.ts';
import { canBodyBytes, CanObjects, MAX_CAN_OBJECT_BYTES } from './can-objects.ts';
import { inflateBlockAside } from './inflating-thread.ts';
import { objectStream, type ObjectStream } from './object-stream.ts';
import { OtherObjects } from './other-objects.ts';
import { StepQueue } from './step-queue.ts';

const CONTAINER = 10;
const CONTAINER_HEADER_BYTES = 32;
const STORED = 0;
const ZLIB = 2;
const BEST_DEFLATE_RATIO = 1032;
const MAX_OTHER_OBJECT_BYTES = 16 * 1024 * 1024;

const UNKNOWN_COMPRESSION: Wording = {
  en: 'a block is compressed in an unknown way',
  ja: 'ブロックの圧縮方式が不明です',
};
const BAD_FRAME: Wording = { en: 'a CAN object is damaged', ja: 'CAN オブジェクトが破損しています' };
const STRAY_BYTES: Wording = {
  en: 'some bytes belong to no object',
  ja: 'どのオブジェクトにも属さないバイトがあります',
};

function maxObjectBytes(type: number): number {
  return canBodyBytes(type) > 0 ? MAX_CAN_OBJECT_BYTES : MAX_OTHER_OBJECT_BYTES;
}

/** All that follows the file's header. */
export function blfContents(name: string, sink: LogSink, position: number) {
  const others = new OtherObjects();
  const queue = new StepQueue();
  /** The file position of the container being read, which stands for the objects inside it. */
  let containerPlace = 0;
  let unpackedBytes = 0;
  const frames = new CanObjects(sink);
  let inner = newInnerStream();
  const outer = objectStream(
    {
      maxSize: (type) => (type === CONTAINER ? MAX_BLOCK_BYTES : maxObjectBytes(type)),
      object: (view, at, size, type, place) => {
        if (type === CONTAINER) container(new DataView(view.buffer, at, size), place, false);
        else looseObject(new Uint8Array(view.buffer, at, size), type, place);
      },
      gap: (place) => queue.inTurn(() => loseContainer(place, STRAY_BYTES)),
    },
    position,
  );

  async function push(bytes: Uint8Array): Promise<void> {
    outer.push(bytes);
    await queue.catchUp();
  }

  /** Gives the file position after which the file is incomplete, if it is. */
  async function finish(): Promise<number | undefined> {
    const rest = outer.remainder();
    if (rest && rest.view.byteLength > CONTAINER_HEADER_BYTES && rest.view.getUint32(12, true) === CONTAINER) {
      container(rest.view, rest.position, true);
    }
    await queue.finish();
    others.report(sink);
    const { paddedCount } = frames;
    if (paddedCount > 0) {
      sink.warn({
        en: `Some CAN FD frames hold fewer bytes than they claim, and were filled up with zeros (frames: ${paddedCount}).`,
        ja: `宣言された長さよりデータが短い CAN FD フレーム ${paddedCount} 件をゼロで補いました。`,
      });
    }
    return rest?.position ?? (inner.remainder() && containerPlace);
  }

  function newInnerStream(): ObjectStream {
    return objectStream({
      maxSize: maxObjectBytes,
      object: readObject,
      run: (view, at, end) => frames.read(view, at, end),
      gap: () => sink.skip(containerPlace, STRAY_BYTES),
    });
  }

  function readObject(view: DataView, at: number, size: number, type: number): void {
    if (canBodyBytes(type) === 0) others.add(type);
    else if (frames.read(view, at, at + size) === at) sink.skip(containerPlace, BAD_FRAME);
  }

  /** An object that is in no container. */
  function looseObject(bytes: Uint8Array, type: number, place: number): void {
    queue.inTurn((kept) => {
      containerPlace = place;
      readObject(new DataView(kept.buffer), kept.byteOffset, kept.length, type);
    }, bytes);
  }

  function container(view: DataView, place: number, isCut: boolean): void {
    const lose = (reason: Wording): void => queue.inTurn(() => loseContainer(place, reason));
    if (view.byteLength < CONTAINER_HEADER_BYTES) return lose(STRAY_BYTES);
    const method = view.getUint16(16, true);
    const declaredBytes = view.getUint32(24, true);
    const body = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(CONTAINER_HEADER_BYTES);
    if (method === STORED) {
      return queue.inTurn((bytes) => readObjects(bytes, place), body.subarray(0, declaredBytes || undefined));
    }
    if (method !== ZLIB) return lose(UNKNOWN_COMPRESSION);
    if (declaredBytes > MAX_BLOCK_BYTES) return lose(OVER_BLOCK_LIMIT);

    const packed = body.slice();
    const packedBytes = packed.length;
    const mostBytes = Math.min(declaredBytes, packed.length * BEST_DEFLATE_RATIO);
    queue.add({
      bytes: packed.length + mostBytes,
      start: async () => {
        const bytes = await inflateBlockAside(packed, declaredBytes, isCut, place);
        return () => {
          countUnpacked(bytes?.length ?? mostBytes, place, place + packedBytes);
          if (bytes) readObjects(bytes, place);
          else loseContainer(place, WILL_NOT_INFLATE);
        };
      },
    });
  }

  function readObjects(bytes: Uint8Array, place: number): void {
    containerPlace = place;
    inner.push(bytes);
  }

  function countUnpacked(bytes: number, place: number, fileBytes: number): void {
    unpackedBytes += bytes;
    refuseIf(unpackedBytes > maxUnpackedBytes(fileBytes), {
      en: `${name}, byte ${place}: ${OVER_RATIO_LIMIT.en}. Save the log again without compression.`,
      ja: `${name} の ${place} バイト目: ${OVER_RATIO_LIMIT.ja}。圧縮せずに保存し直してください。`,
    });
  }

  /** An object begun before the loss must not be finished with bytes from after it. */
  function loseContainer(place: number, reason: Wording): void {
    sink.skip(place, reason);
    inner = newInnerStream();
  }

  return { push, finish };
}

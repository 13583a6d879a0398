import { InputError } from '../../contract/input-error.ts';
import type { Wording } from '../../contract/wording.ts';
import {
  MAX_BLOCK_BYTES,
  maxUnpackedBytes,
  OVER_BLOCK_LIMIT,
  OVER_RATIO_LIMIT,
  WILL_NOT_INFLATE,
} from '../block-inflater.ts';
import type { LogSink } from '../log-reader.ts';
import { CanObjects, canBodyBytes, MAX_CAN_OBJECT_BYTES } from './can-objects.ts';
import { inflateBlockAside } from './inflating-thread.ts';
import { ObjectStream } from './object-stream.ts';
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
export class Contents {
  private readonly name: string;
  private readonly sink: LogSink;
  private readonly frames: CanObjects;
  private readonly others = new OtherObjects();
  private readonly queue = new StepQueue();
  private readonly outer: ObjectStream;
  private inner: ObjectStream;
  /** The file position of the container being read, which stands for the objects inside it. */
  private place = 0;
  private unpackedBytes = 0;

  constructor(name: string, sink: LogSink, position: number) {
    this.name = name;
    this.sink = sink;
    this.frames = new CanObjects(sink);
    this.inner = this.newInnerStream();
    this.outer = new ObjectStream(
      {
        maxSize: (type) => (type === CONTAINER ? MAX_BLOCK_BYTES : maxObjectBytes(type)),
        object: (view, at, size, type, place) => {
          if (type === CONTAINER) this.container(new DataView(view.buffer, at, size), place, false);
          else this.looseObject(new Uint8Array(view.buffer, at, size), type, place);
        },
        gap: (place) => this.queue.inTurn(() => this.loseContainer(place, STRAY_BYTES)),
      },
      position,
    );
  }

  async push(bytes: Uint8Array): Promise<void> {
    this.outer.push(bytes);
    await this.queue.catchUp();
  }

  /** Gives the file position after which the file is incomplete, if it is. */
  async finish(): Promise<number | undefined> {
    const rest = this.outer.remainder();
    if (rest && rest.view.byteLength > CONTAINER_HEADER_BYTES && rest.view.getUint32(12, true) === CONTAINER) {
      this.container(rest.view, rest.position, true);
    }
    await this.queue.finish();
    this.others.report(this.sink);
    const { paddedCount } = this.frames;
    if (paddedCount > 0) {
      this.sink.warn({
        en: `Some CAN FD frames hold fewer bytes than they claim, and were filled up with zeros (frames: ${paddedCount}).`,
        ja: `宣言された長さよりデータが短い CAN FD フレーム ${paddedCount} 件をゼロで補いました。`,
      });
    }
    return rest?.position ?? (this.inner.remainder() && this.place);
  }

  private newInnerStream(): ObjectStream {
    return new ObjectStream({
      maxSize: maxObjectBytes,
      object: (view, at, size, type) => this.object(view, at, size, type),
      run: (view, at, end) => this.frames.read(view, at, end),
      gap: () => this.sink.skip(this.place, STRAY_BYTES),
    });
  }

  private object(view: DataView, at: number, size: number, type: number): void {
    if (canBodyBytes(type) === 0) this.others.add(type);
    else if (this.frames.read(view, at, at + size) === at) this.sink.skip(this.place, BAD_FRAME);
  }

  /** An object that is in no container. */
  private looseObject(bytes: Uint8Array, type: number, place: number): void {
    this.queue.inTurn((kept) => {
      this.place = place;
      this.object(new DataView(kept.buffer), kept.byteOffset, kept.length, type);
    }, bytes);
  }

  private container(view: DataView, place: number, isCut: boolean): void {
    const lose = (reason: Wording): void => this.queue.inTurn(() => this.loseContainer(place, reason));
    if (view.byteLength < CONTAINER_HEADER_BYTES) return lose(STRAY_BYTES);
    const method = view.getUint16(16, true);
    const declaredBytes = view.getUint32(24, true);
    const body = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(CONTAINER_HEADER_BYTES);
    if (method === STORED) {
      return this.queue.inTurn((bytes) => this.readObjects(bytes, place), body.subarray(0, declaredBytes || undefined));
    }
    if (method !== ZLIB) return lose(UNKNOWN_COMPRESSION);
    if (declaredBytes > MAX_BLOCK_BYTES) return lose(OVER_BLOCK_LIMIT);

    const packed = body.slice();
    const packedBytes = packed.length;
    const mostBytes = Math.min(declaredBytes, packed.length * BEST_DEFLATE_RATIO);
    this.queue.add({
      bytes: packed.length + mostBytes,
      start: async () => {
        const bytes = await inflateBlockAside(packed, declaredBytes, isCut, place);
        return () => {
          this.countUnpacked(bytes?.length ?? mostBytes, place, place + packedBytes);
          if (bytes) this.readObjects(bytes, place);
          else this.loseContainer(place, WILL_NOT_INFLATE);
        };
      },
    });
  }

  private readObjects(bytes: Uint8Array, place: number): void {
    this.place = place;
    this.inner.push(bytes);
  }

  private countUnpacked(bytes: number, place: number, fileBytes: number): void {
    this.unpackedBytes += bytes;
    if (this.unpackedBytes <= maxUnpackedBytes(fileBytes)) return;
    throw new InputError({
      en: `${this.name}, byte ${place}: ${OVER_RATIO_LIMIT.en}. Save the log again without compression.`,
      ja: `${this.name} の ${place} バイト目: ${OVER_RATIO_LIMIT.ja}。圧縮せずに保存し直してください。`,
    });
  }

  /** An object begun before the loss must not be finished with bytes from after it. */
  private loseContainer(place: number, reason: Wording): void {
    this.sink.skip(place, reason);
    this.inner = this.newInnerStream();
  }
}

/** Every BLF object starts with "LOBJ", header size (2 bytes), header version (2), object size (4) and type (4). */
export const BASE_HEADER_BYTES = 16;
export const SIGNATURE = 0x4a424f4c;
/** Writers pad objects in several ways, none by more than this. */
const MAX_PADDING_BYTES = 7;

export interface ObjectHandler {
  /** The largest credible size for a type; a larger one is damage. */
  maxSize(type: number): number;
  /** The object starts at `view[at]`, and at `position` in the stream. */
  object(view: DataView, at: number, size: number, type: number, position: number): void;
  /** Offered what follows each object. It takes as many whole ones as it likes, and gives the end of the last. */
  run?(view: DataView, at: number, end: number): number;
  /** Bytes from `position` belonged to no object. */
  gap(position: number, length: number): void;
}

export interface Remainder {
  position: number;
  /** The start of an object whose end never came; empty where the stream ends in stray bytes. */
  view: DataView;
}

/** Cuts a stream of bytes, pushed in pieces of any size, into whole objects, and finds the next one after damage. */
export class ObjectStream {
  private readonly handler: ObjectHandler;
  private buffer = new Uint8Array(0);
  private held = 0;
  /** The stream position of `buffer[0]`. */
  private position: number;
  private lastObjectEnd: number;
  /** Whether anything but zeros has been passed over since the last object. */
  private hasStrayBytes = false;

  constructor(handler: ObjectHandler, position = 0) {
    this.handler = handler;
    this.position = position;
    this.lastObjectEnd = position;
  }

  push(bytes: Uint8Array): void {
    this.append(bytes);
    const view = new DataView(this.buffer.buffer);
    const { handler, held } = this;
    let at = 0;
    while (at + BASE_HEADER_BYTES <= held) {
      const size = view.getUint32(at + 8, true);
      const type = view.getUint32(at + 12, true);
      if (view.getUint32(at, true) !== SIGNATURE || size < BASE_HEADER_BYTES || size > handler.maxSize(type)) {
        if (view.getUint8(at++) !== 0) this.hasStrayBytes = true;
        continue;
      }
      if (at + size > held) break;
      const position = this.position + at;
      const gap = position - this.lastObjectEnd;
      if (gap > MAX_PADDING_BYTES) handler.gap(this.lastObjectEnd, gap);
      this.hasStrayBytes = false;
      handler.object(view, at, size, type, position);
      at = handler.run?.(view, at + size, held) ?? at + size;
      this.lastObjectEnd = this.position + at;
    }
    if (at > 0) this.buffer.copyWithin(0, at, held);
    this.held -= at;
    this.position += at;
  }

  /** What is left over at the end of the stream, unless it is only padding. */
  remainder(): Remainder | undefined {
    const rest = this.buffer.subarray(0, this.held);
    const isPadding = this.position + this.held - this.lastObjectEnd < 4;
    if (isPadding || (!this.hasStrayBytes && rest.every((byte) => byte === 0))) return undefined;
    const view = new DataView(rest.buffer, 0, rest.length >= BASE_HEADER_BYTES ? rest.length : 0);
    return { position: this.lastObjectEnd, view };
  }

  private append(bytes: Uint8Array): void {
    const needed = this.held + bytes.length;
    if (needed > this.buffer.length) {
      const grown = new Uint8Array(Math.ceil(needed * 1.5));
      grown.set(this.buffer.subarray(0, this.held));
      this.buffer = grown;
    }
    this.buffer.set(bytes, this.held);
    this.held = needed;
  }
}

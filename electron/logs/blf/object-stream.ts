import { startingWith } from '../starting-with.ts';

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
export function objectStream(handler: ObjectHandler, from = 0) {
  let buffer = new Uint8Array(0);
  let held = 0;
  /** Whether anything but zeros has been passed over since the last object. */
  let hasStrayBytes = false;
  /** The stream position of `buffer[0]`. */
  let position = from;
  let lastObjectEnd = from;

  function push(bytes: Uint8Array): void {
    append(bytes);
    const view = new DataView(buffer.buffer);
    let at = 0;
    while (at + BASE_HEADER_BYTES <= held) {
      const size = view.getUint32(at + 8, true);
      const type = view.getUint32(at + 12, true);
      if (view.getUint32(at, true) !== SIGNATURE || size < BASE_HEADER_BYTES || size > handler.maxSize(type)) {
        if (view.getUint8(at++) !== 0) hasStrayBytes = true;
        continue;
      }
      if (at + size > held) break;
      const start = position + at;
      const gap = start - lastObjectEnd;
      if (gap > MAX_PADDING_BYTES) handler.gap(lastObjectEnd, gap);
      hasStrayBytes = false;
      handler.object(view, at, size, type, start);
      at = handler.run?.(view, at + size, held) ?? at + size;
      lastObjectEnd = position + at;
    }
    if (at > 0) buffer.copyWithin(0, at, held);
    held -= at;
    position += at;
  }

  /** What is left over at the end of the stream, unless it is only padding. */
  function remainder(): Remainder | undefined {
    const rest = buffer.subarray(0, held);
    const isPadding = position + held - lastObjectEnd < 4;
    if (isPadding || (!hasStrayBytes && rest.every((byte) => byte === 0))) return undefined;
    const view = new DataView(rest.buffer, 0, rest.length >= BASE_HEADER_BYTES ? rest.length : 0);
    return { position: lastObjectEnd, view };
  }

  function append(bytes: Uint8Array): void {
    const needed = held + bytes.length;
    if (needed > buffer.length) buffer = startingWith(buffer, new Uint8Array(Math.ceil(needed * 1.5)));
    buffer.set(bytes, held);
    held = needed;
  }

  return { push, remainder };
}

export type ObjectStream = ReturnType<typeof objectStream>;

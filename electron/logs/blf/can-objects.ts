import { FrameFlag, MAX_PAYLOAD_BYTES, type LogSink } from '../log-reader.ts';
import { BASE_HEADER_BYTES, SIGNATURE } from './object-stream.ts';

const CAN_MESSAGE = 1;
const CAN_ERROR = 2;
const CAN_ERROR_EXT = 73;
const CAN_MESSAGE2 = 86;
const CAN_FD_MESSAGE = 100;
const CAN_FD_MESSAGE_64 = 101;
const CAN_FD_ERROR_64 = 104;

/** Header versions 1 and 2 both keep the time's unit at byte 16 and the time at byte 24. */
const MIN_HEADER_BYTES = 32;
const TEN_MICROSECONDS = 1;
const CLASSIC_BYTES = 8;
export const MAX_CAN_OBJECT_BYTES = 1024;

/** The bytes that a type's fixed fields take after the header; 0 for a type that is no CAN frame. */
export function canBodyBytes(type: number): number {
  switch (type) {
    case CAN_MESSAGE:
    case CAN_MESSAGE2:
      return 16;
    case CAN_FD_MESSAGE:
      return 20;
    case CAN_FD_MESSAGE_64:
      return 40;
    case CAN_ERROR:
      return 4;
    case CAN_ERROR_EXT:
      return 20;
    case CAN_FD_ERROR_64:
      return 16;
    default:
      return 0;
  }
}

/** Turns CAN objects into frames, allocating nothing for each. */
export class CanObjects {
  /** Frames that claimed more data than their object holds, and were filled up with zeros as CANoe does. */
  paddedCount = 0;
  private readonly sink: LogSink;
  private readonly payload = new Uint8Array(MAX_PAYLOAD_BYTES);
  private readonly payloadWords = new DataView(this.payload.buffer);
  private readonly busNames: string[] = [];
  private channel = 0;
  /** Bit 31 marks an extended id. Read as signed, it stays a small integer to the engine. */
  private rawId = 0;
  private flags = 0;
  private length = 0;

  constructor(sink: LogSink) {
    this.sink = sink;
  }

  /** Reads the whole CAN objects that follow one another from `from`, and gives the place of the first other thing. */
  read(view: DataView, from: number, end: number): number {
    const { sink, payload, busNames } = this;
    let at = from;
    while (at + BASE_HEADER_BYTES <= end && view.getInt32(at, true) === SIGNATURE) {
      const size = view.getUint32(at + 8, true);
      if (size > MAX_CAN_OBJECT_BYTES || at + size > end || !this.decode(view, at, size)) break;
      const ticks = view.getUint32(at + 28, true) * 2 ** 32 + view.getUint32(at + 24, true);
      const time = ticks / (view.getUint32(at + 16, true) === TEN_MICROSECONDS ? 1e5 : 1e9);
      const { channel, rawId } = this;
      const flags = this.flags | (rawId < 0 ? FrameFlag.extended : 0);
      sink.frame(time, (busNames[channel] ??= String(channel)), rawId & 0x1fffffff, flags, payload, this.length);
      at += size;
    }
    return at;
  }

  /** False where the object cannot be a frame of its type. */
  private decode(view: DataView, at: number, size: number): boolean {
    const headerBytes = view.getUint16(at + 4, true);
    const version = view.getUint16(at + 6, true);
    const type = view.getUint32(at + 12, true);
    if (version < 1 || version > 2 || headerBytes < MIN_HEADER_BYTES) return false;
    if (headerBytes + canBodyBytes(type) > size) return false;
    const body = at + headerBytes;
    switch (type) {
      case CAN_MESSAGE:
      case CAN_MESSAGE2:
        return this.classic(view, body);
      case CAN_FD_MESSAGE:
        return this.fd(view, body, at + size);
      case CAN_FD_MESSAGE_64:
        return this.fd64(view, body, at, size);
      case CAN_ERROR:
        return this.hold(view.getUint16(body, true), 0, FrameFlag.error, 0);
      case CAN_ERROR_EXT:
        return this.hold(view.getUint16(body, true), view.getInt32(body + 16, true), FrameFlag.error, 0);
      case CAN_FD_ERROR_64:
        return this.hold(view.getUint8(body), view.getInt32(body + 12, true), FrameFlag.error, 0);
      default:
        return false;
    }
  }

  private classic(view: DataView, body: number): boolean {
    const flags = view.getUint8(body + 2) & 0x80 ? FrameFlag.remote : 0;
    const length = flags ? 0 : Math.min(view.getUint8(body + 3), CLASSIC_BYTES);
    this.payloadWords.setInt32(0, view.getInt32(body + 8, true), true);
    this.payloadWords.setInt32(4, view.getInt32(body + 12, true), true);
    return this.hold(view.getUint16(body, true), view.getInt32(body + 4, true), flags, length);
  }

  private fd(view: DataView, body: number, end: number): boolean {
    const remote = view.getUint8(body + 2) & 0x80 ? FrameFlag.remote : 0;
    const fd = view.getUint8(body + 13) & 1 ? FrameFlag.fd : 0;
    const length = remote ? 0 : Math.min(view.getUint8(body + 14), MAX_PAYLOAD_BYTES);
    this.copyPayload(view, body + 20, end, length);
    return this.hold(view.getUint16(body, true), view.getInt32(body + 4, true), remote | fd, length);
  }

  private fd64(view: DataView, body: number, at: number, size: number): boolean {
    const bits = view.getUint32(body + 12, true);
    const remote = bits & 0x10 ? FrameFlag.remote : 0;
    const fd = bits & 0x1000 ? FrameFlag.fd : 0;
    const length = remote ? 0 : view.getUint8(body + 2);
    if (length > MAX_PAYLOAD_BYTES) return false;
    const bitTimingOffset = view.getUint8(body + 35);
    this.copyPayload(view, body + 40, at + Math.min(bitTimingOffset || size, size), length);
    return this.hold(view.getUint8(body), view.getInt32(body + 4, true), remote | fd, length);
  }

  private copyPayload(view: DataView, from: number, end: number, length: number): void {
    const stored = Math.max(0, Math.min(length, end - from));
    for (let index = 0; index < stored; index++) this.payload[index] = view.getUint8(from + index);
    if (stored === length) return;
    this.payload.fill(0, stored, length);
    this.paddedCount++;
  }

  private hold(channel: number, rawId: number, flags: number, length: number): true {
    this.channel = channel;
    this.rawId = rawId;
    this.flags = flags;
    this.length = length;
    return true;
  }
}

import { FrameFlag, MAX_PAYLOAD_BYTES } from '../log-reader.ts';

export const CLASSIC_PAYLOAD_BYTES = 8;
export const MAX_STANDARD_ID = 0x7ff;
export const MAX_EXTENDED_ID = 0x1fff_ffff;

/** Set in an id by tools that follow SocketCAN or the DBC format. */
export const EXTENDED_FLAG = 0x8000_0000;

const FD_LENGTHS = [12, 16, 20, 24, 32, 48, 64];

/** The bytes that a CAN FD data length code stands for. Some loggers write the length itself, which passes through. */
export const lengthOfCode = (code: number): number => (code > 8 && code < 16 ? FD_LENGTHS[code - 9] : code);

/**
 * What a cut at the end of the file could have taken from a line that still reads as a frame:
 * nothing; whole bytes of its data; part of its id; or digits of a value.
 */
export type CutRisk = 'none' | 'bytes' | 'id' | 'value';

/** The frame on the current line. One object serves a whole file. */
export class Frame {
  time = 0;
  bus = '';
  id = 0;
  flags = 0;
  length = 0;
  readonly data = new Uint8Array(MAX_PAYLOAD_BYTES);
  cutRisk: CutRisk = 'none';

  /** False where `id` is no CAN id. One too large for 11 bits is extended, whether marked so or not. */
  setId(id: number, markedExtended: boolean): boolean {
    if (!(id >= 0 && id <= MAX_EXTENDED_ID)) {
      return id >= EXTENDED_FLAG && id <= EXTENDED_FLAG + MAX_EXTENDED_ID && this.setId(id - EXTENDED_FLAG, true);
    }
    this.id = id;
    if (markedExtended || id > MAX_STANDARD_ID) this.flags |= FrameFlag.extended;
    return true;
  }

  setLength(length: number): void {
    this.length = length;
    if (length > CLASSIC_PAYLOAD_BYTES) this.flags |= FrameFlag.fd;
  }

  /** Formats describe a bus error each in their own way, so only its time and bus are kept. */
  setError(): 'frame' {
    this.id = 0;
    this.flags = FrameFlag.error;
    this.length = 0;
    return 'frame';
  }

  /** A request for data has none of its own, so like an error it completes the frame. */
  setRemote(): 'frame' {
    this.flags |= FrameFlag.remote;
    return 'frame';
  }
}

import type { DbcMessage, DbcSignal } from './dbc.ts';

/** Reads from the payload that starts at `offset` in `data`. */
type Read = (data: Uint8Array, offset: number) => number;
type Decoder = (data: Uint8Array, offset: number, length: number) => number | undefined;

const WORD_BITS = 32;
const floatBytes = new DataView(new ArrayBuffer(8));

/** Where the bit of weight 2^`significance` lies in the payload; bit 0 is a byte's least significant. */
function locate({ byteOrder, startBit, bitCount }: DbcSignal, significance: number): { byte: number; bit: number } {
  if (byteOrder === 'intel') return { byte: (startBit + significance) >> 3, bit: (startBit + significance) & 7 };
  // A Motorola signal is contiguous when bits are counted from each byte's most significant one, which `^ 7` does.
  const position = (startBit ^ 7) + bitCount - 1 - significance;
  return { byte: position >> 3, bit: (position & 7) ^ 7 };
}

/** Reads up to 32 of a signal's bits, from weight 2^`from` upwards, as an unsigned number. */
function wordReader(signal: DbcSignal, from: number, count: number): Read {
  const { byte: lowByte, bit: lowBit } = locate(signal, from);
  const { byte: highByte, bit: highBit } = locate(signal, from + count - 1);
  const highMask = (2 << highBit) - 1;
  if (lowByte === highByte) return (data, offset) => (data[offset + lowByte] & highMask) >> lowBit;
  const step = Math.sign(lowByte - highByte);
  return (data, offset) => {
    let word = data[offset + highByte] & highMask;
    for (let byte = highByte + step; byte !== lowByte; byte += step) word = (word << 8) | data[offset + byte];
    return ((word << (8 - lowBit)) | (data[offset + lowByte] >> lowBit)) >>> 0;
  };
}

function signExtended(read: Read, bitCount: number): Read {
  const spare = WORD_BITS - bitCount;
  return (data, offset) => (read(data, offset) << spare) >> spare;
}

function rawReader(signal: DbcSignal): Read {
  const { bitCount, type } = signal;
  const low = wordReader(signal, 0, Math.min(bitCount, WORD_BITS));
  if (bitCount <= WORD_BITS) {
    if (type !== 'float') return type === 'signed' ? signExtended(low, bitCount) : low;
    return (data, offset) => {
      floatBytes.setUint32(0, low(data, offset));
      return floatBytes.getFloat32(0);
    };
  }
  const highBits = wordReader(signal, WORD_BITS, bitCount - WORD_BITS);
  if (type === 'float') {
    return (data, offset) => {
      floatBytes.setUint32(0, highBits(data, offset));
      floatBytes.setUint32(4, low(data, offset));
      return floatBytes.getFloat64(0);
    };
  }
  // The sign is applied before the halves are joined, so a small negative number stays exact.
  const high = type === 'signed' ? signExtended(highBits, bitCount - WORD_BITS) : highBits;
  return (data, offset) => high(data, offset) * 2 ** WORD_BITS + low(data, offset);
}

function rawDecoder(message: DbcMessage, signal: DbcSignal): Decoder {
  const read = rawReader(signal);
  const needed = 1 + Math.max(locate(signal, 0).byte, locate(signal, signal.bitCount - 1).byte);
  if (!signal.multiplexing) return (data, offset, length) => (length < needed ? undefined : read(data, offset));

  const { multiplexer, ranges } = signal.multiplexing;
  const parent = message.signals.find((each) => each.name === multiplexer);
  if (!parent) throw new Error(`${message.name} has no multiplexer ${multiplexer}`);
  const readSelector = rawDecoder(message, parent);
  return (data, offset, length) => {
    const selector = length < needed ? undefined : readSelector(data, offset, length);
    if (selector === undefined) return undefined;
    for (const range of ranges) if (selector >= range[0] && selector <= range[1]) return read(data, offset);
    return undefined;
  };
}

/**
 * Compiles a decoder for payloads of `length` bytes at `offset` in `data`. It gives raw × factor + offset, unclamped,
 * or undefined where the frame is too short for the signal or its multiplexer selects another.
 */
export function signalDecoder(message: DbcMessage, signal: DbcSignal): Decoder {
  const decodeRaw = rawDecoder(message, signal);
  const { factor, offset: zero } = signal;
  return (data, offset, length) => {
    const raw = decodeRaw(data, offset, length);
    return raw === undefined ? undefined : raw * factor + zero;
  };
}

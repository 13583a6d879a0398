import { fromBlob, toBlob } from './blobs.ts';

// A chunk of values is float64, or where all are short decimals, as text logs' are, int32 followed by one byte: the
// number of decimals. Dividing gives back the very same doubles, and halving the bytes halves the time on the disk.

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** No packed number has these, so they stand for an empty cell and for −0. */
const EMPTY = -(2 ** 31);
const MINUS_ZERO = EMPTY + 1;

export interface PackedValues {
  /** Valid until the next chunk is packed. */
  blob: Uint8Array;
  min: number;
  max: number;
  /** How many cells are not empty. */
  filled: number;
}

let scratch = new Int32Array(0);

/** False at the first value that these decimals cannot hold. */
function packAsIntegers(values: Float64Array, length: number, scale: number): boolean {
  const integers = scratch;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    const integer = Math.floor(value * scale + 0.5) | 0;
    if (integer / scale === value && integer > MINUS_ZERO)
      integers[i] = integer === 0 && 1 / value < 0 ? MINUS_ZERO : integer;
    else if (Number.isNaN(value)) integers[i] = EMPTY;
    else return false;
  }
  return true;
}

/** The first `length` values, where NaN is an empty cell. */
export function packValues(values: Float64Array, length: number): PackedValues {
  let min = Infinity;
  let max = -Infinity;
  let filled = length;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) filled--;
  }
  if (scratch.length <= length) scratch = new Int32Array(length + 1);
  const decimals = POWERS_OF_TEN.findIndex((scale) => packAsIntegers(values, length, scale));
  scratch[length] = decimals;
  return {
    blob: decimals < 0 ? toBlob(values, length) : new Uint8Array(scratch.buffer, 0, 4 * length + 1),
    min,
    max,
    filled,
  };
}

export function unpackValues(blob: Uint8Array): Float64Array {
  if (blob.length % 8 === 0) return fromBlob(blob);
  const integers = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const scale = POWERS_OF_TEN[blob[blob.length - 1]];
  const values = new Float64Array(blob.length >> 2);
  for (let i = 0; i < values.length; i++) {
    const integer = integers.getInt32(4 * i, true);
    values[i] = integer > MINUS_ZERO ? integer / scale : integer === EMPTY ? NaN : -0;
  }
  return values;
}

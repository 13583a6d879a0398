/** The first `count` numbers as a blob, without copying. Every supported processor is little-endian. */
export function toBlob(numbers: Float64Array, count: number): Uint8Array {
  return new Uint8Array(numbers.buffer, numbers.byteOffset, count * 8);
}

export function fromBlob(blob: Uint8Array): Float64Array {
  const aligned = blob.byteOffset % 8 === 0 ? blob : new Uint8Array(blob);
  return new Float64Array(aligned.buffer, aligned.byteOffset, aligned.length / 8);
}

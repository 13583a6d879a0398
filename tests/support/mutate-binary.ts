import * as fc from 'fast-check';
import { InputError } from '../../electron/contract/input-error.ts';

/** Copies of `file` with a few bytes or 32-bit fields overwritten, or links bent back into it, and perhaps cut short. */
export function binaryMutations(file) {
  const place = fc.noBias(fc.nat(file.length - 4));
  const aligned = place.map((at) => at - (at % 8));
  const extreme = fc.constantFrom(0, 1, 16, 24, 0xffff, 0x7ffffff, 0x7fffffff, 0xffffffff);
  const blocks = [...file.toString('latin1').matchAll(/##[A-Z]{2}|LOBJ/g)].map((match) => match.index);
  const edit = fc.oneof(
    fc.tuple(place, fc.nat(255), fc.constant(1)),
    fc.tuple(
      place.map((at) => at - (at % 4)),
      extreme,
      fc.constant(4),
    ),
    fc.tuple(aligned, fc.constantFrom(...blocks), fc.constant(4)),
  );
  const cut = fc.oneof(fc.constant(file.length), fc.constant(file.length), place);
  return fc.tuple(fc.array(edit, { maxLength: 6 }), cut).map(([edits, length]) => {
    const copy = Buffer.from(file);
    for (const [at, value, bytes] of edits) copy.writeUIntLE(value, at, bytes);
    return copy.subarray(0, length);
  });
}

export function ignoreInputError(error) {
  if (!(error instanceof InputError)) throw error;
}

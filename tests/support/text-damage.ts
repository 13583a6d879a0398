import * as fc from 'fast-check';

const SCRAPS = [
  '"',
  '""',
  ',',
  ';',
  '\t',
  ' ',
  '\n',
  '\r',
  '\0',
  '.',
  '-',
  ':',
  '[',
  ']',
  '#',
  'e999',
  '9'.repeat(30),
  'é',
];

const edit = fc.record({
  place: fc.nat(9999),
  removed: fc.oneof(fc.nat(2), fc.nat(200)),
  added: fc.oneof(
    fc.constantFrom(...SCRAPS).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 4 }),
  ),
});

/** One of the texts with a few stretches replaced by punctuation or stray bytes, and sometimes cut. */
export const damagedText = (...texts) =>
  fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 6 }), fc.nat(3000))
    .map(([text, edits, keptPerMille]) => {
      let bytes = Buffer.from(text);
      for (const { place, removed, added } of edits) {
        const at = place % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
      }
      return bytes.subarray(0, Math.ceil((bytes.length * keptPerMille) / 1000));
    });

/** What `read` gives, or the message of its InputError. Any other error fails the test. */
export async function outcomeOf(read) {
  try {
    return await read();
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return error.message;
  }
}

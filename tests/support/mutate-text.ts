import * as fc from 'fast-check';

const AWKWARD = [
  ...'\n\r\0\t "#(),-.:;@[\\|x',
  '',
  '\r\n',
  '\xff\xfe',
  '1e999',
  '-1',
  '9'.repeat(400),
  'F'.repeat(140),
];

/** Copies of `text` with a few stretches replaced by awkward characters or by other stretches, and perhaps cut short. */
export function textMutations(text) {
  const place = fc.noBias(fc.nat(text.length));
  const insert = fc.oneof(
    fc.constantFrom(...AWKWARD),
    fc.tuple(place, fc.nat(40)).map(([from, length]) => text.slice(from, from + length)),
  );
  const cut = fc.oneof(fc.constant(Infinity), fc.constant(Infinity), place);
  return fc.tuple(fc.array(fc.tuple(place, fc.nat(6), insert), { maxLength: 12 }), cut).map(([edits, length]) => {
    const edited = edits.reduce((all, [at, count, put]) => all.slice(0, at) + put + all.slice(at + count), text);
    return Buffer.from(edited.slice(0, length), 'latin1');
  });
}

import { expect, test } from 'vitest';
import { Overlaps } from './overlaps.ts';
import { parseDbc } from './parse-dbc.ts';

function claim(dbcName, factor) {
  const text = `BO_ 291 M: 8 A\n SG_ V : 0|8@1+ (${factor},0) [0|0] "" B`;
  return { dbcName, message: parseDbc(Buffer.from(text), dbcName).messages[0] };
}

test('names the DBC whose definition of an id was passed over, unless it says the same', () => {
  const claims = [claim('a.dbc', 1), claim('same.dbc', 1), claim('other.dbc', 2)];
  const overlaps = new Overlaps();
  overlaps.add('can0', claims[0], claims);
  expect(overlaps.warnings().map(({ en }) => en)).toEqual([
    expect.stringContaining('bus can0. a.dbc was used, so these messages of other.dbc were left out: M (0x123).'),
  ]);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ignoreInputError } from '../../../tests/support/mutate-binary.ts';
import { textMutations } from '../../../tests/support/mutate-text.ts';
import { signalDecoder } from './decode-signal.ts';
import { messageMatcher } from './match-message.ts';
import { parseDbc } from './parse-dbc.ts';

const parse = (...lines) => parseDbc(Buffer.from(lines.join('\n'), 'latin1'), 'car.dbc');
const byte = (name, index, unit = '') => ` SG_ ${name} : ${8 * index}|8@1+ (1,0) [0|0] "${unit}" ECU`;
const warningsOf = ({ warnings }) => warnings.map(({ en }) => en);

function decode(message, hex) {
  const data = Buffer.from(hex, 'hex');
  const values = message.signals.map((signal) => [signal.name, signalDecoder(message, signal)(data, 0, data.length)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

const NESTED = [
  'BO_ 256 Diag: 4 ECU',
  ...['Page M', 'Part m1M', 'Deep m0', 'Wide m2'].map((name, index) => byte(name, Math.min(index, 2))),
  'SG_MUL_VAL_ 256 Part Page 1-1;',
  'SG_MUL_VAL_ 256 Deep Part 0-0, 5-7;',
  'SG_MUL_VAL_ 256 Wide Page 2-3;',
];

test.each([
  ['010609', { Page: 1, Part: 6, Deep: 9 }],
  ['010409', { Page: 1, Part: 4 }],
  ['030609', { Page: 3, Wide: 9 }],
  ['0106', { Page: 1, Part: 6 }],
  ['', {}],
])('extended multiplexing decodes "%s"', (hex, values) => {
  expect(decode(parse(...NESTED).messages[0], hex)).toEqual(values);
});

test.each([
  ['  BO_ 256 Drive : 8 ECU // front', '\tSG_ Speed:0|8@1+(.5,+1E0)[0|0]"km/h" A,B'],
  ['BO_ 0x100 Drive:8', 'SG_ Speed : 0 | 8 @ 1 + ( 0.5 , 1 ) "km/h"'],
  ['CM_ "no semicolon"\rBO_ 256 Drive: 8 ECU\r', ' SG_ Speed : 0|8@1+ (0.5,1) [0|0] "km/h\nCM_ SG_ 256 "stray";'],
  ['CM_ "C:\\logs\\";\nBS_: 500 : 0,0\nBO_ 256 Drive: 8 ECU', ' SG_ Speed : 0|8@1+ (0.5,1) [0|0] "km/h" ECU;'],
  ['CM_ "a \\"note\\"\nBO_ 1 Old: 8 ECU\n";\nBO_ 256 Drive: 8 ECU', ' SG_ Speed : 0|8@1+ (0.5,1) [0|0] "km/h" ECU'],
])('reads sloppy syntax: %j %j', (...lines) => {
  const dbc = parse(...lines);
  expect(dbc).toMatchObject({ warnings: [], messages: [{ id: 256, name: 'Drive', signals: [{ unit: 'km/h' }] }] });
  expect(decode(dbc.messages[0], '10')).toEqual({ Speed: 9 });
});

test.each([2566844672, 419361024, -1728122624])('takes %i as an extended id', (written) => {
  const { messages } = parse(`BO_ ${written} Drive: 8 ECU`, byte('Gear', 0), `VAL_ ${written} Gear 1 "D";`);
  expect(messages).toMatchObject([{ id: written & 0x1fff_ffff, extended: true }]);
  expect(messages[0].signals[0].labels.get(1)).toBe('D');
});

test.each([
  ['\xb0C', '°C'],
  ['\xc2\xb0C', '°C'],
  ['\x8e\x9e\x8a\xd4\x95\\', '時間表'],
])('reads the unit %j in its encoding', (bytes, unit) => {
  expect(parse('BO_ 1 A: 8 ECU', byte('B', 0, bytes)).messages[0].signals[0].unit).toBe(unit);
});

test('labels are found by decoded value, from a list or a named table', () => {
  const [{ signals }] = parse(
    'VAL_TABLE_ Switch 0 "off" 1 "on";',
    'BO_ 1 A: 8 ECU',
    ' SG_ Level : 0|8@1- (2,10) [0|0] "" ECU',
    byte('Lamp', 1),
    'VAL_ 1 Level -1 "low; very"\n 3 "high";',
    'VAL_ 1 Lamp Switch;',
  ).messages;
  expect(signals.map(({ labels }) => Object.fromEntries(labels))).toEqual([
    { 8: 'low; very', 16: 'high' },
    { 0: 'off', 1: 'on' },
  ]);
});

test('a fault costs only what it defines, and is reported by its line', () => {
  const dbc = parse(
    'BO_ 1 Good: 8 ECU',
    ' SG_ Comma : 0|8@1+ (0,5,0) [0|0] "" ECU',
    ' SG_ Huge : 0|65@1+ (1,0) [0|0] "" ECU',
    byte('Orphan m1', 0),
    byte('Twin', 0),
    byte('Twin', 1),
    'BO_ two Bad: 8 ECU',
    byte('Lost', 0),
    'VAL_ 9 Nothing 0 "x";',
  );
  expect(decode(dbc.messages[0], '0102')).toEqual({ Twin: 1, Twin_2: 2 });
  expect(warningsOf(dbc).map((text) => Number(/^car\.dbc, line (\d+):/.exec(text)[1]))).toEqual([2, 3, 4, 6, 7, 9]);
});

test('multiplexers that select each other are left out', () => {
  const loop = ['SG_MUL_VAL_ 1 A B 0-0;', 'SG_MUL_VAL_ 1 B A 0-0;'];
  const dbc = parse('BO_ 1 Loop: 8 ECU', byte('A m0M', 0), byte('B m0M', 1), ...loop);
  expect([dbc.messages[0].signals.length, dbc.warnings.length]).toEqual([0, 2]);
});

test('J1939 messages match by parameter group, whatever the priority, sender and destination', () => {
  const messages = [`BO_ ${0x8cf004fe} EEC1: 8 X`, `BO_ ${0x8cf00401} EEC1_Rear: 8 X`, `BO_ ${0x8c00fefe} TSC1: 8 X`];
  const match = messageMatcher(parse(...messages, 'BA_ "ProtocolType" "J1939";'));
  const found = (id) => [match(id, true)?.message.name, match(id, true)?.sender];
  expect([0x18f00400, 0x18f00401, 0x0c000f27, 0x0cf00500].map(found)).toEqual([
    ['EEC1', 0],
    ['EEC1_Rear', 1],
    ['TSC1', 0x27],
    [undefined, undefined],
  ]);
  expect(messageMatcher(parse(...messages))(0x18f00400, true)).toBeUndefined();
});

test('a standard and an extended id of one number are different messages', () => {
  const match = messageMatcher(parse('BO_ 1 Short: 8 X', `BO_ ${0x80000001} Long: 8 X`));
  expect([false, true].map((extended) => match(1, extended).message.name)).toEqual(['Short', 'Long']);
});

test('refuses what is no DBC, or too large for one', () => {
  expect(() => parse('time,speed', '0,1')).toThrow('car.dbc is not a DBC');
  expect(() => parseDbc(new Uint8Array(33 * 2 ** 20), 'car.dbc')).toThrow('32 MB');
});

test('survives mutations, and every signal that it keeps can be decoded', async () => {
  const text = [
    ...NESTED,
    'BO_ 2364540158 Engine: 8 ECU',
    ' SG_ Torque : 7|32@0- (0.1,-4) [0|0] "Nm" ECU',
    'CM_ SG_ 256 Page "two\nlines";',
    'BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","J1939PG";',
    'BA_ "VFrameFormat" BO_ 2364540158 1;',
    'BA_ "SystemSignalLongSymbol" SG_ 256 Page "Part";',
    'VAL_ 256 Page 1 "one" 2 "two";',
    'SIG_VALTYPE_ 2364540158 Torque : 1;',
  ].join('\n');
  await fc.assert(
    fc.property(textMutations(text), (bytes) => {
      try {
        for (const message of parseDbc(bytes, 'car.dbc').messages) {
          expect(new Set(message.signals.map(({ name }) => name)).size).toBe(message.signals.length);
          decode(message, '0105030405060708');
        }
      } catch (error) {
        ignoreInputError(error);
      }
    }),
    { numRuns: 500 },
  );
});

const signalNames = ({ messages }) => messages.map(({ signals }) => signals.map(({ name }) => name).join());

test.each([
  '//BO_ 2 B: 8 ECU',
  '/* old\nBO_ 2 B: 8 ECU */',
  '# BO_ 2 B: 8',
  'bo_ 2 B: 8',
  'BO_2 B: 8 ECU',
  '2 B: 8',
  'CM_ "no semicolon"\nbo_ 2 B: 8',
])('the signals after %j do not join the message before', (line) => {
  const dbc = parse('BO_ 1 A: 8 ECU', byte('Own', 0), line, byte('Other', 1));
  expect(signalNames(dbc)).toEqual(['Own']);
  expect(warningsOf(dbc).at(-1)).toContain(`line ${3 + line.split('\n').length}: this signal was left out`);
});

test.each([
  ['BO_ 1 A: 8 ECU', byte('X', 0) + byte('Y', 1)],
  [`BO_ 1 A: 8 ECU${byte('X', 0)}`, byte('Y', 1)],
  ['NS_ :', `BU_: ECU BO_ 1 A: 8 ECU${byte('X', 0)}${byte('Y', 1)}`],
  ['BO_ 1 A: 8 ECU', '// BO_ 1 Old: 4 ECU', byte('X', 0), `//${byte('Z', 2)}`, byte('Y', 1)],
  ['BO_ 1 A: 8 ECU', byte('X', 0), '/*', byte('Z', 2), '*/', byte('Y', 1)],
])('reads the signals that share a line or follow a comment: %j %j', (...lines) => {
  const dbc = parse(...lines);
  expect([signalNames(dbc), dbc.warnings]).toEqual([['X,Y'], []]);
});

import { expect, test } from 'vitest';
import { framesAsText } from '../../../tests/support/frame-text.ts';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { ascReader } from './asc.ts';

function read(lines, options = {}) {
  const bytes = Buffer.from(`${lines.join('\n')}\n`, 'latin1');
  expect(ascReader.recognises(memorySource(bytes), options)).toBe(true);
  return readWith(ascReader, bytes, { options });
}

const HEX = 'base hex  timestamps absolute';
const TAIL = 'Length = 232016 BitCount = 119';

test.each([
  [`1.5 1 1A0 Rx d 2 11 22 ${TAIL} ID = 416`, '1.5 1 1a0 1122'],
  ['1,5\t2\t1a0x\tTX\tD\t1\t0f', '1.5 2 1a0 extended 0f'],
  ['1.5 1 18FEF100 Rx d 1 11', '1.5 1 18fef100 extended 11'],
  ['1.5 1 98FEF100x Rx d 1 11', '1.5 1 18fef100 extended 11'],
  [`1.5 1 EEC1 Rx d 1 11 ${TAIL} ID = 217056256x`, '1.5 1 cf00400 extended 11'],
  [`1.5 1 ACC Rx d 1 11 ${TAIL} ID = 416`, '1.5 1 1a0 11'],
  [`1.5 1 ACC_Status Rx d 1 11 ${TAIL} ID = 416`, '1.5 1 1a0 11'],
  [`1.5 1 3FF Tx d D 01 02 03 04 05 06 07 08 ${TAIL}`, '1.5 1 3ff 0102030405060708'],
  ['1.5 1 1A0 Rx r 4', '1.5 1 1a0 remote'],
  ['1.5 2 ErrorFrame ECC: 10100010', '1.5 2 0 error'],
  ['1.5 CANFD 3 Rx 1a0 Speed 1 0 2 2 11 22 1000 130 303000 0 0 0 0 0', '1.5 3 1a0 fd 1122'],
  ['1.5 CANFD 3 Rx 1a0 1 0 2 02 11 22', '1.5 3 1a0 fd 1122'],
  ['1.5 CANFD 3 Rx 1a0 0 0 2 2 11 22 1000 130 200000 0 0 0 0 0', '1.5 3 1a0 1122'],
  ['1.5 CANFD 3 Tx 1a0x 0 0 5 0 1000 73 200050 0 0 0 0 0', '1.5 3 1a0 extended remote'],
  ['1.5 CANFD 3 Rx ErrorFrame Stuff Error 0 0', '1.5 3 0 error'],
])('reads %s', async (line, frame) => {
  expect(framesAsText(await read([HEX, line]))).toEqual([frame]);
});

test.each([
  ['2.0 1 1A0 TxRq d 1 11', 'event'],
  ['2.0 1 Statistic: D 0 R 0', 'event'],
  ['2.0 CANFD Start of measurement', 'event'],
  ['2.0 L1 12 Rx 2 11 22 checksum = 0c', 'event'],
  ['2.0 1 ACC Rx d 1 11', 'CAN id'],
  ['2.0 1 1A0 Rx d 3 11 22', 'stated length'],
  ['2.0 CANXL 1 Rx XLFF 1 2', 'CAN XL'],
])('reports %s', async (line, reason) => {
  const log = await read([HEX, '1.0 1 100 Rx d 0', line]);
  expect(log.skipped).toEqual([{ place: 3, reason: expect.stringContaining(reason) }]);
});

test('reads decimal ids and bytes, and adds up relative times over events too', async () => {
  const lines = ['0.5 1 416 Rx d 2 17 255', '0.25 1 Statistic: D 0', '0.25 CANFD 1 Rx 416x 1 0 1 1 200 0 0 3000'];
  const log = await read(['base dec  timestamps relative', ...lines]);
  expect(framesAsText(log)).toEqual(['0.5 1 1a0 11ff', '1 1 1a0 extended fd c8']);
});

test('equal steps are added up, but times that only rise are not, whatever the header says', async () => {
  const withTimes = (time) =>
    read(['base hex timestamps relative', ...Array.from({ length: 40 }, (_, i) => `${time(i + 1)} 1 100 Rx d 0`)]);
  const [steps, clock] = [await withTimes(() => 0.25), await withTimes((count) => count / 4)];
  expect([steps.frames.at(-1).time, clock.frames.at(-1).time]).toEqual([10, 10]);
  expect([steps.warnings, clock.warnings]).toEqual([[], [expect.stringContaining('relative')]]);
});

test.each([
  ['Tue Mar 5 02:07:09.250 pm 2024', '2024-03-05T14:07:09.250'],
  ['Tue Mar 05 12:07:09 AM 2024', '2024-03-05T00:07:09'],
  ['Die Mär 5 14:07:09.250 2024', '2024-03-05T14:07:09.250'],
  ['Mo Okt 7 14:07:09 2024', '2024-10-07T14:07:09'],
  ['Sam Dez 7 14:07:09 2024', '2024-12-07T14:07:09'],
])('starts on %s', async (date, iso) => {
  expect((await read([`date ${date}`, HEX, '1.0 1 100 Rx d 0'])).clockZero).toBe(Date.parse(iso) / 1000);
});

test('an unknown date and a missing base are warnings', async () => {
  const log = await read(['date one fine day', '1.0 1 100 Rx d 1 10']);
  expect(framesAsText(log)).toEqual(['1 1 100 10']);
  expect(log.warnings).toEqual([expect.stringContaining('hexadecimal'), expect.stringContaining('one fine day')]);
});

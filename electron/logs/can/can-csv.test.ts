import { expect, test } from 'vitest';
import { framesAsText } from '../../../tests/support/frame-text.ts';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { canCsvReader } from './can-csv.ts';

function read(lines, options = {}) {
  const bytes = Buffer.from(`${lines.join('\n')}\n`, 'utf8');
  expect(canCsvReader.recognises(memorySource(bytes), options)).toBe(true);
  return readWith(canCsvReader, bytes, { options });
}

const SAVVYCAN = 'Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8';
const PYTHON_CAN = 'timestamp,arbitration_id,extended,remote,error,dlc,data';
const PANDA = 'Time,Bus,MessageID,Message,MessageLength';

test.each([
  [SAVVYCAN, '1500000,00000100,false,Rx,1,2,11,22,00,00,00,00,00,00,', '1.5 1 100 1122'],
  [SAVVYCAN, '1.5,100,TRUE,Rx,1,2,1,A,0,0,0,0,0,0', '1.5 1 100 extended 010a'],
  [SAVVYCAN, '1500000,100,false,Rx,0,12,01,02,03,04,05,06,07,08,09,0A,0B,0C,', '1.5 0 100 fd 0102030405060708090a0b0c'],
  [PYTHON_CAN, '1.5,0x1a0,1,0,0,2,ESI=', '1.5 0 1a0 extended 1122'],
  [PYTHON_CAN, '5e-05,0x1a0,0,1,0,4,', '0.00005 0 1a0 remote'],
  [PANDA, '1.5,1.0,416.0,0011,2.0', '1.5 1 1a0 0011'],
  ['D8,D7,D6,D5,D4,D3,D2,D1,LEN,Bus,Extended,ID,Time Stamp', ',,,,,,22,11,2,1,false,100,1500000', '1.5 1 100 1122'],
  [PANDA, '1.5,1,416,0011,2', '1.5 1 1a0 0011'],
  ['Bus,MessageID,Message,MessageLength,Time', '1,0x1a0,0x0011,2,1.5', '1.5 1 1a0 0011'],
  [
    'TimestampEpoch;BusChannel;ID;IDE;DLC;DataLength;Dir;EDL;BRS;DataBytes',
    '1,5;2;1A0;0;2;2;0;1;0;11AB',
    '1.5 2 1a0 fd 11ab',
  ],
  ['Time [ms]\tCAN ID (hex)\tDLC\tData', '1500\t100\t2\t11 AB', '1.5 0 100 11ab'],
  ['timestamps,CAN_DataFrame.ID (dec),CAN_DataFrame.DataBytes', '1.5,416,"[ 17 255]"', '1.5 0 1a0 11ff'],
  [
    '"Time","Identifier (hex)","Format","Flags","Data (hex)"',
    '"00:00:01.50","1A0","Ext","","11 AB "',
    '1.5 0 1a0 extended 11ab',
  ],
  ['時刻,ＣＡＮ ＩＤ,データ', '1.5,1A0h,11-AB', '1.5 0 1a0 11ab'],
])('reads %s: %s', async (header, row, frame) => {
  expect(framesAsText(await read([header, row]))).toEqual([frame]);
});

test('reads dates, and a clock that passes midnight', async () => {
  const dated = await read(['Time,CAN ID,Data', '2024-03-05T14:07:09.250Z,0x1a0,11ab']);
  expect(dated.clockZero + dated.frames[0].time).toBe(Date.parse('2024-03-05T14:07:09.250Z') / 1000);
  const { frames } = await read(['Time,CAN ID,Data', '23:59:59.5,0x1a0,11ab', '00:00:00.5,0x1a0,11ab']);
  expect(frames[1].time - frames[0].time).toBe(1);
});

test.each([
  ['timeUnit', 'ms', ['1000', '1500'], 0.5],
  ['dateOrder', 'dmy', ['01/02/2024 10:00:00', '01/02/2024 10:00:05'], 5],
])('asks for the %s where the times do not show it', async (option, answer, times, span) => {
  const lines = ['Time,CAN ID,Data', ...times.map((time) => `${time},0x1a0,11ab`)];
  await expect(read(lines)).rejects.toMatchObject({ question: { option } });
  const { frames } = await read(lines, { [option]: answer });
  expect(frames[1].time - frames[0].time).toBe(span);
});

test.each(['ms;;', '[ms];hex;hex'])('finds the header under a title, and the time’s unit in %s', async (units) => {
  const { frames } = await read(['Logger ID,7', 'Time;CAN ID;Data', units, '1500;1A0;11AB', '1600;1A0;11AB']);
  expect(frames.map(({ time }) => time)).toEqual([1.5, 1.6]);
});

test('warns where the ids could be in either base', async () => {
  const log = await read(['Time,CAN ID,Data', '1.5,100,11ab']);
  expect([log.frames[0].id, log.warnings]).toEqual([100, [expect.stringContaining('(hex)')]]);
});

test('after a spreadsheet, puts lost zeros back and reports lost digits', async () => {
  const log = await read(['Drive 3', PANDA, '1.5,0,416,123,3', '1.6,0,416,1.23457E+15,8']);
  expect(framesAsText(log)).toEqual(['1.5 0 1a0 000123']);
  expect(log.skipped.map(({ reason }) => reason).join()).toMatch(/above the header.*spreadsheet/);
  expect(log.warnings).toEqual([expect.stringContaining('Leading zeros')]);
});

test('refuses frames without times', async () => {
  await expect(read(['Bus,MessageID,Message,MessageLength', '0,0x1a0,0x11,1'])).rejects.toThrow('--time-column');
});

test('leaves a table of signals alone, though it has an id and data', () => {
  expect(canCsvReader.recognises(memorySource('time,id,data\n0.1,1,12\n0.2,2,14\n'), {})).toBe(false);
});

const timed = (times, heading = 'Time') => [`${heading},ID,DLC,Data`, ...times.map((time) => `${time},1A0,1,1A`)];
const series = (count, value) => Array.from({ length: count }, (_, index) => value(index));

test.each([
  ['serial dates', 'Time', series(30, (index) => (45376.5 + index / 864_000).toFixed(10))],
  ['HHMMSS', 'Time', series(30, (index) => ((index < 10 ? 100059 : 100099) + index / 10).toFixed(2))],
  ['minutes', 'Time [min]', series(30, (index) => index / 600)],
  ['milliseconds', 'time_milliseconds', series(30, (index) => index * 100)],
])('reads 2.9 s of %s', async (_, heading, times) => {
  const { frames } = await read(timed(times, heading));
  expect(frames.at(-1).time - frames[0].time).toBeCloseTo(2.9, 3);
});

test('asks for the unit where a fraction does not make the times seconds', async () => {
  const question = { question: { option: 'timeUnit' } };
  await expect(read(timed(series(30, (index) => (index * 10.1).toFixed(1))))).rejects.toMatchObject(question);
  const busyBus = series(400, (index) => `${index / 4},${(0x1a0 + (index % 40)).toString(16)},1,1A`);
  await expect(read(['Time,ID,DLC,Data', ...busyBus])).rejects.toMatchObject(question);
});

test('says where it takes the times for seconds, and where they never move', async () => {
  expect((await read(timed([0, 0.01, 0.02]))).warnings).toEqual([expect.stringContaining('read as seconds')]);
  expect((await read(timed([5, 5, 5], 'Time [s]'))).warnings).toEqual([expect.stringContaining('same time')]);
});

test.each([
  [['11', '11bit', '11 bit', 'Std', 'Standard', '標準', 'FALSE', '0.0'], ''],
  [['29', '29bit', '29-Bit', 'Ext', 'XTD', '拡張', 'WAHR', '1.0'], ' extended'],
])('knows the id types %j', async (words, mark) => {
  const log = await read(['Time [s],ID Type,ID,Data', ...words.map((word, index) => `${index},${word},1A0,1A`)]);
  expect(framesAsText(log)).toEqual(words.map((_, index) => `${index} 0 1a0${mark} 1a`));
  expect(log.warnings).toEqual([]);
});

test('names an id type that it does not know', async () => {
  const { warnings } = await read(['Time [s],Format,ID,Data', '0,Std,1A0,1A', '1,wide,1A0,1A']);
  expect(warnings).toEqual([expect.stringContaining('Line 3: "wide" in column "Format"')]);
});

test.each([
  [series(13, (index) => `${1 + (index % 7)}${index % 2}0`), 16, 'as hexadecimal'],
  [series(13, (index) => `${256 + index}`), 10, 'as decimal'],
])('warns of ids without letters, however many: %j', async (ids, base, taken) => {
  const log = await read(['Time [s],ID,Data', ...ids.map((id, index) => `${index},${id},1A 2B`)]);
  expect(log.frames.map(({ id }) => id)).toEqual(ids.map((id) => parseInt(id, base)));
  expect(log.warnings).toEqual([expect.stringContaining(taken)]);
});

test('reads decimal bytes beside a plain id, and names the columns that it leaves out', async () => {
  const log = await read(['time [s],id,dlc,b0,b1,b2,b3,b4,b5,b6,b7,Flags', '0,1024,8,16,200,3,0,0,0,0,255,2']);
  expect(framesAsText(log)).toEqual(['0 0 400 10c80300000000ff']);
  expect(log.warnings).toEqual([expect.stringContaining('left out: Flags')]);
});

test.each([
  'time,ID,Message,speed\n0,7,,50\n1,7,ACC,51\n2,7,,52\n',
  'time,ID,Message,speed [km/h]\n0,7,ACC1,50\n1,7,ACC2,51\n',
  'time,MessageID,Message,speed\n0,7,,50\n1,7,,51\n',
  'time,id,d1,d2,d3,d4,d5,d6,d7,d8\n0,7,120,31,32,33,34,35,36,37\n',
])('leaves the signals of %j alone', (text) => {
  expect(canCsvReader.recognises(memorySource(text), {})).toBe(false);
});

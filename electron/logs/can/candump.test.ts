import { expect, test } from 'vitest';
import { framesAsText } from '../../../tests/support/frame-text.ts';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { candumpReader } from './candump.ts';

function read(lines, options = {}) {
  const bytes = Buffer.from(`${lines.join('\n')}\n`, 'latin1');
  expect(candumpReader.recognises(memorySource(bytes), options)).toBe(true);
  return readWith(candumpReader, bytes, { options });
}

const TWELVE = '0102030405060708090a0b0c';

test.each([
  ['(1.5) can0 1A0#1122 R', '1.5 can0 1a0 1122'],
  ['(1.5) can0 000001A0#', '1.5 can0 1a0 extended'],
  ['(1.5) can0 98FEF100#11', '1.5 can0 18fef100 extended 11'],
  ['(1.5) can0 1A0#11.22.33', '1.5 can0 1a0 112233'],
  ['(1.5) can0 1A0#R4', '1.5 can0 1a0 remote'],
  ['(1.5) can0 1A0#1122334455667788_F', '1.5 can0 1a0 1122334455667788'],
  ['(1.5) can0 1A0##51122', '1.5 can0 1a0 fd 1122'],
  [`(1.5) can0 1A0#${TWELVE}`, `1.5 can0 1a0 fd ${TWELVE}`],
  ['(1.5) can0 20000004#0004000000000000', '1.5 can0 0 error'],
  [" (001.500000)  vcan0  1A0   [2]  11 22   '.\"'", '1.5 vcan0 1a0 1122'],
  [' (1.5)  can0  RX B -  1A0  [02]  11 22', '1.5 can0 1a0 fd 1122'],
  [' (1.5)  can0  1A0   [3]  remote request', '1.5 can0 1a0 remote'],
  [' (1.5)  can0  1A0   {F}  11 22 33 44 55 66 77 88', '1.5 can0 1a0 1122334455667788'],
  [' (1.5)  can0  20000080   [0]     ERRORFRAME', '1.5 can0 0 error'],
])('reads %s', async (line, frame) => {
  expect(framesAsText(await read([line]))).toEqual([frame]);
});

test.each([
  ['(2.0) can0 1A0#112', 'unreadable'],
  ['(2.0) can0 1A0#11(2.1) can0 1A0#22', 'unreadable'],
  ['(2.0) can0 1A0 [3] 11 22', 'stated length'],
  ['(2.0) can0 7FFFFFFF#11', 'CAN id'],
  ['(2.x) can0 1A0#11', 'time'],
  ['(2.0) can0 00123#80:00:12345678#1122', 'CAN XL'],
])('reports %s', async (line, reason) => {
  expect((await read(['(1.0) can0 100#', line])).skipped).toEqual([
    { place: 2, reason: expect.stringContaining(reason) },
  ]);
});

test('takes a date as local time', async () => {
  const log = await read([' (2024-03-05 14:07:09.250000)  can0  1A0   [1]  11']);
  expect(log.clockZero + log.frames[0].time).toBe(Date.parse('2024-03-05T14:07:09.250') / 1000);
});

test('adds up the steps of candump -td, and says so', async () => {
  const log = await read([0, 3, 1, 4, 1, 5, 2].map((step) => `(000.${step}00000) can0 100#`));
  expect(log.frames.at(-1).time).toBeCloseTo(1.6, 9);
  expect(log.warnings).toEqual([expect.stringContaining('added up')]);
});

test('refuses output without times, and says how to record them', async () => {
  await expect(read(['  can0  1A0   [2]  11 22'])).rejects.toThrow('candump -l');
});

const series = (value) => Array.from({ length: 400 }, (_, index) => value(index));
const screen = (times, idCount) =>
  times.map((time, index) => ` (${time.toFixed(6).padStart(10, '0')})  can0  ${100 + (index % idCount)}   [1]  11`);

test.each([
  ['cut from a longer recording', series((index) => (1 + ((index * 7) % 5)) / 1000), 400],
  ['of one steady message', series((index) => (index === 0 ? 0 : 0.01)), 1],
  ['of bursts', series((index) => (index % 20 === 0 ? 0.005 : 0.00025)), 20],
])('adds up the steps %s', async (_, steps, idCount) => {
  const log = await read(screen(steps, idCount));
  expect(log.frames.at(-1).time).toBeCloseTo(
    steps.reduce((sum, step) => sum + step),
    9,
  );
  expect(log.warnings).toEqual([expect.stringContaining('added up')]);
});

test.each([
  ['stands still for a few frames', [0.5, 0.5, 0.5, 0.5]],
  ['has not ticked yet', series(() => 7)],
  ['is coarse', series((index) => Math.floor(index / 100))],
  ['starts again', series((index) => (index % 200) / 100)],
  ['is a little out of order', series((index) => (index ^ 1) / 100)],
])('keeps a clock that %s', async (_, times) => {
  const log = await read(screen(times, 5));
  expect([log.frames.map(({ time }) => time), log.warnings]).toEqual([times, []]);
});

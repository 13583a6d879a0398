import { expect, test } from 'vitest';
import { framesAsText } from '../../../tests/support/frame-text.ts';
import { memorySource, readWith } from '../../../tests/support/memory-log.ts';
import { trcReader } from './trc.ts';

function read(lines, options = {}) {
  const bytes = Buffer.from(`${lines.join('\n')}\n`, 'latin1');
  expect(trcReader.recognises(memorySource(bytes), options)).toBe(true);
  return readWith(trcReader, bytes, { options });
}

const version = (number) => `;$FILEVERSION=${number}`;
const TWELVE = '01 02 03 04 05 06 07 08 09 0A 0B 0C';
const TWELVE_READ = '1.5 2 1a0 fd 0102030405060708090a0b0c';
const XL_COLUMNS = ';$COLUMNS=N,O,T,B,I,d,R,V,S,A,r,s,L,D';

test.each([
  [['; PCAN-View', '1) 1500 01A0 2 11 22'], '1.5 1 1a0 1122'],
  [['; PCAN-View', '1) 1500 01A0 2 RTR'], '1.5 1 1a0 remote'],
  [[version(1.1), '1) 1500.0 Rx 000001A0 1 11'], '1.5 1 1a0 extended 11'],
  [[version(1.1), '1) 1500,0 Error 0004 4 00 19 08 00'], '1.5 1 0 error'],
  [[version(1.2), '1) 1500.000 2 Tx 01A0 1 11'], '1.5 2 1a0 11'],
  [[version(1.3), '1) 1500.000 2 Rx 01A0 - 1 11'], '1.5 2 1a0 11'],
  [[version('2.0'), '1 1500.000 RR 01A0 Rx 3'], '1.5 1 1a0 remote'],
  [[version('2.0'), '1 1500.000 ER Rx 04 00 02 00 00'], '1.5 1 0 error'],
  [[version('2.0'), ';$COLUMNS=O,T,B,I,d,l,D', `1500.000 FD 2 01A0 Rx 12 ${TWELVE}`], TWELVE_READ],
  [[version(2.1), `1 1500.000 BI 2 01A0 Rx - 9 ${TWELVE}`], TWELVE_READ],
  [[version(2.1), `1 1500.000 FD 2 01A0 Rx - 12 ${TWELVE}`], TWELVE_READ],
  [[version('3.0'), XL_COLUMNS, '1 1500.000 DT 2 1A0 Rx - - - - - - 1 11'], '1.5 2 1a0 11'],
])('reads %j', async (lines, frame) => {
  expect(framesAsText(await read(lines))).toEqual([frame]);
});

test('reports events, CAN XL and short data', async () => {
  const rest = [
    'ST 1 - Rx - - - - - - 4 00 00 00 08',
    'XL 1 100 Tx - 00 03 00000456 0 0 0 03',
    'DT 1 100 Rx - - - - - - 2 11',
  ];
  const lines = [...rest, 'DT 1 100 Rx - - - - - - 0'].map((line) => `1 1.0 ${line}`);
  const { skipped } = await read([version('3.0'), XL_COLUMNS, ...lines]);
  expect(skipped.map(({ reason }) => reason).join()).toMatch(/event.*CAN XL.*stated length/);
});

test.each([';$STARTTIME=45356.5', ';   Start time: 05.03.2024 12:00:00.000.0'])(
  'takes %s as local time',
  async (line) => {
    const log = await read([version(1.1), line, '1) 1.0 Rx 0100 0']);
    expect(log.clockZero).toBe(Date.parse('2024-03-05T12:00:00') / 1000);
  },
);

test('refuses columns that it cannot know', async () => {
  await expect(read([version('9.0'), '1 1.0 DT 0100 Rx 0'])).rejects.toThrow('$COLUMNS');
});

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { mixedTraffic } from '../support/can-traffic.ts';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { writeCandump } from '../support/write-can-text.ts';
import { doubles, Mf4Writer, TIME_CHANNEL, writeUnfinalisedMf4 } from '../support/write-mf4.ts';

function listFrames(...args) {
  const { status, stdout, stderr } = debrief('frames', ...args, '--json');
  expect(status, stderr).toBe(0);
  return { frames: stdout.trim().split('\n').map(JSON.parse), stderr };
}

test('a gzipped MF4 and a cut, gzipped candump list the frames that they hold', () => {
  const written = mixedTraffic(2000);
  const { frames } = listFrames(scratchFile('a.bin', gzipSync(writeUnfinalisedMf4(written))));
  expect(frames.map(({ t, channel, id, data }) => ({ time: t, bus: channel, id, data }))).toEqual(
    written.map(({ flags, ...frame }) => frame),
  );
  const cut = listFrames(scratchFile('b.bin', gzipSync(writeCandump(written)).subarray(0, -500)));
  expect(cut.frames.length).toBeGreaterThan(1800);
  expect(cut.frames).toEqual(frames.slice(0, cut.frames.length));
  expect(cut.stderr).toMatch(/ends inside line|cut or damaged/);
});

test('a DBC that is overruled by another, or has no frames to decode, is named', () => {
  const dbc = (name) =>
    scratchFile(`${name}.dbc`, `BO_ 291 ${name}: 1 X\n SG_ ${name}Speed : 0|8@1+ (1,0) [0|0] "" X\n`);
  const log = scratchFile('one.log', '(0.1) can0 123#05\n');
  expect(debriefJson('channels', log, '--dbc', dbc('Old'), '--dbc', dbc('New'))).toMatchObject({
    channels: [{ name: 'Old.OldSpeed', first: 5 }],
    warnings: [expect.stringContaining('messages of New.dbc were left out: New (0x123)')],
  });
  const signals = scratchFile('signals.csv', 'time [s],v\n0,1\n1,2\n');
  expect(debriefJson('channels', signals, '--dbc', dbc('Old')).warnings).toEqual([
    expect.stringContaining('No DBC was used'),
  ]);
});

test('J1939 gives a series for each sender, and a short frame the signals that fit', () => {
  const dbc = scratchFile(
    'truck.dbc',
    `BO_ ${0x8cf004fe} EEC1: 8 X
      SG_ Mode : 0|8@1+ (1,0) [0|0] "" X
      SG_ Speed : 8|16@1+ (0.125,0) [0|0] "rpm" X
     BA_ "VFrameFormat" BO_ ${0x8cf004fe} 3;`,
  );
  const lines = ['0CF00400#01401F', '0CF00401#02803E', '18F00400#03', '0CF00400#04C05D'];
  const log = scratchFile('truck.log', lines.map((line, index) => `(0.${index}) can0 ${line}\n`).join(''));
  expect(debriefJson('channels', log, '--dbc', dbc).channels).toMatchObject([
    { name: 'EEC1.Mode', count: 3, mean: 8 / 3 },
    { name: 'EEC1.Speed', count: 2, first: 1000, last: 3000 },
    { name: 'EEC1.Mode (bus can0, sender 1)', count: 1 },
    { name: 'EEC1.Speed (bus can0, sender 1)', count: 1, first: 2000 },
  ]);
  expect(listFrames(log, '--dbc', dbc).frames[2].signals).toEqual({ Mode: 3 });
});

test('channels shows words, and what a coded value stands for', () => {
  const file = new Mf4Writer();
  const channels = [
    TIME_CHANNEL,
    { name: 'note', dataType: 7, at: 8, bits: 24 },
    { name: 'gear', at: 11, bits: 8, conversion: file.conversion(7, [1], ['D', '']) },
  ];
  const records = Buffer.concat([doubles(0), Buffer.from('dry\x01'), doubles(1), Buffer.from('wet\x02')]);
  file.dataGroup(file.channelGroup({ channels, count: 2, bytes: 12 }), records);
  expect(debriefJson('channels', scratchFile('a.mf4', file.bytes)).channels).toMatchObject([
    { name: 'note', first: 'dry', last: 'wet', mean: null },
    { name: 'gear', first: 1, last: 2, firstLabel: 'D', lastLabel: null },
  ]);
});

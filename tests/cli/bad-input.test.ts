import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';
import { startService } from '../support/service.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

const canLog = () =>
  scratchFile('bus.log', '(1.000000) can0 123#1027\n(1.100000) can0 123#204E\n(1.200000) can0 7FF#00\n');
const dbc = (id) =>
  scratchFile('car.dbc', `VERSION ""\nBO_ ${id} CAR: 2 ECU\n SG_ V : 0|16@1+ (0.01,0) [0|0] "km/h" ECU\n`);

const BAD_LOGS = [
  ['an empty file', () => [scratchFile('drive.csv', '')], /drive\.csv is empty\. Check/],
  [
    'a binary file',
    () => [
      scratchFile(
        'drive.csv',
        Buffer.alloc(4096).map((_, i) => i * 37),
      ),
    ],
    /drive\.csv is a binary file.*Export the log/,
  ],
  ['a CAN log with no DBC', () => [canLog()], /bus\.log .*no DBC.*--dbc/],
  [
    'a DBC that matches no frame',
    () => [canLog(), '--dbc', dbc(5)],
    /car\.dbc matches no frame of bus\.log.*Choose the DBC/,
  ],
  [
    'a log with no gap',
    () => [scratchFile('drive.csv', 'time [s],own_speed [m/s]\n0,1\n1,2\n')],
    /drive\.csv has no gap channel.*--map/,
  ],
  ['a missing file', () => [path.join(scratchFolder(), 'gone.csv')], /gone\.csv: there is no such file/],
];

test.each(BAD_LOGS)('review says what to do about %s', (_, files, message) => {
  const { status, stdout, stderr } = debrief('review', ...files(), '--json');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a refused import takes none of its logs', async () => {
  const project = path.join(scratchFolder(), 'day.debrief');
  const good = scratchFile('good.csv', simulatedDrive());
  for (const [name, files] of BAD_LOGS)
    expect(debrief('import', project, good, ...files(), '--strict').status, name).toBe(1);
  expect(await startService({ project }).call('runs.list', {})).toEqual([]);
});

test('a CAN log is kept without its DBC, which can be added later', () => {
  const project = path.join(scratchFolder(), 'day.debrief');
  const log = canLog();
  const first = debriefJson('import', project, log);
  expect(first.logs).toMatchObject([{ frames: 3, channels: 0, alreadyImported: false }]);
  expect(first.warnings.join()).toMatch(/no DBC/);
  expect(debriefJson('import', project, log, '--dbc', dbc(0x123)).logs).toMatchObject([
    { channels: 1, alreadyImported: true, unknownIds: [{ bus: 'can0', id: 0x7ff, count: 1 }] },
  ]);
});

test('channels are in the file’s own units', () => {
  expect(debriefJson('channels', canLog(), '--dbc', dbc(0x123)).channels).toEqual([
    { name: 'CAR.V', unit: 'km/h', count: 2, first: 100, last: 200, min: 100, max: 200, mean: 150 },
  ]);
});

test.each([[['review']], [['review', 'a.csv', '--map', 'speed=v']], [['review', 'a.csv', '--colour']], [['rewiew']]])(
  'debrief %j is bad usage',
  (args) => expect(debrief(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/error/) }),
);

test('a folder’s notes and photos are passed over by name, unless they are asked for or --strict is given', () => {
  const day = scratchFolder();
  writeFileSync(path.join(day, 'drive.csv'), simulatedDrive());
  writeFileSync(path.join(day, 'notes.txt'), 'Dry, windy\n');
  writeFileSync(path.join(day, 'cone.jpg'), Buffer.from('ffd8ffe000104a4649460001010000010001', 'hex'));
  const project = path.join(scratchFolder(), 'day.debrief');
  expect(debrief('import', project, day, '--strict')).toMatchObject({ status: 1 });
  expect(debrief('import', project, day, path.join(day, 'notes.txt'))).toMatchObject({ status: 1 });
  expect(debriefJson('import', project, day)).toMatchObject({
    logs: [{ name: 'drive.csv', alreadyImported: false }],
    warnings: [expect.stringMatching(/^Passed over: cone\.jpg/), expect.stringMatching(/^Passed over: notes\.txt/)],
  });
});

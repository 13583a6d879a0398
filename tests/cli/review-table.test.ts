import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { debrief } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { hasSharedData, sharedPath } from '../support/shared-data.ts';
import { simulatedDrive } from '../support/simulated-drive.ts';

const drive = (name, options) => scratchFile(name, simulatedDrive(options));
const cutIn = (row) => (row.time < 4.7 ? { ...row, gap: row.gap + 40 } : row);

test('the table has the interval and the outcome, and the counts keep an unsure verdict apart', () => {
  const { stdout } = debrief('review', drive('late.csv', { onsetGap: 35 }), drive('cut-in.csv', { change: cutIn }));
  // φ = 7.34·log10(51.424 / 35).
  expect(stdout).toMatch(/5\.00 +2 +pedal +35\.0 +80\.0 +40\.0 +1\.23 +1\.[12]\d +1\.2\d +-16\.4 .* late +clear\n/);
  expect(stdout).toMatch(/on-line, unsure +clear\n5\.00 s: The lead car was found, lost or changed/);
  expect(stdout).toMatch(/late +on-line +early +not-closing\nsure +1 +0 +0 +0\nunsure +0 +1 +0 +0\n/);
  expect(stdout).toContain('no contact, no close call, 2 clear');
});

test('a contact and a close call are told again at the end, even where the stop is not judged', () => {
  const cut = drive('cut.csv', { onsetGap: 32, change: (row) => row.time >= 6 && row });
  const [tables, closing] = debrief('review', cut, drive('hit.csv', { onsetGap: 20 })).stdout.split(
    'Contacts and close calls',
  );
  expect(tables).toMatch(/not-judged +CLOSE CALL\n.*late +CONTACT\n/s);
  // At 2 m/s² from 11.11 m/s, 20 m are gone after 2.26 s, at 23.7 km/h; 32 m leave 1.1 m.
  expect(closing).toMatch(/CONTACT +5\.00 +2 +7\.26 +23\.7 .*hit\.csv\nCLOSE CALL .* 1\.1 .*not-judged +cut\.csv/);
  expect(closing).toMatch(/1 judged, 1 not judged.*1 CONTACT, 1 CLOSE CALL,/s);
});

test('the bite has a row only where its verdict differs', () => {
  const resting = (row) => ({ ...row, pedal: Number(row.time >= 2 && row.time < 10) });
  const { stdout } = debrief('review', drive('a.csv', { onsetGap: 35, change: resting }), drive('b.csv'));
  expect(stdout).toMatch(/2\.00 .*on-line, unsure.*\n *(4\.9|5\.0)\d +\+ bite +1\.2\d +late there\n/);
  expect(stdout.match(/\+ bite/g)).toHaveLength(1);
});

test.skipIf(!hasSharedData)('real logs fit in 120 columns', () => {
  const folder = sharedPath('drives/100-car/logs');
  const logs = readdirSync(folder).slice(0, 15);
  const { stdout } = debrief('review', ...logs.map((name) => `${folder}/${name}`));
  expect(stdout).toMatch(/stops in 15 logs/);
  expect(stdout.split('\n').filter((line) => line.length > 120)).toEqual([]);
});

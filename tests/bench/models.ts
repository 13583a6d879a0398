import { writeFileSync } from 'node:fs';
import { simulateTrailer } from '../../electron/models/friction/simulated-trailer.ts';
import { asCsv, passingRows, passingScene } from '../support/passing-log.ts';
import { DRIVE_HEADER, simulatedDrive } from '../support/simulated-drive.ts';
import { inFolder, inSeconds, interleaved, timeDebrief } from './measure.ts';
import { writeLines } from './simulated-logs.ts';

const HOUR_AT_100_HZ = 360_000;

function within(what, limit, args, countOf, leastCount) {
  const [{ seconds, result }] = interleaved(() => timeDebrief(...args));
  if (!(countOf(result) >= leastCount))
    throw new Error(`${what} gave ${countOf(result)}, and should give ${leastCount}`);
  return { what, figure: inSeconds(seconds), target: `${limit} s`, met: seconds <= limit };
}

export const modelCases = {
  review() {
    const approach = simulatedDrive().trim().split('\n').slice(1, -1);
    const lineAt = (row) => approach[row % approach.length].replace(/^[^,]*/, (row / 100).toFixed(2));
    const file = writeLines('hour.csv', [DRIVE_HEADER], lineAt, { count: HOUR_AT_100_HZ });
    return within(
      '`debrief review`, an hour at 100 Hz with 257 stops',
      1,
      ['review', file],
      (result) => result.events.length,
      257,
    );
  },

  friction() {
    const { times, columns } = simulateTrailer({ seconds: 3600, surface: 'dry', seed: 1 });
    const roles = Object.keys(columns);
    const unitOf = (role) => (role === 'own_speed' ? 'm/s' : role.endsWith('itude') ? 'deg' : 'N');
    const header = ['time [s]', ...roles.map((role) => `${role} [${unitOf(role)}]`)].join();
    const lineAt = (row) =>
      [
        times[row].toFixed(2),
        ...roles.map((role) => columns[role][row].toFixed(unitOf(role) === 'deg' ? 7 : 2)),
      ].join();
    const file = writeLines('trailer.csv', [header], lineAt, { count: HOUR_AT_100_HZ });
    return within(
      '`debrief friction`, an hour at 100 Hz with 5000 stretches',
      5,
      ['friction', file],
      (result) => result.stretches.length,
      4990,
    );
  },

  identify() {
    writeFileSync(inFolder('pass.csv'), asCsv(passingRows()));
    writeFileSync(inFolder('scene.json'), JSON.stringify(passingScene));
    const args = ['identify', inFolder('pass.csv'), '--scene', inFolder('scene.json')];
    return within('`debrief identify`, one pass', 2, args, (result) => result.previewTime, 1);
  },
};

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { simulateTrailer } from '../../electron/models/friction/simulated-trailer.ts';
import { createService } from '../../electron/service/service.ts';
import { debriefBin } from '../support/debrief-bin.ts';
import { asCsv, passingRows, passingScene } from '../support/passing-log.ts';
import { DRIVE_HEADER, simulatedDrive } from '../support/simulated-drive.ts';
import { laneChangeLog, writeLog } from '../support/steering-logs.ts';
import { folder, inFolder, inSeconds, interleaved, timeDebrief } from './measure.ts';
import { writeLines } from './simulated-logs.ts';

const HOUR_AT_100_HZ = 360_000;

function within(what, limit, args, countOf, leastCount) {
  const [{ seconds, result }] = interleaved(() => timeDebrief(...args));
  if (!(countOf(result) >= leastCount))
    throw new Error(`${what} gave ${countOf(result)}, and should give ${leastCount}`);
  return { what, figure: inSeconds(seconds), target: `${limit} s`, met: seconds <= limit };
}

export const modelCases = {
  async review() {
    const approach = simulatedDrive().trim().split('\n').slice(1, -1);
    const lineAt = (row) => approach[row % approach.length].replace(/^[^,]*/, (row / 100).toFixed(2));
    const file = writeLines('hour.csv', [DRIVE_HEADER], lineAt, { count: HOUR_AT_100_HZ });
    const [whole] = interleaved(() => timeDebrief('review', file));
    const project = inFolder('hour.debrief');
    timeDebrief('import', project, file);
    const service = createService({
      dataFolder: inFolder('data'),
      importWorkerFile: path.join(debriefBin, '../../import-worker.cjs'),
    });
    service.open(project);
    await service.call('braking.settings', {}); // loads the code, as the app has by then
    const start = performance.now();
    const { events } = await service.call('braking.review', {});
    const seconds = (performance.now() - start) / 1000;
    await service.close();
    if (events.length !== 257) throw new Error(`The hour gave ${events.length} stops, and has 257`);
    return {
      what: 'Judge an hour at 100 Hz, with 257 stops',
      figure: `${inSeconds(seconds)}; ${inSeconds(whole.seconds)} for all of \`debrief review\`, which imports it first`,
      target: '1.5 s',
      met: seconds <= 1.5,
    };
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

  preview() {
    const file = writeLog(folder, laneChangeLog({ previewTime: 0.8, rate: 100 }));
    return within(
      '`debrief identify-preview`, one lane change at 100 Hz',
      2,
      ['identify-preview', file],
      (result) => result.laneChanges.length,
      1,
    );
  },
};

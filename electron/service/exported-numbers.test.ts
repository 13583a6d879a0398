import { expect, test } from 'vitest';
import { near } from '../../tests/support/near.ts';
import { startRatings } from '../../tests/support/ratings.ts';
import { csvRows, unzipped } from '../../tests/support/reports.ts';
import { scratchFile } from '../../tests/support/scratch.ts';
import { importRun } from '../../tests/support/service.ts';
import { simulatedDrive } from '../../tests/support/simulated-drive.ts';
import { gapAt } from '../../tests/support/simulated-study.ts';

test('each exported number of a stop is under its own heading, in its unit', async () => {
  const { service } = await startRatings();
  // 100 behind 60 km/h, so that no two speeds are of one size.
  const change = (row) => ({ ...row, ownSpeed: row.ownSpeed + 20 });
  await importRun(service, scratchFile('drive.csv', simulatedDrive({ onsetGap: 35, change })));
  const files = unzipped(service.files.pathOf(await service.call('report.export', { formats: ['csv'] })));
  const [own, lead, closing] = [100, 60, 40].map((kmh) => kmh / 3.6);
  const finalGap = 35 - closing ** 2 / 4;
  const expected = {
    'time [s]': 5,
    'gap [m]': 35,
    'own_speed [m/s]': own,
    'lead_speed [m/s]': lead,
    'relative_speed [m/s]': -closing,
    'phi [dB]': 7.34 * Math.log10(gapAt(own, lead) / 35),
    'margin [m]': 35 - gapAt(own, lead),
    'kdb [dB]': 10 * Math.log10((4e7 * closing) / 35 ** 3),
    'kdb_c [dB]': 10 * Math.log10((4e7 * (closing + 0.2 * lead)) / 35 ** 3),
    'peak_deceleration [m/s2]': 2,
    'min_ttc [s]': Math.sqrt(finalGap),
    'final_gap [m]': finalGap,
    'predicted_peak [m/s2]': (1.029303 * closing ** 2) / 35,
    line_a: 0.2,
    line_b: -22.66,
    line_c: 74.71,
    'band [dB]': 1,
  };
  const [row] = csvRows(files['events.csv']);
  for (const [heading, value] of Object.entries(expected))
    expect(Number(row[heading]), heading).toEqual(near(value, 0.01));
});

import { describe, expect, it } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { startService } from '../../../tests/support/service.ts';
import { sweepCsv } from '../../../tests/support/sweep-table.ts';
import { readSweeps } from './read-sweeps.ts';

const SLIPS = Array.from({ length: 21 }, (_, i) => i / 20);
const mu = (slip, peak = 1) => Number((peak * Math.sin(1.6 * Math.atan(11 * slip))).toFixed(4));
const read = (header, rows) => readSweeps('tyre.csv', Buffer.from([header, ...rows].join('\n')), {});
/** Two sweeps, of peak 1 at 500 N and 0.8 at 750 N. */
const twoSweeps = (row) =>
  [
    [1, 500],
    [0.8, 750],
  ].flatMap(([peak, load]) => SLIPS.map((slip, i) => row({ slip, mu: mu(slip, peak), load, i })));

describe('a sweep file', () => {
  it.each([
    ['set loads', 'Load [kN],Slip Ratio,MU', twoSweeps(({ load, slip, mu }) => [load / 1000, slip, mu])],
    [
      'Japanese headings',
      '荷重 [N],スリップ率 [%],摩擦係数',
      twoSweeps(({ load, slip, mu }) => [load, Math.round(slip * 100), mu]),
    ],
    [
      'names on the first row only',
      'sweep,slip,mu',
      twoSweeps(({ load, slip, mu, i }) => [i === 0 ? `L${load}` : '', slip, mu]),
    ],
    ['nothing between sweeps', 'slip,mu', twoSweeps(({ slip, mu }) => [slip, mu])],
    [
      'negative forces and a wavering load',
      'kappa,Fx [N],Fz [N]',
      twoSweeps(({ load, slip, mu, i }) => [-slip, -mu * (load + i), -load - i]),
    ],
    ['a column for each sweep', 'slip,mu A,mu B', SLIPS.map((slip) => [slip, mu(slip), mu(slip, 0.8)])],
    [
      'interleaved rows',
      'slip,sweep,mu',
      twoSweeps(({ load, slip, mu }) => [slip, load, mu]).sort((a, b) => a[0] - b[0]),
    ],
  ])('is read with %s', (_, header, rows) => {
    expect(read(header, rows).sweeps.map(({ points }) => points)).toEqual(
      [1, 0.8].map((peak) =>
        SLIPS.map((slip) => ({ slip: expect.closeTo(slip, 9), mu: expect.closeTo(mu(slip, peak), 9) })),
      ),
    );
  });

  it('gives conditions in SI, and tells what it assumed or left out', () => {
    const rows = SLIPS.map((slip, i) => ['Wet asphalt', 50, 1.5, Math.round(slip * 100), i === 9 ? '' : mu(slip)]);
    const { sweeps, warnings } = read('surface,load [kgf],Pressure ( Bar ),slip,mu', rows);
    expect(sweeps).toMatchObject([{ name: 'tyre', surface: 'wet', load: expect.closeTo(490.33, 2), pressure: 150e3 }]);
    expect(warnings.map(({ en }) => en)).toEqual([
      expect.stringContaining('taken as %'),
      expect.stringContaining('1, from line 11'),
    ]);
  });

  it.each([
    ['slip,grip', (slip) => [slip, mu(slip)], /no column "mu"/],
    ['slip [%],mu', (slip) => [slip, mu(slip)], /line 2.*8 different slips/],
    ['slip,mu', (slip) => [slip - 0.5, mu(slip)], /line 2, column "slip".*braking side/],
    ['slip,mu', (slip) => [slip, 500 * mu(slip)], /line 3.*no tyre has this μ/],
    ['slip,mu', (slip) => [slip, 0], /stays at zero/],
    ['slip,force [N],load [N]', (slip) => [slip, 1 + mu(slip), 0], /load is not zero/],
    ['slip,mu,pressure', (slip) => [slip, mu(slip), 2], /"pressure": it has no unit/],
    ['slip,mu,surface', (slip) => [slip, mu(slip), 'snow'], /line 2, column "surface"/],
  ])('headed %s is refused with the place and the cause (%#)', (header, row, message) => {
    expect(() => read(header, SLIPS.map(row))).toThrow(message);
  });

  it('is imported once, and recalibrates only while enough of its sweeps are in use', async () => {
    const service = startService();
    const add = (name) =>
      service.call('friction.importSweeps', { file: service.files.grant(scratchFile(name, sweepCsv())) });
    expect(await add('a.csv')).toMatchObject({ added: 6, known: 0 });
    const { sweeps, surfaces } = await service.call('friction.sweeps', {});
    expect(surfaces.map(({ calibration }) => calibration !== null)).toEqual([true, false]);

    await service.call('friction.updateSweeps', { ids: [sweeps[0].id], change: { excluded: true } });
    expect(await add('copy.csv')).toMatchObject({ added: 0, known: 6 });
    await service.call('friction.removeSweeps', { ids: [sweeps[1].id] });
    const after = await service.call('friction.sweeps', {});
    expect(after.sweeps[0]).toMatchObject({ unused: 'excluded', load: 250 });
    expect(after.surfaces[0]).toMatchObject({ count: 4, calibration: null });
  });
});

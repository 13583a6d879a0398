import { describe, expect, it } from 'vitest';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { sweepCsv } from '../../../tests/support/sweep-table.ts';
import { trailerCsv } from '../../../tests/support/trailer-log.ts';
import { friction } from '../../contract/friction.ts';

/** 10 m/s at 100 Hz, so that stretch k is second k. */
async function survey(options = {}, edit = (text) => text, service = startService()) {
  const file = scratchFile('trailer.csv', edit(trailerCsv({ seconds: 10, speed: 10, ...options })));
  const runId = await importRun(service, file);
  const result = await service.call('friction.survey', { runId });
  friction.calls['friction.survey'].output.parse(result); // The schema takes no NaN.
  const flagged = (flag) => result.stretches.filter(({ flags }) => flags.includes(flag)).map(({ start }) => start);
  return { ...result, runId, flagged, said: result.run.warnings.map(({ en }) => en).join('\n') };
}

describe('a trailer run', () => {
  it('flags a standstill, a dead cell and a GPS hole, and keeps what is sound around them', async () => {
    const clean = await survey();
    const { stretches, flagged, said } = await survey({
      standstill: [1.5, 3.5],
      deadCell: [5, 6],
      gpsHole: [6.5, 8.7],
    });
    expect(clean.said).toBe('');
    expect([flagged('standstill'), flagged('dead-cell'), flagged('gps-hole')]).toEqual([[10], [30], [40, 50, 60]]);
    expect(stretches[3]).toMatchObject({ peakMu: null, lockMu: null, method: null });
    expect(stretches[5]).toMatchObject({ path: null, onMap: null });
    for (const index of [1, 5])
      expect(Math.abs(stretches[index].peakMu - clean.stretches[index].peakMu)).toBeLessThan(0.01);
    expect(said).toMatch(/1 of 8 stretches, from 30 m, a load cell/);
  });

  it.each([
    ['a load of zero', ({ load_3 }) => load_3.fill(0), 'dead-cell'],
    [
      'every cell at zero',
      (columns) => Object.keys(columns).forEach((role) => /\d/.test(role) && columns[role].fill(0)),
      'dead-cell',
    ],
    ['a cell that logs nothing but once', ({ brake_force_3 }) => brake_force_3.fill(NaN, 1), 'data-hole'],
    ['loads in the wrong unit', (columns) => (columns.load_3 = columns.load_3.map((load) => load * 9.81)), 'load'],
    [
      'two tyres swapped',
      (columns) => ([columns.brake_force_3, columns.brake_force_10] = [columns.brake_force_10, columns.brake_force_3]),
      'poor-fit',
    ],
  ])('has no μ to offer with %s', async (_, change, flag) => {
    const service = startService();
    const { flagged, run } = await survey({ change }, undefined, service);
    expect(flagged(flag)).toHaveLength(10);
    expect(run).toMatchObject({ soundCount: 0, medianMu: null });
    expect(await service.call('friction.measured', {})).toEqual([]);
  });

  it('says so where it never moves, or its speed disagrees with GPS', async () => {
    expect(await survey({ standstill: [0, 11] })).toMatchObject({
      stretches: [],
      said: expect.stringContaining('never moves'),
    });
    expect((await survey({}, (text) => text.replace('m/s', 'mph').replaceAll(',10.000000,', ',50,'))).said).toMatch(
      /2\.2\d times that from GPS/,
    );
  });

  it('is not thrown along the road by one absurd speed', async () => {
    const { stretches, said } = await survey({ change: ({ own_speed }) => own_speed.fill(65_535, 250, 251) });
    expect(stretches.at(-1).end).toBeCloseTo(100, 6);
    expect(said).toContain('above 360 km/h in 1 of');
  });

  it('needs no GPS', async () => {
    const { run, stretches, said } = await survey({ change: (columns) => delete columns.latitude });
    expect([run.soundCount, stretches[0].path, said]).toEqual([10, null, '']);
  });

  it('follows its cells, the settings, its road state and the sweeps, despite the cache', async () => {
    const service = startService();
    const { runId, run } = await survey({ grip: 1.07 }, undefined, service);
    const median = async () => (await service.call('friction.measured', {}))[0].medianMu;
    const methods = async () => [...new Set((await service.call('friction.database', {})).map(({ method }) => method))];
    expect(await median()).toBe(run.medianMu);

    await service.call('friction.saveSettings', { lockMethod: 'recalibrated', stretchLength: 50 });
    await service.call('runs.update', { id: runId, details: { roadState: 'dry' } });
    expect(await service.call('friction.database', {})).toHaveLength(2);
    expect(await methods()).toEqual(['three-point']);
    expect((await service.call('friction.runs', {}))[0].warnings[0].en).toContain('5 sweeps of that surface');
    await service.call('friction.importSweeps', { file: service.files.grant(scratchFile('dry.csv', sweepCsv())) });
    expect(await methods()).toEqual(['recalibrated']);
    await service.call('runs.update', { id: runId, details: { roadState: 'wet' } });
    expect(await methods()).toEqual(['three-point']);

    const whole = await median();
    const halved = run.setup.cells.force.map(() => ({ zero: 0, gain: 0.5 }));
    await service.call('friction.saveSetup', { runId, setup: { cells: { ...run.setup.cells, force: halved } } });
    expect(await median()).toBeCloseTo(whole / 2, 4);
  });
});

import { describe, expect, it } from 'vitest';
import { simulatedMu } from '../../electron/models/friction/simulated-tyre.ts';
import { gripOnOval } from '../../electron/models/friction/simulated-trailer.ts';
import { debrief, debriefJson } from '../support/debrief.ts';
import { scratchFile } from '../support/scratch.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';
import { sweepCsv } from '../support/sweep-table.ts';
import { trailerCsv } from '../support/trailer-log.ts';

const log = (options) => scratchFile('trailer.csv', trailerCsv({ seconds: 5, speed: 10, ...options }));

describe('debrief friction', () => {
  it.skipIf(!hasSharedData).each([
    [[], 30],
    [['--stretch', 25], 12],
  ])('finds peak μ within 3 percent on every stretch of the reference log, given %j', (flags, count) => {
    const { surfaces } = sharedJson('reference/trailer.csv.expected.json');
    const { stretches, warnings } = debriefJson('friction', sharedPath('reference/trailer.csv'), ...flags);
    expect(warnings).toEqual([]);
    expect(stretches).toHaveLength(count);
    for (const { start, end, peakMu, peakSlip, lockMu, method } of stretches) {
      const truth = surfaces.find((surface) => surface.start <= start && end <= surface.end);
      expect(Math.abs(peakMu / truth.peakMu - 1)).toBeLessThan(0.03);
      expect(Math.abs(peakSlip - truth.peakSlip)).toBeLessThan(0.02);
      expect(lockMu).toBeLessThanOrEqual(peakMu);
      expect(method).toMatch(/^(three|four)-point$/);
    }
  });

  it('undoes a cell’s offset and sign, and says what is wrong until it is told to', () => {
    const file = log({
      change: (columns) => (columns.brake_force_10 = columns.brake_force_10.map((force) => 40 - force)),
    });
    const raw = debrief('friction', file);
    expect(raw.stdout).toContain('No stretch has a sound measurement');
    expect(raw.stderr).toContain('a braking force must be positive');
    const mended = debriefJson('friction', file, '--zero', 'brake_force_10=40', '--gain', 'brake_force_10=-1');
    expect(mended.medianMu).toBeCloseTo(debriefJson('friction', log()).medianMu, 3);
  });

  it('estimates locked-wheel μ better once it is recalibrated on the tyre’s sweeps', () => {
    const file = log({ grip: 1 / 0.93 });
    const error = (...flags) => {
      const errors = debriefJson('friction', file, ...flags).stretches.map(({ start, lockMu }) => {
        const tyre = { surface: 'dry', load: 500, pressure: 150e3, grip: gripOnOval(start + 5) / 0.93 };
        return lockMu - simulatedMu(tyre, 1);
      });
      return Math.hypot(...errors) / Math.sqrt(errors.length);
    };
    const sweeps = scratchFile('sweeps.csv', sweepCsv());
    expect(error('--method', 'recalibrated', '--sweeps', sweeps, '--surface', 'dry')).toBeLessThan(error());
  });

  it('names a missing channel, and refuses bad usage', () => {
    const file = log({ change: (columns) => delete columns.load_17 });
    expect(debrief('friction', file)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/trailer\.csv.*load_17.*--map/),
    });
    for (const flags of [
      ['--stretch', 0],
      ['--gain', 'load_3=0'],
      ['--zero', 'gap=1'],
      ['--method', 'curvature'],
    ]) {
      expect(debrief('friction', file, ...flags).status).toBe(2);
    }
  });
});

describe('debrief sweeps', () => {
  it('fits each sweep, and scores the methods for dry and wet apart', () => {
    const { sweeps, surfaces } = debriefJson('sweeps', scratchFile('sweeps.csv', sweepCsv(['dry', 'wet'])));
    expect(sweeps).toHaveLength(12);
    for (const sweep of sweeps)
      expect(Math.abs(sweep.lockMu - simulatedMu({ ...sweep, grip: 1 }, 1))).toBeLessThan(0.01);
    expect(surfaces.map(({ surface, count }) => [surface, count])).toEqual([
      ['dry', 6],
      ['wet', 6],
    ]);
    for (const { errors } of surfaces) {
      const rms = Object.fromEntries(errors.map((error) => [error.method, error.rms]));
      expect(rms.recalibrated).toBeLessThan(rms['four-point']);
    }
  });
});

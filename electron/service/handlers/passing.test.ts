import { describe, expect, test } from 'vitest';
import {
  asCsv,
  lapsWithLateOne,
  passingDriver,
  passingRows,
  passingScene,
} from '../../../tests/support/passing-log.ts';
import { scratchFile } from '../../../tests/support/scratch.ts';
import { importRun, startService } from '../../../tests/support/service.ts';
import { hasSharedData, sharedJson, sharedPath } from '../../../tests/support/shared-data.ts';

async function sceneWith(service, scene, ...files) {
  const runIds: string[] = [];
  for (const file of files) runIds.push(await importRun(service, file));
  const { id } = await service.call('passing.saveScene', { name: 'Yard', scene, runIds });
  return { sceneId: id, runIds };
}

const logOf = (rows, name = 'laps.csv') => scratchFile(name, asCsv(rows));
const valueNear = (truth) => ({ value: expect.toSatisfy((value) => Math.abs(value / truth - 1) < 0.03) });

describe.skipIf(!hasSharedData)('the reference pass', () => {
  test('is driven again by its identified model, over a field that peaks at the parked car', async () => {
    const service = startService();
    const scene = sharedJson('reference', 'passing.scene.json');
    const { sceneId, runIds } = await sceneWith(service, scene, sharedPath('reference', 'passing.csv'));
    const { x, y, closedLoop, field, steering, modelSteering } = await service.call('passing.trace', {
      sceneId,
      runId: runIds[0],
      number: 1,
    });
    const largestGap = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));
    expect(x.at(-1) - x[0]).toBeGreaterThan(195);
    expect(Math.min(...y)).toBeLessThan(-1.2);
    expect(largestGap(closedLoop.y, y)).toBeLessThan(0.02);
    expect(largestGap(steering, modelSteering)).toBeLessThan(0.01);
    const row = field.risk[field.y.findIndex((value) => value > scene.obstacle.y)];
    expect(Math.abs(field.x[row.indexOf(Math.max(...row))] - scene.obstacle.x)).toBeLessThan(1);
  });
});

test('a log of latitude, longitude and a compass heading needs an origin, and is then identified', async () => {
  // A road that runs due north at 45°, where a degree is 111 132 m northward and 78 847 m eastward.
  const rows = passingRows().map((row) => ({
    'time [s]': row['time [s]'],
    'latitude [deg]': 45 + row['x [m]'] / 111_132,
    'longitude [deg]': 10 - row['y [m]'] / 78_847,
    'heading [deg]': (360 - row['heading [deg]']) % 360,
  }));
  const service = startService();
  const { sceneId, runIds } = await sceneWith(service, passingScene, logOf(rows));
  expect((await service.call('passing.study', { sceneId })).warnings[0].en).toMatch(/the scene needs an origin/);
  const { suggestedOrigin } = await service.call('passing.outline', { sceneId });
  expect(suggestedOrigin.latitude).toBeCloseTo(45 + 20 / 111_132, 8);

  const scene = { ...passingScene, origin: { latitude: 45, longitude: 10, bearing: 0 } };
  await service.call('passing.saveScene', { id: sceneId, name: 'Yard', scene, runIds });
  const [pass] = (await service.call('passing.study', { sceneId })).drivers[0].passes;
  expect(pass.estimates).toMatchObject({
    tauRear: valueNear(passingDriver.tauRear),
    previewTime: valueNear(passingDriver.previewTime),
  });
  expect(pass.notes[0].en).toMatch(/a compass heading/);
});

test('passes against x are drawn where they were driven, and a run with no pass hides no other', async () => {
  const back = passingRows(lapsWithLateOne.slice(0, 5)).map((row) => ({
    'time [s]': row['time [s]'],
    'x [m]': -row['x [m]'],
    'y [m]': -row['y [m]'],
  }));
  const service = startService();
  const scene = { ...passingScene, obstacle: { ...passingScene.obstacle, x: -120, y: -2 } };
  const { sceneId, runIds } = await sceneWith(service, scene, logOf(passingRows(), 'elsewhere.csv'), logOf(back));
  const { drivers, warnings } = await service.call('passing.study', { sceneId });
  expect(warnings.map(({ en }) => en)).toEqual([expect.stringMatching(/^elsewhere\.csv: no obstacle is passed/)]);
  expect(drivers[0].passes.map(({ direction }) => direction)).toEqual(Array(5).fill(-1));

  const trace = await service.call('passing.trace', { sceneId, runId: runIds[1], number: 1 });
  expect(trace.closedLoop.rmsError).toBeLessThan(0.02);
  const widest = Math.max(...trace.closedLoop.y);
  expect(widest).toBeCloseTo(Math.max(...back.slice(0, 300).map((row) => row['y [m]'])), 1);

  const [{ band, logged }] = await service.call('passing.paths', { sceneId, driverIds: [drivers[0].id] });
  const level = band.x.findIndex((x) => x < -120);
  const passed = logged.map(({ x, y }) => y[x.findIndex((at) => at < band.x[level])]).sort((a, b) => a - b);
  expect(band.low[level]).toBeLessThan(passed[2]);
  expect(band.high[level]).toBeGreaterThan(passed[2]);
});

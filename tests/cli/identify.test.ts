import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { debrief, debriefJson } from '../support/debrief.ts';
import { asCsv, lapsWithLateOne, passingDriver, passingRows, passingScene } from '../support/passing-log.ts';
import { scratchFile } from '../support/scratch.ts';
import { hasSharedData, sharedJson, sharedPath } from '../support/shared-data.ts';

const sceneFile = (scene: object = passingScene) => scratchFile('yard.json', JSON.stringify(scene));
const logFile = (rows) => scratchFile('laps.csv', asCsv(rows));

function expectWithin3Percent(found, truth) {
  for (const [name, value] of Object.entries<number>(truth))
    expect(Math.abs(found[name] / value - 1)).toBeLessThan(0.03);
}

describe.skipIf(!hasSharedData)('the reference pass', () => {
  const [log, scene] = ['passing.csv', 'passing.scene.json'].map((name) => sharedPath('reference', name));
  const expected = () => sharedJson('reference', 'passing.csv.expected.json');

  test('gives its parameters within 3 %', () => {
    const result = debriefJson('identify', log, '--scene', scene);
    expectWithin3Percent(result, expected());
    expect(result).toMatchObject({ warnings: [], passes: [{ sources: { heading: 'log', steering: 'log' } }] });
  });

  test('gives them from time and position alone', () => {
    const positions = readFileSync(log, 'utf8').replace(/^([^,]*),[^,]*,([^,]*,[^,]*),.*$/gm, '$1,$2');
    const result = debriefJson('identify', scratchFile('positions.csv', positions), '--scene', scene);
    expectWithin3Percent(result, expected());
    expect(result.passes[0].sources).toEqual({ heading: 'path', steering: 'path' });
  });
});

test('several passes print their mean, and the unusual one with its reason', () => {
  const { stdout } = debrief('identify', logFile(passingRows(lapsWithLateOne)), '--scene', sceneFile());
  expect(stdout).toMatch(/rear spread m +6 +20\.[12]/);
  expect(stdout.match(/^Pass .*/gm)).toEqual([
    expect.stringMatching(/^Pass 6 is unusual\. Rear spread 11\.0 m is far below the 22\.0 ± 0\.8 m/),
  ]);
});

test('positions alone are read through the car that is set', () => {
  const args = ['identify', logFile(passingRows()), '--scene', sceneFile(), '--positions-only'];
  const right = debriefJson(...args);
  expectWithin3Percent(right, passingDriver);
  const longer = debriefJson(...args, '--set', 'vehicle.rearAxle=1.7');
  expect(longer.passes[0].rmsError).toBeGreaterThan(3 * right.passes[0].rmsError);
});

test('a parameter that the log leaves open is null, with the reason', () => {
  const late = passingRows().filter((row) => row['x [m]'] > 105);
  const result = debriefJson('identify', logFile(late), '--scene', sceneFile({ ...passingScene, intervall: {} }));
  expect(result).toMatchObject({ tauRear: null, passes: [{ undetermined: { tauRear: 'not-covered' } }] });
  expectWithin3Percent(result, { tauFront: passingDriver.tauFront });
  expect(result.warnings).toEqual([
    expect.stringContaining('laps.csv, pass 1: Cannot determine the rear spread'),
    expect.stringContaining('yard.json: a scene has no "intervall"'),
  ]);
});

const straight = () => passingRows(undefined, { ...passingScene, obstacle: { x: 120, y: 50, gain: 0.3 } });
const swappedEdges = { ...passingScene, road: { ...passingScene.road, left: -3, right: 3 } };

test.each([
  [
    'straight driving',
    straight,
    passingScene,
    /laps\.csv, pass 1: No parameter can be determined: the car drove straight/,
  ],
  ['no obstacle passed', () => passingRows().slice(0, 100), passingScene, /laps\.csv: no obstacle is passed/],
  ['edges the wrong way round', passingRows, swappedEdges, /yard\.json, at "road\.left": y is positive to the left/],
])('%s exits 1 and says so', (_, rows, scene, message) => {
  const result = debrief('identify', logFile(rows()), '--scene', sceneFile(scene), '--json');
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

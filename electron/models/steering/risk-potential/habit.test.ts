import { expect, test } from 'vitest';
import { byParameter, sceneSchema } from '../../../contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../contract/vehicle.ts';
import { seededRandom } from '../../numerics/seeded-random.ts';
import { driveClosedLoop, pathBand, sidewaysAt } from './closed-loop.ts';
import { distributionOf, drawParameters, habitOf, judgePass } from './habit.ts';

const usual = { tauRear: 20, tauFront: 14, tauSide: 2.2, previewTime: 1 };
const passWith = (values) => ({
  estimates: byParameter((name) => ({ value: values[name] ?? usual[name], standardError: 1e-9 })),
  fit: null,
});
const doubtful = (doubt) => ({ estimates: byParameter(() => ({ doubt })), fit: null });
const withRear = (...values) => values.map((tauRear) => passWith({ tauRear }));
const distribution = byParameter((name) => ({ mean: usual[name], standardDeviation: 0.06 * usual[name] }));

test('a habit is the mean, sample deviation and normal plot of the passes that determine a parameter', () => {
  const { tauRear } = habitOf([doubtful('straight'), ...withRear(24, 18, 21)]);
  expect(tauRear).toMatchObject({ count: 3, mean: 21, standardDeviation: 3 });
  // Blom's first of three is the normal quantile of 0.625 / 3.25.
  expect(tauRear.normalPlot).toEqual([
    { pass: 2, value: 18, quantile: expect.closeTo(-0.869, 2) },
    { pass: 3, value: 21, quantile: expect.closeTo(0, 6) },
    { pass: 1, value: 24, quantile: expect.closeTo(0.869, 2) },
  ]);
});

test('one pass has no deviation, and two are too few to draw from', () => {
  expect(habitOf(withRear(20)).tauRear).toMatchObject({ mean: 20, standardDeviation: null });
  expect(distributionOf(habitOf(withRear(20, 21)))).toBeNull();
});

// Student's t at 0.25 %, two-sided, from tables.
test.each([
  [[18, 19, 20, 21, 22], Math.sqrt(2.5), 6.758],
  [[19, 19, 19, 21, 21, 21], Math.sqrt(1.2), 5.604],
])('a pass is flagged just beyond the prediction interval of %j', (others, deviation, t) => {
  const limit = t * deviation * Math.sqrt(1 + 1 / others.length);
  const flagsAt = (value) => judgePass(withRear(value, ...others), 0)?.departures.map(({ parameter }) => parameter);
  expect(flagsAt(20 + 0.995 * limit)).toEqual([]);
  expect(flagsAt(20 + 1.005 * limit)).toEqual(['tauRear']);
  expect(flagsAt(20 - 1.005 * limit)).toEqual(['tauRear']);
});

test('about one ordinary pass in a hundred is flagged', () => {
  const random = seededRandom(7);
  const flagged = Array.from({ length: 4000 }, () => {
    const passes = Array.from({ length: 8 }, () => passWith(drawParameters(distribution, random)));
    return judgePass(passes, 0)?.departures.length;
  }).filter(Boolean);
  expect(flagged.length).toBeGreaterThan(20);
  expect(flagged.length).toBeLessThan(60);
});

test('a pass is not judged against fewer than four others, nor where its log is to blame', () => {
  expect(judgePass(withRear(90, 19, 20, 21), 0)).toBeNull();
  expect(judgePass([doubtful('noisy'), ...withRear(18, 19, 20, 21)], 0)).toBeNull();
});

test('driving straight is unusual for a driver who otherwise swerves', () => {
  expect(judgePass([doubtful('straight'), ...withRear(18, 19, 20, 21)], 0)).toMatchObject({ unlikeOthers: true });
});

const scene = sceneSchema.parse({
  steeringRatio: 16,
  steeringGain: 0.3,
  obstacle: { x: 100, y: 2, gain: 0.25 },
  road: { left: 3, right: -3, gain: 0.35, tau: 1 },
});
const course = { start: { x: 0, y: 0, heading: 0 }, endX: 200, speedAt: () => 14 };

test('the band holds nine in ten of the paths of other drivers from the same distribution', () => {
  const band = pathBand(scene, distribution, DEFAULT_VEHICLE, course);
  const level = band.x.indexOf(100);
  const random = seededRandom(99);
  const inside = Array.from({ length: 200 }, () => {
    const drive = driveClosedLoop(scene, drawParameters(distribution, random), DEFAULT_VEHICLE, course);
    return sidewaysAt(drive, [100])[0];
  }).filter((y) => y >= band.low[level] && y <= band.high[level]);
  expect(band.high[level]).toBeLessThan(-0.3);
  expect(inside.length / 200).toBeGreaterThan(0.82);
  expect(inside.length / 200).toBeLessThan(0.97);
});

test('with no risk at the edges, the swerve carries the car off the road and the path ends there', () => {
  const drive = driveClosedLoop({ ...scene, road: { ...scene.road, gain: 0 } }, usual, DEFAULT_VEHICLE, course);
  expect(drive.leftRoad).toBe(true);
  expect(sidewaysAt(drive, [0, 200])).toEqual([0, NaN]);
});

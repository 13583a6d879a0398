import { describe, expect, test } from 'vitest';
import { PARAMETER_NAMES, sceneSchema } from '../../../contract/risk-potential.ts';
import { DEFAULT_VEHICLE } from '../../../contract/vehicle.ts';
import { seededRandom } from '../../numerics/seeded-random.ts';
import { deriveMotion } from './derive-motion.ts';
import { crossingsOutside, findPasses } from './find-passes.ts';
import { identifyDriver } from './identify.ts';
import { facing, modelSteering, riskAt } from './risk-field.ts';
import { originOfDrive, placeInScene } from './scene-origin.ts';
import { simulatePass } from './simulate-pass.ts';

const DEGREE = Math.PI / 180;
const scene = sceneSchema.parse({
  steeringRatio: 16,
  steeringGain: 0.3,
  obstacle: { x: 120, y: 2, gain: 0.25 },
  road: { left: 3, right: -3, gain: 0.35, tau: 1 },
});
const driver = { tauRear: 22, tauFront: 12, tauSide: 2, previewTime: 1.1 };
const clean = { speed: 11, rate: 50, positionNoise: 0, steeringNoise: 0 };

const drive = (options = {}, through = scene, by = driver, seed = 1) =>
  simulatePass(through, by, { ...clean, ...options }, seededRandom(seed));
const mapped = (track, name, change) => ({ ...track, [name]: track[name].map(change) });
const without = (track, ...names) => names.reduce((rest, name) => mapped(rest, name, () => NaN), track);
const positionsOf = (track) => without(track, 'speed', 'heading', 'steeringWheel');
const columns = (track, make) => Object.fromEntries(Object.keys(track).map((name) => [name, make(name)]));
const rowsOf = (track, keep) => columns(track, (name) => track[name].filter((_, row) => keep(row)));

function identify(track, within = scene) {
  return findPasses(track, within).map(({ direction, samples }) => {
    const motion = deriveMotion(samples, DEFAULT_VEHICLE);
    return { direction, ...motion, ...identifyDriver(facing(within, direction), motion) };
  });
}

function expectRecovered({ estimates }, truth = driver, tolerance = 0.03) {
  for (const name of PARAMETER_NAMES) expect(Math.abs(estimates[name].value / truth[name] - 1)).toBeLessThan(tolerance);
}

const doubtsOf = ({ estimates }) => PARAMETER_NAMES.map((name) => estimates[name].doubt);

test('the steering is minus the gain times the slope of the risk at the preview point', () => {
  const pose = { x: 100, y: -0.4, heading: 0.03, speed: 12 };
  const [x, y] = [100 + 13.2 * Math.cos(0.03), -0.4 + 13.2 * Math.sin(0.03)];
  const slope = (riskAt(scene, driver, x, y + 1e-5) - riskAt(scene, driver, x, y - 1e-5)) / 2e-5;
  expect(modelSteering(scene, driver, pose)).toBeCloseTo(-0.3 * slope, 8);
});

test('the parked car’s risk falls to 1/e one spread behind, ahead and beside it', () => {
  const bare = { ...scene, road: { ...scene.road, gain: 0 } };
  expect(riskAt(bare, driver, 98, 2)).toBeCloseTo(0.25 / Math.E, 12);
  expect(riskAt(bare, driver, 132, 2)).toBeCloseTo(0.25 / Math.E, 12);
  expect(riskAt(bare, driver, 120, 0)).toBeCloseTo(0.25 / Math.E, 12);
});

describe('recovers a simulated driver', () => {
  test.each([1, 2, 3, 4, 5, 6])('drawn with seed %i, from the log and from positions alone', (seed) => {
    const random = seededRandom(seed);
    const between = (low, high) => low + (high - low) * random.uniform();
    const truth = {
      tauRear: between(10, 30),
      tauFront: between(8, 22),
      tauSide: between(1.5, 3.5),
      previewTime: between(0.7, 1.4),
    };
    const track = drive({ speed: between(8, 16), steeringNoise: 0.1 * DEGREE }, scene, truth, seed);
    expectRecovered(identify(track)[0], truth);
    expectRecovered(identify(positionsOf(track))[0], truth);
  });

  test.each([
    [['heading'], { heading: 'path', steering: 'log' }],
    [['steeringWheel', 'speed'], { heading: 'log', steering: 'path' }],
  ])('without %j', (names, sources) => {
    const [pass] = identify(without(drive(), ...names));
    expect(pass.sources).toEqual(sources);
    expectRecovered(pass);
  });

  test('from positions at 2 Hz', () => expectRecovered(identify(positionsOf(drive({ rate: 2 })))[0]));

  test('from 10 Hz positions that a 50 Hz logger repeats', () => {
    const held = (_, row, values) => values[row - (row % 5)];
    expectRecovered(identify(mapped(mapped(drive(), 'x', held), 'y', held))[0]);
  });

  test('whose steering sensor is 3° off zero', () => {
    expectRecovered(identify(mapped(drive(), 'steeringWheel', (angle) => angle + 3 * DEGREE))[0]);
  });

  test('on each lap, either way along the road', () => {
    const out = drive();
    const turned = drive({}, facing(scene, -1));
    const back = {
      ...turned,
      times: turned.times.map((time) => time + 60),
      x: turned.x.map((x) => -x),
      y: turned.y.map((y) => -y),
      heading: turned.heading.map((heading) => heading + Math.PI),
    };
    const passes = identify(columns(out, (name) => Float64Array.from([...out[name], ...back[name]])));
    expect(passes.map(({ direction }) => direction)).toEqual([1, -1]);
    passes.forEach((pass) => expectRecovered(pass));
  });

  test('within three standard errors, or not at all, from noisy positions', () => {
    const errors = [1, 2, 3, 4, 5, 6].flatMap((seed) => {
      const [{ estimates }] = identify(positionsOf(drive({ rate: 10, positionNoise: 0.02 }, scene, driver, seed)));
      return PARAMETER_NAMES.filter((name) => !estimates[name].doubt).map(
        (name) => Math.abs(estimates[name].value - driver[name]) / estimates[name].standardError,
      );
    });
    expect(errors.length).toBeGreaterThan(12);
    expect(Math.max(...errors)).toBeLessThan(3);
  });
});

describe('a channel that contradicts the path', () => {
  test('a heading from another zero is turned to match', () => {
    const [pass] = identify(mapped(drive(), 'heading', (heading) => heading + 90 * DEGREE));
    expect(pass.disagreements).toEqual([{ kind: 'heading-offset', offset: expect.closeTo(90 * DEGREE, 3) }]);
    expectRecovered(pass);
  });

  test('a compass heading and a speed in the wrong unit give way to the path', () => {
    const compass = mapped(drive(), 'heading', (heading) => 1 - heading);
    const [pass] = identify(mapped(compass, 'speed', (speed) => speed * 3.6));
    expect(pass.disagreements).toEqual([
      { kind: 'heading', ratio: expect.closeTo(-1, 1) },
      { kind: 'speed', ratio: expect.closeTo(3.6, 1) },
    ]);
    expectRecovered(pass);
  });

  test('steering that is positive to the right is named, and gives no values', () => {
    const [pass] = identify(mapped(drive(), 'steeringWheel', (angle) => -angle));
    expect(pass.disagreements).toEqual([{ kind: 'steering', ratio: expect.closeTo(-1, 1) }]);
    expect(doubtsOf(pass)).not.toContain(undefined);
  });
});

describe('says what a log cannot determine', () => {
  const emptyRoad = { ...scene, obstacle: { ...scene.obstacle, gain: 0 } };

  test('straight driving', () => {
    const [pass] = identify(drive({ steeringNoise: 0.2 * DEGREE, positionNoise: 0.01 }, emptyRoad));
    expect(doubtsOf(pass)).toEqual(Array(4).fill('straight'));
    expect(pass.fit).toBeNull();
  });

  test('weaving that has nothing to do with the parked car', () => {
    const weaving = mapped(positionsOf(drive()), 'y', (_, row) => 0.4 * Math.sin(row / 20));
    expect(doubtsOf(identify(weaving)[0]).slice(0, 3)).not.toContain(undefined);
  });

  test('a swerve round something 70 m before the parked car', () => {
    const elsewhere = { ...scene, obstacle: { ...scene.obstacle, x: 190 } };
    expect(doubtsOf(identify(drive(), elsewhere)[0]).slice(0, 3)).not.toContain(undefined);
  });

  test('a log that starts too late for the rear spread', () => {
    const track = drive();
    const [pass] = identify(rowsOf(track, (row) => track.x[row] > 105));
    expect(doubtsOf(pass)).toEqual(['not-covered', undefined, undefined, undefined]);
  });

  test('positions as rough as a plain GPS gives', () => {
    const [pass] = identify(positionsOf(drive({ rate: 10, positionNoise: 0.3 })));
    expect(doubtsOf(pass)).toEqual(Array(4).fill('noisy'));
  });

  test('a log that ends before the parked car has no pass', () => {
    const track = drive();
    expect(identify(rowsOf(track, (row) => track.x[row] < 110))).toEqual([]);
  });

  test('going by off the road is no pass, and is listed', () => {
    const track = mapped(drive(), 'y', (y) => y - 10);
    expect(findPasses(track, scene)).toEqual([]);
    expect(crossingsOutside([], track, scene)).toEqual([expect.closeTo(101 / 11, 1)]);
  });
});

test('a fix is placed by the ellipsoid’s lengths of a degree', () => {
  // At 45°, a degree of latitude is 111 132 m and a degree of longitude 78 847 m.
  const facingEast = { latitude: 45, longitude: 10, bearing: 90 };
  expect(placeInScene(facingEast, 45.001, 10.001)).toEqual({
    x: expect.closeTo(78.847, 2),
    y: expect.closeTo(111.132, 2),
  });
  const { bearing } = originOfDrive(Float64Array.of(45, 45.001), Float64Array.of(10, 9.999));
  expect(bearing).toBeCloseTo(360 - Math.atan2(78.847, 111.132) / DEGREE, 2);
});

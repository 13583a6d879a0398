import * as fc from 'fast-check';
import { mean, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { DEFAULT_STEERING_SETUP as setup, steeringSetupSchema } from '../../../contract/steering-settings.ts';
import { clearanceBetween } from './clearance.ts';
import { driveCurve } from './curve.ts';
import { peakOf, peakSteeringRate, steeringStart } from './drive.ts';
import { driveLaneChange } from './lane-change.ts';
import { driveObstacle } from './obstacle.ts';
import { drawDrivers, shareInterval } from './population.ts';

const peakDegrees = ({ states }) => (peakOf(states.map((state) => state.steeringAngle)) * 180) / Math.PI;

describe('the lane change', () => {
  const [ordinary, expert] = [0.8, 0.6].map((previewTime) => driveLaneChange(setup, previewTime));

  it('peaks at the reference 37° and 48°, within 0.3 m of the path', () => {
    expect(peakDegrees(ordinary)).toBeCloseTo(37, 0);
    expect(peakDegrees(expert)).toBeCloseTo(48, 0);
    expect(peakOf([...ordinary.pathErrors, ...expert.pathErrors])).toBeLessThan(0.3);
  });

  it('has the ordinary driver steer earlier and more gently than the expert', () => {
    expect(steeringStart(ordinary.states)).toBeLessThan(steeringStart(expert.states) - 0.1);
    expect(peakSteeringRate(ordinary.states)).toBeLessThan(peakSteeringRate(expert.states));
  });

  it.each([20, 40, 60, 100, 140, 200])('settles in the new lane at %s km/h', (kmh) => {
    const drive = driveLaneChange(
      steeringSetupSchema.parse({ laneChange: { speed: kmh / 3.6, length: kmh * 0.7 } }),
      0.8,
    );
    expect(drive.outcome).toBe('held');
    expect(Math.abs(drive.states.at(-1).y - 3.5)).toBeLessThan(0.1);
  });

  it('tells a driver who never settles', () => {
    const fixedHorizon = { control: { tunedTo: 200 / 3.6 }, laneChange: { speed: 120 / 3.6, length: 80 } };
    expect(driveLaneChange(steeringSetupSchema.parse(fixedHorizon), 0.8).outcome).not.toBe('held');
  });
});

describe('the slippery curve', () => {
  it('is held with the long preview, straying the reference 1.1 m', () => {
    const drive = driveCurve(setup, 0.8);
    expect(drive.outcome).toBe('held');
    expect(peakOf(drive.pathErrors)).toBeCloseTo(1.1, 1);
  });

  it('is lost with the short preview', () => {
    const drive = driveCurve(setup, 0.4);
    expect(['spun', 'left-road']).toContain(drive.outcome);
    expect(peakOf(drive.pathErrors)).toBeGreaterThan(setup.curve.roadHalfWidth);
  });

  it('can be followed round more than a full circle', () => {
    const tight = steeringSetupSchema.parse({
      curve: { radius: 20, speed: 10, patchFriction: 0.9, patchDuration: 10 },
    });
    const drive = driveCurve(tight, 0.8);
    expect(drive.states.at(-1).heading).toBeGreaterThan(2 * Math.PI);
    expect(drive.outcome).toBe('held');
  });
});

describe('the obstacle', () => {
  const drive = (obstacle) => {
    const changed = steeringSetupSchema.parse({ obstacle });
    return driveObstacle(changed, changed.obstacle);
  };

  it.each([26.5, 27, 28, 30])('%s m ahead is passed closer and faster by the later braker', (distance) => {
    const [early, late] = [0.7, 0.9].map((brakeDeadTime) => drive({ distance, brakeDeadTime }));
    expect([early.outcome, late.outcome]).toEqual(['held', 'held']);
    expect(late.clearance).toBeLessThan(early.clearance);
    expect(late.speedAtObstacle).toBeGreaterThan(early.speedAtObstacle);
    expect(late.states.at(-1).y).toBeCloseTo(0, 1);
  });

  it('is hit at full speed by a driver who has not yet reacted', () => {
    expect(drive({ distance: 8 })).toMatchObject({ outcome: 'collided', clearance: 0, speedAtObstacle: 60 / 3.6 });
  });

  it('leaves the closed-form gap to a car that stops short', () => {
    const [speed, deadTime, lag, deceleration] = [10, 0.7, 0.15, 8];
    const stopping = speed * (deadTime + lag) + speed ** 2 / (2 * deceleration) - (deceleration * lag ** 2) / 2;
    const stopped = drive({ speed, distance: 20, maxDeceleration: deceleration, steeringReactionTime: 3 });
    expect(stopped.outcome).toBe('stopped');
    expect(stopped.clearance).toBeCloseTo(20 - stopping, 1);
  });
});

describe('clearance', () => {
  const square = { x: 0, y: 0, heading: 0, length: 2, width: 2 };

  it('is measured between sides and corners, and is nil for a cross with no corner inside', () => {
    expect(clearanceBetween(square, { ...square, x: 5, y: 6 })).toBeCloseTo(5);
    expect(clearanceBetween(square, { ...square, x: 4, heading: Math.PI / 4 })).toBeCloseTo(3 - Math.SQRT2);
    expect(clearanceBetween({ ...square, length: 9 }, { ...square, width: 9 })).toBe(0);
  });

  it('lies between the gaps of the inscribed and circumscribed circles', async () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const placed = fc.record({ x: number(-6, 6), y: number(-6, 6), heading: number(-4, 4) });
    await fc.assert(
      fc.property(placed, (place) => {
        const clearance = clearanceBetween(square, { ...square, ...place });
        const centres = Math.hypot(place.x, place.y);
        expect(clearance).toBeLessThanOrEqual(Math.max(0, centres - 2) + 1e-9);
        expect(clearance).toBeGreaterThanOrEqual(centres - 2 * Math.SQRT2 - 1e-9);
      }),
    );
  });
});

describe('a population', () => {
  const table = [
    [0.5, 0.6],
    [0.6, 0.9],
    [0.7, 0.7],
    [0.9, 1.1],
  ].map(([steeringReactionTime, brakeDeadTime]) => ({ ...setup.obstacle, steeringReactionTime, brakeDeadTime }));
  const logs = (drivers, name) => drivers.map((driver) => Math.log(driver[name]));

  it('keeps the means, spreads and correlation of its table', () => {
    const measures = (drivers) => {
      const [steering, braking] = [logs(drivers, 'steeringReactionTime'), logs(drivers, 'brakeDeadTime')];
      return [mean(steering), sampleStandardDeviation(braking), sampleCorrelation(steering, braking)];
    };
    const drawn = drawDrivers(table, 5000, 1);
    measures(drawn).forEach((value, i) => expect(Math.abs(value - measures(table)[i])).toBeLessThan(0.02));
    expect(new Set(drawn.map((driver) => driver.previewTime))).toEqual(new Set([0.8]));
  });

  it('depends on its seed alone', () => {
    expect(drawDrivers(table, 5, 7)).toEqual(drawDrivers(table, 5, 7));
    expect(drawDrivers(table, 5, 7)).not.toEqual(drawDrivers(table, 5, 8));
  });

  it('gives the tabulated Wilson interval for 8 of 10', () => {
    expect(shareInterval(8, 10)).toEqual([expect.closeTo(0.49, 2), expect.closeTo(0.943, 3)]);
  });
});

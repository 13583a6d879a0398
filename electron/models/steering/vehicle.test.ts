import { describe, expect, it } from 'vitest';
import { DEFAULT_VEHICLE as car } from '../../contract/vehicle.ts';
import { criticalSpeed, GRAVITY, steadyYawGain, stepCar, straightAhead } from './vehicle.ts';

function hold(speed, input, seconds, vehicle = car) {
  const states = [straightAhead(speed)];
  for (let i = 0; i < Math.round(seconds * 100); i++) {
    states.push(stepCar(vehicle, states[i], { steeringAngle: 0, deceleration: 0, friction: 0.9, ...input }, 0.01));
  }
  return states;
}

describe('the single-track car', () => {
  it.each([1.5, 10, 30])('settles on the closed-form yaw gain at %s m/s', (speed) => {
    const { yawRate } = hold(speed, { steeringAngle: 0.02 }, 5).at(-1);
    expect(yawRate / 0.02 / steadyYawGain(car, speed)).toBeCloseTo(1, 2);
  });

  it('stops in v²/2a, or v²/2μg where the road has less, and stays stopped', () => {
    expect(hold(20, { deceleration: 5 }, 6).at(-1)).toMatchObject({ x: expect.closeTo(40, 1), speed: 0 });
    expect(hold(20, { deceleration: 9, friction: 0.4 }, 8).at(-1).x).toBeCloseTo(400 / (0.8 * GRAVITY), 1);
  });

  it('stays inside the friction circle when braking and steering together', () => {
    const states = hold(25, { steeringAngle: 2, deceleration: 8, friction: 0.6 }, 2);
    const totals = states.slice(1).map((to, i) => {
      const from = states[i];
      return Math.hypot(
        (to.speed - from.speed) / 0.01,
        (to.lateralSpeed - from.lateralSpeed) / 0.01 + to.speed * to.yawRate,
      );
    });
    expect(Math.max(...totals) / (0.6 * GRAVITY)).toBeCloseTo(1, 1);
    expect(states[200].y).toBeLessThan(0.9 * hold(25, { steeringAngle: 2, friction: 0.6 }, 2)[200].y);
  });

  it('turns the wheel no faster and no further than its limits', () => {
    const states = hold(5, { steeringAngle: 100 }, 1);
    expect((states[10].steeringAngle * 180) / Math.PI).toBeCloseTo(80);
    expect((states[100].steeringAngle * 180) / Math.PI).toBeCloseTo(540);
  });

  it('diverges only above the critical speed of an oversteering car', () => {
    const loose = { ...car, rearStiffness: 45_000 };
    const yawRateAt = (share) => hold(share * criticalSpeed(loose), { steeringAngle: 1e-4 }, 15, loose).at(-1).yawRate;
    expect(yawRateAt(0.8)).toBeLessThan(1e-3);
    expect(yawRateAt(1.2)).toBeGreaterThan(0.05);
    expect(criticalSpeed(car)).toBe(Infinity);
  });
});

import { sceneSchema } from '../../electron/contract/risk-potential.ts';
import { seededRandom } from '../../electron/models/numerics/seeded-random.ts';
import { simulatePass } from '../../electron/models/steering/risk-potential/simulate-pass.ts';

export const passingScene = {
  steeringRatio: 15,
  steeringGain: 0.3,
  obstacle: { x: 120, y: 2, gain: 0.3 },
  road: { left: 3, right: -3, gain: 0.3, tau: 1 },
};
export const passingDriver = { tauRear: 22, tauFront: 12, tauSide: 2, previewTime: 1.1 };

const DEGREES = 180 / Math.PI;

/** Rows of a simulated log with a lap for each of `drivers`, a minute apart. Angles are in degrees. */
export function passingRows(drivers = [passingDriver], scene = passingScene) {
  const random = seededRandom(3);
  const sensors = { speed: 11, rate: 20, positionNoise: 0, steeringNoise: 0.001 };
  return drivers.flatMap((driver, lap) => {
    const { times, x, y, heading, steeringWheel } = simulatePass(sceneSchema.parse(scene), driver, sensors, random);
    return Array.from(times, (time, row) => ({
      'time [s]': 60 * lap + time,
      'x [m]': x[row],
      'y [m]': y[row],
      'heading [deg]': heading[row] * DEGREES,
      'steering_angle [deg]': steeringWheel[row] * DEGREES,
    }));
  });
}

export const asCsv = (rows) =>
  [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))].map((cells) => `${cells.join(',')}\n`).join('');

/** Five ordinary laps, and a sixth with half the rear spread. */
export const lapsWithLateOne = [21, 22, 23, 21.5, 22.5, 11].map((tauRear, lap) => ({
  tauRear,
  tauFront: 12 + (lap % 3) * 0.4,
  tauSide: 2 + (lap % 2) * 0.1,
  previewTime: 1.1 - (lap % 3) * 0.04,
}));

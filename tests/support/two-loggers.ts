const METRES_PER_DEGREE_NORTH_AT_45 = 111_131.78;
const CLOSING = 40 / 3.6;
export const ANTENNAS = { ownToFront: 2, leadToRear: 3 };

/**
 * Two simulated cars that drive north from 45° N, each with its own GPS logger. The follower brakes at its time 25 s,
 * at 80 km/h and 51.424 m behind a lead at 40 km/h, which is on the published line. The lead's logger began 7.5 s sooner.
 */
export function twoLoggers({ epoch = 1_700_000_000 } = {}) {
  const log = (header, from, rowAt) =>
    `${header}\n${Array.from({ length: 451 }, (_, i) => [(epoch + from + i / 10).toFixed(1), ...rowAt(from + i / 10)].join()).join('\n')}\n`;
  const latitude = (metres) => (45 + metres / METRES_PER_DEGREE_NORTH_AT_45).toFixed(10);
  const header = 'time [s],own_speed [km/h],latitude [deg],longitude [deg]';
  return {
    follower: log(`${header},brake_pedal`, 0, (time) => {
      const braked = Math.min(Math.max(time - 25, 0), CLOSING / 2);
      const metres = CLOSING * (time - 25 + Math.min(time - 25, 0) + braked) - braked ** 2;
      return [(80 - 7.2 * braked).toFixed(4), latitude(metres), 9, Number(time >= 25 && time < 30)];
    }),
    lead: log(header, -7.5, (time) => [
      40,
      latitude(51.424 + ANTENNAS.ownToFront + ANTENNAS.leadToRear + CLOSING * (time - 25)),
      9,
    ]),
  };
}

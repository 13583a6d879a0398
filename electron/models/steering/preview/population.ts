import { mean } from 'simple-statistics';
import { EMERGENCY_DRIVER_RANGES, type EmergencyDriver } from '../../../contract/steering-settings.ts';
import { seededRandom } from '../../numerics/seeded-random.ts';

const PARAMETERS = Object.keys(EMERGENCY_DRIVER_RANGES) as (keyof EmergencyDriver)[];

/** A table that sits on several limits at once may give few possible drivers; a measured one then stands in. */
const MOST_REDRAWS = 100;

function isPossible(driver: EmergencyDriver): boolean {
  return PARAMETERS.every((name) => {
    const [, least, most] = EMERGENCY_DRIVER_RANGES[name];
    return driver[name] >= least && driver[name] <= most;
  });
}

/**
 * Draws from the log-normal distribution with the table's means and covariances, cut off at the parameters' limits.
 * A normally weighted sum of the rows' deviations has that covariance, however few the rows are.
 */
export function drawDrivers(table: EmergencyDriver[], count: number, seed: number): EmergencyDriver[] {
  const random = seededRandom(seed);
  const varying = PARAMETERS.filter((name) => table.some((row) => row[name] !== table[0][name])).map((name) => {
    const logarithms = table.map((row) => Math.log(row[name]));
    const centre = mean(logarithms);
    return { name, centre, deviations: logarithms.map((value) => (value - centre) / Math.sqrt(table.length - 1)) };
  });
  return Array.from({ length: count }, () => {
    for (let attempt = 0; attempt < MOST_REDRAWS; attempt++) {
      const weights = table.map(() => random.normal());
      const driver = { ...table[0] };
      for (const { name, centre, deviations } of varying) {
        driver[name] = Math.exp(deviations.reduce((sum, deviation, row) => sum + deviation * weights[row], centre));
      }
      if (isPossible(driver)) return driver;
    }
    return table[Math.floor(random.uniform() * table.length)];
  });
}

/** Wilson's 95 % interval for a share. */
export function shareInterval(successes: number, count: number): [number, number] {
  const z = 1.96;
  const centre = (successes + z ** 2 / 2) / (count + z ** 2);
  const half = (z * Math.sqrt((successes * (count - successes)) / count + z ** 2 / 4)) / (count + z ** 2);
  return [Math.max(0, centre - half), Math.min(1, centre + half)];
}

import { seededRandom } from '../../electron/models/numerics/seeded-random.ts';

/** Own and lead speed in km/h: the twelve closing pairs of Wada et al., who had six drivers drive each three times. */
export const PAPERS_SPEEDS = [20, 40, 60].flatMap((lead) =>
  [40, 60, 80, 100, 120].filter((own) => own > lead).map((own) => [own, lead]),
);

/** The gap in m at which these speeds, in m/s, lie `phi` dB above the published line. */
export const gapAt = (own, lead, phi = 0) => ((4e7 * (own - 0.8 * lead)) / 10 ** ((74.71 + phi) / 10)) ** (1 / 0.734);

/**
 * Simulated onsets about the published line. Drivers differ by `between` dB and scatter by `within` dB, and hold a
 * speed to `unsteady` km/h, all as standard deviations. `speedsOf(driver)` lists each one's stops.
 */
export function simulatedStudy(
  seed,
  {
    drivers = 6,
    between = 1,
    within = 1,
    unsteady = 1,
    speedsOf = (_driver) => Array(3).fill(PAPERS_SPEEDS).flat(),
  } = {},
) {
  const random = seededRandom(seed);
  return Array.from({ length: drivers }, (_, driver) => {
    const habit = random.normal(0, between);
    return speedsOf(driver).map((speeds) => {
      const [own, lead] = speeds.map((speed) => random.normal(speed, unsteady) / 3.6);
      const gap = gapAt(own, lead, random.normal(habit, within));
      return { subject: `SIM${driver + 1}`, gap, leadSpeed: lead, relativeSpeed: lead - own };
    });
  }).flat();
}

/** Speed in km/h and gap in m at which both cars cruise, and the lead's deceleration from then on, in m/s². */
const SLOWING_CONDITIONS = [
  [40, 12, 1],
  [60, 19.4, 1],
  [60, 40, 2],
  [100, 45, 1],
  [100, 90, 3],
];

/** Six simulated drivers, three times in each condition, who brake when φ reaches their own level behind a slowing lead. */
export function simulatedSlowingStudy(seed) {
  const random = seededRandom(seed);
  return Array.from({ length: 6 }, (_, driver) => {
    const habit = random.normal(0, 0.5);
    return Array(3)
      .fill(SLOWING_CONDITIONS)
      .flat()
      .map(([kmh, startGap, deceleration]) => {
        const [own, level] = [kmh / 3.6, random.normal(habit, 1)];
        const gapAfter = (time) => startGap - (deceleration * time ** 2) / 2;
        let time = 0;
        while (gapAfter(time) > gapAt(own, own - deceleration * time, level)) time += 0.005;
        return {
          subject: `SIM${driver + 1}`,
          condition: `${kmh} km/h, ${startGap} m`,
          gap: gapAfter(time),
          leadSpeed: own - deceleration * time,
          relativeSpeed: -deceleration * time,
          leadAcceleration: -deceleration,
        };
      });
  }).flat();
}

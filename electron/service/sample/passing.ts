import { passingSceneRecord } from '../../contract/passing.ts';
import { byParameter, type RiskParameters, type Scene } from '../../contract/risk-potential.ts';
import { seededRandom } from '../../models/numerics/seeded-random.ts';
import type { Track } from '../../models/steering/risk-potential/find-passes.ts';
import { drawParameters } from '../../models/steering/risk-potential/habit.ts';
import { simulatePass } from '../../models/steering/risk-potential/simulate-pass.ts';
import { derivedId } from '../../store/ids.ts';
import type { SampleBuilder } from './sample-builder.ts';

const SCENE: Scene = {
  steeringRatio: 16,
  steeringGain: 0.3,
  obstacle: { x: 100, y: 2.1, gain: 0.6 },
  road: { left: 3, right: -3, gain: 0.4, tau: 1 },
  interval: { before: 100, after: 80 },
};

/** One who gives way early, one who swerves late, and one between them. */
const DRIVERS: RiskParameters[] = [
  { tauRear: 28, tauFront: 16, tauSide: 2.6, previewTime: 1.5 },
  { tauRear: 13, tauFront: 10, tauSide: 2.1, previewTime: 1.1 },
  { tauRear: 20, tauFront: 19, tauSide: 1.7, previewTime: 1.3 },
];
const VARIATION = 0.06;
const LAPS = 8;
const LAP_TIME = 60;
/** On this lap the first driver notices the parked car late. */
const LATE = { driver: 0, lap: 5, tauRear: 12 };

export function addPassingSample(sample: SampleBuilder): void {
  const random = seededRandom(6);
  const runIds = DRIVERS.map((usual, index) => {
    const habit = byParameter((name) => ({ mean: usual[name], standardDeviation: VARIATION * usual[name] }));
    const laps = Array.from({ length: LAPS }, (_, lap) => {
      const driver = drawParameters(habit, random);
      if (index === LATE.driver && lap === LATE.lap) driver.tauRear = LATE.tauRear;
      const sensors = { rate: 20, positionNoise: 0.005, steeringNoise: 0.005 };
      const track = simulatePass(SCENE, driver, { speed: random.normal(12, 0.4), ...sensors }, random);
      return { ...track, times: track.times.map((time) => time + lap * LAP_TIME) };
    });
    const joined = (channel: keyof Track): number[] => laps.flatMap((lap) => [...lap[channel]]);
    const subject = sample.subjects[index];
    return sample.addRun({
      name: `${subject.code} Passing`,
      subjectId: subject.id,
      condition: 'Passing a parked car',
      times: joined('times'),
      car: {
        own_speed: joined('speed'),
        x: joined('x'),
        y: joined('y'),
        heading: joined('heading'),
        steering_angle: joined('steeringWheel'),
      },
    });
  });
  const name = 'Parked car (simulated)';
  const body = { name, scene: SCENE, runIds, positionsOnly: false };
  sample.project.records.put(passingSceneRecord, derivedId(passingSceneRecord.name, name), body);
}

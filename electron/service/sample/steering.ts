import { steeringSetupSchema } from '../../contract/steering-settings.ts';
import { driverTableRecord } from '../../contract/steering.ts';
import { seededRandom, type Random } from '../../models/numerics/seeded-random.ts';
import { strokeIntegral, strokeShare } from '../../models/steering/preview/brake-stroke.ts';
import { STEP } from '../../models/steering/preview/driver.ts';
import { driveLaneChange } from '../../models/steering/preview/lane-change.ts';
import type { CarState } from '../../models/steering/vehicle.ts';
import { derivedId } from '../../store/ids.ts';
import type { SampleBuilder, SimulatedRun } from './sample-builder.ts';

const DEGREE = Math.PI / 180;
const STEPS_PER_SAMPLE = 2;
/** How many of the subjects have a logged run. */
const LOGGED_SUBJECTS = 8;
/** When the cue comes, after the lane change has died away, and how long the log goes on. In s. */
const CUE_AFTER = 1.01;
const STOP_TAKES = 6;

function simulatedDriver(random: Random) {
  const slowness = random.normal();
  const around = (median: number, spread: number, shared = 0): number =>
    median * Math.exp(spread * (shared * slowness + Math.sqrt(1 - shared ** 2) * random.normal()));
  return {
    previewTime: around(0.78, 0.13),
    steeringReactionTime: around(0.62, 0.16, 0.8),
    brakeDeadTime: around(0.75, 0.16, 0.8),
    brakeLag: around(0.17, 0.25),
    maxDeceleration: around(6.8, 0.1),
    maxSteeringRate: around(650 * DEGREE, 0.15),
  };
}

/** A lane change at 80 km/h, then a stop on cue. */
function loggedRun(driver: ReturnType<typeof simulatedDriver>, random: Random): Pick<SimulatedRun, 'times' | 'car'> {
  const setup = steeringSetupSchema.parse({ laneChange: { ordinaryPreview: 3, length: random.normal(46, 2) } });
  const states = driveLaneChange(setup, driver.previewTime).states.filter((_, i) => i % STEPS_PER_SAMPLE === 0);
  const step = STEP * STEPS_PER_SAMPLE;
  const cue = states.length * step + CUE_AFTER;
  const times = Array.from({ length: Math.round((cue + STOP_TAKES) / step) }, (_, i) => i * step);
  const braking = times.map((time) => time - cue - driver.brakeDeadTime);
  const lateral = (name: keyof CarState, noise: number): number[] =>
    times.map((_, i) => random.normal(states.at(i)?.[name] ?? 0, noise));
  const speedAfter = (elapsed: number): number =>
    setup.laneChange.speed - driver.maxDeceleration * strokeIntegral(elapsed, driver.brakeLag);
  const car = {
    own_speed: braking.map((elapsed) => Math.max(0, random.normal(speedAfter(elapsed), 0.015))),
    steering_angle: lateral('steeringAngle', 0.6 * DEGREE),
    heading: lateral('heading', 0.03 * DEGREE),
    brake_pedal: braking.map((elapsed) => random.normal(80 * strokeShare(elapsed, driver.brakeLag), 0.8)),
    brake_cue: times.map((time) => Number(time >= cue)),
  };
  return { times, car };
}

export function addSteeringSample(sample: SampleBuilder): void {
  const random = seededRandom(6);
  const drivers = sample.subjects.map(() => simulatedDriver(random));
  const names = Object.keys(drivers[0]) as (keyof (typeof drivers)[0])[];
  const columns = Object.fromEntries(names.map((name) => [name, drivers.map((driver) => driver[name])]));
  const table = { name: 'Simulated drivers', simulated: true, columns };
  sample.project.records.put(driverTableRecord, derivedId(driverTableRecord.name, table.name), table);

  for (const [index, subject] of sample.subjects.slice(0, LOGGED_SUBJECTS).entries()) {
    sample.addTrial(subject, 'Lane change and stop', loggedRun(drivers[index], random));
  }
}

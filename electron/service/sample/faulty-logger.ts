// One drive as a poor logger would write it, to show dropped samples, an unsure verdict and a close call.
import { seededRandom } from '../../models/numerics/seeded-random.ts';
import type { SampleBuilder } from './sample-builder.ts';
import { SimulatedDrive } from './simulated-drive.ts';

/** Own and lead speed in km/h, and φ at the press in dB. The last is late enough for a close call. */
const STOPS = [
  [60, 40, -2],
  [70, 40, 0],
  [80, 50, 0.3],
  [60, 30, 3.6],
];
/** The speed is updated in one row of this many. */
const ROWS_PER_SPEED = 5;
/** What a 16-bit range with a step of 0.01 m reads when all its bits are set. */
const NO_READING = 655.35;

const NOTES =
  'Simulated logger faults: the speed is held between updates and has a spike. The radar sends 655.35 for a second before the second stop, which is bridged. It loses the lead just before the third, whose verdict is therefore unsure. The fourth is braked late, and is a close call.';

export function addFaultyLoggerSample(sample: SampleBuilder): void {
  const drive = new SimulatedDrive(STOPS[0][0] / 3.6, seededRandom(11));
  for (const [own, lead, offset] of STOPS) drive.brakeBehind(own / 3.6, lead / 3.6, { offset, firmness: 1 });
  const { times, car } = drive.log();
  const [speed, gap, pedal] = [car.own_speed, car.gap, car.brake_pedal].map((values) =>
    Float64Array.from(values ?? []),
  );
  const presses = times.filter((_, row) => pedal[row] > pedal[row - 1]);
  const rowAt = (moment: number): number => times.findIndex((time) => time >= moment);

  const heldSpeed = speed.map((_, row) => speed[row - (row % ROWS_PER_SPEED)]);
  heldSpeed[rowAt(presses[0] - 4)] += 12;
  gap.fill(NO_READING, rowAt(presses[1] - 1.5), rowAt(presses[1] - 0.5));
  const hasLead = gap.map(() => 1).fill(0, rowAt(presses[2] - 1.5), rowAt(presses[2] - 0.5));

  sample.addRun({
    ...{ name: 'Simulated logger faults', condition: 'Logger faults', notes: NOTES, roadState: 'dry', times },
    car: { ...car, own_speed: heldSpeed, gap, lead_present: hasLead },
  });
}

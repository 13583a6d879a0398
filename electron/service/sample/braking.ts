import { assistSettingsSchema } from '../../contract/assist-settings.ts';
import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { simulateAssist } from '../../models/braking/assist.ts';
import { seededRandom, type Random } from '../../models/numerics/seeded-random.ts';
import { resample } from '../../models/numerics/series.ts';
import type { SampleBuilder } from './sample-builder.ts';
import { SimulatedDrive, type DriveLog, type Habit } from './simulated-drive.ts';

export const OWN_BRAKING = 'Own braking';
export const ASSIST_TRIALS = [
  { offset: 1, condition: 'Assist Δc = +1 dB' },
  { offset: -3, condition: 'Assist Δc = −3 dB' },
];

/** Own and lead speed, in km/h. They span enough of both for a line to be fitted to one subject. */
const OWN_STOPS = [
  [40, 20],
  [70, 60],
  [80, 40],
  [100, 60],
  [60, 20],
  [100, 80],
  [110, 40],
  [60, 40],
];
/** The paper's. Its early trial peaks below the 1 m/s² that makes a stop, so only the assist's channel shows it. */
const TRIAL_SPEEDS = [100, 60];

/** Drivers hold a speed to within about this, in km/h. */
const SPEED_SPREAD = 1.2;
const driven = (kmh: number[], random: Random): number[] =>
  kmh.map((speed) => random.normal(speed, SPEED_SPREAD) / 3.6);

function ownBraking(index: number, habit: Habit, random: Random): DriveLog {
  const drive = new SimulatedDrive(OWN_STOPS[0][0] / 3.6, random);
  for (const speeds of OWN_STOPS) {
    const [ownSpeed, leadSpeed] = driven(speeds, random);
    drive.brakeBehind(ownSpeed, leadSpeed, habit);
  }
  if (index % 8 === 2) drive.dabBrake({ gap: 30, relativeSpeed: 2 });
  if (index % 12 === 5) drive.dabBrake(null);
  return drive.log();
}

function assistTrial(offset: number, random: Random): DriveLog {
  const [ownSpeed, leadSpeed] = driven(TRIAL_SPEEDS, random);
  const assist = { ...assistSettingsSchema.parse({ lag: 0.1 }), offset, line: PUBLISHED_LINE };
  const { samples, onsetTime } = simulateAssist({ ownSpeed, leadSpeed, gap: 230, leadDeceleration: 0 }, assist);
  const column = (key: 'time' | 'deceleration'): Float64Array => Float64Array.from(samples, (sample) => sample[key]);
  const deceleration = { times: column('time'), values: column('deceleration') };
  const drive = new SimulatedDrive(ownSpeed, random);
  drive.lead = { gap: samples[0].gap, speed: leadSpeed };
  const end = samples[samples.length - 1].time;
  for (const value of resample(deceleration, drive.timesUpTo(end), Infinity)) drive.step(-value);
  drive.cruise(3);
  const { times, car } = drive.log();
  const active = times.map((time) => Number(time >= (onsetTime ?? Infinity) && time <= end));
  return { times, car: { ...car, assist_active: active } };
}

/** For each subject, a run of their own braking and an assist trial at each of the paper's two offsets. */
export function addBrakingSample(sample: SampleBuilder): void {
  const random = seededRandom(25);
  sample.subjects.forEach((subject, index) => {
    const habit = { offset: random.normal(-0.25, 0.6), firmness: random.normal(1.02, 0.06) };
    sample.addTrial(subject, OWN_BRAKING, { roadState: 'dry', ...ownBraking(index, habit, random) });
    for (const { offset, condition } of ASSIST_TRIALS)
      sample.addTrial(subject, condition, { roadState: 'dry', ...assistTrial(offset, random) });
  });
}

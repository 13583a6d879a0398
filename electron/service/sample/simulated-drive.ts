import { PUBLISHED_LINE } from '../../contract/judgment.ts';
import { expertProfile } from '../../models/braking/expert-profile.ts';
import { gapOnLine } from '../../models/braking/risk-index.ts';
import type { Random } from '../../models/numerics/seeded-random.ts';
import { evenTimes, valueAt } from '../../models/numerics/series.ts';
import type { SimulatedCar } from './sample-builder.ts';

export interface Habit {
  /** The mean φ of their onsets, in dB. */
  offset: number;
  /** Their deceleration as a multiple of the expert's. */
  firmness: number;
}

export interface DriveLog {
  times: Float64Array;
  car: SimulatedCar;
}

/** In s. */
const STEP = 0.05;
/** Standard deviations: of φ from stop to stop in dB, and of the sensors in m and m/s. */
const ONSET_SPREAD = 0.3;
const GAP_NOISE = 0.04;
const SPEED_NOISE = 0.015;

/** A car on a straight track, logged as it is driven. Lead cars hold their speed. */
export class SimulatedDrive {
  lead: { gap: number; speed: number } | null = null;
  private speed: number;
  private readonly random: Random;
  private readonly car = {
    own_speed: [] as number[],
    gap: [] as number[],
    relative_speed: [] as number[],
    brake_pedal: [] as number[],
  };

  constructor(speed: number, random: Random) {
    this.speed = speed;
    this.random = random;
  }

  timesUpTo(end: number): Float64Array {
    return evenTimes(0, end, STEP);
  }

  log(): DriveLog {
    return { times: this.timesUpTo((this.car.gap.length - 1) * STEP), car: this.car };
  }

  step(acceleration: number, pedal = false): void {
    const { lead, car, random } = this;
    car.own_speed.push(random.normal(this.speed, SPEED_NOISE));
    car.gap.push(lead ? random.normal(lead.gap, GAP_NOISE) : NaN);
    car.relative_speed.push(lead ? random.normal(lead.speed - this.speed, SPEED_NOISE) : NaN);
    car.brake_pedal.push(Number(pedal));
    if (lead) lead.gap += (lead.speed - this.speed - (acceleration * STEP) / 2) * STEP;
    this.speed += acceleration * STEP;
  }

  cruise(seconds: number): void {
    for (let i = 0; i < Math.round(seconds / STEP); i++) this.step(0);
  }

  /** Gathers speed on an empty road, comes up behind a lead, and brakes by the expert's profile until it matches it. */
  brakeBehind(ownSpeed: number, leadSpeed: number, habit: Habit): void {
    this.lead = null;
    this.cruise(1);
    while (this.speed < ownSpeed) this.step(2);

    const approachTime = 5;
    const relativeSpeed = leadSpeed - this.speed;
    const gap = gapOnLine({ leadSpeed, relativeSpeed }, PUBLISHED_LINE, this.random.normal(habit.offset, ONSET_SPREAD));
    this.lead = { gap: gap - relativeSpeed * approachTime, speed: leadSpeed };
    this.cruise(approachTime);

    const { samples, peak } = expertProfile({ gap, relativeSpeed, relativeAcceleration: 0 });
    const expert = {
      times: Float64Array.from(samples, (sample) => sample.time),
      values: Float64Array.from(samples, (sample) => sample.relativeAcceleration),
    };
    const firmness = this.random.normal(habit.firmness, 0.03);
    for (let time = STEP / 2; this.speed > leadSpeed; time += STEP) {
      const planned = valueAt(expert, time, Infinity) || peak.relativeAcceleration;
      // Drivers ease off over the last of the closing speed.
      this.step(-Math.min(firmness * planned, 0.3 + 2.5 * (this.speed - leadSpeed)), true);
    }
    this.cruise(3);
  }

  /** A touch of the pedal that has nothing to do with closing in: behind a faster car, or behind none. */
  dabBrake(lead: { gap: number; relativeSpeed: number } | null): void {
    this.lead = null;
    this.cruise(2);
    this.lead = lead && { gap: lead.gap, speed: this.speed + lead.relativeSpeed };
    this.cruise(4);
    for (let time = 0; time < 1.5; time += STEP) this.step(-0.8, true);
    this.cruise(3);
  }
}

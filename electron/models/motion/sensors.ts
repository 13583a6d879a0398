// What each kind of sensor can report, in SI. Every threshold of the conditioning stage is here.
import { between, valueAt, type Series } from '../numerics/series.ts';
import { extent } from '../numerics/statistics.ts';

/** From one sample to the next. The earlier value may be as old as `heldFor`. Times in s. */
interface Step {
  from: number;
  to: number;
  before: number;
  after: number;
  heldFor: number;
  /** One sample's standard deviation. */
  noise: number;
}

export interface Sensor {
  /** The coarsest rounding in use. */
  coarsest: number;
  /** No such sensor is less noisy, whatever its smooth output suggests. */
  leastNoise: number;
  /** A channel with no more noise than this is clean, and is its own estimate. */
  cleanNoise: number;
  /** A spike stands this far from its neighbours, and further by `perSecond` where they are far in time. */
  spike: { size: number; perSecond: number };
  /** An excursion that jumps away and back within this long, in s, is a spike too. */
  longestSpike: number;
  /** Whether a value is of the kind that sensors send for "unknown". It takes a jump to prove it. */
  mayBeCode(value: number): boolean;
  isImpossible(step: Step): boolean;
  /** How much another sensor says that the value moved between two times, give or take `slack` s, or NaN. */
  witnessed?(from: number, to: number, slack: number): number;
  /** The rate at which another sensor says that the value is moving, or NaN. */
  drift?(time: number): number;
}

/** Noise alone does not go this many standard deviations, even between two samples. */
export const NOISE_MULTIPLE = 8;
/** In m/s²: with room for a slipping wheel. */
const HARDEST = { braking: 15, speedingUp: 8 };
/** A speed may reach the log this late, in s. */
export const LONGEST_LAG = 1.5;

const SPEED = { coarsest: 0.52, leastNoise: 0.02, cleanNoise: 0.07, spike: { size: 0.6, perSecond: 5 } };
/** A speed may step by this much, in m/s, whatever the time. */
const SPEED_SLACK = 1.5;

const outruns = ({ from, to, before, after, heldFor, noise }: Step, acceleration: number): boolean =>
  Math.abs(after - before) >
  Math.max(SPEED_SLACK, NOISE_MULTIPLE * noise) + acceleration * Math.max(to - from, heldFor);

/** `witness` moves when this speed does: an accelerometer's integral, or the relative speed. */
export function speedSensor(witness?: Series): Sensor {
  return {
    ...SPEED,
    longestSpike: 2,
    mayBeCode: (speed) => speed <= 0 || speed > 60,
    isImpossible: (step) =>
      outruns(step, Math.abs(step.after) < Math.abs(step.before) ? HARDEST.braking : HARDEST.speedingUp),
    witnessed(from, to, slack) {
      if (!witness || Number.isNaN(valueAt(witness, to, LONGEST_LAG))) return NaN;
      const range = extent(between(witness, from - slack, to + slack / 2).values);
      return range ? range.max - range.min : NaN;
    },
  };
}

export const RELATIVE_SPEED_SENSOR: Sensor = {
  ...SPEED,
  longestSpike: 0.5,
  mayBeCode: (speed) => speed === 0 || Math.abs(speed) > 60,
  isImpossible: (step) => outruns(step, HARDEST.braking + HARDEST.speedingUp),
};

export const ACCELEROMETER: Sensor = {
  coarsest: 0.2,
  leastNoise: 0.02,
  cleanNoise: 0,
  spike: { size: 8, perSecond: 0 },
  longestSpike: 0,
  mayBeCode: (acceleration) => Math.abs(acceleration) > 2 * HARDEST.braking,
  isImpossible: ({ before, after }) => Math.abs(after - before) > 2 * HARDEST.braking,
};

/** Range sensors err in proportion to range, so a jump must also exceed this share of the gap. */
const JUMP_SHARE = 0.15;
/** The relative speed allowed for where none is logged, in m/s. */
const UNKNOWN_SPEED = 40;

/** A step in the gap beyond `leastJump` m that the relative speed does not explain is another car, or none. */
export function rangeSensor(relativeSpeed: Series | undefined, leastJump: number, maxHole: number): Sensor {
  const drift = (time: number): number => (relativeSpeed ? valueAt(relativeSpeed, time, maxHole) : NaN);
  return {
    coarsest: 1,
    leastNoise: 0.03,
    cleanNoise: 0.12,
    spike: { size: 1.1, perSecond: 2 },
    longestSpike: 0.3,
    mayBeCode: (gap) => gap <= 0 || gap >= 100,
    isImpossible({ from, to, before, after, heldFor, noise }) {
      const [change, step] = [after - before, to - from];
      // The last term allows for speeds that change by 2 m/s² unseen.
      const allowed = Math.max(leastJump, NOISE_MULTIPLE * noise, JUMP_SHARE * Math.min(before, after)) + step ** 2;
      if (Math.abs(change) <= allowed) return false;
      const speed = drift((from + to) / 2);
      const longest = Math.max(step, heldFor);
      if (Number.isNaN(speed)) return Math.abs(change) - UNKNOWN_SPEED * longest > allowed;
      const explained = [speed * step, speed * longest];
      return Math.max(Math.min(...explained) - change, change - Math.max(...explained)) > allowed;
    },
    drift,
  };
}

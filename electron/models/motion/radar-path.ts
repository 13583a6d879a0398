import { evenTimes, keeping, resample, type Series } from '../numerics/series.ts';
import { meanOf, medianOf } from '../numerics/statistics.ts';
import type { RadarSlot } from './radar-slot.ts';

/** Of the car's path, in m. */
export const HALF_WIDTH = 1.8;
/** In m/s. Below it a car is at rest, or as good as. */
const AT_REST = 0.5;

/** In s. Own motion is looked up on a grid this fine. */
const STEP = 0.1;
/** In s. Own speed changes little enough across such a hole to tell traffic from the roadside. */
const LONGEST_SPEED_HOLE = 5;
/** In s. A logged speed can be this late against the radar. */
const SPEED_LAG = 1.5;
/** In s, to each side. Corrections of the wheel are quicker than this, and bends slower. */
const YAW_WINDOW = 0.5;
/** In m/s. Slower than this, the yaw rate is mostly noise and says little of the road ahead. */
const SLOWEST_BEND = 5;
/** In s. Nor does it say much of what lies further ahead than this, so the arc is flattened for such ranges. */
const LONGEST_BEND = 4;
/** In s. */
const REST_FOR_OFFSET = 2;
/** An offset that is not measured at rest must bring this many times as much traffic into the path. */
const CLEARLY_MORE = 1.05;
/** In each slot, spread over the log. */
const ECHOES_TO_COUNT = 5000;

/** In m/s. An object that seems slower than this over the ground may be standing: speedometers are off by a share. */
export const groundSpeedDoubt = (ownSpeed: number): number => Math.max(2, 0.2 * ownSpeed);

export interface OwnMotion {
  speed: Series;
  /** In rad/s, positive to the left, with whatever offset its sensor has. */
  yawRate?: Series;
}

function movingMean(values: Float64Array, reach: number): Float64Array {
  const around = (i: number): Float64Array => values.subarray(Math.max(0, i - reach), i + reach + 1);
  return values.map((_, i) => meanOf(around(i).filter((value) => !Number.isNaN(value))));
}

/** Where the car is heading, and how fast, over the time that a radar's slots cover. NaN stands for an unknown speed. */
export class OwnPath {
  private readonly start: number;
  private readonly speeds: Float64Array;
  private readonly yawRates: Float64Array;
  private readonly yawOffset: number;

  constructor({ speed, yawRate }: OwnMotion, slots: RadarSlot[]) {
    const filled = slots.filter(({ times }) => times.length > 0);
    this.start = Math.min(...filled.map(({ times }) => times[0]));
    const end = Math.max(speed.times.at(-1) ?? -Infinity, ...filled.map(({ times }) => times[times.length - 1]));
    const times = evenTimes(this.start, end + STEP, STEP);
    const known = keeping(speed, (i) => speed.values[i] >= 0);
    const held = resample(known, times, SPEED_LAG, 'hold');
    this.speeds = resample(known, times, LONGEST_SPEED_HOLE).map((value, i) => (Number.isNaN(value) ? held[i] : value));
    this.yawRates = yawRate
      ? movingMean(resample(yawRate, times, 2 * YAW_WINDOW), Math.round(YAW_WINDOW / STEP))
      : times.map(() => NaN);
    this.yawOffset = this.findYawOffset(filled);
  }

  speedAt(time: number): number {
    return this.speeds[this.indexOf(time)];
  }

  /** The least that the true speed may be, if the logged one is late. */
  leastSpeedAt(time: number): number {
    return Math.min(this.speedAt(time), this.lateSpeedAt(time));
  }

  greatestSpeedAt(time: number): number {
    return Math.max(this.speedAt(time), this.lateSpeedAt(time));
  }

  /** How far to the left of the car's axis its path lies at `range`, in m: an arc of the present curvature. */
  sidewaysAt(time: number, range: number, yawOffset = this.yawOffset): number {
    const i = this.indexOf(time);
    const curvature = (this.yawRates[i] - yawOffset) / Math.max(this.speeds[i], SLOWEST_BEND, range / LONGEST_BEND);
    return Number.isNaN(curvature) ? 0 : (curvature * range * range) / 2;
  }

  /** What the car does before it has covered `distance` m from `time` on. Unknown where its speed or its log ends first. */
  fateWithin(time: number, distance: number): 'halts' | 'passes' | 'unknown' {
    let covered = 0;
    for (let i = this.indexOf(time); i < this.speeds.length && covered <= distance; i++) {
      const speed = this.leastSpeedAt(this.start + i * STEP);
      if (speed < AT_REST) return 'halts';
      covered += speed * STEP;
    }
    return covered > distance ? 'passes' : 'unknown';
  }

  /** Whether the car is at rest at some moment of the `span` s after `time`, and is not just then moving off. */
  haltsBy(time: number, span: number): boolean {
    return evenTimes(time, time + span, STEP).some((moment) => this.greatestSpeedAt(moment) < AT_REST);
  }

  /** The greatest fall of speed between two times, in m/s. */
  speedShed(from: number, to: number): number {
    let [top, shed] = [0, 0];
    for (const speed of this.speeds.subarray(this.indexOf(from), this.indexOf(to) + 1)) {
      if (speed > top) top = speed;
      if (top - speed > shed) shed = top - speed;
    }
    return shed;
  }

  private lateSpeedAt(time: number): number {
    const later = this.speedAt(time + SPEED_LAG);
    return Number.isNaN(later) ? this.speedAt(time) : later;
  }

  private indexOf(time: number): number {
    return Math.min(Math.round((time - this.start) / STEP), this.speeds.length - 1);
  }

  /**
   * 1 °/s of offset moves the path by a metre at 50 m and 80 km/h. It shows at rest. In a log without a halt the usual
   * yaw rate is either the offset or one long bend, and the traffic ahead tells which.
   */
  private findYawOffset(slots: RadarSlot[]): number {
    const { yawRates, speeds } = this;
    const atRest = yawRates.filter((rate, i) => !Number.isNaN(rate) && speeds[i] < AT_REST);
    if (atRest.length * STEP >= REST_FOR_OFFSET) return medianOf(atRest);
    const known = yawRates.filter((rate) => !Number.isNaN(rate));
    if (known.length === 0) return 0;
    const usual = medianOf(known);
    return this.trafficInPath(slots, usual) > CLEARLY_MORE * this.trafficInPath(slots, 0) ? usual : 0;
  }

  /** The echoes of moving objects, each counting the more the nearer it is to the path's middle. */
  private trafficInPath(slots: RadarSlot[], yawOffset: number): number {
    let count = 0;
    for (const { times, range, rangeRate, lateral } of slots) {
      for (let i = 0; i < times.length; i += Math.ceil(times.length / ECHOES_TO_COUNT)) {
        const speed = this.speedAt(times[i]);
        if (!(range[i] > 0 && rangeRate[i] + speed > groundSpeedDoubt(speed))) continue;
        const aside = (lateral[i] - this.sidewaysAt(times[i], range[i], yawOffset)) / HALF_WIDTH;
        if (Math.abs(aside) < 1) count += 1 - aside * aside;
      }
    }
    return count;
  }
}

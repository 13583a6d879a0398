import type { OnsetSettings } from '../../contract/brake-event.ts';
import { InputError } from '../../contract/input-error.ts';
import type { Run } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import { cutAtBreaks, leadBreaks } from '../../models/braking/lead-breaks.ts';
import type { BrakingPair } from '../../models/following/hard-braking.ts';
import type { ThreeCars } from '../../models/following/indices.ts';
import { resample, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { Project } from '../../store/project.ts';
import { brakingSignals } from '../braking/braking-signals.ts';
import { openCars, type CarSignals } from '../roles/car-signals.ts';
import { leadTrackLacks, trackLead } from '../roles/lead-track.ts';
import { agreement, mappingDoubts } from '../roles/plausibility.ts';
import { readGap, readSpeed } from '../roles/sensor-faults.ts';

/** A car as the subject of the model, with the one or two cars ahead of it. */
export interface Follower extends Omit<BrakingPair, 'ttc'> {
  seenFromAhead: boolean;
  gap: Series;
  /** The speed of the car two ahead, and the gap behind it. */
  first: { speed: Series; gap: Series } | undefined;
  warnings: Wording[];
}

const REAR_SIGN: Wording = {
  en: 'The sign of the rear relative speed contradicts the slope of the rear gap. It must be positive while the car behind gains; reverse it in the mapping.',
  ja: '後方の相対速度の符号が後方車間距離の変化と矛盾しています。後続車が近づくときに正です。割り当てで符号を反転してください。',
};

function aheadOf(car: CarSignals, settings: OnsetSettings): Follower['first'] {
  if (leadTrackLacks(car)) return undefined;
  const { leadSpeed, gap } = trackLead(car, settings);
  return { speed: leadSpeed, gap };
}

function itself(car: CarSignals, lead: CarSignals | undefined, settings: OnsetSettings): Follower {
  const { track, acceleration, pedalPressed, warnings } = brakingSignals(car, settings);
  const first = car.has('second_lead_speed', 'lead_gap')
    ? { speed: readSpeed(car, 'second_lead_speed', settings.maxHole), gap: readGap(car, 'lead_gap') }
    : lead && aheadOf(lead, settings);
  const { gap, ownSpeed, leadSpeed } = track;
  const doubts = mappingDoubts(track, settings.maxHole);
  return {
    seenFromAhead: false,
    gap,
    ownSpeed,
    leadSpeed,
    acceleration,
    pedalPressed,
    first,
    warnings: [...warnings, ...car.warnings, ...doubts],
  };
}

/** The car behind, as `car`'s rear sensor sees it: its speed is `car`'s plus the relative speed. */
function behind(car: CarSignals, settings: OnsetSettings): Follower {
  const { maxHole, smoothing } = settings;
  const [leadSpeed, rawGap, gaining] = [
    readSpeed(car, 'own_speed', maxHole),
    readGap(car, 'rear_gap'),
    car.series('rear_relative_speed'),
  ];
  const opening = { times: gaining.times, values: gaining.values.map((speed) => -speed) };
  const breaks = leadBreaks({ gap: rawGap, relativeSpeed: opening }, settings);
  const gap = cutAtBreaks(rawGap, breaks);
  const speeds = resample(leadSpeed, gaining.times, maxHole).map((speed, i) => speed + gaining.values[i]);
  const ownSpeed = cutAtBreaks({ times: gaining.times, values: speeds }, breaks);
  const contradicts =
    (agreement(smoothedSlope(gap, 2 * smoothing, maxHole), opening, maxHole)?.correlation ?? 0) < -0.6;
  return {
    ...{ seenFromAhead: true, gap, ownSpeed, leadSpeed, pedalPressed: undefined },
    acceleration: smoothedSlope(ownSpeed, smoothing, maxHole),
    first: aheadOf(car, settings),
    warnings: [...car.warnings, ...(contradicts ? [REAR_SIGN] : [])],
  };
}

/** Every follower of the run by its number from the front, each read only when it is asked for. */
export function followersOf(project: Project, run: Run, settings: OnsetSettings): Map<number, () => Follower> {
  const cars = openCars(project, run);
  const numbered = (follower: number): CarSignals | undefined => cars.find((car) => car.follower === follower);
  const followers = new Map<number, () => Follower>();
  for (const car of cars) {
    const looksBack = car.has('rear_gap') && !numbered(car.follower + 1);
    if (!looksBack || !leadTrackLacks(car))
      followers.set(car.follower, () => itself(car, numbered(car.follower - 1), settings));
    if (looksBack) followers.set(car.follower + 1, () => behind(car, settings));
  }
  return followers;
}

export function requireFollower(project: Project, run: Run, number: number, settings: OnsetSettings): Follower {
  const follower = followersOf(project, run, settings).get(number);
  if (follower) return follower();
  throw new InputError({
    en: `${run.name} has no follower ${number}.`,
    ja: `${run.name} に追従車 ${number} はありません。`,
  });
}

/** Unfiltered, and interpolated where the channels' times differ. */
export function threeCarsAt(
  { ownSpeed, leadSpeed, gap, first }: Follower,
  times: Float64Array,
  maxHole: number,
): ThreeCars {
  const at = (series: Series | undefined): Float64Array =>
    series ? resample(series, times, maxHole) : times.map(() => NaN);
  return { times, v1: at(first?.speed), v2: at(leadSpeed), v3: at(ownSpeed), d12: at(first?.gap), d23: at(gap) };
}

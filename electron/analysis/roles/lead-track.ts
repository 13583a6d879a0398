import type { OnsetSettings } from '../../contract/brake-event.ts';
import { InputError } from '../../contract/input-error.ts';
import { LEAD_MOTION_ROLES } from '../../contract/roles.ts';
import type { Wording } from '../../contract/wording.ts';
import { cutAtBreaks, leadBreaks, type LeadBreak } from '../../models/braking/lead-breaks.ts';
import { resample, valueAt, type Series } from '../../models/numerics/series.ts';
import { smoothedSlope } from '../../models/numerics/smoothing.ts';
import type { CarSignals } from './car-signals.ts';
import { antennasNeeded, gapFromPositions, hasBothPositions } from './position-gap.ts';
import { hasRadar, radarLead } from './radar-lead.ts';
import { readGap, readSpeed } from './sensor-faults.ts';

/** A car and its lead, in SI. The lead's series are cut wherever it is absent or changes, so `valueAt` is NaN there. */
export interface LeadTrack {
  ownSpeed: Series;
  gap: Series;
  /** Lead minus own: negative when closing. */
  relativeSpeed: Series;
  leadSpeed: Series;
  /** True where no channel gives the lead's motion, and the gap's slope stands in. */
  speedFromGap: boolean;
  breaks: LeadBreak[];
  /** Unfiltered and linearly interpolated; NaN for what is unknown then. */
  at(time: number): { gap: number; ownSpeed: number; leadSpeed: number; relativeSpeed: number };
}

const canDeriveOwnSpeed = (car: CarSignals): boolean =>
  car.has('lead_speed', 'relative_speed') || car.has('lead_speed', 'closing_speed');

/** What must be mapped before the car's lead can be tracked, if anything. */
export function leadTrackLacks(car: CarSignals): Wording | undefined {
  if (!car.has('gap') && hasRadar(car)) return car.has('own_speed') ? undefined : car.lacking('own_speed');
  if (!car.has('gap') && !hasBothPositions(car)) {
    return {
      en: `${car.fileNames} has no gap channel, so braking cannot be judged. Map the channel that holds the distance to the lead car to the role gap.`,
      ja: `${car.fileNames} には車間距離のチャンネルがないため、ブレーキを判定できません。先行車までの距離のチャンネルを gap に割り当ててください。`,
    };
  }
  if (!car.has('gap') && !car.antennas) return antennasNeeded(car);
  return car.has('own_speed') || canDeriveOwnSpeed(car) ? undefined : car.lacking('own_speed');
}

const mapValues = ({ times, values }: Series, change: (value: number) => number): Series => ({
  times,
  values: values.map(change),
});

export function trackLead(car: CarSignals, settings: OnsetSettings): LeadTrack {
  const { maxHole, smoothing } = settings;
  const lack = leadTrackLacks(car);
  if (lack) throw new InputError(lack);
  function plus(series: Series, sign: 1 | -1, other: Series): Series {
    const values = resample(other, series.times, maxHole);
    for (let i = 0; i < values.length; i++) values[i] = series.values[i] + sign * values[i];
    return { times: series.times, values };
  }

  const closing = car.has('relative_speed') ? undefined : car.optional('closing_speed');
  const loggedRelative = closing ? mapValues(closing, (value) => -value) : car.optional('relative_speed');
  const ownSpeed =
    loggedRelative && !car.has('own_speed')
      ? plus(car.series('lead_speed'), -1, loggedRelative)
      : readSpeed(car, 'own_speed', maxHole);
  const loggedLead = loggedRelative ? undefined : car.optional('lead_speed');
  const radar = !car.has('gap') && hasRadar(car) ? radarLead(car, ownSpeed, maxHole) : undefined;
  const rawRelative = radar?.relativeSpeed ?? (loggedLead ? plus(loggedLead, -1, ownSpeed) : loggedRelative);
  const rawGap = car.has('gap') ? readGap(car, 'gap') : (radar?.gap ?? gapFromPositions(car, maxHole));
  const flag = car.optional('lead_present');
  // A negated flag such as "no target" is 0 with a lead, and −1 without.
  const present = flag && car.binding('lead_present')?.negate ? mapValues(flag, (value) => value + 1) : flag;

  const breaks = leadBreaks({ gap: rawGap, relativeSpeed: rawRelative, present }, settings);
  const gap = cutAtBreaks(rawGap, breaks);
  const relativeSpeed = rawRelative ? cutAtBreaks(rawRelative, breaks) : smoothedSlope(gap, smoothing, maxHole);
  const leadSpeed = loggedLead ? cutAtBreaks(loggedLead, breaks) : plus(relativeSpeed, 1, ownSpeed);

  return {
    ownSpeed,
    gap,
    relativeSpeed,
    leadSpeed,
    speedFromGap: !radar && !LEAD_MOTION_ROLES.some((role) => car.has(role)),
    breaks,
    at(time) {
      const own = valueAt(ownSpeed, time, maxHole);
      const relative = loggedLead ? valueAt(leadSpeed, time, maxHole) - own : valueAt(relativeSpeed, time, maxHole);
      return { gap: valueAt(gap, time, maxHole), ownSpeed: own, leadSpeed: own + relative, relativeSpeed: relative };
    },
  };
}

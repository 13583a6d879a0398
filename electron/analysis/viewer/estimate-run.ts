// A run's motion estimate as the viewer needs it, kept between zooms.
import { brakingSettings, type OnsetSettings } from '../../contract/brake-event.ts';
import { attempt } from '../../contract/input-error.ts';
import { isRadarRole, type Role } from '../../contract/roles.ts';
import { faultKindSchema } from '../../contract/sensor-faults.ts';
import type { CarRole } from '../../contract/viewer.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Dropped } from '../../models/motion/measurements.ts';
import {
  indexAtOrBefore,
  inTimeOrder,
  keeping,
  mapValues,
  resample,
  SAME_TIME,
  type Series,
} from '../../models/numerics/series.ts';
import type { Project } from '../../store/project.ts';
import { openLog, type OpenLog } from '../log-channels.ts';
import { toLogged } from '../motion/motion-wording.ts';
import { readMotion, type Motion, type RoleEstimate } from '../motion/read-motion.ts';
import { openCars, requireRun, signalInputs, type CarSignals } from '../roles/car-signals.ts';

/** In SI. */
export interface EstimatedRole extends CarRole, RoleEstimate {
  /** The samples that were neither dropped nor out of the estimate's reach. */
  kept: Series;
  /** False where the samples are no one channel's. */
  isLogged: boolean;
  /** One for each kind, in time order. */
  dropped: Dropped[];
  /** From SI to the channel's unit and sign. */
  scale: number;
  /** A longer silence, in s, breaks a line. */
  maxHole: number;
}

interface EstimatedRun {
  roles: EstimatedRole[];
  obstacles: Wording[];
}

function byKind(parts: Dropped[]): Dropped[] {
  return faultKindSchema.options.flatMap((kind) => {
    const alike = parts.filter((part) => part.kind === kind && part.times.length > 0);
    if (alike.length <= 1) return alike;
    const [times, values] = [alike.flatMap((part) => [...part.times]), alike.flatMap((part) => [...part.values])];
    return { kind, ...inTimeOrder({ times: Float64Array.from(times), values: Float64Array.from(values) }) };
  });
}

function keptOf(logged: Series, { estimate, dropped }: RoleEstimate, maxHole: number): Series {
  const isDropped = new Uint8Array(logged.times.length);
  for (const { times } of dropped)
    for (const time of times) isDropped[indexAtOrBefore(logged.times, time + SAME_TIME)] = 1;
  const estimated = estimate ? resample(estimate, logged.times, maxHole) : logged.values;
  return keeping(logged, (i) => !isDropped[i] && !Number.isNaN(estimated[i]));
}

/** The gap and relative speed of a lead that was chosen from a radar's objects, or worked out from positions. */
function unloggedLead(car: CarSignals, motion: Motion): (RoleEstimate & { kept: Series })[] {
  if (car.has('gap')) return [];
  const { gap, measuredGap, relativeSpeed, rate } = motion;
  const lead = [{ role: 'gap', estimate: gap, kept: measuredGap, dropped: measuredGap.dropped } as const];
  const isRadars = motion.roles.some(({ role }) => role === 'radar_range_rate');
  if (!isRadars || !rate) return lead;
  return [
    ...lead,
    { role: 'relative_speed', estimate: relativeSpeed, kept: rate.measured, dropped: rate.measured.dropped },
  ];
}

/** The codes that the mapping or a value table names. They are NaN before the estimate meets them. */
function namedCodes(logs: OpenLog[], car: CarSignals, role: Role): Dropped[] {
  const [binding, { values }] = [car.binding(role), car.series(role)];
  const channel = logs
    .find(({ info }) => info.hash === binding?.log)
    ?.channels.find(({ name }) => name === binding?.channel);
  if (!channel || !values.includes(NaN)) return [];
  const logged = channel.read();
  const codes = keeping(logged, (i) => Number.isNaN(values[i]) && Number.isFinite(logged.values[i]));
  const scale = toLogged(role, binding);
  return [{ kind: 'code', ...mapValues(codes, (code) => code / scale) }];
}

function estimateCar(logs: OpenLog[], car: CarSignals, settings: OnsetSettings): EstimatedRole[] {
  const { maxHole } = settings;
  const motion = readMotion(car, settings);
  const lead = unloggedLead(car, motion).map((one) => ({ ...one, isLogged: false, scale: 1 }));
  const logged = motion.roles
    .filter(({ role }) => car.has(role) && !isRadarRole(role))
    .map((one) => ({
      ...one,
      kept: keptOf(car.series(one.role), one, maxHole),
      dropped: [...one.dropped, ...namedCodes(logs, car, one.role)],
      isLogged: true,
      scale: toLogged(one.role, car.binding(one.role)),
    }));
  return [...lead, ...logged].map((one) => ({ ...one, follower: car.follower, dropped: byKind(one.dropped), maxHole }));
}

/** The run that was estimated last. It lives as long as the model process. */
let last: { key: string; run: EstimatedRun } | undefined;

export function estimateRun(project: Project, runId: string): EstimatedRun {
  const sources = requireRun(project, runId);
  const { onset } = project.records.settings(brakingSettings);
  const key = JSON.stringify([project.file, signalInputs(project, sources), onset]);
  if (last?.key === key) return last.run;
  // Let go of it first, so that two long runs are never in memory together.
  last = undefined;
  const run: EstimatedRun = { roles: [], obstacles: [] };
  const logs = sources.logs.map((log) => openLog(project, log));
  for (const car of openCars(project, sources)) {
    attempt(
      () => run.roles.push(...estimateCar(logs, car, onset)),
      ({ wording }) => run.obstacles.push(wording),
    );
  }
  last = { key, run };
  return run;
}

import { brakingSettings } from '../contract/brake-event.ts';
import { InputError } from '../contract/input-error.ts';
import type { CarMapping, Mapping } from '../contract/mapping.ts';
import { isRadarRole, ROLE_NAMES, ROLES, type Role } from '../contract/roles.ts';
import type { Inspected, Inspection, Obstacle } from '../contract/runs.ts';
import type { Wording } from '../contract/wording.ts';
import type { Project } from '../store/project.ts';
import { furtherLogDoubts } from './further-logs.ts';
import { openLog, type OpenLog } from './log-channels.ts';
import { motionLacks, readMotion } from './motion/read-motion.ts';
import { bindSlots } from './roles/bind-slots.ts';
import { CarSignals } from './roles/car-signals.ts';
import { hasBothPositions } from './roles/position-gap.ts';
import { proposeMapping, type MappingHints } from './roles/propose-mapping.ts';
import { hasRadar, radarFault } from './roles/radar-lead.ts';
import { UnitError } from './roles/read-role.ts';

const busesOf = (log: OpenLog): string[] => [...new Set(log.streams.flatMap((stream) => stream.bus ?? []))];

export function withoutRepeats(wordings: Wording[]): Wording[] {
  return [...new Map(wordings.map((wording) => [wording.en, wording])).values()];
}

/** A CAN log that nothing decodes is an obstacle; one idle DBC among useful ones is a warning. */
function checkDbcs(log: OpenLog): { obstacles: Obstacle[]; warnings: Wording[] } {
  const { name } = log.info;
  const buses = busesOf(log).join(', ');
  if (log.info.report.frames === 0) return { obstacles: [], warnings: [] };
  const idle = log.dbcs
    .filter((dbc) => !dbc.matchesAnyFrame)
    .map((dbc) => ({
      en: `${dbc.name} matches no frame of ${name}${dbc.bus === null ? '' : ` on bus ${dbc.bus}`} (its buses: ${buses}). Choose the DBC of this vehicle and bus.`,
      ja: `${dbc.name} は ${name}${dbc.bus === null ? '' : ` のバス ${dbc.bus}`} のどのフレームにも一致しません（バス: ${buses}）。この車両とバスの DBC を選んでください。`,
    }));
  if (log.dbcs.length > idle.length)
    return { obstacles: [], warnings: [...idle, ...log.dbcs.flatMap((dbc) => dbc.overruled)] };
  if (idle.length > 0)
    return { obstacles: idle.map((wording) => ({ kind: 'dbc-matches-nothing', wording })), warnings: [] };
  const wording = {
    en: `${name} holds raw CAN frames, and has no DBC to decode them. Add the vehicle's DBC file.`,
    ja: `${name} は生の CAN フレームで、デコードする DBC がありません。車両の DBC ファイルを追加してください。`,
  };
  return log.channels.length > 0
    ? { obstacles: [], warnings: [wording] }
    : { obstacles: [{ kind: 'no-dbc', wording }], warnings: [] };
}

/** A trailer's or steering log has no gap and needs none. */
function servesAnotherModel(car: CarSignals): boolean {
  if (ROLE_NAMES.some((role) => ROLES[role].group === 'trailer' && car.has(role))) return true;
  if (car.has('gap') || car.has('radar_range') || car.has('lead_x')) return false;
  return (
    car.has('x', 'y') ||
    car.has('brake_cue') ||
    car.has('steering_angle', 'heading') ||
    car.has('steering_angle', 'yaw_rate')
  );
}

/** A column that happens to be called "heading" or "x" must not keep a log's braking from being judged. */
function isBystander(role: Role, { roles }: CarMapping): boolean {
  if (isRadarRole(role)) return roles.gap !== undefined;
  return (roles.gap ?? roles.radar_range) !== undefined && ['position', 'steering'].includes(ROLES[role].group);
}

function checkMapping(project: Project, logs: OpenLog[], mapping: Mapping, { antennas, weighSamples }: Inspected) {
  const obstacles: Obstacle[] = [];
  const warnings: Wording[] = [];
  const { onset } = project.records.settings(brakingSettings);
  for (const carMapping of mapping.cars) {
    for (const role of ROLE_NAMES) {
      const binding = carMapping.roles[role];
      try {
        if (binding) warnings.push(...bindSlots(logs, role, binding).warnings);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (isBystander(role, carMapping)) warnings.push(error.wording);
        else obstacles.push({ kind: error instanceof UnitError ? 'unit' : 'channel', wording: error.wording });
      }
    }
    const car = new CarSignals(logs, carMapping, antennas);
    const lack = (car.has('gap') ? undefined : radarFault(car)) ?? motionLacks(car);
    if (lack && !servesAnotherModel(car)) {
      const lacksOnlyAntennas = !car.has('gap') && !hasRadar(car) && !antennas && hasBothPositions(car);
      obstacles.push({ kind: lacksOnlyAntennas ? 'antennas' : 'missing-role', wording: lack });
    }
    if (weighSamples && !lack && obstacles.length === 0) warnings.push(...readMotion(car, onset).doubts);
  }
  return { obstacles, warnings };
}

/** All that the mapping step shows of a run, before or after it is imported. */
export function inspectRun(project: Project, sources: Inspected, hints: MappingHints): Inspection {
  const logs = sources.logs.map((log) => openLog(project, log));
  const dbcChecks = logs.map(checkDbcs);
  const dbcWarnings = withoutRepeats(dbcChecks.flatMap((check) => check.warnings));
  const undecoded = dbcChecks.flatMap((check) => check.obstacles);
  // Until frames are decoded, every role would be reported missing, which would bury the one real cause.
  const usableHints = undecoded.length > 0 ? { ...hints, chosenProfiles: [], choices: {} } : hints;
  const mapping = sources.mapping ?? proposeMapping(logs, usableHints);
  const checked = checkMapping(project, logs, mapping, sources);
  return {
    mapping,
    channels: logs.flatMap((log) =>
      log.channels.map(({ log, name, unit, count, isText }) => ({ log, name, unit, count, isText })),
    ),
    logs: logs.map((log) => ({ ...log.info, buses: busesOf(log), streams: log.streams })),
    obstacles: undecoded.length > 0 ? undecoded : checked.obstacles,
    dbcWarnings,
    warnings: withoutRepeats([...dbcWarnings, ...checked.warnings, ...furtherLogDoubts(logs, mapping)]),
  };
}

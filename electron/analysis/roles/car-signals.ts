import { required } from '../../contract/input-error.ts';
import type { Binding, CarMapping } from '../../contract/mapping.ts';
import { ROLES, type Role } from '../../contract/roles.ts';
import { runRecord, type Run, type RunSources } from '../../contract/run.ts';
import type { Wording } from '../../contract/wording.ts';
import type { Series } from '../../models/numerics/series.ts';
import type { Project } from '../../store/project.ts';
import { openLog, type OpenLog } from '../log-channels.ts';
import { bindSlots } from './bind-slots.ts';
import { bindRole } from './read-role.ts';

/** One car of a run, by role: in SI units, against run time, read when first asked for. */
export class CarSignals {
  readonly follower: number;
  readonly antennas: RunSources['antennas'];
  /** The run's files, for messages. */
  readonly fileNames: string;
  /** Grows as roles are read. */
  readonly warnings: Wording[] = [];
  private readonly logs: OpenLog[];
  private readonly roles: CarMapping['roles'];
  private readonly loaded = new Map<Role, Series>();

  constructor(logs: OpenLog[], car: CarMapping, antennas: RunSources['antennas']) {
    this.logs = logs;
    this.follower = car.follower;
    this.roles = car.roles;
    this.antennas = antennas;
    this.fileNames = logs.map((log) => log.info.name).join(', ');
  }

  has(...roles: Role[]): boolean {
    return roles.every((role) => this.roles[role] !== undefined);
  }

  binding(role: Role): Binding | undefined {
    return this.roles[role];
  }

  optional(role: Role): Series | undefined {
    return this.has(role) ? this.series(role) : undefined;
  }

  /** Throws an `InputError` that says what to do, where the role is not mapped or has no usable unit. */
  series(role: Role): Series {
    const known = this.loaded.get(role);
    if (known) return known;
    const bound = bindRole(this.logs, role, required(this.roles[role], this.lacking(role)));
    this.warnings.push(...bound.warnings);
    const series = bound.read();
    this.loaded.set(role, series);
    return series;
  }

  /** A series for each slot of a radar's role. They are large, so each call reads them anew, for the caller to keep. */
  slots(role: Role): Series[] {
    const bound = bindSlots(this.logs, role, required(this.roles[role], this.lacking(role)));
    this.warnings.push(...bound.warnings);
    return bound.read();
  }

  lacking(role: Role): Wording {
    return {
      en: `${this.fileNames}: no channel is mapped to ${role}. Map the channel that holds it.`,
      ja: `${this.fileNames}: ${ROLES[role].label.ja}（${role}）のチャンネルが割り当てられていません。該当するチャンネルを割り当ててください。`,
    };
  }
}

export function openCars(project: Project, sources: RunSources): CarSignals[] {
  const logs = sources.logs.map((log) => openLog(project, log));
  return sources.mapping.cars.map((car) => new CarSignals(logs, car, sources.antennas));
}

export function requireRun(project: Project, id: string): Run {
  return required(project.records.get(runRecord, id), {
    en: 'That run is no longer in the project.',
    ja: 'その走行はプロジェクトから削除されています。',
  });
}

/** Without `follower`, the run's first car. */
export function openCar(project: Project, run: Run, follower?: number): CarSignals {
  const car = openCars(project, run).find((candidate) => follower === undefined || candidate.follower === follower);
  return required(car, {
    en: `${run.name} has no car ${follower}.`,
    ja: `${run.name} に車両 ${follower} はありません。`,
  });
}

/** All that a run's signals depend on, for the key of a cached result. */
export function signalInputs(project: Project, { logs, mapping, antennas }: RunSources): unknown {
  return { logs, mapping, antennas, stored: logs.map((log) => project.logs.find(log.hash)?.id) };
}

import { createHash } from 'node:crypto';
import type { Job } from '../../analysis/job.ts';
import { SOLE_FOLLOWER, type CarMapping } from '../../contract/mapping.ts';
import type { WithId } from '../../contract/records.ts';
import { ROLE_NAMES, ROLES, type Role } from '../../contract/roles.ts';
import type { RunDetails } from '../../contract/run.ts';
import { subjectRecord, type Subject } from '../../contract/subject.ts';
import { UNITS } from '../../contract/units.ts';
import { derivedId } from '../../store/ids.ts';
import { StoringSink } from '../../store/ingest/storing-sink.ts';
import type { Project } from '../../store/project.ts';
import { addRun } from '../save-run.ts';

const SUBJECT_COUNT = 25;

/** In SI units, and degrees for positions on the globe; NaN is an empty cell. */
export type SimulatedCar = Partial<Record<Role, ArrayLike<number>>>;

export interface SimulatedRun extends Partial<RunDetails> {
  /** Unique in the sample. */
  name: string;
  /** In s, from 0. */
  times: ArrayLike<number>;
  car: SimulatedCar;
  /** Unix time of the first sample, in s. */
  startTime?: number;
}

/** Fills the sample project. All that it adds is marked as simulated, and has the same id on every laptop. */
export class SampleBuilder {
  readonly project: Project;
  readonly subjects: WithId<Subject>[];
  /** For analysing what has been added so far. */
  readonly job: Job;

  constructor(project: Project) {
    this.project = project;
    this.job = { project, progress: () => undefined, cached: (_slot, _inputs, compute) => compute() };
    this.subjects = Array.from({ length: SUBJECT_COUNT }, (_, index) => {
      const code = `SIM${String(index + 1).padStart(2, '0')}`;
      return { id: derivedId('subject', code), code, name: '', notes: '', simulated: true };
    });
    for (const subject of this.subjects) project.records.put(subjectRecord, subject.id, subject);
  }

  /** A run that is named after its subject and condition. */
  addTrial({ id, code }: WithId<Subject>, condition: string, run: Omit<SimulatedRun, 'name'>): string {
    return this.addRun({ name: `${code} ${condition}`, subjectId: id, condition, ...run });
  }

  /** Stores a log with a channel for each role, and returns the id of its run. */
  addRun({ times, car, startTime, ...details }: SimulatedRun): string {
    const hash = createHash('sha256').update(`simulated ${details.name}`).digest('hex');
    const roles: CarMapping['roles'] = {};
    const columns = ROLE_NAMES.flatMap((role) => {
      const values = car[role];
      if (!values) return [];
      const unit = Object.keys(UNITS[ROLES[role].quantity]).at(0) ?? '';
      roles[role] = { log: hash, channel: role, unit };
      return [{ name: role, unit, values: Float64Array.from(values) }];
    });
    const logId = this.project.logs.begin('');
    const sink = new StoringSink(this.project.db, logId, details.name, {});
    if (startTime !== undefined) sink.clockZero(startTime);
    const values = columns.map((column) => column.values);
    sink.table(columns).append(Float64Array.from(times), values, times.length);
    const span = sink.finish();
    if (!span) throw new Error(`The simulated run ${details.name} has no samples`);
    const { earliestTime, ...read } = span;
    this.project.logs.stage(
      logId,
      { hash, name: details.name, format: 'Simulated', bytes: 0, options: {}, ...read },
      earliestTime,
    );
    const cars = [{ follower: SOLE_FOLLOWER, roles }];
    const sources = { logs: [{ hash, offset: 0, dbcs: [] }], mapping: { profile: null, cars }, antennas: null };
    return addRun(this.project, sources, { ...details, simulated: true });
  }
}

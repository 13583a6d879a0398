import { inspectRun } from '../../analysis/inspect-run.ts';
import { clockOf, openLog, summariseChannel } from '../../analysis/log-channels.ts';
import { bindSlots } from '../../analysis/roles/bind-slots.ts';
import { requireRun } from '../../analysis/roles/car-signals.ts';
import { runRecord, type Run } from '../../contract/run.ts';
import { runCalls, type RunSummary } from '../../contract/runs.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { reduceForDrawing } from '../../models/numerics/reduce.ts';
import { extent } from '../../models/numerics/statistics.ts';
import type { Project } from '../../store/project.ts';
import { serve } from '../handler.ts';
import { knownProfiles, readProfile, saveProfile } from '../profiles.ts';
import { acceptSources, addRun, releaseLogs } from '../save-run.ts';
import { stageDbc, stageFile } from '../stage-file.ts';

const THUMBNAIL_COLUMNS = 120;

function summariseRun(project: Project, run: Run, subjectCode: string | null): RunSummary {
  const ends = run.logs.map(({ hash, offset }) => offset + (project.logs.find(hash)?.info.duration ?? -Infinity));
  return { ...run, subjectCode, startTime: clockOf(project, run), duration: Math.max(0, ...ends) };
}

export default serve({ calls: runCalls })({
  'import.stage': ({ file, ...reading }, context) => stageFile(file, reading, context),
  'import.stageDbc': ({ file }, context) => stageDbc(file, context),

  'import.commit': ({ runs }, { project }) =>
    project.transaction(() => runs.map(({ details, ...sources }) => addRun(project, sources, details))),

  'import.discard'(_, { project, importer }) {
    project.logs.discardStaged(importer.owner);
    importer.purge(project);
  },

  'dbcs.list': (_, { project }) => project.logs.dbcs(),

  async 'runs.inspect'(input, { host, call }) {
    const known = knownProfiles(host.dataFolder);
    const inspection = await call('runs.inspectWith', { ...input, knownProfiles: known.profiles });
    return { ...inspection, warnings: [...inspection.warnings, ...known.warnings] };
  },

  'runs.inspectWith': ({ profiles, knownProfiles, choices, ...sources }, { project }) =>
    inspectRun(project, sources, { chosenProfiles: profiles, knownProfiles, choices }),

  'runs.previewRole'({ logs, role, binding }, { project }) {
    const opened = logs.filter((log) => log.hash === binding.log).map((log) => openLog(project, log));
    const slots = bindSlots(opened, role, binding).read();
    const lines = slots
      .map((series) => reduceForDrawing(series, THUMBNAIL_COLUMNS))
      .filter(({ times }) => times.length > 0);
    // A radar's slots are drawn over each other, with a break before each but the first.
    const values = lines.flatMap(({ values }, slot) => (slot === 0 ? values : [null, ...values]));
    return {
      times: lines.flatMap(({ times }, slot) => (slot === 0 ? times : [times[0], ...times])),
      values,
      ...(extent(Float64Array.from(values, (value) => value ?? NaN)) ?? { min: null, max: null }),
    };
  },

  'runs.channelSummaries'({ log }, job) {
    const { channels } = openLog(job.project, log);
    return channels.map((channel, index) => {
      job.progress(index / channels.length);
      return summariseChannel(channel);
    });
  },

  'runs.list'(_, { project }) {
    const codes = new Map(project.records.list(subjectRecord).map((subject) => [subject.id, subject.code]));
    return project.records
      .list(runRecord)
      .map((run) => summariseRun(project, run, codes.get(run.subjectId ?? '') ?? null));
  },

  'runs.update'({ id, details, sources }, { project, importer }) {
    project.transaction(() => {
      const run = requireRun(project, id);
      if (sources) acceptSources(project, sources);
      project.records.put(runRecord, id, { ...run, ...details, ...sources });
      if (sources) releaseLogs(project, run);
    });
    importer.purge(project);
  },

  'runs.remove'({ id }, { project, importer }) {
    project.transaction(() => {
      const run = requireRun(project, id);
      project.records.remove(runRecord, id);
      releaseLogs(project, run);
    });
    importer.purge(project);
  },

  'profiles.read': ({ file }, { files }) => readProfile(file.name, files.read(file)),
  'profiles.save': (profile, { host }) => saveProfile(host.dataFolder, profile),
});

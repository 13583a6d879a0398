import { replayAssist } from '../../analysis/braking/replay-assist.ts';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { runScenario } from '../../analysis/braking/run-assist.ts';
import { stopCurves } from '../../analysis/braking/stop-profile.ts';
import { traceRun } from '../../analysis/braking/stop-trace.ts';
import { readMotion } from '../../analysis/motion/read-motion.ts';
import { openCar, requireRun } from '../../analysis/roles/car-signals.ts';
import { assistSettings } from '../../contract/assist-settings.ts';
import { brakingSettings, eventId, onsetEditRecord, type OnsetEdit } from '../../contract/brake-event.ts';
import { braking, type EditState } from '../../contract/braking.ts';
import { brakingReport } from '../../report/braking-section.ts';
import { derivedId } from '../../store/ids.ts';
import type { Project } from '../../store/project.ts';
import { serve } from '../handler.ts';
import { addBrakingSample } from '../sample/braking.ts';
import { lineHandlers } from './braking-lines.ts';

function openMotion(project: Project, { runId, follower }: { runId: string; follower: number }) {
  const { onset } = project.records.settings(brakingSettings);
  return { onset, motion: readMotion(openCar(project, requireRun(project, runId), follower), onset) };
}

function storeEdit(project: Project, { id, edit }: EditState): void {
  if (edit) project.records.put(onsetEditRecord, id, edit);
  else project.records.remove(onsetEditRecord, id);
}

const changesNothing = ({ added, movedTo, excluded }: OnsetEdit): boolean => !added && movedTo === null && !excluded;

export default serve({ ...braking, report: brakingReport, addSample: addBrakingSample })({
  ...lineHandlers,

  'braking.review': ({ runIds }, job) => reviewBraking(job, runIds),

  'braking.curves'(stop, { project }) {
    const { motion, onset } = openMotion(project, stop);
    return stopCurves(stop, motion, onset);
  },

  'braking.timeline'({ range, ...car }, { project }) {
    const { motion, onset } = openMotion(project, car);
    return traceRun(motion, range, onset);
  },

  'braking.editOnset': ({ at, editId, change }, { project }) =>
    project.transaction(() => {
      requireRun(project, at.runId);
      // Two quick edits of one onset must meet in one record, though the second was sent before the first was seen.
      const id = editId ?? derivedId('onset-edit', eventId(at));
      const stored = project.records.get(onsetEditRecord, id);
      const before = stored ? onsetEditRecord.schema.parse(stored) : null;
      const edit = change && { added: false, movedTo: null, excluded: false, ...before, ...change, at };
      const after = { id, edit: edit && !changesNothing(edit) ? edit : null };
      storeEdit(project, after);
      return { before: { id, edit: before }, after };
    }),

  'braking.restoreEdit': (state, { project }) => storeEdit(project, state),
  'braking.settings': (_, { project }) => project.records.settings(brakingSettings),
  'braking.saveSettings': (settings, { project }) => project.records.saveSettings(brakingSettings, settings),

  'assist.simulate': ({ scenario, ...request }, { project }) =>
    runScenario(request, project.records.settings(brakingSettings).line, scenario),

  'assist.replay': ({ event, ...request }, job) => replayAssist(job, request, event),
  'assist.settings': (_, { project }) => project.records.settings(assistSettings),
  'assist.saveSettings': (settings, { project }) => project.records.saveSettings(assistSettings, settings),
});

import { brakingSignals } from '../../analysis/braking/braking-signals.ts';
import { reviewBraking } from '../../analysis/braking/review.ts';
import { traceStop } from '../../analysis/braking/stop-trace.ts';
import { openCar, requireRun } from '../../analysis/roles/car-signals.ts';
import { brakingSettings } from '../../contract/brake-event.ts';
import type { brakingCalls } from '../../contract/braking.ts';
import type { Handlers } from '../handler.ts';

export const brakingHandlers: Handlers<typeof brakingCalls> = {
  'braking.review': ({ runIds }, job) => reviewBraking(job, runIds),

  'braking.trace'({ runId, follower, from, to }, { project }) {
    const { onset } = project.records.settings(brakingSettings);
    const car = openCar(project, requireRun(project, runId), follower);
    return traceStop(brakingSignals(car, onset), from, to, onset);
  },

  'braking.settings': (_, { project }) => project.records.settings(brakingSettings),

  'braking.saveSettings'(settings, { project }) {
    project.records.saveSettings(brakingSettings, settings);
    return null;
  },
};

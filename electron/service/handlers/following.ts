import { plotFollowing, replayFollowing } from '../../analysis/following/traces.ts';
import { followingTrials } from '../../analysis/following/trials.ts';
import { followingIntervalRecord, followingSettings, type followingCalls } from '../../contract/following.ts';
import type { Handlers } from '../handler.ts';

export const followingHandlers: Handlers<typeof followingCalls> = {
  'following.trials': (chosen, job) => followingTrials(job, chosen),
  'following.plots': (view, { project }) => plotFollowing(project, view),
  'following.replay': (view, { project }) => replayFollowing(project, view),
  'following.settings': (_, { project }) => project.records.settings(followingSettings),

  'following.saveSettings'(settings, { project }) {
    project.records.saveSettings(followingSettings, settings);
    return null;
  },

  'following.saveInterval'({ runId, ...interval }, { project }) {
    project.records.put(followingIntervalRecord, runId, interval);
    return null;
  },
};

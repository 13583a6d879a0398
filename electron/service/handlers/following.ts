import { plotFollowing, replayFollowing } from '../../analysis/following/traces.ts';
import { followingTrials } from '../../analysis/following/trials.ts';
import { following, followingIntervalRecord, followingSettings } from '../../contract/following.ts';
import { followingReport } from '../../report/following-section.ts';
import { serve } from '../handler.ts';
import { addFollowingSample } from '../sample/following.ts';

export default serve({ ...following, report: followingReport, addSample: addFollowingSample })({
  'following.trials': (chosen, job) => followingTrials(job, chosen),
  'following.plots': (view, { project }) => plotFollowing(project, view),
  'following.replay': (view, { project }) => replayFollowing(project, view),
  'following.settings': (_, { project }) => project.records.settings(followingSettings),
  'following.saveSettings': (settings, { project }) => project.records.saveSettings(followingSettings, settings),
  'following.saveInterval': ({ runId, ...interval }, { project }) =>
    project.records.put(followingIntervalRecord, runId, interval),
});

import { brakingSettings } from '../../contract/brake-event.ts';
import {
  followingSettings,
  type FollowingPlots,
  type FollowingReplay,
  type FollowingView,
} from '../../contract/following.ts';
import { followingIndices, type Indices, type ThreeCars } from '../../models/following/indices.ts';
import { reduceForDrawing } from '../../models/numerics/reduce.ts';
import { between, evenTimes, finiteOrNull, type Series } from '../../models/numerics/series.ts';
import type { Project } from '../../store/project.ts';
import { requireRun } from '../roles/car-signals.ts';
import { requireFollower, threeCarsAt } from './followers.ts';

const PLOT_COLUMNS = 500;
/** THW and TTC grow without bound as the car stops or stops closing. Beyond these, in s, they are not drawn. */
const LONGEST = { thw: 10, ttc: 30 };
const FINEST_FRAME = 0.1;
const MAX_FRAMES = 12_000;

function sample(
  project: Project,
  view: FollowingView,
  timesOf: (gap: Series) => Float64Array,
): ThreeCars & Indices & { maxHole: number } {
  const { onset } = project.records.settings(brakingSettings);
  const follower = requireFollower(project, requireRun(project, view.runId), view.follower, onset);
  const cars = threeCarsAt(follower, timesOf(follower.gap), onset.maxHole);
  return { ...cars, ...followingIndices(cars, project.records.settings(followingSettings)), maxHole: onset.maxHole };
}

export function plotFollowing(project: Project, view: FollowingView): FollowingPlots {
  const all = sample(project, view, (gap) => between(gap, view.from, view.to).times);
  const drawn = (values: Float64Array, longest = Infinity) =>
    reduceForDrawing(
      { times: all.times, values: values.map((value) => (value <= longest ? value : NaN)) },
      PLOT_COLUMNS,
      all.maxHole,
    );
  return {
    thw: drawn(all.thw, LONGEST.thw),
    ttc: drawn(all.ttc, LONGEST.ttc),
    rp: drawn(all.rp),
    pre3: drawn(all.pre3),
    deltaPre3: drawn(all.deltaPre3),
    ownSpeed: drawn(all.v3),
    leadSpeed: drawn(all.v2),
  };
}

export function replayFollowing(project: Project, view: FollowingView): FollowingReplay {
  const step = Math.max(FINEST_FRAME, (view.to - view.from) / MAX_FRAMES);
  const all = sample(project, view, () => evenTimes(view.from, view.to, step));
  const frames = (values: Float64Array): (number | null)[] => Array.from(values, finiteOrNull);
  return {
    start: view.from,
    step,
    ownSpeed: frames(all.v3),
    leadSpeed: frames(all.v2),
    firstSpeed: frames(all.v1),
    gap: frames(all.d23),
    leadGap: frames(all.d12),
    deltaPre3: frames(all.deltaPre3),
  };
}

import { mean } from 'simple-statistics';
import type { FollowerResult, FollowingTrial } from '../../electron/contract/following.ts';

export const MEASURES = {
  rmsAcceleration: { unit: 'm/s²', digits: 2 },
  rpMean: { unit: '1/s', digits: 2 },
  rpSd: { unit: '1/s', digits: 2 },
  pre3Mean: { unit: '1/s', digits: 2 },
  minTtc: { unit: 's', digits: 1 },
  reactionTime: { unit: 's', digits: 2 },
  meanDeceleration: { unit: 'm/s²', digits: 2 },
};
export type MeasureName = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
export const INTERVAL_MEASURES = ['rmsAcceleration', 'rpMean', 'rpSd', 'pre3Mean', 'minTtc'] as const;

/** One follower in one run. Where its lead braked hard several times, the reaction is their mean. */
export type TrialRow = Omit<FollowingTrial, 'followers'> &
  FollowerResult &
  Record<MeasureName, number | null> & { id: string };

export function meanOf(values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? mean(known) : null;
}

export function trialRows(trials: FollowingTrial[]): TrialRow[] {
  return trials.flatMap(({ followers, ...trial }) =>
    followers.map((follower) => ({
      ...trial,
      ...follower,
      id: `${trial.runId} ${follower.follower}`,
      reactionTime: meanOf(follower.hardBraking.map((braking) => braking.reactionTime)),
      meanDeceleration: meanOf(follower.hardBraking.map((braking) => braking.meanDeceleration)),
    })),
  );
}

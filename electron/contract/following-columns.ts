import { columnsOf } from './columns.ts';
import type { FollowerResult, FollowingTrial, HardBraking } from './following.ts';
import { summarise } from './summary.ts';
import { TERMS } from './terms.ts';
import { words } from './wording.ts';

/** One follower in one run. */
export type TrialRow = Omit<FollowingTrial, 'followers'> & FollowerResult & { id: string; runName: string };
export type ReactionRow = HardBraking & { runId: string; follower: number };

export const trialRows = (trials: FollowingTrial[]): TrialRow[] =>
  trials.flatMap(({ followers, ...trial }) =>
    followers.map((one) => ({ ...trial, ...one, id: `${trial.runId} ${one.follower}`, runName: trial.name })),
  );

export const reactionRows = (trials: FollowingTrial[]): ReactionRow[] =>
  trialRows(trials).flatMap(({ runId, follower, hardBraking }) =>
    hardBraking.map((one) => ({ ...one, runId, follower })),
  );

const RISK = { unit: '1/s', digits: 2 };
const minTtc = {
  label: TERMS.minTtc,
  means: words('The least time to collision with the lead.', '先行車との衝突余裕時間の最小値。'),
  unit: 's',
  digits: 1,
};
const reactionTime = {
  label: words('Reaction', '反応時間'),
  means: words(
    'From the start of the lead’s hard braking to the follower’s.',
    '先行車の急制動開始から自車の制動開始まで。',
  ),
  unit: 's',
  digits: 2,
};
const meanDeceleration = {
  label: words('Mean decel.', '平均減速度'),
  means: words(
    'The follower’s deceleration after the lead’s hard braking, averaged over distance.',
    '先行車の急制動後の自車の減速度（距離平均）。',
  ),
  unit: 'm/s2',
  digits: 2,
};

/** Where the lead braked hard several times, a trial shows their mean. */
const meanOf = (key: 'reactionTime' | 'meanDeceleration') => (row: TrialRow) =>
  summarise(row.hardBraking.map((braking) => braking[key])).mean;

export const TRIAL_COLUMNS = columnsOf<TrialRow>()({
  follower: { label: TERMS.car, digits: 0 },
  from: { label: words('Interval from', '区間の開始'), unit: 's', value: (row) => row.interval.from },
  to: { label: words('Interval to', '区間の終了'), unit: 's', value: (row) => row.interval.to },
  rmsAcceleration: {
    label: words('RMS accel.', '加速度 RMS'),
    means: words(
      'Root mean square of the smoothed acceleration: lower is smoother.',
      '平滑化した加速度の二乗平均平方根。小さいほど滑らかです。',
    ),
    unit: 'm/s2',
    digits: 2,
  },
  rpMean: {
    label: words('Mean RP', 'RP 平均'),
    means: words('Mean perceived risk from the lead car.', '先行車に対するリスク感の平均。'),
    ...RISK,
  },
  rpSd: {
    label: words('SD of RP', 'RP 標準偏差'),
    means: words('How much the perceived risk varies.', 'リスク感のばらつき。'),
    ...RISK,
  },
  pre3Mean: {
    label: words('Mean PRE3', 'PRE3 平均'),
    means: words('Mean risk, predicted from the car two ahead.', '先々行車から予測したリスク感の平均。'),
    ...RISK,
  },
  minTtc,
  hardBrakings: { label: words('The lead’s hard braking', '先行車の急制動'), value: (row) => row.hardBraking.length },
  firstReactionTime: { ...reactionTime, value: (row) => row.hardBraking.at(0)?.reactionTime },
  warnings: { label: words('Flags', '注意') },
  reactionTime: { ...reactionTime, exportAs: null, value: meanOf('reactionTime') },
  meanDeceleration: { ...meanDeceleration, exportAs: null, value: meanOf('meanDeceleration') },
});

export const INTERVAL_MEASURES = ['rmsAcceleration', 'rpMean', 'rpSd', 'pre3Mean', 'minTtc'] as const;
export const TRIAL_MEASURES = [...INTERVAL_MEASURES, 'reactionTime', 'meanDeceleration'] as const;

export const REACTION_COLUMNS = columnsOf<ReactionRow>()({
  follower: { label: TERMS.car, digits: 0 },
  time: { label: TERMS.time, unit: 's', digits: 2 },
  leadDeceleration: {
    label: words('Lead’s peak', '先行車減速'),
    means: words('The lead’s peak deceleration.', '先行車の最大減速度。'),
    unit: 'm/s2',
    digits: 1,
  },
  reactionTime,
  meanDeceleration,
  minTtc,
  basis: {
    label: words('Reaction by', '反応の検出'),
    names: {
      pedal: TERMS.pedal,
      deceleration: TERMS.speed,
      'already-braking': words('Was braking', '制動中だった'),
      'no-braking': words('None in 5 s', '5 秒以内になし'),
    },
    value: (row) => row.reactionFrom ?? row.lack ?? 'no-braking',
  },
});

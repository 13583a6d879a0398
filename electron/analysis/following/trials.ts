import { brakingSettings, type OnsetSettings } from '../../contract/brake-event.ts';
import {
  followingIntervalRecord,
  followingSettings,
  type FollowerResult,
  type FollowingMeasures,
  type FollowingSettings,
  type FollowingTrial,
  type HardBraking,
  type Interval,
} from '../../contract/following.ts';
import { followsACar } from '../../contract/follows-a-car.ts';
import { attempt, InputError } from '../../contract/input-error.ts';
import { runRecord } from '../../contract/run.ts';
import { subjectRecord } from '../../contract/subject.ts';
import { when, type Wording } from '../../contract/wording.ts';
import { findHardBraking } from '../../models/following/hard-braking.ts';
import { followingIndices, followingMeasures } from '../../models/following/indices.ts';
import { between, resample } from '../../models/numerics/series.ts';
import { withoutRepeats } from '../inspect-run.ts';
import type { Job } from '../job.ts';
import { requireRun, signalInputs } from '../roles/car-signals.ts';
import { followersOf, threeCarsAt, type Follower } from './followers.ts';

const NO_THIRD_CAR: Wording = {
  en: 'There is no PRE3, which needs the speed of the car two ahead and the gap behind it. Only two cars are known here.',
  ja: 'PRE3 には先々行車の速度とその後ろの車間距離が必要です。ここでは 2 台分しかないため算出できません。',
};

/** In s. Seeing the lead brake and moving a foot takes a person longer than this. */
const QUICKEST_REACTION = 0.3;

function flagsOf({ samples, pre3Mean }: FollowingMeasures, hasThirdCar: boolean): Wording[] {
  const { used, missing, zeroGap, standstill } = samples;
  return [
    ...when(!hasThirdCar, NO_THIRD_CAR),
    ...when(used === 0, {
      en: 'No sample in the interval has a lead car.',
      ja: 'この区間には先行車のあるサンプルがありません。',
    }),
    ...when(used > 0 && hasThirdCar && pre3Mean === null, {
      en: 'The car two ahead is never known in the interval.',
      ja: 'この区間では先々行車の値が得られていません。',
    }),
    ...when(zeroGap > 0, {
      en: `The gap is zero or negative in ${zeroGap} samples, which are left out. That is a collision, or the sensor’s code for "no lead".`,
      ja: `車間距離が 0 以下のサンプル ${zeroGap} 個を除外しました。衝突か、センサーの「先行車なし」の値です。`,
    }),
    ...when(standstill > 0, {
      en: `The car stands still in ${standstill} samples. They have no THW, and pull RP and PRE3 towards 0.`,
      ja: `停止中のサンプルが ${standstill} 個あります。THW は定義されず、RP と PRE3 の平均は 0 に近づきます。`,
    }),
    ...when(used > 0 && missing > 0, {
      en: `${missing} samples lack a lead car or a speed, and are left out.`,
      ja: `先行車または速度のないサンプル ${missing} 個を除外しました。`,
    }),
  ];
}

function tooQuick({ time, reactionTime }: HardBraking): Wording[] {
  if (reactionTime === null) return [];
  const [at, taken] = [time.toFixed(1), reactionTime.toFixed(2)];
  return when(reactionTime < QUICKEST_REACTION, {
    en: `The reaction at ${at} s takes ${taken} s, which is too quick for a person. The follower may have answered a car further ahead, or the clocks may differ.`,
    ja: `${at} 秒の反応時間は ${taken} 秒で、人の反応としては短すぎます。さらに前の車に反応したか、時計がずれている可能性があります。`,
  });
}

function measureFollower(
  follower: Follower,
  { from, to }: Interval,
  settings: FollowingSettings,
  onset: OnsetSettings,
): Omit<FollowerResult, 'follower'> {
  const { gap, acceleration, seenFromAhead, first } = follower;
  const { times } = between(gap, from ?? -Infinity, to ?? Infinity);
  const measures = followingMeasures(
    threeCarsAt(follower, times, onset.maxHole),
    resample(acceleration, times, onset.maxHole),
    settings,
  );
  const ttc = {
    times: gap.times,
    values: followingIndices(threeCarsAt(follower, gap.times, onset.maxHole), settings).ttc,
  };
  const hardBraking = findHardBraking({ ...follower, ttc }, settings.hardBraking, onset);
  return {
    ...measures,
    seenFromAhead,
    hasThirdCar: first !== undefined,
    hardBraking,
    warnings: withoutRepeats([
      ...follower.warnings,
      ...flagsOf(measures, first !== undefined),
      ...hardBraking.flatMap(tooQuick),
    ]),
  };
}

/** The measures of every follower, each run over its own interval. Without `runIds`, of all runs that follow a car. */
export function followingTrials(
  job: Job,
  { runIds, subjectId }: { runIds?: string[]; subjectId?: string } = {},
): { trials: FollowingTrial[]; settings: FollowingSettings } {
  const { project } = job;
  const settings = project.records.settings(followingSettings);
  const { onset } = project.records.settings(brakingSettings);
  const codes = new Map(project.records.list(subjectRecord).map((subject) => [subject.id, subject.code]));
  const runs = (
    runIds?.map((id) => requireRun(project, id)) ??
    project.records.list(runRecord).filter((run) => followsACar(run.mapping))
  ).filter((run) => subjectId === undefined || run.subjectId === subjectId);

  const trials = runs.map((run, index): FollowingTrial => {
    job.progress(index / runs.length, { en: `Measuring ${run.name}`, ja: `${run.name} を計算中` });
    const { from = null, to = null } = project.records.get(followingIntervalRecord, run.id) ?? {};
    const interval = { from, to };
    const inputs = [signalInputs(project, run), settings, onset, interval];
    const measure = () => ({
      followers: [...followersOf(project, run, onset)].map(([follower, read]) => ({
        follower,
        ...measureFollower(read(), interval, settings, onset),
      })),
      obstacle: null,
    });
    const refused = ({ wording }: InputError) => ({ followers: [], obstacle: wording });
    const { id: runId, name, condition, simulated } = run;
    return {
      ...{ runId, name, condition, simulated, interval },
      subjectCode: codes.get(run.subjectId ?? '') ?? null,
      ...job.cached(`following ${runId}`, inputs, () => attempt(measure, refused)),
    };
  });
  return { trials, settings };
}

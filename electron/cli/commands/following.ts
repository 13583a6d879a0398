import type { Command } from 'commander';
import { FOLLOWING_RANGES, type FollowerResult, type HardBraking } from '../../contract/following.ts';
import { InputError } from '../../contract/input-error.ts';
import { numberArgument } from '../arguments.ts';
import { onlyRun, readingWarnings, refuseObstacles, stageLogs } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, textTable, type TextColumn } from '../output.ts';
import { withScratchProject } from '../with-service.ts';

interface FollowingFlags extends LogFlags {
  from?: number;
  to?: number;
  carLength?: number;
  hardBraking?: number;
}

const MEASURES: TextColumn<FollowerResult>[] = [
  { title: 'car', value: (row) => row.follower },
  { title: 'RMS accel m/s2', value: (row) => row.rmsAcceleration, digits: 3 },
  { title: 'mean RP 1/s', value: (row) => row.rpMean, digits: 3 },
  { title: 'SD RP 1/s', value: (row) => row.rpSd, digits: 3 },
  { title: 'mean PRE3 1/s', value: (row) => row.pre3Mean, digits: 3 },
  { title: 'min TTC s', value: (row) => row.minTtc, digits: 2 },
];

const REACTIONS: TextColumn<HardBraking & { follower: number }>[] = [
  { title: 'car', value: (row) => row.follower },
  { title: 'lead brakes at s', value: (row) => row.time, digits: 2 },
  { title: 'lead m/s2', value: (row) => row.leadDeceleration, digits: 1 },
  { title: 'reaction s', value: (row) => row.reactionTime, digits: 2 },
  { title: 'mean decel m/s2', value: (row) => row.meanDeceleration, digits: 2 },
  { title: 'min TTC s', value: (row) => row.minTtc, digits: 2 },
  { title: 'from', value: (row) => row.reactionFrom ?? row.lack },
];

async function following(file: string, flags: FollowingFlags, command: Command): Promise<void> {
  const { from = null, to = null, carLength, hardBraking } = flags;
  if (from !== null && to !== null && from >= to) command.error('error: --to must be later than --from');
  const { trial, settings, run } = await withScratchProject(async (service) => {
    const run = onlyRun(await stageLogs(service, [file], flags), file);
    if (!run.sources.mapping.cars[0].roles.rear_gap) refuseObstacles(run);
    const [runId] = await service.call('import.commit', { runs: [run.sources] });
    await service.call('following.saveSettings', { carLength, hardBraking });
    await service.call('following.saveInterval', { runId, from, to });
    const { trials, settings } = await service.call('following.trials', { runIds: [runId] });
    return { trial: trials[0], settings, run };
  });
  if (trial.obstacle) throw new InputError(trial.obstacle);
  const flagged = trial.followers.flatMap(({ follower, warnings }) =>
    warnings.map(({ en }) => `${trial.name}, car ${follower}: ${en}`),
  );
  const followers = trial.followers.map((follower) => ({
    ...follower,
    warnings: follower.warnings.map(({ en }) => en),
  }));
  printResult(
    flags,
    { followers, interval: trial.interval, settings, warnings: [...readingWarnings(run), ...flagged] },
    () => {
      const reactions = trial.followers.flatMap(({ follower, hardBraking }) =>
        hardBraking.map((braking) => ({ follower, ...braking })),
      );
      return [
        textTable(trial.followers, MEASURES),
        ...(reactions.length > 0 ? [textTable(reactions, REACTIONS)] : []),
      ].join('\n\n');
    },
  );
}

export function addFollowingCommands(program: Command): void {
  const within = ([, min, max]: readonly number[]) => numberArgument({ min, max });
  const command = program
    .command('following')
    .description('measure how each car follows: RP, PRE3, TTC and reactions to hard braking')
    .argument('<log>')
    .option('--from <s>', 'the start of the interval, from the log’s first sample', numberArgument())
    .option('--to <s>', 'its end', numberArgument())
    .option(
      '--car-length <m>',
      `of the middle car (default: ${FOLLOWING_RANGES.carLength[0]})`,
      within(FOLLOWING_RANGES.carLength),
    )
    .option(
      '--hard-braking <m/s2>',
      `the lead’s deceleration that counts as hard (default: ${FOLLOWING_RANGES.hardBraking[0]})`,
      within(FOLLOWING_RANGES.hardBraking),
    );
  addLogOptions(command).action(following);
}

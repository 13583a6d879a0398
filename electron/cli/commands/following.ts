import type { Command } from 'commander';
import {
  INTERVAL_MEASURES,
  REACTION_COLUMNS,
  reactionRows,
  TRIAL_COLUMNS,
  trialRows,
} from '../../contract/following-columns.ts';
import { FOLLOWING_RANGES, type FollowingTrial } from '../../contract/following.ts';
import { InputError } from '../../contract/input-error.ts';
import { numberArgument } from '../arguments.ts';
import { onlyRun, readingWarnings, refuseObstacles, stageLogs } from '../load-logs.ts';
import { addLogOptions, type LogFlags } from '../log-options.ts';
import { printResult, textColumns, textTable } from '../output.ts';
import { withScratchProject } from '../with-service.ts';

interface FollowingFlags extends LogFlags {
  from?: number;
  to?: number;
  carLength?: number;
  hardBraking?: number;
}

function describe(trial: FollowingTrial): string {
  const c = textColumns(TRIAL_COLUMNS);
  const measures = textTable(trialRows([trial]), [c.follower, ...INTERVAL_MEASURES.map((key) => c[key])]);
  const reactions = reactionRows([trial]);
  return reactions.length > 0
    ? `${measures}\n\n${textTable(reactions, Object.values(textColumns(REACTION_COLUMNS)))}`
    : measures;
}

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
  const { followers, interval } = trial;
  const warnings = [...readingWarnings(run), ...flagged];
  printResult(flags, { followers, interval, settings, warnings }, () => describe(trial));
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
